/** A result is a grid of cases by allocators. Rivals are compared along one line of it, so that one thing differs. */
import { allocatorLabels } from '../../study/allocators';
import { isSweep, type PairedMetric, type StudyCase, type StudyResult, type StudyRow } from '../../study/result';
import { judgeDifference, type Difference, type Outcome } from '../../statistics/intervals';
import { SWEEP_QUANTITIES } from '../../study/sweep';

export interface Entry {
  label: string;
  /** Its place in the slice. */
  index: number;
  of: StudyCase;
  row: StudyRow;
}

export interface Slice {
  across: 'cases' | 'allocators';
  /** The allocator or case that the entries share. */
  shared: string;
  drops: number;
  entries: Entry[];
}

export function caseLabel(result: StudyResult, { name, value }: StudyCase): string {
  return isSweep(result) ? SWEEP_QUANTITIES[result.vary].format(value as number) : name;
}

export function acrossCases(result: StudyResult, allocatorIndex: number): Slice {
  const entries = result.cases.map((of, index) => ({
    label: caseLabel(result, of),
    index,
    of,
    row: of.rows[allocatorIndex],
  }));
  return { across: 'cases', shared: allocatorLabels(result.allocators)[allocatorIndex], drops: result.drops, entries };
}

export function acrossAllocators(result: StudyResult, caseIndex: number): Slice {
  const of = result.cases[caseIndex];
  const entries = allocatorLabels(result.allocators).map((label, index) => ({ label, index, of, row: of.rows[index] }));
  return { across: 'allocators', shared: caseLabel(result, of), drops: result.drops, entries };
}

/** `entry` less `baseline`, paired drop by drop. */
export function differenceIn(slice: Slice, metric: PairedMetric, entry: Entry, baseline: Entry): Difference {
  const [earlier, later] = entry.index < baseline.index ? [entry, baseline] : [baseline, entry];
  const ci95 = earlier.index === later.index ? 0 : later.row.pairedCi95[slice.across][metric][earlier.index];
  const baselineMean = baseline.row[metric].mean;
  return judgeDifference({ mean: entry.row[metric].mean - baselineMean, ci95 }, baselineMean);
}

/** A scenario that promises nothing is neither ahead nor behind on guarantees. */
export function guaranteeOutcome(slice: Slice, entry: Entry, rival: Entry): Outcome {
  const comparable = entry.of.guaranteedUsers > 0 && rival.of.guaranteedUsers > 0;
  return comparable ? differenceIn(slice, 'guaranteesMet', entry, rival).outcome : 'same';
}

/**
 * Best first. As with allocations, guarantees come before utility, but only where they differ by more than noise:
 * the best has the highest utility of those not clearly behind on guarantees.
 */
export function ranked(slice: Slice): Entry[] {
  const highest = (entries: Entry[], metric: PairedMetric): Entry =>
    entries.reduce((best, entry) => (entry.row[metric].mean > best.row[metric].mean ? entry : best));
  const order: Entry[] = [];
  let left = slice.entries;
  while (left.length > 0) {
    const guaranteeing = left.filter(({ of }) => of.guaranteedUsers > 0);
    const safest = highest(guaranteeing.length > 0 ? guaranteeing : left, 'guaranteesMet');
    const contenders = left.filter((entry) => guaranteeOutcome(slice, entry, safest) !== 'lower');
    order.push(highest(contenders, 'utility'));
    left = left.filter((entry) => entry !== order.at(-1));
  }
  return order;
}

/** The allocator to judge layouts by: the certified one, whose search adds least noise, or else the best ranked. */
export function judgingAllocator(result: StudyResult): number {
  const certified = result.allocators.findIndex(({ id }) => id === 'certified');
  if (certified >= 0) return certified;
  const placeSums = result.allocators.map(() => 0);
  result.cases.forEach((_, caseIndex) => {
    ranked(acrossAllocators(result, caseIndex)).forEach(({ index }, place) => (placeSums[index] += place));
  });
  return placeSums.indexOf(Math.min(...placeSums));
}

export function leadingCase(result: StudyResult): number {
  return ranked(acrossCases(result, judgingAllocator(result)))[0].index;
}
