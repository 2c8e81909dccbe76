/** A result is a grid of cases by allocators. Rivals are compared along one line of it, so that one thing differs. */
import { allocatorLabels } from '../../study/allocators';
import { isSweep, type PairedMetric, type StudyCase, type StudyResult, type StudyRow } from '../../study/result';
import { judgeDifference, type Difference, type Outcome } from '../../statistics/intervals';
import { SWEEP_QUANTITIES } from '../../study/sweep';
import { hasHomes, meanOf } from './metrics';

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
  const ci95 = earlier.index === later.index ? 0 : later.row.pairedCi95[slice.across][metric]?.[earlier.index];
  const baselineMean = meanOf(metric, baseline.row);
  return judgeDifference({ mean: meanOf(metric, entry.row) - baselineMean, ci95: ci95 ?? null }, baselineMean);
}

export const homesServed = ({ of }: Entry): number => of.homes?.served ?? 0;

/** The figure that decides between rivals which serve as many homes and guarantees. */
export function meritOf({ entries }: Pick<Slice, 'entries'>): 'busyHourBps' | 'utility' {
  return hasHomes(entries.map(({ of }) => of)) ? 'busyHourBps' : 'utility';
}

/** A scenario that promises nothing is neither ahead nor behind on guarantees. */
export function guaranteeOutcome(slice: Slice, entry: Entry, rival: Entry): Outcome {
  const comparable = entry.of.guaranteedUsers > 0 && rival.of.guaranteedUsers > 0;
  return comparable ? differenceIn(slice, 'guaranteesMet', entry, rival).outcome : 'same';
}

/** Whether one is ahead of the other by more than noise. */
export function beats(slice: Slice, entry: Entry, rival: Entry): boolean {
  if (homesServed(entry) !== homesServed(rival)) return homesServed(entry) > homesServed(rival);
  const guarantees = guaranteeOutcome(slice, entry, rival);
  if (guarantees === 'higher' || guarantees === 'lower') return guarantees === 'higher';
  return differenceIn(slice, meritOf(slice), entry, rival).outcome === 'higher';
}

/** The rule of `ranked`, for a caption. It names only what plays a part here. */
export function rankingRule({ entries }: Pick<Slice, 'entries'>): string {
  const byHomes = new Set(entries.map(homesServed)).size > 1 ? 'homes served, then by ' : '';
  const guarantees = entries.some(({ row }) => row.guaranteesMet.mean < 1)
    ? ' One that clearly meets fewer guarantees comes lower; a gap in guarantees that chance could explain does not count.'
    : '';
  return `Ranked by ${byHomes}${meritOf({ entries }) === 'utility' ? 'utility' : 'busy-hour speed'}.${guarantees}`;
}

/**
 * Best first. Homes served come first. Then, as with allocations, guarantees, but only where they differ by more than
 * noise: the best has the highest merit of those not clearly behind on guarantees.
 */
export function ranked(slice: Slice): Entry[] {
  const highest = (entries: Entry[], metric: PairedMetric): Entry =>
    entries.reduce((best, entry) => (meanOf(metric, entry.row) > meanOf(metric, best.row) ? entry : best));
  const order: Entry[] = [];
  let left = slice.entries;
  while (left.length > 0) {
    const mostHomes = Math.max(...left.map(homesServed));
    const serving = left.filter((entry) => homesServed(entry) === mostHomes);
    const guaranteeing = serving.filter(({ of }) => of.guaranteedUsers > 0);
    const safest = highest(guaranteeing.length > 0 ? guaranteeing : serving, 'guaranteesMet');
    const contenders = serving.filter((entry) => guaranteeOutcome(slice, entry, safest) !== 'lower');
    order.push(highest(contenders, meritOf(slice)));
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

/** The figures that can be set against a baseline, with those that decide first. */
export function pairedMetricsOf(slice: Slice): PairedMetric[] {
  if (meritOf(slice) === 'utility') return ['utility', 'throughputBps', 'jain', 'guaranteesMet'];
  return ['busyHourBps', 'throughputBps', 'guaranteesMet', 'utility', 'jain'];
}

export function leadingCase(result: StudyResult): number {
  return ranked(acrossCases(result, judgingAllocator(result)))[0].index;
}
