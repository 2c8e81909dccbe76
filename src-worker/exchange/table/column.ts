import type { ColumnView } from '#shared/exchange/preview';
import { isFilled, type Cell } from './source';
import { meansNothing } from './words';

export interface Column extends ColumnView {
  /** Among the columns of one field, the lowest that is filled in a row is read. */
  rank: number;
  /** Columns that complete its value: minutes and seconds, a hemisphere, a unit, or what a height is above. */
  parts: Column[];
}

export const CHOSEN_RANK = -1;

/** Nothing has claimed it yet. */
export const isFree = ({ field, partOf, rank }: Column): boolean => !field && !partOf && rank !== CHOSEN_RANK;

export function sampleTexts({ samples }: Column): string[] {
  return samples.map((cell) => String(cell).trim()).filter((text) => !meansNothing(text));
}

export function mostly<Value>(values: readonly Value[], test: (value: Value) => unknown): boolean {
  return values.filter(test).length > values.length / 2;
}

export function addPart(owner: Column, part: Column): void {
  owner.parts.push(part);
  Object.assign(part, { field: null, partOf: owner.title });
}

/** A value with its parts, as it would be written in one cell: `54 19 17.4 N`, `39 ft AGL`. */
export function wholeCell(cells: readonly Cell[], { index, parts }: Pick<Column, 'index' | 'parts'>): Cell | undefined {
  const cell = cells[index];
  if (parts.length === 0 || !isFilled(cell) || meansNothing(String(cell))) return cell;
  const rest = parts.map(({ index: at, samples }) => {
    const blank = /\d/.test(String(samples[0])) ? '0' : '';
    return isFilled(cells[at]) && !meansNothing(String(cells[at])) ? cells[at] : blank;
  });
  return [cell, ...rest].join(' ').trim();
}
