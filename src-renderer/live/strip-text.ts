/** The live figures in words. */
import type { ServiceSummary } from '#shared/presentation/service/summary';
import { roomSentence, servedSentence, soldText } from '#shared/presentation/service/words';
import { countOf, formatFixed, formatInteger, formatPercent, formatSigned } from '#shared/presentation/format';
import { readingText } from '#shared/presentation/study/figure-text';
import { METRICS } from '#shared/presentation/study/metrics';
import type { Change, LiveMetric, Summary } from './summary';

export interface Tile {
  label: string;
  value: string;
  note: string;
  /** Of the note. Only what the drops can tell from noise gets a colour. */
  tone: 'good' | 'bad' | 'muted';
  help: string;
}

/** A change of less than this share of a figure is the solver's rounding. */
const ROUNDING = 1e-6;

/** A drag shows its first drop or two, whose few active homes may all be near the tower. */
const STEADY_SAMPLES = 30;

function toneOf({ amount, clear }: Change): Tile['tone'] {
  return !clear ? 'muted' : amount > 0 ? 'good' : 'bad';
}

function points(share: number): string {
  return `${formatFixed(100 * share, 1)} points`;
}

const blankTile = (label: string, help: string): Tile => ({ label, value: '–', note: '', tone: 'muted', help });

const PERCENTILES: Partial<Record<LiveMetric, string>> = {
  edgeRateBps: '5th percentile',
  busyHourP10Bps: '10th percentile',
};

export function figureTile(metric: LiveMetric, summary: Summary | null): Tile {
  const figure = summary?.figures[metric];
  const { label, help, format } = METRICS[metric];
  if (!summary) return blankTile(label, help);
  if (!figure)
    return { ...blankTile(label, help), note: metric === 'guaranteesMet' ? 'none asked for' : 'nobody active' };
  const { value, change } = figure;
  const formatGap =
    metric === 'guaranteesMet' ? points : metric === 'utility' ? (gap: number) => formatFixed(gap, 2) : format;
  const text = readingText(figure, format);
  const spread = text.interval && ` Its 95% interval is ${text.interval}.`;
  const tile = { label, value: format(value), tone: 'muted' as const, help: help + spread };
  if (metric === 'edgeRateBps' && value === 0 && !change?.amount) {
    return { ...tile, note: `${formatPercent(summary.unservedShare)} get no rate` };
  }
  if ((metric === 'busyHourBps' || metric === 'busyHourP10Bps') && summary.speedSamples < STEADY_SAMPLES)
    return { ...tile, note: `only ${countOf(summary.speedSamples, 'sample')}` };
  if (!change)
    return { ...tile, note: PERCENTILES[metric] ?? (text.interval || (figure.interval ? 'in every drop' : '')) };
  const size = Math.abs(change.amount);
  if (size <= ROUNDING * value || !/[1-9]/.test(formatGap(size))) return { ...tile, note: 'no change' };

  const noise = change.clear ? '' : ' So far it is too small to tell from noise.';
  return {
    ...tile,
    note: formatSigned(change.amount, formatGap),
    tone: toneOf(change),
    help: `${tile.help} The change is from before the last edit, on the same drops.${noise}`,
  };
}

/** Guarantees come first, as they do wherever two layouts are ranked. */
export function relayTile(effect: Summary['relayEffect'] | undefined, relayCount: number): Tile {
  const label = 'Relays add';
  const help = 'Against the same cell and drops with no relays, served straight from the base station.';
  if (relayCount === 0) return { ...blankTile(label, help), note: 'no relay is on' };
  if (!effect) return blankTile(label, help);

  const { utility, guaranteesMet } = effect;
  const size = (magnitude: number): string =>
    utility.relative === null ? METRICS.utility.format(magnitude) : formatPercent(magnitude, magnitude < 0.1 ? 1 : 0);
  const value = `${formatSigned(utility.relative ?? utility.mean, size)} utility`;
  const onGuarantees = guaranteesMet ? ` Guarantees met: ${formatSigned(guaranteesMet.mean, points)}.` : '';
  const tile = { label, value, help: help + onGuarantees };
  if (guaranteesMet?.outcome === 'lower' || guaranteesMet?.outcome === 'higher') {
    const gap = formatSigned(guaranteesMet.mean, (share) => formatFixed(100 * share, share < 0.01 ? 1 : 0));
    return { ...tile, note: `guarantees ${gap} pts`, tone: guaranteesMet.mean > 0 ? 'good' : 'bad' };
  }
  if (utility.outcome === 'higher') return { ...tile, note: 'they help', tone: 'good' };
  if (utility.outcome === 'lower') return { ...tile, note: 'better without', tone: 'bad' };
  return { ...tile, note: utility.outcome === 'same' ? 'they do not help' : 'no clear gain', tone: 'muted' };
}

const homeCount = (count: number): string => countOf(count, 'home');
const toneOfGain = (gain: number): Tile['tone'] => (gain > 0 ? 'good' : gain < 0 ? 'bad' : 'muted');

/** @param before The homes served before the last edit. */
export function homesTile(summary: ServiceSummary | null, before: number | null): Tile {
  const { label } = METRICS.homesServed;
  if (!summary) return blankTile(label, METRICS.homesServed.help);
  const { served, homes, needSurvey } = summary;
  const gain = served - (before ?? served);
  const survey = needSurvey > 0 ? `${formatInteger(needSurvey)} to survey` : served > 0 ? 'all sure' : '';
  return {
    label,
    value: `${formatInteger(served)} of ${formatInteger(homes)}`,
    note: [gain !== 0 && formatSigned(gain, formatInteger), survey].filter(Boolean).join(', '),
    tone: toneOfGain(gain),
    help: servedSentence(summary) + (gain === 0 ? '' : ' The change is from before the last edit.'),
  };
}

export function loadTile(summary: ServiceSummary | null): Tile {
  const label = (summary?.cells.length ?? 1) > 1 ? 'Highest load' : METRICS.load.label;
  if (!summary) return blankTile(label, METRICS.load.help);
  const { cells, outcomes, moreHomes, maxLoad, highestLoad } = summary;
  const inAll = cells.length > 1 ? ' in all' : '';
  const room = moreHomes > 0 ? `room for ${formatInteger(moreHomes)}${inAll}` : highestLoad > 0 ? 'full' : '';
  const lines = cells.map(
    (cell) =>
      `${cell.name}: ${soldText(cell.down)} down, ${formatPercent(cell.down.load)}; ${formatPercent(cell.up.load)} up. ${roomSentence(cell, maxLoad)}`,
  );
  return {
    label,
    value: formatPercent(highestLoad),
    note: outcomes.full > 0 ? `no room for ${formatInteger(outcomes.full)}` : room,
    tone: outcomes.full > 0 ? 'bad' : 'muted',
    help: [METRICS.load.help, ...lines].join('\n'),
  };
}

export function relayHomesTile(served: number | undefined, direct: number | undefined, relayCount: number): Tile {
  const blank = blankTile('Relays add', 'Against the same homes with no relays, served straight from a tower.');
  if (relayCount === 0) return { ...blank, note: 'no relay is on' };
  if (served === undefined || direct === undefined) return blank;
  const gain = served - direct;
  return {
    ...blank,
    value: formatSigned(gain, homeCount),
    note: `${formatInteger(direct)} without`,
    tone: toneOfGain(gain),
  };
}
