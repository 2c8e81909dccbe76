import { expect, test } from 'vitest';
import { formatChange } from '#shared/presentation/placement/words';
import { changesOf, figuresOf, verdictOf } from '#worker/placement/figures';
import { ranked } from '#worker/placement/judge';
import type { SolvedDrop } from '#worker/placement/solve-drops';
import type { Trial } from '#worker/placement/trial';
import { randomStream, standardNormal } from '#worker/random';

function drop(values: Partial<SolvedDrop>): SolvedDrop {
  const nothing = new Float64Array(1);
  return {
    utility: 0,
    unmetWeight: 0,
    guaranteesMet: null,
    throughputBps: 0,
    ratesBps: nothing,
    utilityPerWatt: nothing,
    ...values,
  };
}

test('the intervals of the edge rate and of its change cover the truth, though a drop’s users fare alike', () => {
  const random = randomStream('coverage');
  const Z_05 = -1.644854;
  const covered = { level: 0, change: 0 };
  const RUNS = 300;
  for (let run = 0; run < RUNS; run++) {
    // Standard normal scores, with half their variance shared by the drop; the second plan has a correlation of 0.8.
    const scores = Array.from({ length: 100 }, () => {
      const shared = standardNormal(random);
      return Float64Array.from({ length: 10 }, () => (shared + standardNormal(random)) / Math.SQRT2);
    });
    const before = scores.map((each) => drop({ ratesBps: each.map((z) => 1000 + 100 * z) }));
    const after = scores.map((each) =>
      drop({ ratesBps: each.map((z) => 1200 + 100 * (0.8 * z + 0.6 * standardNormal(random))) }),
    );
    const [level, change] = [figuresOf(before).edgeRateBps, changesOf(before, after).edgeRateBps];
    covered.level += Number(Math.abs(level.mean - (1000 + 100 * Z_05)) <= level.ci95);
    covered.change += Number(Math.abs(change.mean - 200) <= change.ci95);
  }
  for (const count of Object.values(covered)) {
    expect(count / RUNS).toBeGreaterThan(0.92);
    expect(count / RUNS).toBeLessThan(0.995);
  }
});

const run = (utility: number, misses: number) =>
  Array.from({ length: 100 }, (_, index) =>
    drop({ utility: utility + (index % 3), unmetWeight: Number(index < misses) }),
  );

test('guarantees come first where they clearly differ, and utility decides where they do not', () => {
  const [safe, nearlySafe, reckless] = [run(10, 0), run(11, 1), run(20, 20)];
  expect(verdictOf(safe, reckless)).toBe('worse');
  expect(verdictOf(reckless, safe)).toBe('better');
  expect(verdictOf(safe, nearlySafe)).toBe('better');
  expect(verdictOf(safe, safe)).toBe('unclear');
  const order = ranked([reckless, safe, nearlySafe].map((drops) => ({ drops }) as Trial));
  expect(order.map(({ drops }) => drops)).toEqual([nearlySafe, safe, reckless]);
});

test('a change and its interval share one unit', () => {
  expect(formatChange('throughputBps', { mean: 3_570_000, ci95: 322_000 })).toBe('+3.57 ± 0.32 Mbit/s');
  expect(formatChange('edgeRateBps', { mean: -229_000, ci95: 36_400 })).toBe('−229 ± 36 kbit/s');
  expect(formatChange('guaranteesMet', { mean: 0.24, ci95: 0.046 })).toBe('+24.0 ± 4.6 points');
  expect(formatChange('utility', { mean: 0, ci95: 0 })).toBe('unchanged');
});
