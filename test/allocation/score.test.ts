import { expect, it } from 'vitest';
import { UNUSED } from '#shared/allocation/allocation';
import { directRateBps, relayedRateBps, relayedSnr } from '#worker/allocation/rate';
import { outranks, scoreAllocation } from '#worker/allocation/score';
import { bestEffort, directSnapshot, guarantee } from './cases';

it('gives the rates of the three routes', () => {
  const air = { subcarrierHz: 1000, maxBitsPerHz: 4 };
  expect(relayedSnr('df', 1, 100, 6)).toBe(7);
  expect(relayedSnr('df', 1, 3, 6)).toBe(3);
  expect(relayedSnr('af', 1, 3, 4)).toBe(2.5);
  expect(directRateBps(air, 7)).toBe(3000);
  expect(relayedRateBps(air, 7)).toBe(1500);
  expect(relayedRateBps(air, 1e6)).toBe(2000);
});

const snapshot = directSnapshot(
  [bestEffort(1000, 2), guarantee(3000, 5), guarantee(1, 0.5)],
  [
    [4, 0, 0],
    [0, 14, 0],
    [9, 9, 9],
  ],
);
const score = scoreAllocation(snapshot, {
  user: Int32Array.of(0, 1, UNUSED),
  relay: new Int32Array(3),
  bsPowerW: Float64Array.of(0.25, 0.5, 0),
  relayPowerW: new Float64Array(3),
});

it('scores an allocation', () => {
  expect([...score.ratesBps]).toEqual([1000, 3000, 0]);
  expect(score.utility).toBeCloseTo(2 * (1 - 1 / Math.E) + 5, 12);
  expect(score.jain).toBeCloseTo(16 / 30, 12);
  expect(score).toMatchObject({ throughputBps: 4000, unmet: [2], unmetWeight: 0.5, powerUsedW: Float64Array.of(0.75) });
});

it('ranks by unmet weight before utility', () => {
  expect(outranks({ ...score, unmetWeight: 0.4, utility: 0 }, score)).toBe(true);
  expect(outranks({ ...score, unmetWeight: 0.6, utility: 99 }, score)).toBe(false);
  expect(outranks({ ...score, utility: 99 }, score)).toBe(true);
  expect(outranks(score, score)).toBe(false);
});
