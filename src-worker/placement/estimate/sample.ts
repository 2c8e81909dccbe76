/** The screening drops, drawn once and reduced to what does not depend on where the relays stand. */
import { DEFAULTS } from '#shared/project/defaults';
import type { Relay } from '#shared/project/items';
import type { LinkKind, Radio } from '#shared/project/radio';
import type { Cell } from '#shared/project/scenario';
import { dbToLinear, roundTo } from '#shared/units';
import { isGuarantee } from '#shared/allocation/utility';
import { createFader } from '../../radio/fading';
import { usefulSubcarrierHz } from '../../radio/air';
import { accessLink, backhaulLink, LinkBudget, snrPerWattDb, userReceiver } from '../../radio/link';
import { baseStationFor, Listener, networkOf } from '../../radio/network';
import { classOf, drawUsers, type DropUser } from '../../radio/users';
import { randomStream, standardNormal, type Random } from '../../random';
import { FIRST_SCREENING_DROP } from '../drops';

/** Each array runs drop by drop, so its start is a smaller sample. */
export interface Sample {
  drops: number;
  /** East and north, for each user. */
  positionsM: Float32Array;
  /** The part of a user's shadowing that all its links share, in standard deviations. */
  userShadowing: Float32Array;
  /** SNR per watt of the first base station's budget, from the one that each user hears best. */
  direct: Float32Array;
  /** What the other cells' base stations multiply the noise by, for each user. */
  noiseRise: Float32Array;
  /** One link's draws for each user. */
  accessDraws: Float32Array;
  /** One link's draws for each drop. */
  backhaulDraws: Float32Array;
}

/** A uniform for line of sight, a normal for shadowing, and a fading gain. */
const DRAWS_PER_LINK = 3;
/** A path over terrain is dear, so there the users come back to the same places, whose paths are remembered. */
const PLACES_ON_TERRAIN = 256;
const FADING_POOL_SIZE = 256;
const LEAST_BAND_SHARE = 0.2;
/** A subcarrier is chosen for the user's own link, so the backhaul gains little from the choice. */
const BACKHAUL_BAND_SHARE = 0.75;
const NEPERS_PER_DB = Math.log(dbToLinear(1));
/** Odd, and samples are powers of two long, so that no two relays of a drop meet the same draws. */
const DROPS_BETWEEN_RELAYS = 7;

/** Draws of the mean gain over a link's best subcarriers, which make up this share of the band. */
function fadingPool(radio: Radio, kind: LinkKind, bandShare: number, random: Random): number[] {
  const fade = createFader(radio, radio.links[kind]);
  const gains = new Float64Array(radio.subcarrierCount);
  const best = gains.subarray(-Math.ceil(bandShare * gains.length));
  return Array.from({ length: FADING_POOL_SIZE }, () => {
    fade(random, 1, gains, 0);
    gains.sort();
    return best.reduce((sum, gain) => sum + gain, 0) / best.length;
  });
}

/** Users get the subcarriers that suit them. One with few rivals, or with a large guarantee, goes further down its list. */
function bandSharesOf(cell: Cell): number[] {
  const bandHz = cell.radio.subcarrierCount * usefulSubcarrierHz(cell.radio);
  const users = drawUsers(cell, 0, 0);
  return users.map((user) => {
    const { utility } = classOf(cell, user.classId);
    const atOneBitPerHz = isGuarantee(utility) ? utility.minBps / bandHz : 0;
    return roundTo(Math.min(1, Math.max(LEAST_BAND_SHARE, 1 / users.length, atOneBitPerHz)), 1);
  });
}

/** In each drop, one link for each entry of `bandShares`. */
function drawLinks(radio: Radio, kind: LinkKind, bandShares: number[], drops: number, seed: number): Float32Array {
  const random = randomStream(seed, 'screening', kind);
  const pools = new Map([...new Set(bandShares)].map((share) => [share, fadingPool(radio, kind, share, random)]));
  const draws = new Float32Array(drops * bandShares.length * DRAWS_PER_LINK);
  for (let link = 0; link < drops * bandShares.length; link++) {
    const pool = pools.get(bandShares[link % bandShares.length]) as number[];
    draws.set([random(), standardNormal(random), pool[Math.floor(random() * pool.length)]], link * DRAWS_PER_LINK);
  }
  return draws;
}

/** The link's SNR per watt in one drop. */
function drawnGain(
  radio: Radio,
  budget: LinkBudget,
  draws: Float32Array,
  index: number,
  userShadowing: number,
): number {
  const at = index * DRAWS_PER_LINK;
  const correlation = budget.link.kind === 'backhaul' ? 0 : radio.shadowingCorrelation;
  const shadowing = Math.sqrt(correlation) * userShadowing + Math.sqrt(1 - correlation) * draws[at + 1];
  const gainDb = snrPerWattDb(radio, budget, budget.drawnLossDb(draws[at], shadowing));
  return (Math.exp(NEPERS_PER_DB * gainDb) * draws[at + 2]) / (radio.layers ?? DEFAULTS.layers);
}

export function drawSample({ cell, seed, drops }: { cell: Cell; seed: number; drops: number }): Sample {
  const { radio, baseStation } = cell;
  const bandShares = bandSharesOf(cell);
  const count = drops * bandShares.length;
  const sample: Sample = {
    drops,
    positionsM: new Float32Array(2 * count),
    userShadowing: new Float32Array(count),
    direct: new Float32Array(count),
    noiseRise: new Float32Array(count),
    accessDraws: drawLinks(radio, 'access', bandShares, drops, seed),
    backhaulDraws: drawLinks(radio, 'backhaul', [BACKHAUL_BAND_SHARE], drops, seed),
  };
  const directDraws = drawLinks(radio, 'direct', bandShares, drops, seed);
  const random = randomStream(seed, 'screening', 'shadowing');
  const network = networkOf({ ...cell, relays: [] });
  const positionSets = cell.terrain ? Math.ceil(PLACES_ON_TERRAIN / bandShares.length) : drops;
  for (let drop = 0, at = 0; drop < drops; drop++) {
    for (const user of drawUsers(cell, seed, FIRST_SCREENING_DROP + (drop % positionSets))) {
      const listener = new Listener(network, userReceiver(user, classOf(cell, user.classId)));
      const best = network.transmitters.reduce((a, b) => (listener.sinr(b) > listener.sinr(a) ? b : a));
      sample.noiseRise[at] = listener.noiseRise(best);
      sample.positionsM.set([user.xM, user.yM], 2 * at);
      sample.userShadowing[at] = standardNormal(random);
      const gain = drawnGain(radio, listener.arrival(best).budget, directDraws, at, sample.userShadowing[at]);
      sample.direct[at] = (gain * dbToLinear(best.node.powerDbm - baseStation.powerDbm)) / sample.noiseRise[at];
      at++;
    }
  }
  return sample;
}

export function firstDrops(sample: Sample, drops: number): Sample {
  const start = (values: Float32Array): Float32Array => values.slice(0, (values.length / sample.drops) * drops);
  return {
    drops,
    positionsM: start(sample.positionsM),
    userShadowing: start(sample.userShadowing),
    direct: start(sample.direct),
    noiseRise: start(sample.noiseRise),
    accessDraws: start(sample.accessDraws),
    backhaulDraws: start(sample.backhaulDraws),
  };
}

/** One relay's SNRs per watt over a sample. */
export interface RelayGains {
  /** For each drop. */
  backhaul: Float32Array;
  /** For each user of each drop. */
  access: Float32Array;
}

/**
 * Every relay meets the same draws, each in other drops. None is luckier than another over the whole sample, and a
 * relay that moves keeps its draws, so two nearby layouts differ by little noise.
 */
export function relayGains(cell: Cell, users: DropUser[], sample: Sample, relay: Relay, index: number): RelayGains {
  const { radio, baseStation } = cell;
  const { drops, positionsM, userShadowing, accessDraws, backhaulDraws } = sample;
  const drawnIn = (drop: number): number => (drop + index * DROPS_BETWEEN_RELAYS) % drops;

  const feeder = baseStationFor(cell, relay);
  const feed = new LinkBudget(cell, backhaulLink(feeder, relay));
  const backhaul = new Float32Array(drops);
  for (let drop = 0; drop < drops; drop++) {
    backhaul[drop] =
      dbToLinear(feeder.powerDbm - baseStation.powerDbm) * drawnGain(radio, feed, backhaulDraws, drawnIn(drop), 0);
  }

  const access = new Float32Array(drops * users.length);
  users.forEach((user, m) => {
    const link = accessLink(relay, userReceiver(user, classOf(cell, user.classId)));
    for (let drop = 0, at = m; drop < drops; drop++, at += users.length) {
      link.to.xM = positionsM[2 * at];
      link.to.yM = positionsM[2 * at + 1];
      access[at] =
        drawnGain(radio, new LinkBudget(cell, link), accessDraws, drawnIn(drop) * users.length + m, userShadowing[at]) /
        sample.noiseRise[at];
    }
  });
  return { backhaul, access };
}
