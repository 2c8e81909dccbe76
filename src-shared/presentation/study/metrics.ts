/** Each figure of a study: its name, its meaning and how it is written, for screen, terminal and paper alike. */
import { formatDuration, formatFixed, formatNumber, formatPercent, formatRate, formatSigned } from '../format';
import type { Estimate, Figures, PairedMetric, StudyRow } from '../../study/result';
import type { Difference, Interval } from '../../statistics/intervals';

export type ClassMetricId = PairedMetric | 'edgeRateBps';
export type MetricId = ClassMetricId | 'shareOfBest' | 'elapsedMs';

export interface Metric {
  label: string;
  help: string;
  /** Of the bare number, as CSV has it. */
  unit: string;
  /** No interval reaches past it. */
  most: number;
  format(value: number): string;
}

export const METRICS: Record<MetricId, Metric> = {
  utility: {
    label: 'Utility',
    help: 'What the users’ rates are worth to them, summed over the cell.',
    unit: '',
    most: Infinity,
    format: (value) => (Math.abs(value) >= 1 && Math.abs(value) < 100 ? formatFixed(value, 2) : formatNumber(value)),
  },
  shareOfBest: {
    label: 'Share of best possible',
    help: 'Utility as a share of a proved ceiling that no allocation can beat. It counts only the drops in which the allocator keeps every guarantee that the certified one keeps.',
    unit: '',
    most: 1,
    format: (value) => formatPercent(value, 1),
  },
  throughputBps: {
    label: 'Throughput',
    help: 'The sum of all users’ rates.',
    unit: 'bit/s',
    most: Infinity,
    format: formatRate,
  },
  edgeRateBps: {
    label: 'Edge rate',
    help: 'The rate that 95% of users reach, over all drops.',
    unit: 'bit/s',
    most: Infinity,
    format: formatRate,
  },
  jain: {
    label: 'Fairness',
    help: 'Jain’s index of the users’ rates: 1 when all are equal.',
    unit: '',
    most: 1,
    format: (value) => formatFixed(value, 3),
  },
  guaranteesMet: {
    label: 'Guarantees met',
    help: 'The share of guaranteed users who get their rate.',
    unit: '',
    most: 1,
    format: (value) => formatPercent(value, 1),
  },
  elapsedMs: {
    label: 'Run time',
    help: 'The time to allocate one drop, on the computer that ran the study.',
    unit: 'ms',
    most: Infinity,
    format: formatDuration,
  },
};

export const METRIC_IDS = Object.keys(METRICS) as MetricId[];
export const CLASS_METRIC_IDS: ClassMetricId[] = ['utility', 'throughputBps', 'edgeRateBps', 'jain', 'guaranteesMet'];

export interface Reading {
  value: number;
  /** 95%; null after a single drop. */
  interval: Interval | null;
}

export function readingOf({ mean, ci95 }: Estimate, most = Infinity): Reading {
  return { value: mean, interval: ci95 === null ? null : [Math.max(0, mean - ci95), Math.min(most, mean + ci95)] };
}

/** Null where the figure does not apply: no user has a guarantee, or the bound does not hold for this allocator. */
export function readMetric(id: MetricId, row: Figures | StudyRow, hasGuarantees: boolean): Reading | null {
  if (id === 'edgeRateBps') return { value: row.edgeRateBps, interval: row.edgeRateIntervalBps };
  const estimate = id === 'guaranteesMet' && !hasGuarantees ? null : (row as StudyRow)[id];
  return estimate ? readingOf(estimate, METRICS[id].most) : null;
}

export interface FigureText {
  value: string;
  /** `± 0.12`, or a range where the interval is lopsided. Empty when there is none. */
  interval: string;
}

/** A half-width in the unit and decimals of the value beside it, so that it needs no unit of its own. */
function halfWidthText(valueText: string, value: number, halfWidth: number, format: Metric['format']): string {
  const [, digits, decimals = ''] = /(\d+(?:\.(\d+))?)/.exec(valueText) ?? [];
  if (!Number(digits)) return `± ${format(halfWidth)}`;
  const scaled = (halfWidth * Number(digits)) / Math.abs(value);
  const roundsToZero = scaled < 0.5 * 10 ** -decimals.length;
  return `± ${formatFixed(scaled, decimals.length + Number(roundsToZero))}`;
}

export function readingText(reading: Reading | null, format: Metric['format']): FigureText {
  if (!reading) return { value: '–', interval: '' };
  const value = format(reading.value);
  if (!reading.interval || reading.interval[1] - reading.interval[0] <= 1e-9 * reading.value)
    return { value, interval: '' };
  const [low, high] = reading.interval;
  const lopsided = Math.abs(high + low - 2 * reading.value) > 1e-6 * (high - low) + 1e-12 * high;
  if (!lopsided) return { value, interval: halfWidthText(value, reading.value, (high - low) / 2, format) };
  const unit = /[^\d.]*$/.exec(format(high))?.[0] ?? '';
  const from = low === 0 ? '0' : format(low);
  return { value, interval: `${unit && from.endsWith(unit) ? from.slice(0, -unit.length) : from} to ${format(high)}` };
}

/** `± 0.12` or `(0 to 45 kbit/s)`, to follow a value on its line. */
export function inlineInterval(interval: string): string {
  return interval === '' || interval.startsWith('±') ? interval : `(${interval})`;
}

export function metricText(id: MetricId, row: Figures | StudyRow, hasGuarantees: boolean): FigureText {
  return readingText(readMetric(id, row, hasGuarantees), METRICS[id].format);
}

/** Empty where the share stands on every drop, or the bound was not computed. */
export function shareOfBestNote(row: StudyRow, drops: number, boundComputed = true): string {
  if (!row.shareOfBest) return boundComputed && row.guaranteesMet.mean < 1 ? 'misses guarantees' : '';
  return row.shareOfBest.drops < drops ? `in ${row.shareOfBest.drops} of ${drops} drops` : '';
}

export const OUTCOME_WORDS: Record<Difference['outcome'], string> = {
  higher: 'clearly higher',
  lower: 'clearly lower',
  unclear: 'too small to tell from noise',
  same: 'no difference',
};

export function differenceText(id: PairedMetric, { mean, ci95 }: Difference): FigureText {
  const format = id === 'guaranteesMet' ? (gap: number) => `${formatFixed(100 * gap, 1)} points` : METRICS[id].format;
  const value = formatSigned(mean, format);
  return { value, interval: ci95 ? halfWidthText(value, mean, ci95, format) : '' };
}
