import { formatInteger } from '#shared/presentation/format';
import { OTHER_UNITS } from './other-units';

/** What a number may be. A zod number schema fits, so a field shares its limits with the file format. */
export interface NumberRange {
  minValue: number | null;
  maxValue: number | null;
  isInt?: boolean;
}

export interface NumberRules {
  range?: NumberRange;
  unit?: string;
  /** Stored units in one shown unit: 1000 shows bit/s as kbit/s. */
  scale?: number;
}

export type ParsedNumber = { value: number } | { refusal: string };

export function showNumber(value: number, scale = 1, decimals = 6): string {
  return String(Number((value / scale).toFixed(decimals)));
}

function rangeRefusal(least: number, most: number, { unit, scale = 1 }: NumberRules): string {
  const show = (bound: number): string => {
    const shown = Number((bound / scale).toPrecision(6));
    // Spaces group the digits, because a comma typed back in would be a decimal comma.
    return Math.abs(shown) >= 10_000 ? formatInteger(shown).replaceAll(',', '\u202f') : String(shown);
  };
  const inUnit = unit ? ` ${unit}` : '';
  if (most >= Number.MAX_SAFE_INTEGER) return `Must be at least ${show(least)}${inUnit}.`;
  if (least <= Number.MIN_SAFE_INTEGER) return `Must be at most ${show(most)}${inUnit}.`;
  return `Must be from ${show(least)} to ${show(most)}${inUnit}.`;
}

/** Takes a decimal point or comma, a true minus sign, spaces between digits, and the field's unit or a related one. */
export function parseNumber(typed: string, rules: NumberRules = {}): ParsedNumber {
  const { range, unit, scale = 1 } = rules;
  let text = typed.trim();
  const [otherUnit, convert] =
    Object.entries(OTHER_UNITS[unit ?? ''] ?? {}).find(([name]) => text.endsWith(name)) ?? [];
  if (otherUnit) text = text.slice(0, -otherUnit.length);
  else if (unit && text.toLowerCase().endsWith(unit.toLowerCase())) text = text.slice(0, -unit.length);
  text = text.replace(/\s/g, '').replace(/[−–]/g, '-');

  if (/^[+-]?[1-9]\d{0,2},000$/.test(text)) {
    return { refusal: `A comma is a decimal mark here. Write ${text.replace(',', '')} or ${text.slice(0, -4)}.` };
  }
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text)) {
    return { refusal: `Enter a number${unit ? ` in ${unit}` : ''}, such as ${range?.isInt ? '12' : '12.5 or 12,5'}.` };
  }
  const written = Number(text.replace(',', '.'));
  if (!Number.isFinite(written * scale)) return { refusal: 'That number is too large.' };
  const value = Number(((convert?.(written) ?? written) * scale).toPrecision(15)) + 0;
  if (!Number.isFinite(value)) return { refusal: `${typed.trim()} cannot be given in ${unit}.` };
  if (range?.isInt && !Number.isInteger(value)) return { refusal: 'Must be a whole number.' };
  const least = range?.minValue ?? -Infinity;
  const most = range?.maxValue ?? Infinity;
  if (value >= least && value <= most) return { value };
  const commaNote = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text) ? ' A comma is a decimal mark here.' : '';
  return { refusal: rangeRefusal(least, most, rules) + commaNote };
}
