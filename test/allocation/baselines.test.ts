import { expect, it } from 'vitest';
import type { AllocatorId } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { allocate } from '#worker/allocation/allocate';
import { bestEffort, directSnapshot, guarantee, randomSnapshot } from './cases';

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
