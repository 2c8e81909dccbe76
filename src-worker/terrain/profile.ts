/** The ground between two antennas, and what it does to the path. */
import { distanceM, type Point } from '#shared/geo/plane';
import { MIN_DISTANCE_M, type Antenna } from '../radio/path-loss/model';
import { p1812LossDb, pathGeometry, type Profile } from '../radio/path-loss/p1812';
import type { Ground } from './ground';

/** Finer steps would make the cover beside an antenna count for more than P.1812 intends. */
export const PROFILE_STEP_M = 30;
const LEAST_STEPS = 4;
/** In first Fresnel radii. A link is in sight above 0. */
export const CLEAR_FRESNEL = 0.6;

export interface TerrainPath {
  /** P.1812's median. */
  lossDb: number;
  fresnelClearance: number;
}

export function emptyProfile(steps: number): Profile {
  const column = (): Float64Array => new Float64Array(steps + 1);
  return { steps, distancesM: column(), groundM: column(), coverM: column() };
}

/** Missing ground is NaN. Writes into `reused` when that is long enough. */
export function profileBetween(ground: Ground, from: Point, to: Point, reused?: Profile): Profile {
  const lengthM = Math.max(MIN_DISTANCE_M, distanceM(from, to));
  const steps = Math.max(LEAST_STEPS, Math.ceil(lengthM / PROFILE_STEP_M));
  const profile = reused && reused.groundM.length > steps ? reused : emptyProfile(steps);
  profile.steps = steps;
  for (let i = 0; i <= steps; i++) profile.distancesM[i] = (i * lengthM) / steps;
  ground.sample(from, to, steps, profile.groundM, profile.coverM);
  profile.coverM[0] = profile.coverM[steps] = 0;
  return profile;
}

// A direct-mapped cache: in a drag most paths stay as they were, and sectors of one tower share theirs.
const SLOT_BITS = 18;
const KEY_LENGTH = 7;
const SLOT_LENGTH = KEY_LENGTH + 2;
const key = new Float64Array(KEY_LENGTH);
const keyWords = new Int32Array(key.buffer);
const scratch = emptyProfile(4096);
let cache: { ground: Ground; slots: Float64Array } | undefined;

/** Null where the path leaves the ground or meets a void. */
export function terrainPath(ground: Ground, from: Antenna, to: Antenna, frequencyMhz: number): TerrainPath | null {
  if (cache?.ground !== ground) cache = { ground, slots: new Float64Array(SLOT_LENGTH << SLOT_BITS) };
  const { slots } = cache;
  key[0] = from.xM;
  key[1] = from.yM;
  key[2] = from.heightM;
  key[3] = to.xM;
  key[4] = to.yM;
  key[5] = to.heightM;
  key[6] = frequencyMhz;
  let hash = 0;
  for (let word = 0; word < keyWords.length; word++)
    hash = Math.imul(hash ^ (hash >>> 15) ^ keyWords[word], 0x9e3779b1);
  const slot = SLOT_LENGTH * (hash >>> (32 - SLOT_BITS));
  let known = true;
  for (let part = 0; known && part < KEY_LENGTH; part++) known = slots[slot + part] === key[part];
  if (!known) {
    const geometry = pathGeometry(profileBetween(ground, from, to, scratch), from.heightM, to.heightM, frequencyMhz);
    slots.set(key, slot);
    slots[slot + KEY_LENGTH] = p1812LossDb(geometry);
    slots[slot + KEY_LENGTH + 1] = geometry.fresnelClearance;
  }
  const lossDb = slots[slot + KEY_LENGTH];
  return Number.isNaN(lossDb) ? null : { lossDb, fresnelClearance: slots[slot + KEY_LENGTH + 1] };
}
