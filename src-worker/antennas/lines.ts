/** What the pattern formats have in common. */
import { InputError } from '#shared/errors';
import { MOST_ATTENUATION_DB } from '#shared/project/antennas';
import { roundTo } from '#shared/units';

export interface ReadPattern {
  name?: string;
  gainDbi?: number;
  frequencyMhz?: number;
  horizontalDb: number[];
  verticalDb: number[];
}

export interface Line {
  text: string;
  /** The file and the line's number, for messages. */
  place: string;
}

/** Measurements overshoot their stated peak by a little. */
export const PEAK_TOLERANCE_DB = 0.5;

export const NUMBER = /[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?/i;
const ONLY_NUMBER = new RegExp(`^${NUMBER.source}$`, 'i');

/** Without blank lines and comments, and without the quotes and empty cells that a spreadsheet adds. */
export function linesOf(text: string, fileName: string): Line[] {
  return text.split(/\r\n?|\n/).flatMap((raw, index) => {
    const cells = raw
      .replace(/"/g, '')
      .replace(/−/g, '-')
      .replace(/[\p{Cc}\p{Cf}\s]+/gu, ' ');
    const line = cells.replace(/^[ ;]+|(?<![ ,;])[ ,;]+$/g, '');
    return /^([ ,;]*$|#|\/\/)/.test(line) ? [] : [{ text: line, place: `${fileName}, line ${index + 1}` }];
  });
}

/** NaN for anything else. No value here is large enough for a comma to group thousands. */
export function numberOf(text: string): number {
  const value = ONLY_NUMBER.test(text) ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function quoted({ text }: Line): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

/** A null deeper than the project can store is as good as total. */
export function storedDb(attenuationDb: number): number {
  return roundTo(Math.min(Math.max(attenuationDb, 0), MOST_ATTENUATION_DB), 3);
}

export function refuse(line: Line, cause: string): never {
  throw new InputError(cause, line.place);
}
