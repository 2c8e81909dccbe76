/** A figure with its interval, written to no more digits than the interval supports. */
import { formatFixed, formatPercent, formatSigned } from '../format';
import type { Estimate } from '../../study/result';
import type { Interval } from '../../statistics/intervals';

type Format = (value: number) => string;

export interface Reading {
  value: number;
  /** 95%; null after a single drop, and for what is not drawn at random. */
  interval: Interval | null;
}

export interface FigureText {
  value: string;
  /** `± 0.12`, or a range where the interval is lopsided. Empty when there is none. */
  interval: string;
}

export function readingOf({ mean, ci95, interval }: Estimate, most = Infinity): Reading {
  if (interval) return { value: mean, interval };
  return { value: mean, interval: ci95 === null ? null : [Math.max(0, mean - ci95), Math.min(most, mean + ci95)] };
}

/** Writes numbers in the unit that `format` gives to `size`, down to the half-width's second digit at most. */
function notationFor(
  size: number,
  halfWidth: number,
  format: Format,
): { digits: Format; unit: string; spread: string } {
  const [, shown, fraction = '', unit] = /(\d+(?:\.(\d+))?)(.*)/.exec(format(size)) ?? ['', '0', '', ''];
  // A figure that rounds to nothing does not show its unit's scale, but a whole one does.
  const ratio = Number(shown) ? Number(shown) / size : Number.parseFloat(format(1));
  const scale = unit === ' min' ? 1 / 60_000 : 10 ** Math.round(Math.log10(ratio));
  const supported = Math.max(0, Math.min(fraction.length, 1 - Math.floor(Math.log10(halfWidth * scale))));
  const decimals = supported + Number(halfWidth * scale < 0.5 * 10 ** -supported);
  return {
    digits: (value) =>
      unit === '%' ? formatPercent(value, decimals).slice(0, -1) : formatFixed(value * scale, decimals),
    unit,
    spread: `± ${formatFixed(Math.max(halfWidth * scale, 10 ** -decimals), decimals)}`,
  };
}

export function readingText(reading: Reading | null, format: Format): FigureText {
  if (!reading) return { value: '–', interval: '' };
  const { value } = reading;
  const [low, high] = reading.interval ?? [value, value];
  if (high - low <= 1e-9 * value) return { value: format(value), interval: '' };
  const { digits, unit, spread } = notationFor(Math.max(value, high - value), (high - low) / 2, format);
  const lopsided = Math.abs(high + low - 2 * value) > 1e-6 * (high - low) + 1e-12 * high;
  return {
    value: digits(value) + unit,
    interval: lopsided ? `${low === 0 ? '0' : digits(low)} to ${digits(high)}${unit}` : spread,
  };
}

/** A change: "+3.57 Mbit/s" and "± 0.32". */
export function changeText({ mean, ci95 }: Estimate, format: Format): FigureText {
  if (!ci95) return { value: formatSigned(mean, format), interval: '' };
  const { digits, unit, spread } = notationFor(Math.max(Math.abs(mean), ci95), ci95, format);
  return { value: formatSigned(mean, (size) => digits(size) + unit), interval: spread };
}

/** `± 0.12` or `(0 to 45 kbit/s)`, to follow a value on its line. */
export function inlineInterval(interval: string): string {
  return interval === '' || interval.startsWith('±') ? interval : `(${interval})`;
}

/** For a sentence: "21.3 ± 0.4 Mbit/s", "20 (11 to 25) Mbit/s" or "98% (72 to 100%)". */
export function inlineText({ value, interval }: FigureText): string {
  const [, number = value, unit = ''] = /^(\D*[\d.]+)(.*)/.exec(value) ?? [];
  if (interval === '') return value;
  if (interval.startsWith('±')) return `${number} ${interval}${unit}`;
  return unit.startsWith(' ') ? `${number} (${interval.replace(unit, '')})${unit}` : `${value} (${interval})`;
}
