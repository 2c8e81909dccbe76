/** Numbers as a reader sees them, the same on screen, in the terminal and on paper. */

type Scale = readonly (readonly [factor: number, unit: string])[];

const RATE_SCALE: Scale = [
  [1e9, 'Gbit/s'],
  [1e6, 'Mbit/s'],
  [1e3, 'kbit/s'],
  [1, 'bit/s'],
];
const POWER_SCALE: Scale = [
  [1e3, 'kW'],
  [1, 'W'],
  [1e-3, 'mW'],
  [1e-6, 'µW'],
];
const DISTANCE_SCALE: Scale = [
  [1e3, 'km'],
  [1, 'm'],
];
const FREQUENCY_SCALE: Scale = [
  [1e9, 'GHz'],
  [1e6, 'MHz'],
  [1e3, 'kHz'],
  [1, 'Hz'],
];

/** Fixed decimals, a true minus sign, and no sign on a value that rounds to zero. */
export function formatFixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return '–';
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** Three significant digits, or all the whole ones. */
export function formatNumber(value: number): string {
  if (value === 0) return '0';
  const magnitude = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(3)))));
  return formatFixed(value, Math.min(6, Math.max(0, 2 - magnitude)));
}

function formatScaled(value: number, scale: Scale, unitOfZero: string): string {
  if (value === 0) return `0 ${unitOfZero}`;
  const rounded = Math.abs(Number(value.toPrecision(3)));
  const [factor, unit] = scale.find(([least]) => rounded >= least) ?? scale[scale.length - 1];
  return `${formatNumber(value / factor)} ${unit}`;
}

export function formatRate(rateBps: number): string {
  return formatScaled(rateBps, RATE_SCALE, 'bit/s');
}

export function formatPower(powerW: number): string {
  return formatScaled(powerW, POWER_SCALE, 'W');
}

export function formatDistance(distanceM: number): string {
  return formatScaled(distanceM, DISTANCE_SCALE, 'm');
}

export function formatFrequency(frequencyHz: number): string {
  return formatScaled(frequencyHz, FREQUENCY_SCALE, 'Hz');
}

export function formatDuration(elapsedMs: number): string {
  if (elapsedMs < 999.5) return `${formatNumber(elapsedMs)} ms`;
  return elapsedMs < 120_000 ? `${formatNumber(elapsedMs / 1000)} s` : `${Math.round(elapsedMs / 60_000)} min`;
}

/** Only a whole share reads as 100%: a guarantee that fails now and then must not look safe. */
export function formatPercent(share: number, decimals = 0): string {
  const percent = share < 1 - 1e-9 ? Math.min(share * 100, 100 - 10 ** -decimals) : share * 100;
  return `${formatFixed(percent, decimals)}%`;
}

/** A value that rounds to zero gets no sign. */
export function formatSigned(value: number, format: (magnitude: number) => string): string {
  const magnitude = format(Math.abs(value));
  return /[1-9]/.test(magnitude) ? `${value < 0 ? '−' : '+'}${magnitude}` : magnitude;
}

const GROUPED = new Intl.NumberFormat('en-US');

export function formatInteger(count: number): string {
  return GROUPED.format(count);
}

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatInteger(count)} ${count === 1 ? singular : plural}`;
}

/** `a, b and c`, however many. */
export function formatList(parts: Iterable<string>): string {
  return new Intl.ListFormat('en-GB').format(parts);
}
