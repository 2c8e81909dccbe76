/** A study as scripts and spreadsheets take it. The names here are promises. */
import type { CsvTable } from '../charts/chart';
import { allocatorSpec } from '../../study/allocators';
import { isSweep, type Figures, type Homes, type StudyCase, type StudyResult, type StudyRow } from '../../study/result';
import { hasHomes } from './metrics';
import { acrossAllocators, acrossCases, differenceIn, pairedMetricsOf } from './slices';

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
    pairedMetricsOf(slice).map((metric) => [
      metric,
      differenceIn(slice, metric, slice.entries[index], slice.entries[baseline.index]),
    ]),
  );
}

/** Of the network, a class or a cell. The fields of subscribers are left out where there are none. */
function figuresJson({ busyHour, ...figures }: Figures, homes?: Homes): object {
  return {
    ...(homes && { served: homes.served / Math.max(1, homes.total), homes }),
    ...(busyHour && {
      busyHourBps: busyHour.meanBps,
      busyHourP10Bps: busyHour.p10Bps,
      busyHourP10IntervalBps: busyHour.p10IntervalBps,
      busyHourSamples: busyHour.samples,
    }),
    ...figures,
  };
}

function rowJson(of: StudyCase, row: StudyRow, drops: number): object {
  const {
    classes,
    cells,
    servedDrops,
    activeDrops,
    nodes,
    pairedCi95,
    rateQuantilesBps,
    convergence,
    elapsedMs,
    ...figures
  } = row;
  return {
    ...figuresJson(figures, of.homes),
    elapsedMs: elapsedMs.mean,
    overloadedDrops: of.overloadedDrops,
    classes: of.classes.map(({ name, users }, index) => ({ name, users, ...figuresJson(classes[index]) })),
    cells: cells && of.cells?.map(({ id, name, homes }, index) => ({ id, name, ...figuresJson(cells[index], homes) })),
    fixedGuarantees: of.fixedGuarantees.map(({ name, minBps }, index) => ({
      name,
      minBps,
      servedShare: servedDrops[index] / Math.max(1, activeDrops?.[index] ?? drops),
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

type CsvColumns = Record<string, (row: Figures & Partial<StudyRow>, homes?: Homes) => number | null | undefined>;

const CSV_FIGURES: CsvColumns = {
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
  elapsed_ms: (row) => row.elapsedMs?.mean,
  elapsed_ms_ci95: (row) => row.elapsedMs?.ci95,
};

const CSV_SERVICE: CsvColumns = {
  homes: (_, homes) => homes?.total,
  homes_served: (_, homes) => homes?.served,
  homes_needing_survey: (_, homes) => homes?.needSurvey,
  down_load: (_, homes) => homes?.downLoad,
  up_load: (_, homes) => homes?.upLoad,
  busy_hour_bps: (row) => row.busyHour?.meanBps.mean,
  busy_hour_bps_ci95: (row) => row.busyHour?.meanBps.ci95,
  busy_hour_p10_bps: (row) => row.busyHour?.p10Bps,
  busy_hour_p10_bps_low: (row) => row.busyHour?.p10IntervalBps?.[0],
  busy_hour_p10_bps_high: (row) => row.busyHour?.p10IntervalBps?.[1],
  busy_hour_samples: (row) => row.busyHour?.samples,
};

/** One line for each scenario, or value, and allocator; `byCell`, one for each of its cells. New columns go last. */
export function studyCsv(result: StudyResult, byCell = false): CsvTable {
  const service = hasHomes(result.cases) ? CSV_SERVICE : {};
  const lines = result.cases.flatMap((of) =>
    of.rows.flatMap((row, index) => {
      const whole = [{ name: of.nodes[0].name, homes: of.homes, figures: row }];
      const cells = of.cells?.map((cell, at) => ({ ...cell, figures: row.cells?.[at] ?? row }));
      return ((byCell && cells) || whole).map(({ name, homes, figures }) => {
        const read = (columns: CsvColumns): CsvTable[number] =>
          Object.values(columns).map((column) => column(figures, homes) ?? null);
        return [
          of.name,
          allocatorSpec(result.allocators[index]),
          ...(byCell ? [name] : []),
          ...(isSweep(result) ? [result.vary, of.value ?? null] : []),
          ...read(CSV_FIGURES),
          result.drops,
          result.seed,
          ...read(service),
        ];
      });
    }),
  );
  const header = [
    'scenario',
    'allocator',
    ...(byCell ? ['cell'] : []),
    ...(isSweep(result) ? ['vary', 'value'] : []),
    ...Object.keys(CSV_FIGURES),
    'drops',
    'seed',
    ...Object.keys(service),
  ];
  return [header, ...lines];
}
