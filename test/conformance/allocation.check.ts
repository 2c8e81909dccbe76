import { describe, expect, it } from 'vitest';
import { readSnapshotFile } from '#shared/files/snapshot-file';
import { allocate } from '#worker/allocation/allocate';
import { rescore } from '../allocation/oracle';
import { readReferenceData, readReferenceJson } from './reference-data';

const expected: { family: string; infeasible: boolean }[] = readReferenceJson('snapshots/expected.json');
const load = (family: string) => readSnapshotFile(readReferenceData(`snapshots/${family}.json`), family);
const SEEDS = Array.from({ length: 10 }, (_, seed) => String(seed));
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

describe.each(expected.filter(({ infeasible }) => !infeasible))('$family', (reference) => {
  const snapshot = load(reference.family);

  it('is solved as well as is known, under a bound as tight as is known', () => {
    const { allocation, certificate } = allocate(snapshot, { id: 'certified' }, '');
    const { utility, unmet, usedW } = rescore(snapshot, allocation);
    expect(unmet).toEqual([]);
    usedW.forEach((watts, k) => expect(watts).toBeLessThanOrEqual(snapshot.powerBudgetW[k]));
    expect(utility).toBeGreaterThanOrEqual(
      reference.bestKnown.utility * (reference.family === 'crowded' ? 0.997 : 0.999),
    );
    expect(certificate!.upperBound).toBeGreaterThanOrEqual(Math.max(utility, reference.bestKnown.utility));
    expect(certificate!.upperBound).toBeLessThanOrEqual(reference.upperBound * 1.001);
    expect(certificate!.guaranteesInfeasible).toBe(false);
  });

  // The reference figures are single runs, which scatter by a few percent.
  it.each([
    ['mdpso', 'mdpso'],
    ['mdpso-equal-power', 'mdpsoEqualPower'],
  ] as const)('has a mean %s utility near the independent figure', (id, key) => {
    const scores = SEEDS.map((seed) => allocate(snapshot, { id }, seed).score);
    expect(Math.abs(mean(scores.map(({ utility }) => utility)) / reference[key].utility - 1)).toBeLessThan(0.04);
    expect(mean(scores.map(({ unmet }) => unmet.length))).toBeLessThanOrEqual(0.2);
  });
});

it.each(expected.filter(({ infeasible }) => infeasible))(
  '$family is proved overloaded, and serves one of the two',
  ({ family }) => {
    const snapshot = load(family);
    const { allocation, certificate } = allocate(snapshot, { id: 'certified' }, '');
    const { utility, unmet } = rescore(snapshot, allocation);
    expect(certificate!.guaranteesInfeasible).toBe(true);
    expect(unmet).toHaveLength(1);
    expect(certificate!.upperBound).toBeGreaterThanOrEqual(utility);
  },
);
