/** The charts of a comparison and of a sweep. */
import { countOf, formatPercent } from '../format';
import type { Reading } from '../study/figure-text';
import { hasHomes, METRICS, readMetric, type MetricId } from '../study/metrics';
import { DISTRIBUTION_STEPS, sweepValues, type StudyResult, type SweepResult } from '../../study/result';
import { acrossAllocators, acrossCases, judgingAllocator, leadingCase, type Entry, type Slice } from '../study/slices';
import { shortened } from '../study/shortened';
import { SWEEP_QUANTITIES } from '../../study/sweep';
import { barsConfig, barsHeightEm } from './bars';
import type { ChartDefinition, CsvTable } from './chart';
import { linesConfig, linesHeightEm, type Lines, type Series } from './lines';
import { metricAxis, percentTick, type Axis } from './style';

const WHISKERS = 'Whiskers are 95% intervals.';

/** These take no drops, and are the same under every allocator. */
const isOfService = (id: MetricId): boolean => id === 'homesServed' || id === 'load';
const whiskersNote = (id: MetricId): string =>
  isOfService(id)
    ? 'From median losses.'
    : id === 'shareOfBest'
      ? `${WHISKERS} Only drops that keep the guarantees count.`
      : WHISKERS;
const heading = (id: MetricId): string =>
  METRICS[id].unit ? `${METRICS[id].label} (${METRICS[id].unit})` : METRICS[id].label;
const readingCells = (reading: Reading | null): CsvTable[number] => [
  reading?.value ?? null,
  ...(reading?.interval ?? [null, null]),
];
const fileWord = (id: MetricId): string => METRICS[id].label.toLowerCase().replaceAll(' ', '-');
const entryKind = ({ across }: Slice): string => (across === 'cases' ? 'scenario' : 'allocator');
const entryHeading = ({ across }: Slice): string => (across === 'cases' ? 'Scenario' : 'Allocator');
const basisOf = (slice: Slice): string => `${shortened(slice.shared, 80)}, ${countOf(slice.drops, 'drop')}.`;

/** A chart has no room to say that a share of the best possible rests on a few lucky drops, so it leaves that out. */
function read(id: MetricId, { row, of }: Entry, drops: number): Reading | null {
  if (id === 'shareOfBest' && (row.shareOfBest?.drops ?? 0) < drops / 2) return null;
  return readMetric(id, row, of.guaranteedUsers > 0, of.homes);
}

function absence(id: MetricId, { of, row }: Entry): string {
  if (id !== 'shareOfBest') return id === 'guaranteesMet' ? 'no guarantees' : 'no subscribers';
  return of.overloadedDrops === null || row.guaranteesMet.mean === 1 ? '–' : 'mostly misses guarantees';
}

function linesChart(about: Omit<ChartDefinition, 'heightEm' | 'config'>, lines: Lines): ChartDefinition {
  return { ...about, heightEm: linesHeightEm(lines.series), config: (palette) => linesConfig(lines, palette) };
}

export function barChart(slice: Slice, id: MetricId): ChartDefinition {
  const bars = slice.entries.map((entry) => ({
    label: entry.label,
    reading: read(id, entry, slice.drops),
    absent: absence(id, entry),
  }));
  const axis = metricAxis(id, Math.max(...bars.map(({ reading }) => reading?.value ?? 0)));

  return {
    id: `${fileWord(id)}-by-${entryKind(slice)}`,
    title: `${METRICS[id].label} by ${entryKind(slice)}`,
    caption: `${basisOf(slice)} ${whiskersNote(id)}`,
    heightEm: barsHeightEm(bars.length),
    config: (palette) => barsConfig(bars, axis, palette),
    table: [
      [entryHeading(slice), heading(id), '95% low', '95% high'],
      ...bars.map(({ label, reading }) => [label, ...readingCells(reading)]),
    ],
  };
}

export function distributionChart(slice: Slice): ChartDefinition {
  const series = slice.entries.map(({ label, index, row }) => ({
    label,
    styleIndex: index,
    points: row.rateQuantilesBps.map((x, step) => ({ x, y: step / DISTRIBUTION_STEPS })),
  }));
  // A few very fast users would otherwise squeeze everyone else against the axis.
  const reachBps = Math.max(1e3, ...series.map(({ points }) => points[Math.round(0.9 * DISTRIBUTION_STEPS)].x)) * 1.25;
  const rateAxis = metricAxis('throughputBps', reachBps);
  const step = 10 ** Math.floor(Math.log10(reachBps)) / 2;
  return linesChart(
    {
      id: `rates-by-${entryKind(slice)}`,
      title: `Distribution of user rates by ${entryKind(slice)}`,
      caption: `${basisOf(slice)} Lower and further right is better.`,
      table: [
        [entryHeading(slice), 'Share of users at or below', 'Rate (bit/s)'],
        ...series.flatMap(({ label, points }) => points.map(({ x, y }) => [label, y, x])),
      ],
    },
    {
      series,
      markers: false,
      x: {
        ...rateAxis,
        title: rateAxis.title.replace('Throughput', 'User rate'),
        min: 0,
        max: Math.ceil(reachBps / step) * step,
      },
      y: { title: 'Users at or below this rate', format: formatPercent, tick: percentTick, min: 0, max: 1 },
    },
  );
}

/** Null when no entry is MDPSO. */
export function convergenceChart(slice: Slice): ChartDefinition | null {
  const curves = slice.entries.flatMap(({ label, index, row }): Series[] => {
    const points = row.convergence?.map(({ iteration, utility }) => ({ x: iteration, y: utility }));
    return points ? [{ label, styleIndex: index, points }] : [];
  });
  // The two kinds of MDPSO share their swarm, so one curve would hide the other.
  const shapes = curves.map(({ points }) => JSON.stringify(points));
  const series = curves.filter((_, at) => slice.across === 'cases' || shapes.indexOf(shapes[at]) === at);
  if (series.length === 0) return null;
  const last = Math.max(1, ...series.map(({ points }) => points.at(-1)?.x ?? 0));
  const log = last > 500;
  return linesChart(
    {
      id: 'convergence',
      title: 'MDPSO’s convergence',
      caption: `${basisOf(slice)} The swarm’s best, at equal power. It may give up utility to meet a guarantee.`,
      table: [
        ['Curve', 'Iteration', 'Utility'],
        ...series.flatMap(({ label, points }) => points.map(({ x, y }) => [label, x, y])),
      ],
    },
    {
      series: log ? series.map((each) => ({ ...each, points: each.points.filter(({ x }) => x > 0) })) : series,
      markers: false,
      x: { title: 'Iteration', format: (value) => `Iteration ${value}`, log, min: log ? 1 : 0, max: last },
      y: metricAxis('utility', 0),
    },
  );
}

export function utilityAgainstTimeChart(slice: Slice): ChartDefinition {
  const quickestMs = 0.001;
  const timesMs = slice.entries.map(({ row }) => Math.max(quickestMs, row.elapsedMs.mean));
  const series = slice.entries.map((entry) => ({
    label: entry.label,
    styleIndex: entry.index,
    points: [
      { x: timesMs[entry.index], y: entry.row.utility.mean, interval: read('utility', entry, slice.drops)?.interval },
    ],
  }));
  return linesChart(
    {
      id: 'utility-against-run-time',
      title: 'Utility against run time',
      caption: `${basisOf(slice)} Higher and further left is better. ${WHISKERS}`,
      table: [
        [entryHeading(slice), heading('elapsedMs'), 'Utility', '95% low', '95% high'],
        ...slice.entries.map((entry) => [
          entry.label,
          entry.row.elapsedMs.mean,
          ...readingCells(read('utility', entry, slice.drops)),
        ]),
      ],
    },
    {
      series,
      markers: true,
      x: { ...metricAxis('elapsedMs', 0), log: true, min: Math.min(...timesMs) / 2, max: Math.max(...timesMs) * 2 },
      y: metricAxis('utility', 0),
    },
  );
}

function sweepAxis(result: SweepResult): Axis {
  const { label, unit, format } = SWEEP_QUANTITIES[result.vary];
  const at = sweepValues(result).sort((a, b) => a - b);
  const [least, most] = [at[0], at[at.length - 1]];
  const log = result.vary === 'iterations' && least > 0 && most > 20 * least;
  const margin = (most - least) / 25 || 1;
  const range = log ? { min: least / 1.2, max: most * 1.2 } : { min: least - margin, max: most + margin };
  return { title: unit ? `${label} (${unit})` : label, format, at, log, ...range };
}

export function sweepChart(result: SweepResult, id: MetricId): ChartDefinition {
  const curves = isOfService(id)
    ? [{ ...acrossCases(result, 0), shared: 'Any allocator' }]
    : result.allocators.map((_, index) => acrossCases(result, index));
  const series = curves.map(({ shared, entries }, styleIndex) => {
    const points = entries.flatMap((entry) => {
      const reading = read(id, entry, result.drops);
      return reading ? [{ x: entry.of.value as number, y: reading.value, interval: reading.interval }] : [];
    });
    return { label: shared, styleIndex, points: points.sort((a, b) => a.x - b.x) };
  });
  const x = sweepAxis(result);
  const largest = Math.max(0, ...series.flatMap(({ points }) => points.map(({ y }) => y)));
  return linesChart(
    {
      id: `${fileWord(id)}-against-${result.vary}`,
      title: `${METRICS[id].label} against ${SWEEP_QUANTITIES[result.vary].noun}`,
      caption: `${shortened(result.cases[0].name, 80)}, ${countOf(result.drops, 'drop')} at each value. ${whiskersNote(id)}`,
      table: [
        ['Allocator', x.title, heading(id), '95% low', '95% high'],
        ...curves.flatMap(({ shared, entries }) =>
          entries.map((entry) => [shared, entry.of.value ?? null, ...readingCells(read(id, entry, result.drops))]),
        ),
      ],
    },
    { series: series.filter(({ points }) => points.length > 0), markers: true, x, y: metricAxis(id, largest) },
  );
}

/** The figures worth a chart: guarantees only where someone has one. */
function chartedMetrics({ cases }: StudyResult, across: Slice['across'] = 'cases'): MetricId[] {
  const guarantees = cases.some(({ guaranteedUsers }) => guaranteedUsers > 0);
  if (!hasHomes(cases)) return ['utility', 'throughputBps', 'jain', guarantees ? 'guaranteesMet' : 'edgeRateBps'];
  if (across === 'cases') return ['homesServed', 'load', 'busyHourBps', 'busyHourP10Bps'];
  return ['busyHourBps', 'busyHourP10Bps', 'utility', guarantees ? 'guaranteesMet' : 'jain'];
}

/** The scenarios under the judging allocator, then the allocators in the leading scenario. */
export function compareCharts(result: StudyResult): ChartDefinition[] {
  const scenarios = acrossCases(result, judgingAllocator(result));
  const allocators = acrossAllocators(result, leadingCase(result));
  const chartsOf = (slice: Slice): ChartDefinition[] => [
    ...chartedMetrics(result, slice.across).map((id) => barChart(slice, id)),
    distributionChart(slice),
  ];
  const [manyScenarios, manyAllocators] = [result.cases.length > 1, result.allocators.length > 1];
  return [
    ...(manyScenarios ? chartsOf(scenarios) : []),
    ...(manyAllocators || !manyScenarios ? chartsOf(allocators) : []),
    convergenceChart(allocators),
    manyAllocators ? utilityAgainstTimeChart(allocators) : null,
  ].filter((chart) => chart !== null);
}

export function sweepCharts(result: SweepResult): ChartDefinition[] {
  return chartedMetrics(result).map((id) => sweepChart(result, id));
}
