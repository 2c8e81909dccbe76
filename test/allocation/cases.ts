import fc from 'fast-check';
import type { Snapshot } from '#shared/allocation/snapshot';
import type { Utility, UtilityKind } from '#shared/allocation/utility';
import { randomStream, standardNormal, type Random } from '#worker/random';

export const CONCAVE_KINDS: UtilityKind[] = ['best-effort', 'logarithmic', 'rate-constrained'];
export const ALL_KINDS: UtilityKind[] = [...CONCAVE_KINDS, 'sigmoid', 'table'];

export interface Shape {
  seed: number;
  users: number;
  relays: number;
  subcarriers: number;
  protocol: 'df' | 'af';
  allowDirect: boolean;
  cap: number;
  /** Of a typical link with an equal share of the power. */
  snrDb: number;
  kinds: UtilityKind[];
  /** The chance that a gain, a budget or a weight is zero. */
  zeros: number;
  /** The chance that a user has a highest rate. */
  limited: number;
  /** Identical slices that each subcarrier is cut into. */
  slices: number;
}

function randomUtility(kind: UtilityKind, rateBps: number, weight: number, random: Random): Utility {
  switch (kind) {
    case 'rate-constrained':
      return { kind, weight, minBps: rateBps };
    case 'sigmoid':
      return { kind, weight, midBps: rateBps, widthBps: Math.max(1, rateBps * 0.02 * 50 ** random()) };
    case 'table': {
      const points: [number, number][] = [];
      for (let i = Math.floor(random() * 4), bps = 0, value = 0; i >= 0; i--) {
        points.push([(bps += rateBps * (0.02 + random())), (value += random() < 0.3 ? 0 : random() ** 2)]);
      }
      return { kind, weight, points };
    }
    default:
      return { kind, weight, scaleBps: rateBps };
  }
}

export function randomSnapshot(changes: Partial<Shape>): Snapshot {
  const { seed = 0, users = 4, relays = 2, subcarriers = 8, protocol = 'df', allowDirect = true } = changes;
  const { cap = Infinity, snrDb = 15, kinds = ALL_KINDS, zeros = 0, limited = 0, slices = 1 } = changes;
  const random = randomStream('case', seed);
  const unlessZero = (value: number) => (random() < zeros ? 0 : value);
  const gains = (rows: number, meanDb: number) =>
    Float64Array.from(
      Array.from({ length: rows }, () =>
        unlessZero(subcarriers * 10 ** ((meanDb + 8 * standardNormal(random)) / 10)),
      ).flatMap((mean) => Array.from({ length: subcarriers }, () => unlessZero(-mean * Math.log(1 - random())))),
    );
  const subcarrierHz = 1e5;
  const fairBps = (subcarrierHz * subcarriers * Math.min(cap, Math.log2(1 + 10 ** (snrDb / 10)))) / (2 * users || 1);
  const whole: Snapshot = {
    protocol,
    allowDirect,
    subcarrierCount: subcarriers,
    subcarrierHz,
    maxBitsPerHz: cap,
    powerBudgetW: Float64Array.from({ length: relays + 1 }, (_, k) => unlessZero(k === 0 ? 1 : 0.1 + random())),
    users: Array.from({ length: users }, (_, m) => {
      const kind = kinds[Math.floor(random() * kinds.length)];
      const rateBps = Math.max(1, fairBps * 0.2 * 15 ** random());
      return {
        id: `u${m}`,
        utility: randomUtility(kind, rateBps, unlessZero(random() < 0.5 ? 1 : 0.2 + 3 * random()), random),
      };
    }),
    direct: gains(users, snrDb - 8),
    backhaul: gains(relays, snrDb + 8),
    access: gains(relays * users, snrDb - 2),
  };
  for (const { utility } of whole.users)
    if (random() < limited) utility.maxBps = Math.max(1, fairBps * 0.1 * 40 ** random());
  return sliced(whole, slices);
}

/** With time sharing: each slice has a share of the width, and so that much less noise. */
export function sliced(snapshot: Snapshot, slices: number): Snapshot {
  const cut = (gains: Float64Array) =>
    new Float64Array(gains.length * slices).map((_, at) => slices * gains[Math.floor(at / slices)]);
  return {
    ...snapshot,
    subcarrierCount: snapshot.subcarrierCount * slices,
    subcarrierHz: snapshot.subcarrierHz / slices,
    direct: cut(snapshot.direct),
    backhaul: cut(snapshot.backhaul),
    access: cut(snapshot.access),
  };
}

type Range = [min: number, max: number];
const within = ([min, max]: Range) => fc.integer({ min, max });

export function shapes(
  users: Range,
  relays: Range,
  subcarriers: Range,
  fixed: Partial<Shape> = {},
): fc.Arbitrary<Shape> {
  return fc
    .record({
      seed: fc.noBias(fc.nat()),
      users: within(users),
      relays: within(relays),
      subcarriers: within(subcarriers),
      protocol: fc.constantFrom('df' as const, 'af' as const),
      allowDirect: fc.boolean(),
      cap: fc.constantFrom(Infinity, Infinity, 1, 4),
      snrDb: fc.constantFrom(-25, -8, 0, 8, 20, 45),
      kinds: fc.constantFrom(ALL_KINDS, ALL_KINDS, CONCAVE_KINDS, ['rate-constrained', 'best-effort'] as UtilityKind[]),
      zeros: fc.constantFrom(0, 0, 0, 0.15),
    })
    .map((shape) => ({ ...shape, limited: 0, slices: 1, ...fixed }));
}

/** A cell written out by hand: no relays, a subcarrier of 1 kHz and 1 W, unless `changes` says otherwise. */
export function directSnapshot(utilities: Utility[], gains: number[][], changes: Partial<Snapshot> = {}): Snapshot {
  return {
    protocol: 'df',
    allowDirect: true,
    subcarrierCount: gains[0].length,
    subcarrierHz: 1000,
    maxBitsPerHz: Infinity,
    powerBudgetW: Float64Array.of(1),
    users: utilities.map((utility, m) => ({ id: `u${m}`, utility })),
    direct: Float64Array.from(gains.flat()),
    backhaul: new Float64Array(),
    access: new Float64Array(),
    ...changes,
  };
}

export const bestEffort = (scaleBps: number, weight = 1): Utility => ({ kind: 'best-effort', weight, scaleBps });
export const guarantee = (minBps: number, weight = 1): Utility => ({ kind: 'rate-constrained', weight, minBps });
