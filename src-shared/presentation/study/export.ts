/** A study as scripts and spreadsheets take it. The names here are promises. */
import type { CsvTable } from '../charts/chart';
import { allocatorSpec } from '../../study/allocators';
import { isSweep, PAIRED_METRICS, type StudyCase, type StudyResult, type StudyRow } from '../../study/result';
import { acrossAllocators, acrossCases, differenceIn } from './slices';

/** The scenario or allocator that the others are set against. */
export interface Baseline {
  across: 'cases' | 'allocators';
  index: number;
}

function differencesOf(result: StudyResult, baseline: Baseline, caseIndex: number, allocatorIndex: number): object {
  const [slice, index] =
    baseline.across === 'cases'
      ? [acrossCases(result, allocatorIndex), caseIndex]
      : [acrossAllocators(result, caseIndex), allocatorIndex];
  return Object.fromEntries(
    PAIRED_METRICS.map((metric) => [
      metric,
      differenceIn(slice, metric, slice.entries[index], slice.entries[baseline.index]),
    ]),
  );
}

function rowJson(of: StudyCase, row: StudyRow, drops: number): object {
  const { classes, servedDrops, nodes, pairedCi95, rateQuantilesBps, convergence, elapsedMs, ...figures } = row;
  return {
    ...figures,
    elapsedMs: elapsedMs.mean,
    overloadedDrops: of.overloadedDrops,
    classes: of.classes.map(({ name, users }, index) => ({ name, users, ...classes[index] })),
    fixedGuarantees: of.fixedGuarantees.map(({ name, minBps }, index) => ({
      name,
      minBps,
      servedShare: servedDrops[index] / drops,
    })),
    nodes: of.nodes.map(({ name, budgetW }, index) => ({ name, budgetW, ...nodes[index] })),
    rateQuantilesBps,
    convergence,
  };
}

export function studyJson(result: StudyResult, baseline?: Baseline): Record<string, unknown> {
  const { seed, drops, partial, version, allocators } = result;
  const rows = result.cases.flatMap((of, caseIndex) =>
    of.rows.map((row, index) => ({
      scenario: of.name,
      allocator: allocatorSpec(allocators[index]),
      value: of.value,
      ...rowJson(of, row, drops),
      difference: baseline && differencesOf(result, baseline, caseIndex, index),
    })),
  );
  return { seed, drops, partial, version, vary: isSweep(result) ? result.vary : undefined, rows };
}

const CSV_FIGURES: Record<string, (row: StudyRow) => number | null | undefined> = {
  utility: (row) => row.utility.mean,
  utility_ci95: (row) => row.utility.ci95,
  share_of_best: (row) => row.shareOfBest?.mean,
  share_of_best_ci95: (row) => row.shareOfBest?.ci95,
  share_of_best_drops: (row) => row.shareOfBest?.drops,
  throughput_bps: (row) => row.throughputBps.mean,
  throughput_bps_ci95: (row) => row.throughputBps.ci95,
  edge_rate_bps: (row) => row.edgeRateBps,
  edge_rate_bps_low: (row) => row.edgeRateIntervalBps?.[0],
  edge_rate_bps_high: (row) => row.edgeRateIntervalBps?.[1],
  jain: (row) => row.jain.mean,
  jain_ci95: (row) => row.jain.ci95,
  guarantees_met: (row) => row.guaranteesMet.mean,
  guarantees_met_ci95: (row) => row.guaranteesMet.ci95,
  elapsed_ms: (row) => row.elapsedMs.mean,
  elapsed_ms_ci95: (row) => row.elapsedMs.ci95,
};

/** One line for each scenario, or value, and allocator. */
export function studyCsv(result: StudyResult): CsvTable {
  const lines = result.cases.flatMap(({ name, value, rows }) =>
    rows.map((row, index) => [
      name,
      allocatorSpec(result.allocators[index]),
      ...(isSweep(result) ? [result.vary, value ?? null] : []),
      ...Object.values(CSV_FIGURES).map((read) => read(row) ?? null),
      result.drops,
      result.seed,
    ]),
  );
  const header = [
    'scenario',
    'allocator',
    ...(isSweep(result) ? ['vary', 'value'] : []),
    ...Object.keys(CSV_FIGURES),
    'drops',
    'seed',
  ];
  return [header, ...lines];
}
