/** A study's tables, defined once for the screen, the terminal and CSV. */
import type { CsvTable } from '../charts/chart';
import { countOf, formatFixed, formatInteger, formatPercent, formatPower, formatRate, formatSigned } from '../format';
import { readingOf, readingText, type Reading } from './figure-text';
import { fixedGuaranteesOf } from './guarantees';
import { servedText, surveyNote } from './homes';
import {
  differenceText,
  hasHomes,
  METRIC_IDS,
  METRICS,
  OUTCOME_WORDS,
  readMetric,
  SERVICE_METRIC_IDS,
  shareOfBestNote,
  type MetricId,
} from './metrics';
import type { Figures, Homes, PairedMetric, StudyResult, SweepResult } from '../../study/result';
import { acrossCases, differenceIn, homesServed, pairedMetricsOf, type Entry, type Slice } from './slices';
import { proportionInterval } from '../../statistics/shares';
import { SWEEP_QUANTITIES } from '../../study/sweep';

export interface TableColumn {
  label: string;
  help?: string;
  /** The headings of the CSV columns that this one becomes. */
  csv: string[];
}

export interface TableCell {
  text: string;
  interval?: string;
  note?: string;
  tone?: 'good' | 'warn' | 'bad' | 'muted';
  csv: CsvTable[number];
}

export interface StudyTable {
  /** Fit for a file name. */
  id: string;
  title: string;
  caption: string;
  /** The first names the row; figures follow. */
  columns: TableColumn[];
  rows: TableCell[][];
}

export function tableCsv({ columns, rows }: StudyTable): CsvTable {
  return [columns.flatMap(({ csv }) => csv), ...rows.map((row) => row.flatMap(({ csv }) => csv))];
}

const INTERVALS = 'Means with their 95% intervals.';

const plainColumn = (label: string, heading = label): TableColumn => ({ label, csv: [heading] });
const plainCell = (text: string, value: string | number = text): TableCell => ({ text, csv: [value] });

function entryColumn({ across, entries }: Slice): TableColumn {
  if (across === 'allocators') return plainColumn('Allocator');
  return plainColumn(entries[0].of.value === undefined ? 'Scenario' : 'Value');
}

function readingColumn({ label, unit, help }: { label: string; unit?: string; help?: string }): TableColumn {
  return { label, help, csv: [unit ? `${label} (${unit})` : label, `${label}, 95% low`, `${label}, 95% high`] };
}

function readingCell(reading: Reading | null, format: (value: number) => string): TableCell {
  const { value, interval } = readingText(reading, format);
  return { text: value, interval, csv: [reading?.value ?? null, ...(reading?.interval ?? [null, null])] };
}

/** Of the network, a cell or a class. */
function groupCell(id: MetricId, figures: Figures, hasGuarantees: boolean, homes?: Homes): TableCell {
  const cell = readingCell(readMetric(id, figures, hasGuarantees, homes), METRICS[id].format);
  if (homes && id === 'homesServed') return { ...cell, text: servedText({ homes }), note: surveyNote(homes) };
  if (homes?.turnedAway && id === 'load') return { ...cell, tone: 'warn', note: `no room for ${homes.turnedAway}` };
  return id === 'guaranteesMet' && figures.guaranteesMet.mean < 1 ? { ...cell, tone: 'warn' } : cell;
}

function metricCell(id: MetricId, { of, row }: Entry, drops: number): TableCell {
  const cell = groupCell(id, row, of.guaranteedUsers > 0, of.homes);
  return id === 'shareOfBest' ? { ...cell, note: shareOfBestNote(row, drops, of.overloadedDrops !== null) } : cell;
}

const isOfHomes = ({ entries }: Slice): boolean => hasHomes(entries.map(({ of }) => of));
const guaranteeIds = ({ entries }: Slice): MetricId[] =>
  entries.some(({ of }) => of.guaranteedUsers > 0) ? ['guaranteesMet'] : [];

function metricTable(slice: Slice, id: string, title: string, metrics: MetricId[]): StudyTable {
  return {
    id,
    title,
    caption: `${slice.shared}, ${countOf(slice.drops, 'drop')}. ${INTERVALS}`,
    columns: [entryColumn(slice), ...metrics.map((metric) => readingColumn(METRICS[metric]))],
    rows: slice.entries.map((entry) => [
      plainCell(entry.label),
      ...metrics.map((metric) => metricCell(metric, entry, slice.drops)),
    ]),
  };
}

/** The figures that decide. Where there are subscribers, the rest are in `engineeringTables`. */
export function figureTable(slice: Slice): StudyTable {
  if (!isOfHomes(slice)) return metricTable(slice, 'figures', 'All figures', METRIC_IDS);
  return metricTable(slice, 'figures', 'Service', [...SERVICE_METRIC_IDS, ...guaranteeIds(slice)]);
}

/** None where `figureTable` has them all. */
export function engineeringTables(slice: Slice): StudyTable[] {
  const metrics = METRIC_IDS.filter((id) => id !== 'guaranteesMet');
  return isOfHomes(slice) ? [metricTable(slice, 'engineering', 'Engineering figures', metrics)] : [];
}

/** One figure for every allocator in every scenario. */
export function gridTable(result: StudyResult, id: MetricId): StudyTable {
  const byAllocator = result.allocators.map((_, index) => acrossCases(result, index));
  return {
    id: 'grid',
    title: `${METRICS[id].label} of every allocator in every scenario`,
    caption: `${countOf(result.drops, 'drop')}. ${INTERVALS}`,
    columns: [
      plainColumn('Allocator'),
      ...result.cases.map(({ name }) => readingColumn({ label: name, help: name, unit: METRICS[id].unit })),
    ],
    rows: byAllocator.map(({ shared, entries }) => [
      plainCell(shared),
      ...entries.map((entry) => metricCell(id, entry, result.drops)),
    ]),
  };
}

function differenceCell(slice: Slice, metric: PairedMetric, entry: Entry, baseline: Entry): TableCell {
  const lacks = ({ of, row }: Entry): boolean =>
    (metric === 'guaranteesMet' && of.guaranteedUsers === 0) || (metric === 'busyHourBps' && !row.busyHour);
  if (lacks(entry) || lacks(baseline)) return { text: '–', csv: [null, null, null] };
  const difference = differenceIn(slice, metric, entry, baseline);
  const { mean, ci95, outcome, relative } = difference;
  const { value, interval } = differenceText(metric, difference);
  const clear = outcome === 'higher' || outcome === 'lower';
  const percent =
    clear && relative !== null && metric !== 'guaranteesMet'
      ? formatSigned(relative, (share) => `${formatFixed(100 * share, share < 0.001 ? 2 : 1)}%`)
      : '';
  return {
    ...(outcome === 'same' ? { text: '0' } : { text: value, interval }),
    note: [/[1-9]/.test(percent) && percent, OUTCOME_WORDS[outcome]].filter(Boolean).join(', '),
    tone: clear ? (outcome === 'higher' ? 'good' : 'bad') : 'muted',
    csv: [mean, ci95, OUTCOME_WORDS[outcome]],
  };
}

function homesGapCell(entry: Entry, baseline: Entry): TableCell {
  const gap = homesServed(entry) - homesServed(baseline);
  return { text: formatSigned(gap, formatInteger), tone: gap > 0 ? 'good' : gap < 0 ? 'bad' : 'muted', csv: [gap] };
}

export function differenceTable(slice: Slice, baseline: Entry): StudyTable {
  // Every allocator serves the same homes. Utility is for judging allocators, and not a provider's layouts.
  const byHomes = isOfHomes(slice) && slice.across === 'cases';
  const needless = ['jain', byHomes && 'utility', guaranteeIds(slice).length === 0 && 'guaranteesMet'];
  const metrics = pairedMetricsOf(slice).filter((id) => !isOfHomes(slice) || !needless.includes(id));
  const columns = metrics.map((metric): TableColumn => {
    const { label, help, unit } = METRICS[metric];
    return {
      label,
      help,
      csv: [`${label}, difference${unit && ` (${unit})`}`, `${label}, 95% half-width`, `${label}, verdict`],
    };
  });
  const others = slice.entries.filter(({ index }) => index !== baseline.index);
  return {
    id: 'differences',
    title: 'Differences from the baseline',
    caption: `${slice.shared}. Against “${baseline.label}”, paired drop by drop, with 95% intervals.`,
    columns: [
      entryColumn(slice),
      ...(byHomes ? [plainColumn('Homes served', 'Homes served, difference')] : []),
      ...columns,
    ],
    rows: others.map((entry) => [
      plainCell(entry.label),
      ...(byHomes ? [homesGapCell(entry, baseline)] : []),
      ...metrics.map((metric) => differenceCell(slice, metric, entry, baseline)),
    ]),
  };
}

function captionOf(slice: Slice, entry: Entry): string {
  const [layout, allocator] = slice.across === 'cases' ? [entry.label, slice.shared] : [slice.shared, entry.label];
  return `${layout}, ${allocator}.`;
}

const GROUP_METRIC_IDS: MetricId[] = ['utility', 'throughputBps', 'edgeRateBps', 'jain', 'guaranteesMet'];

export function classTable(slice: Slice, entry: Entry): StudyTable {
  const metrics: MetricId[] = isOfHomes(slice)
    ? ['busyHourBps', 'busyHourP10Bps', 'throughputBps', ...guaranteeIds(slice)]
    : GROUP_METRIC_IDS;
  return {
    id: 'classes',
    title: 'User classes',
    caption: `${captionOf(slice, entry)} ${isOfHomes(slice) ? 'Throughput is a sum' : 'Utility and throughput are sums'} over the class.`,
    columns: [plainColumn('Class'), plainColumn('Users'), ...metrics.map((id) => readingColumn(METRICS[id]))],
    rows: entry.of.classes.map(({ name, users, minBps }, index) => [
      plainCell(name),
      plainCell(String(users), users),
      ...metrics.map((id) => groupCell(id, entry.row.classes[index], minBps !== null)),
    ]),
  };
}

/** It has no rows where there is one cell. */
export function cellTable(slice: Slice, entry: Entry): StudyTable {
  const metrics: MetricId[] = isOfHomes(slice) ? [...SERVICE_METRIC_IDS, 'throughputBps'] : GROUP_METRIC_IDS;
  return {
    id: 'cells',
    title: 'Cells',
    caption: `${captionOf(slice, entry)} Each is allocated on its own, with its neighbours’ interference.`,
    columns: [plainColumn('Cell'), plainColumn('Active users'), ...metrics.map((id) => readingColumn(METRICS[id]))],
    rows: (entry.row.cells ?? []).map((figures, index) => {
      const { name = '', homes } = entry.of.cells?.[index] ?? {};
      return [
        plainCell(name),
        plainCell(formatFixed(figures.users, 1), figures.users),
        ...metrics.map((id) => groupCell(id, figures, figures.hasGuarantees, homes)),
      ];
    }),
  };
}

export function guaranteeTable(slice: Slice, entry: Entry): StudyTable {
  return {
    id: 'guaranteed-users',
    title: 'Fixed guaranteed users',
    caption: `${captionOf(slice, entry)} The share of drops, not of time, in which each gets its rate; the lowest first.`,
    columns: [
      plainColumn('User'),
      plainColumn('Guarantee', 'Guarantee (bit/s)'),
      plainColumn('Drops served'),
      readingColumn({ label: 'Served' }),
    ],
    rows: fixedGuaranteesOf(entry.of, entry.row, slice.drops).map(({ name, minBps, served, active, share }) => [
      plainCell(name),
      plainCell(formatRate(minBps), minBps),
      plainCell(`${served} of ${active}`, served),
      {
        ...readingCell({ value: share, interval: proportionInterval(served, active) }, formatPercent),
        tone: share < 1 ? 'warn' : 'good',
      },
    ]),
  };
}

export function nodeTable(slice: Slice, entry: Entry): StudyTable {
  return {
    id: 'sites',
    title: 'Load and power',
    caption: `${captionOf(slice, entry)} A base station’s share is what it carries directly; its power also feeds its relays.`,
    columns: [
      plainColumn('Site'),
      readingColumn({ label: 'Share of subcarriers' }),
      readingColumn({ label: 'Users carried' }),
      readingColumn({ label: 'Power used', unit: 'W' }),
      plainColumn('Budget', 'Budget (W)'),
      plainColumn('Budget used'),
    ],
    rows: entry.of.nodes.map(({ name, budgetW }, index) => {
      const { subcarrierShare, users, powerW } = entry.row.nodes[index];
      return [
        plainCell(name),
        readingCell(readingOf(subcarrierShare, 1), (share) => formatPercent(share, 1)),
        readingCell(readingOf(users), (count) => formatFixed(count, 1)),
        readingCell(readingOf(powerW), formatPower),
        plainCell(formatPower(budgetW), budgetW),
        plainCell(`${formatFixed((100 * powerW.mean) / budgetW, 0)}%`, powerW.mean / budgetW),
      ];
    }),
  };
}

/** Those of one scenario under one allocator. A table with no rows is left out. */
export function detailTables(slice: Slice, entry: Entry): StudyTable[] {
  return [cellTable, guaranteeTable, classTable, nodeTable]
    .map((make) => make(slice, entry))
    .filter(({ rows }) => rows.length > 0);
}

/** One allocator's figures at each value: those that decide, then any others. */
export function sweepTables(result: SweepResult, allocatorIndex: number): StudyTable[] {
  const { label, unit } = SWEEP_QUANTITIES[result.vary];
  const slice = acrossCases(result, allocatorIndex);
  return [figureTable(slice), ...engineeringTables(slice)].map((table) => {
    table.columns[0] = plainColumn(label, unit ? `${label} (${unit})` : label);
    table.rows.forEach((row, index) => (row[0].csv = [result.cases[index].value ?? null]));
    return table;
  });
}

export function sweepTable(result: SweepResult, allocatorIndex: number): StudyTable {
  return sweepTables(result, allocatorIndex)[0];
}
