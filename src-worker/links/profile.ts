/** A path as a planner looks at it: what is most in the way, and how high each antenna must be to clear it. */
import { bearingDeg, distanceM } from '#shared/geo/plane';
import type { Clearance, LinkProfile, ProfileEnd, VerticalBeam } from '#shared/links/profile';
import { findPattern } from '#shared/project/antennas';
import type { MountedAntenna } from '#shared/project/items';
import type { Cell } from '#shared/project/scenario';
import { MIN_DISTANCE_M, type Antenna } from '../radio/path-loss/model';
import { bulgeM, fresnelRadiusM, type Profile } from '../radio/path-loss/p1812';
import { directionOfAngles, offBeamDb } from '../radio/pattern';
import { groundOf } from '../terrain/ground';
import { CLEAR_FRESNEL, profileBetween } from '../terrain/profile';

type End = Antenna & { name: string; antenna?: MountedAntenna };

const LEVEL_STEPS = 60;
const BEAM_ANGLES_DEG = Array.from({ length: 481 }, (_, step) => step / 4 - 60);
/** Behind a sector the pattern is flat, and there is no beam to show. */
const LEAST_BEAM_DEPTH_DB = 3;

export function clearanceOf(fresnelClearance: number): Clearance {
  if (fresnelClearance >= CLEAR_FRESNEL) return 'clear';
  return fresnelClearance > 0 ? 'grazing' : 'blocked';
}

function levelProfile(lengthM: number): Profile {
  const level = new Float64Array(LEVEL_STEPS + 1);
  const distancesM = level.map((_, i) => (i * Math.max(MIN_DISTANCE_M, lengthM)) / LEVEL_STEPS);
  return { steps: LEVEL_STEPS, distancesM, groundM: level, coverM: level };
}

function verticalBeam(cell: Cell, from: End, to: End): VerticalBeam | null {
  const pattern = findPattern(cell, from.antenna?.id);
  if (!pattern || !from.antenna) return null;
  const aim = directionOfAngles(from.antenna.azimuthDeg, from.antenna.tiltDeg);
  const azimuthDeg = bearingDeg(from, to);
  const lossesDb = BEAM_ANGLES_DEG.map((below) => offBeamDb(pattern, aim, directionOfAngles(azimuthDeg, below)));
  const leastDb = Math.min(...lossesDb);
  if (Math.max(...lossesDb) - leastDb < LEAST_BEAM_DEPTH_DB) return null;
  return { belowDeg: BEAM_ANGLES_DEG, attenuationDb: lossesDb.map((lossDb) => lossDb - leastDb) };
}

/** Under any path-loss model. Null where the path leaves the terrain or meets a void. */
export function linkProfile(cell: Cell, from: End, to: End): LinkProfile | null {
  const ground = groundOf(cell);
  const profile = ground ? profileBetween(ground, from, to) : levelProfile(distanceM(from, to));
  const { steps } = profile;
  const [distancesM, groundM, coverM] = [profile.distancesM, profile.groundM, profile.coverM].map((list) => [...list]);
  if (groundM.some(Number.isNaN)) return null;
  const spansKm = distancesM.map((atM) => [atM / 1000, (distancesM[steps] - atM) / 1000] as const);
  const bulgesM = spansKm.map((span) => bulgeM(...span));
  const radiiM = spansKm.map((span, i) => (i % steps ? fresnelRadiusM(...span, cell.radio.frequencyMhz / 1000) : 0));

  const [txM, rxM] = [groundM[0] + from.heightM, groundM[steps] + to.heightM];
  const gapM = (i: number): number => txM + ((rxM - txM) * i) / steps - groundM[i] - coverM[i] - bulgesM[i];
  const inner = Array.from({ length: steps - 1 }, (_, before) => before + 1);
  const index = inner.reduce((worst, i) => (gapM(i) / radiiM[i] < gapM(worst) / radiiM[worst] ? i : worst));

  /** Raising an antenna lifts the ray at a point by that point's share of the way from the other end. */
  const endOf = ({ name, heightM }: End, shareAt: (i: number) => number): ProfileEnd => {
    const lowestM = (radii: number): number =>
      inner.reduce((most, i) => Math.max(most, heightM + (radii * radiiM[i] - gapM(i)) / shareAt(i)), 0);
    return { name, heightM, sightHeightM: lowestM(0), clearHeightM: lowestM(CLEAR_FRESNEL) };
  };
  const fresnelClearance = gapM(index) / radiiM[index];
  const obstacle = {
    xM: from.xM + ((to.xM - from.xM) * index) / steps,
    yM: from.yM + ((to.yM - from.yM) * index) / steps,
    index,
    gapM: gapM(index),
    fresnelClearance,
    clearance: clearanceOf(fresnelClearance),
  };
  return {
    from: endOf(from, (i) => 1 - i / steps),
    to: endOf(to, (i) => i / steps),
    distancesM,
    groundM,
    coverM,
    bulgeM: bulgesM,
    fresnelRadiiM: radiiM,
    obstacle: ground ? obstacle : null,
    beam: verticalBeam(cell, from, to),
  };
}
