/** The live figures in words. */
import { formatFixed, formatPercent, formatSigned } from '#shared/presentation/format';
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

function toneOf({ amount, clear }: Change): Tile['tone'] {
  return !clear ? 'muted' : amount > 0 ? 'good' : 'bad';
}

function points(share: number): string {
  return `${formatFixed(100 * share, 1)} points`;
}

export function figureTile(metric: LiveMetric, summary: Summary | null): Tile {
  const figure = summary?.figures[metric];
  const { label, help, format } = METRICS[metric];
  if (!figure || figure.value === null) {
    return { label, value: '–', note: figure ? 'none asked for' : '', tone: 'muted', help };
  }
  const { value, ci95, change } = figure;
  const formatGap =
    metric === 'guaranteesMet' ? points : metric === 'utility' ? (gap: number) => formatFixed(gap, 2) : format;
  const spread = ci95 ? ` Its 95% interval is ± ${formatGap(ci95)}.` : '';
  const tile = { label, value: format(value), tone: 'muted' as const, help: help + spread };
  if (summary && metric === 'edgeRateBps' && value === 0 && !change?.amount) {
    return { ...tile, note: `${formatPercent(summary.unservedShare)} get no rate` };
  }
  if (!change && metric === 'edgeRateBps') return { ...tile, note: '5th percentile' };
  if (!change) return { ...tile, note: ci95 ? `± ${formatGap(ci95)}` : ci95 === 0 ? 'in every drop' : '' };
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
  if (relayCount === 0) return { label, value: '–', note: 'no relay is on', tone: 'muted', help };
  if (!effect) return { label, value: '–', note: '', tone: 'muted', help };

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
