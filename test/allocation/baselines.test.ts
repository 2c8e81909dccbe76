import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { AllocatorId } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { typicalRateBps } from '#shared/allocation/utility';
import { allocate } from '#worker/allocation/allocate';
import { bestEffort, directSnapshot, guarantee, randomSnapshot, shapes } from './cases';

const run = (snapshot: Snapshot, id: AllocatorId) => allocate(snapshot, { id }, '').allocation;
const strongAndWeak = [
  [100, 100, 100, 2],
  [8, 12, 10, 4],
];
const equals = directSnapshot([bestEffort(1000), bestEffort(1000)], strongAndWeak);

it('max rate gives each subcarrier to the strongest, and fills them to one level', () => {
  const { user, bsPowerW } = run(equals, 'max-rate');
  expect([...user]).toEqual([0, 0, 0, 1]);
  const level = (1 + 3 / 100 + 1 / 4) / 4;
  [100, 100, 100, 4].forEach((gain, n) => expect(bsPowerW[n]).toBeCloseTo(level - 1 / gain, 4));
});

it('weighted sum rate weighs each user by U(x)/x', () => {
  const snapshot = directSnapshot(
    [bestEffort(1000), guarantee(1000, 1.3)],
    [
      [100, 1000],
      [100, 10],
    ],
  );
  const { user, bsPowerW } = run(snapshot, 'weighted-sum-rate');
  expect([...user]).toEqual([1, 0]);
  expect((bsPowerW[0] + 1 / 100) / (bsPowerW[1] + 1 / 1000)).toBeCloseTo(1.3 / (1 - 1 / Math.E), 4);
});

describe('proportional rate', () => {
  const solve = (snapshot: Snapshot) => allocate(snapshot, { id: 'proportional-rate' }, '');

  it('meets the closed form for two users on a subcarrier each', () => {
    // 2 and 4 bit/s/Hz take 3/5 W and 15/37.5 W.
    const { allocation, score } = solve(
      directSnapshot(
        [bestEffort(100), guarantee(200)],
        [
          [5, 1],
          [1, 37.5],
        ],
      ),
    );
    expect([...allocation.user]).toEqual([0, 1]);
    [2000, 4000].forEach((rateBps, m) => expect(score.ratesBps[m] / rateBps).toBeCloseTo(1, 3));
  });

  it('spends nothing on a user whom nothing reaches', () => {
    const snapshot = directSnapshot(
      [bestEffort(1000), bestEffort(1000)],
      [
        [0, 0],
        [6, 6],
      ],
    );
    expect(solve(snapshot).score.ratesBps[1] / 4000).toBeCloseTo(1, 4);
  });

  it('keeps the ratios, and uses up a budget or the modulation cap', () => {
    const property = fc.property(shapes([2, 8], [1, 3], [16, 32], { zeros: 0 }), (shape) => {
      const snapshot = randomSnapshot(shape);
      const { ratesBps, powerUsedW } = solve(snapshot).score;
      const ratios = snapshot.users.map(({ utility }, m) => ratesBps[m] / typicalRateBps(utility));
      expect(Math.max(...ratios) / Math.min(...ratios)).toBeLessThan(1.005);
      const spent = powerUsedW.map((watts, k) => watts / snapshot.powerBudgetW[k]);
      if (shape.cap === Infinity) expect(Math.max(...spent)).toBeGreaterThan(0.999);
    });
    fc.assert(property, { seed: 9, numRuns: 80 });
  });
});

it('round robin takes the users in turn, each on its best route, at equal power', () => {
  const relayed = { powerBudgetW: Float64Array.of(1, 2), backhaul: new Float64Array(4).fill(1e6) };
  const access = Float64Array.of(0, 0, 0, 0, 1e4, 1e4, 1e4, 1e4);
  const { user, relay, bsPowerW, relayPowerW } = run({ ...equals, ...relayed, access }, 'round-robin');
  expect([[...user], [...relay]]).toEqual([
    [0, 1, 0, 1],
    [0, 1, 0, 1],
  ]);
  bsPowerW.forEach((watts) => expect(watts).toBeCloseTo(0.25, 9));
  [0, 1, 0, 1].forEach((watts, n) => expect(relayPowerW[n]).toBeCloseTo(watts, 9));
});

it('proportional fair serves the weak user too, on its best subcarrier first', () => {
  expect([...run(equals, 'proportional-fair').user]).toEqual([0, 1, 0, 1]);
});

it('random draws users and routes evenly', () => {
  const snapshot = randomSnapshot({ users: 2, relays: 2, subcarriers: 1200, snrDb: 70, kinds: ['logarithmic'] });
  const { user, relay } = run(snapshot, 'random');
  for (let pair = 0; pair < 6; pair++) {
    const drawn = user.filter((m, n) => 3 * m + relay[n] === pair).length;
    expect(Math.abs(drawn - 200)).toBeLessThan(45);
  }
});
