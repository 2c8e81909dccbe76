/** Each figure of a study: its name, its meaning and how it is written, for screen, terminal and paper alike. */
import { formatDuration, formatFixed, formatInteger, formatNumber, formatPercent, formatRate } from '../format';
import type { Estimate, Figures, PairedMetric, StudyCase, StudyRow } from '../../study/result';
import type { Difference } from '../../statistics/intervals';
import { changeText, readingOf, readingText, type FigureText, type Reading } from './figure-text';

export type MetricId =
  PairedMetric | 'homesServed' | 'load' | 'busyHourP10Bps' | 'edgeRateBps' | 'shareOfBest' | 'elapsedMs';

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
  homesServed: {
    label: 'Homes served',
    help: 'The homes whose link is likely to carry their plan, and for which their cell has room. It is not drawn at random, so it has no interval.',
    unit: '',
    most: Infinity,
    format: (value) => formatInteger(Math.round(value)),
  },
  load: {
    label: 'Load',
    help: 'The airtime that the homes in reach need in the busy hour, in the fullest cell and direction.',
    unit: '',
    most: Infinity,
    format: (value) => formatPercent(value),
  },
  busyHourBps: {
    label: 'Busy-hour speed',
    help: 'The mean speed of a subscriber over the drops in which it is active. Homes for which there is no room are included, to show what overselling would do.',
    unit: 'bit/s',
    most: Infinity,
    format: formatRate,
  },
  busyHourP10Bps: {
    label: 'Slowest tenth',
    help: 'The 10th percentile of the busy-hour speed: nine in ten active subscribers get at least this.',
    unit: 'bit/s',
    most: Infinity,
    format: formatRate,
  },
  utility: {
    label: 'Utility',
    help: 'What the users’ rates are worth to them, summed over all of them.',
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
    help: 'The share of guaranteed users who get their rate, over all drops. It is not a share of time.',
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

/** What a study of subscribers leads with. */
export const SERVICE_METRIC_IDS: MetricId[] = ['homesServed', 'load', 'busyHourBps', 'busyHourP10Bps'];
/** What every study has. */
export const METRIC_IDS = (Object.keys(METRICS) as MetricId[]).filter((id) => !SERVICE_METRIC_IDS.includes(id));

export function hasHomes(cases: Pick<StudyCase, 'homes'>[]): boolean {
  return cases.some(({ homes }) => homes);
}

export function metricsFor(cases: Pick<StudyCase, 'homes'>[]): MetricId[] {
  return hasHomes(cases) ? [...SERVICE_METRIC_IDS, ...METRIC_IDS] : METRIC_IDS;
}

export function meanOf(id: PairedMetric, figures: Figures): number {
  return (id === 'busyHourBps' ? figures.busyHour?.meanBps : figures[id])?.mean ?? 0;
}

/** Null where the figure does not apply: no user has a guarantee or a plan, or the bound does not hold. */
export function readMetric(
  id: MetricId,
  row: Figures | StudyRow,
  hasGuarantees: boolean,
  homes?: StudyCase['homes'],
): Reading | null {
  const { busyHour } = row;
  switch (id) {
    case 'homesServed':
      return homes ? { value: homes.served, interval: null } : null;
    case 'load':
      return homes ? { value: Math.max(homes.downLoad, homes.upLoad), interval: null } : null;
    case 'busyHourBps':
      return busyHour ? readingOf(busyHour.meanBps) : null;
    case 'busyHourP10Bps':
      return busyHour ? { value: busyHour.p10Bps, interval: busyHour.p10IntervalBps } : null;
    case 'edgeRateBps':
      return { value: row.edgeRateBps, interval: row.edgeRateIntervalBps };
    default: {
      const estimate = id === 'guaranteesMet' && !hasGuarantees ? null : (row as StudyRow)[id];
      return estimate ? readingOf(estimate, METRICS[id].most) : null;
    }
  }
}

export function metricText(...figure: Parameters<typeof readMetric>): FigureText {
  return readingText(readMetric(...figure), METRICS[figure[0]].format);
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

export function differenceText(id: PairedMetric, difference: Estimate): FigureText {
  const points = (gap: number): string => `${formatFixed(100 * gap, 1)} points`;
  return changeText(difference, id === 'guaranteesMet' ? points : METRICS[id].format);
}
