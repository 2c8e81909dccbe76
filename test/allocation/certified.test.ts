import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shareOfBest } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { utilityAt, type Utility } from '#shared/allocation/utility';
import { allocate, allocateCertified } from '#worker/allocation/allocate';
import { makeDrop } from '#worker/radio/drop';
import { randomStream } from '#worker/random';
import { bestEffort, directSnapshot, guarantee, randomSnapshot, shapes } from './cases';
import { FAMILIES, plan, referenceCell } from './families';
import { climbPowers, everyAssignment, guaranteedUsers } from './oracle';

function certify(snapshot: Snapshot) {
  const result = allocate(snapshot, { id: 'certified' }, '');
  return { ...result.score, ...result.certificate!, ...result.allocation, share: shareOfBest(result.score, result)! };
}

const SMOOTH: Utility['kind'][] = ['best-effort', 'logarithmic'];
const flat = (gains: number[], subcarriers: number) => gains.map((gain) => new Array(subcarriers).fill(gain));

describe('the bound', () => {
  it.each([0, 0.8])('is never beaten by exhaustive search, nor a proof refuted (highest rates: %d)', (limited) => {
    let close = 0;
    const property = fc.property(shapes([1, 3], [0, 1], [1, 2], { limited }), (shape) => {
      const snapshot = randomSnapshot(shape);
      const random = randomStream(shape.seed);
      const bestWith = (required: number[]) =>
        Math.max(
          ...[...everyAssignment(snapshot)].map((choice) => climbPowers(snapshot, choice, required, 60, random)),
        );
      const { unmet, upperBound, guaranteesInfeasible } = certify(snapshot);
      const guaranteed = guaranteedUsers(snapshot);
      const best = bestWith(guaranteed.filter((m) => !unmet.includes(m)));
      expect(best).toBeLessThanOrEqual(upperBound + 1e-12);
      if (unmet.length > 0) expect(bestWith(guaranteed), `proved: ${guaranteesInfeasible}`).toBe(-Infinity);
      if (best > 0.99 * upperBound) close++;
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
    // The search comes near enough that a bound 1% too low would be caught.
    expect(close).toBeGreaterThan(60);
  });

  it('meets the closed form for one user on a flat channel', () => {
    const { utility, upperBound, utilityPerWatt } = certify(directSnapshot([bestEffort(8000)], flat([12], 4)));
    expect(utility).toBeCloseTo(1 - 1 / Math.E, 5);
    expect(upperBound).toBeGreaterThanOrEqual(1 - 1 / Math.E);
    expect(upperBound).toBeCloseTo(1 - 1 / Math.E, 3);
    // U′(r)·dr/dP, with r = 4000·log2(1 + 3P).
    expect(utilityPerWatt[0]).toBeCloseTo((1 / (8000 * Math.E)) * ((4000 * 3) / (4 * Math.LN2)), 2);
  });

  it('stays tight with far more users than subcarriers', () => {
    const snapshot = randomSnapshot({ users: 150, subcarriers: 20, kinds: ['best-effort', 'logarithmic'] });
    expect(certify(snapshot).share).toBeGreaterThan(0.995);
  });

  it('counts whole subcarriers for a guarantee under a cap', () => {
    // Each guarantee needs 1.1 subcarriers, so two, which leaves one of the five.
    const users = [guarantee(2200), guarantee(2200), bestEffort(4000)];
    const { utility, share } = certify(directSnapshot(users, flat([1e4, 1e4, 1e4], 5), { maxBitsPerHz: 2 }));
    expect(utility).toBeCloseTo(3 - Math.exp(-0.5), 6);
    expect(share).toBeGreaterThan(0.999);
  });

  it('counts whole subcarriers for a highest rate under a cap', () => {
    // Each plan takes 1.1 subcarriers. Of three, one user gets two, and the other stays short on one.
    const users = [plan(2200), plan(2200)];
    const { ratesBps, share } = certify(directSnapshot(users, flat([1e4, 1e4], 3), { maxBitsPerHz: 2 }));
    expect([...ratesBps].sort()).toEqual([2000, 2200]);
    expect(share).toBeGreaterThan(0.999);
  });

  it('is the same whether or not a block’s slices lie side by side', () => {
    const property = fc.property(
      shapes([2, 8], [0, 3], [24, 24], { limited: 0.6, slices: 3, kinds: SMOOTH }),
      (shape) => {
        const adjacent = randomSnapshot(shape);
        const deal = (gains: Float64Array) => gains.map((_, at) => gains[at - (at % 72) + 3 * (at % 24)]);
        const { direct, backhaul, access } = adjacent;
        const merged = certify(adjacent);
        const apart = certify({ ...adjacent, direct: deal(direct), backhaul: deal(backhaul), access: deal(access) });
        expect(merged.upperBound).toBeGreaterThanOrEqual(apart.utility);
        expect(merged.upperBound).toBeLessThanOrEqual(1.002 * apart.upperBound + 1e-9);
        expect(merged.utility).toBeGreaterThanOrEqual(0.99 * apart.utility);
      },
    );
    fc.assert(property, { seed: 8, numRuns: 25 });
  });

  it('follows the exact AF rate at low SNR', () => {
    const shape = { users: 6, subcarriers: 48, protocol: 'af', allowDirect: false, snrDb: -3 } as const;
    for (const seed of [1, 2, 3]) {
      expect(certify(randomSnapshot({ ...shape, seed, kinds: ['best-effort'] })).share).toBeGreaterThan(0.98);
    }
  });
});

describe('on fresh drops', () => {
  it.each(Object.keys(FAMILIES).filter((name) => name !== 'overloaded'))('%s comes close to the bound', (name) => {
    const solve = (_: unknown, drop: number) => certify(makeDrop(FAMILIES[name](), 5, drop).snapshot).share;
    const shares = Array.from({ length: 9 }, solve).sort();
    expect(shares[4]).toBeGreaterThan({ crowded: 0.99, capped: 0.997 }[name] ?? 0.998);
    expect(shares[1]).toBeGreaterThan(name === 'crowded' ? 0.98 : 0.993);
  });

  it('quick effort stays within 1% of full', () => {
    const { snapshot } = makeDrop(referenceCell(), 5, 0);
    expect(allocateCertified(snapshot, 'quick').score.utility / certify(snapshot).utility).toBeGreaterThan(0.99);
  });

  it.each(['reference-df', 'low-power'])('%s: one more dB buys what the price says', (name) => {
    const snapshots = [0, 1, 2, 3].map((drop) => makeDrop(FAMILIES[name](), 5, drop).snapshot);
    const before = snapshots.map(certify);
    for (const nodes of [[0], [1, 2, 3], [4, 5, 6]]) {
      let [gained, promised] = [0, 0];
      snapshots.forEach((snapshot, drop) => {
        const powerBudgetW = snapshot.powerBudgetW.map((watts, k) => (nodes.includes(k) ? watts * 10 ** 0.1 : watts));
        gained += certify({ ...snapshot, powerBudgetW }).utility - before[drop].utility;
        for (const k of nodes)
          promised += before[drop].utilityPerWatt[k] * snapshot.powerBudgetW[k] * Math.log(10 ** 0.1);
      });
      expect(Math.abs(gained / promised - 1)).toBeLessThan(0.15);
    }
  });
});

it.each<Utility>([
  { kind: 'sigmoid', weight: 1, midBps: 90_000, widthBps: 6000 },
  {
    kind: 'table',
    weight: 1,
    points: [
      [15_000, 0],
      [90_000, 0.001],
      [91_000, 1],
    ],
  },
])('gives everything to a lone $kind user who is far below its step', (utility) => {
  // 20 subcarriers at an SNR of 1 carry 20 kbit/s.
  const result = certify(directSnapshot([utility], flat([20], 20)));
  expect(result.utility / utilityAt(utility, 20_000)).toBeCloseTo(1, 3);
});

it('gives the same result in normalised units', () => {
  const inUnitsOf = (hz: number) =>
    certify(directSnapshot([bestEffort(0.5 * hz), guarantee(0.8 * hz)], flat([9, 4], 3), { subcarrierHz: hz }));
  expect(inUnitsOf(1).utility).toBeCloseTo(inUnitsOf(180e3).utility, 6);
});

describe('the worth of power', () => {
  const relayed = (budgetW: number, access: number): Partial<Snapshot> => ({
    powerBudgetW: Float64Array.of(1, budgetW),
    backhaul: new Float64Array(4).fill(1e4),
    access: new Float64Array(4).fill(access),
  });

  it('is zero where there is power to spare', () => {
    expect(certify(directSnapshot([bestEffort(8000)], flat([1e4], 4), { maxBitsPerHz: 2 })).utilityPerWatt[0]).toBe(0);
    expect(certify(directSnapshot([bestEffort(8000)], flat([12], 4), relayed(1, 0))).utilityPerWatt[1]).toBe(0);
  });

  it('is that of the first milliwatt at a node that has none', () => {
    const at = (budgetW: number) => certify(directSnapshot([bestEffort(8000)], flat([0], 4), relayed(budgetW, 10)));
    expect(at(0).utility).toBe(0);
    expect(at(0).utilityPerWatt[1] / (at(1e-3).utility / 1e-3)).toBeCloseTo(1, 1);
  });
});

describe('in overload', () => {
  const capped = { maxBitsPerHz: 1 };

  it('serves the most weight, also when the greedy choice would not', () => {
    // Ten subcarriers. The first user is worth most for each one, but the other two together are worth more.
    const users = [guarantee(6000, 7), guarantee(5000, 5), guarantee(5000, 5)];
    const result = certify(directSnapshot(users, flat([1e3, 1e3, 1e3], 10), capped));
    expect(result).toMatchObject({ unmet: [0], utility: 10, guaranteesInfeasible: true });
  });

  it('lets a heavy guarantee displace a cheap one', () => {
    const result = certify(directSnapshot([guarantee(1000, 2), guarantee(10_000, 9)], flat([1e3, 1e3], 10), capped));
    expect(result.unmet).toEqual([0]);
  });

  it('serves the cheaper of two equals, and spends nothing on the other', () => {
    const result = certify(
      directSnapshot([guarantee(12_000), guarantee(12_000), bestEffort(1e4)], flat([30, 60, 60], 4)),
    );
    expect(result).toMatchObject({ unmet: [0], guaranteesInfeasible: true });
    expect(result.user).not.toContain(0);
    expect(result.ratesBps[2]).toBeGreaterThan(0);
  });

  it('leaves out a user with no link, at no cost to the rest', () => {
    const result = certify(directSnapshot([guarantee(100), bestEffort(8000)], flat([0, 12], 4)));
    expect(result).toMatchObject({ unmet: [0], guaranteesInfeasible: true });
    expect(result.utility).toBeCloseTo(1 - 1 / Math.E, 5);
    expect(result.share).toBeGreaterThan(0.999);
  });

  it('claims no proof where sharing in time would serve everyone', () => {
    // With 4/3 subcarriers each they need 0.93 W in all. With whole ones, two of them need 0.94 W each.
    const users = [guarantee(8000), guarantee(8000), guarantee(8000)];
    const result = certify(directSnapshot(users, flat([270, 270, 270], 4)));
    expect(result).toMatchObject({ unmetWeight: 1, guaranteesInfeasible: false });
  });
});

describe('a guarantee under a cap', () => {
  it.each([4000, 4000.000001, 3999.999999, 4066])('of %d bit/s is met with subcarriers of 1,000', (minBps) => {
    const subcarriers = Math.ceil(minBps / 1000);
    expect(certify(directSnapshot([guarantee(minBps)], flat([1e3], subcarriers), { maxBitsPerHz: 1 })).unmet).toEqual(
      [],
    );
  });
});
