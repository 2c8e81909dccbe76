/** A study's tables, defined once for the screen, the terminal and CSV. */
import type { CsvTable } from '../charts/chart';
import { countOf, formatFixed, formatPercent, formatPower, formatRate, formatSigned } from '../format';
import {
  CLASS_METRIC_IDS,
  differenceText,
  METRIC_IDS,
  METRICS,
  OUTCOME_WORDS,
  readingOf,
  readingText,
  readMetric,
  shareOfBestNote,
  type MetricId,
  type Reading,
} from './metrics';
import { PAIRED_METRICS, type PairedMetric, type StudyResult, type SweepResult } from '../../study/result';
import { acrossCases, differenceIn, type Entry, type Slice } from './slices';
import { wilsonInterval } from '../../statistics/intervals';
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

function metricCell(id: MetricId, { of, row }: Entry, drops: number): TableCell {
  const cell = readingCell(readMetric(id, row, of.guaranteedUsers > 0), METRICS[id].format);
  if (id === 'shareOfBest') return { ...cell, note: shareOfBestNote(row, drops, of.overloadedDrops !== null) };
  return id === 'guaranteesMet' && row.guaranteesMet.mean < 1 ? { ...cell, tone: 'warn' } : cell;
}

export function figureTable(slice: Slice): StudyTable {
  return {
    id: 'figures',
    title: 'All figures',
    caption: `${slice.shared}, ${countOf(slice.drops, 'drop')}. ${INTERVALS}`,
    columns: [entryColumn(slice), ...METRIC_IDS.map((id) => readingColumn(METRICS[id]))],
    rows: slice.entries.map((entry) => [
      plainCell(entry.label),
      ...METRIC_IDS.map((id) => metricCell(id, entry, slice.drops)),
    ]),
  };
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
  if (metric === 'guaranteesMet' && entry.of.guaranteedUsers * baseline.of.guaranteedUsers === 0) {
    return { text: '–', csv: [null, null, null] };
  }
  const difference = differenceIn(slice, metric, entry, baseline);
  const { mean, ci95, outcome, relative } = difference;
  const { value, interval } = differenceText(metric, difference);
  const clear = outcome === 'higher' || outcome === 'lower';
  const percent =
    clear && relative !== null && metric !== 'guaranteesMet'
      ? formatSigned(relative, (share) => `${formatFixed(100 * share, 1)}%`)
      : '';
  return {
    ...(outcome === 'same' ? { text: '0' } : { text: value, interval }),
    note: [percent, OUTCOME_WORDS[outcome]].filter(Boolean).join(', '),
    tone: clear ? (outcome === 'higher' ? 'good' : 'bad') : 'muted',
    csv: [mean, ci95, OUTCOME_WORDS[outcome]],
  };
}

export function differenceTable(slice: Slice, baseline: Entry): StudyTable {
  const columns = PAIRED_METRICS.map((metric): TableColumn => {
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
    columns: [entryColumn(slice), ...columns],
    rows: others.map((entry) => [
      plainCell(entry.label),
      ...PAIRED_METRICS.map((metric) => differenceCell(slice, metric, entry, baseline)),
    ]),
  };
}

function captionOf(slice: Slice, entry: Entry): string {
  const [layout, allocator] = slice.across === 'cases' ? [entry.label, slice.shared] : [slice.shared, entry.label];
  return `${layout}, ${allocator}.`;
}

export function classTable(slice: Slice, entry: Entry): StudyTable {
  return {
    id: 'classes',
    title: 'User classes',
    caption: `${captionOf(slice, entry)} Utility and throughput are sums over the class.`,
    columns: [plainColumn('Class'), plainColumn('Users'), ...CLASS_METRIC_IDS.map((id) => readingColumn(METRICS[id]))],
    rows: entry.of.classes.map(({ name, users, minBps }, index) => [
      plainCell(name),
      plainCell(String(users), users),
      ...CLASS_METRIC_IDS.map((id) =>
        readingCell(readMetric(id, entry.row.classes[index], minBps !== null), METRICS[id].format),
      ),
    ]),
  };
}

export function guaranteeTable(slice: Slice, entry: Entry): StudyTable {
  const { drops } = slice;
  const users = entry.of.fixedGuarantees.map((user, index) => ({ ...user, served: entry.row.servedDrops[index] }));
  return {
    id: 'guaranteed-users',
    title: 'Fixed guaranteed users',
    caption: `${captionOf(slice, entry)} How often each gets its rate, the least often first.`,
    columns: [
      plainColumn('User'),
      plainColumn('Guarantee', 'Guarantee (bit/s)'),
      plainColumn('Drops served'),
      readingColumn({ label: 'Served' }),
    ],
    rows: users
      .sort((a, b) => a.served - b.served)
      .map(({ name, minBps, served }) => [
        plainCell(name),
        plainCell(formatRate(minBps), minBps),
        plainCell(`${served} of ${drops}`, served),
        {
          ...readingCell({ value: served / drops, interval: wilsonInterval(served, drops) }, formatPercent),
          tone: served < drops ? 'warn' : 'good',
        },
      ]),
  };
}

export function nodeTable(slice: Slice, entry: Entry): StudyTable {
  return {
    id: 'sites',
    title: 'Load and power',
    caption: `${captionOf(slice, entry)} The base station’s load is what it carries directly; its power also feeds the relays.`,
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
  return [guaranteeTable, classTable, nodeTable]
    .map((make) => make(slice, entry))
    .filter(({ rows }) => rows.length > 0);
}

/** One allocator's figures at each value. */
export function sweepTable(result: SweepResult, allocatorIndex: number): StudyTable {
  const { label, unit } = SWEEP_QUANTITIES[result.vary];
  const table = figureTable(acrossCases(result, allocatorIndex));
  table.columns[0] = plainColumn(label, unit ? `${label} (${unit})` : label);
  table.rows.forEach((row, index) => (row[0].csv = [result.cases[index].value ?? null]));
  return table;
}
