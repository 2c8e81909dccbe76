import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ALLOCATOR_IDS, shareOfBest } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { allocate, allocateCertified } from '#worker/allocation/allocate';
import { randomSnapshot, shapes } from './cases';
import { rescore } from './oracle';

const swarm = { particles: 10, iterations: 10 };

function expectAllSound(snapshot: Snapshot) {
  const certified = allocate(snapshot, { id: 'certified' }, '');
  const quick = allocateCertified(snapshot, 'quick');
  const others = ALLOCATOR_IDS.slice(1).map((id) => allocate(snapshot, { id, swarm }, 'seed'));
  for (const { allocation, score } of [certified, quick, ...others]) {
    const plain = rescore(snapshot, allocation);
    const numbers = [...allocation.bsPowerW, ...allocation.relayPowerW, ...score.ratesBps, score.utility, score.jain];
    expect(numbers.filter((value) => !(value >= 0 && value < Infinity))).toEqual([]);
    expect(plain.usedW.filter((watts, k) => watts > snapshot.powerBudgetW[k])).toEqual([]);
    expect(allocation.user.some((m, n) => m >= 0 && allocation.relay[n] === 0 && !snapshot.allowDirect)).toBe(false);
    expect(score.utility).toBeCloseTo(plain.utility, 9);
    expect(score.unmet).toEqual(plain.unmet);
    expect(snapshot.users.filter(({ utility }, m) => score.ratesBps[m] > utility.maxBps!)).toEqual([]);
    for (const bounding of [certified, quick]) {
      expect(shareOfBest(score, bounding) ?? 0).toBeLessThanOrEqual(1);
      if (score.unmet.length === 0) expect(bounding.certificate!.guaranteesInfeasible).toBe(false);
    }
    if (score.unmet.length === 0) expect(certified.score.unmet).toEqual([]);
  }
  const { upperBound, utilityPerWatt } = certified.certificate!;
  expect([upperBound, ...utilityPerWatt].filter((value) => !(value >= 0 && value < Infinity))).toEqual([]);
}

describe('every allocator keeps to the budgets, gives real numbers and stays under the bound', () => {
  it('in random cells with every kind of utility', () => {
    const property = fc.property(shapes([0, 10], [0, 4], [1, 24]), (shape) => expectAllSound(randomSnapshot(shape)));
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it.each([
    { limited: 0.6, slices: 1 },
    { limited: 1, slices: 1 },
    { limited: 0.9, slices: 3 },
    { limited: 0, slices: 4 },
  ])('with highest rates and time sharing: %j', (fixed) => {
    const property = fc.property(shapes([0, 8], [0, 3], [1, 12], fixed), (shape) =>
      expectAllSound(randomSnapshot(shape)),
    );
    fc.assert(property, { seed: 2, numRuns: 40 });
  });

  const usual = () => randomSnapshot({ seed: 3, users: 6 });
  const scaled = (factor: number) => {
    const { direct, backhaul, access } = usual();
    const scale = (gains: Float64Array) => gains.map((gain) => Math.min(1e30, gain * factor));
    return { ...usual(), direct: scale(direct), backhaul: scale(backhaul), access: scale(access) };
  };
  const cases: Record<string, Snapshot> = {
    'no relays': randomSnapshot({ relays: 0 }),
    'no route at all': randomSnapshot({ relays: 0, allowDirect: false }),
    'no users': randomSnapshot({ users: 0 }),
    'no users, relays or subcarriers': randomSnapshot({ users: 0, relays: 0, subcarriers: 0 }),
    'one user': randomSnapshot({ users: 1 }),
    'more users than subcarriers': randomSnapshot({ users: 40, subcarriers: 3 }),
    'no power at the base station': { ...usual(), powerBudgetW: Float64Array.of(0, 1, 1) },
    'no power at the relays': { ...usual(), allowDirect: false, powerBudgetW: Float64Array.of(1, 0, 0) },
    'budgets far apart': { ...usual(), powerBudgetW: Float64Array.of(1e-9, 1e9, 1e-300) },
    'zero gains': scaled(0),
    'vanishing gains': scaled(1e-300),
    'faint gains': scaled(1e-12),
    'enormous gains': scaled(1e30),
  };
  for (const protocol of ['df', 'af'] as const) {
    it.each(Object.keys(cases))(`with %s, under ${protocol}`, (name) => expectAllSound({ ...cases[name], protocol }));
  }
});

it('repeats with its seed, and leaves the snapshot as it was', () => {
  const snapshot = randomSnapshot({ users: 6, subcarriers: 20 });
  const original = structuredClone(snapshot);
  const run = (id: (typeof ALLOCATOR_IDS)[number], seed: string) => allocate(snapshot, { id, swarm }, seed).allocation;
  for (const id of ALLOCATOR_IDS) expect(run(id, 'a')).toEqual(run(id, 'a'));
  expect(run('mdpso', 'a')).not.toEqual(run('mdpso', 'b'));
  expect(run('random', 'a')).not.toEqual(run('random', 'b'));
  expect(snapshot).toEqual(original);
});
