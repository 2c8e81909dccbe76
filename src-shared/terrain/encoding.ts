/** A grid of values to and from the form in which a project stores it. */
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../errors';
import type { Raster } from './schema';

export type Lattice = Pick<Raster, 'columns' | 'rows' | 'toColumn' | 'toRow'>;

/** Row by row. A void is NaN. */
export interface Grid extends Lattice {
  values: Float32Array;
}

const VOID = -(2 ** 26);

/** The plane through the three neighbours that come earlier. */
function predicted(levels: Int32Array, at: number, columns: number): number {
  if (at < columns) return at === 0 ? 0 : levels[at - 1];
  return at % columns === 0 ? levels[at - columns] : levels[at - 1] + levels[at - columns] - levels[at - columns - 1];
}

/** The side of a square with a cell's area, at the plane's origin. */
export function spacingM({ toColumn, toRow }: Lattice): number {
  return 1000 / Math.sqrt(Math.abs(toColumn[1] * toRow[2] - toColumn[2] * toRow[1]));
}

/** 32-bit FNV-1a of all the other fields, with the data's length. */
function hashOf({ columns, rows, toColumn, toRow, step, data }: Omit<Raster, 'hash'>): string {
  let hash = 0x811c9dc5;
  for (const text of [JSON.stringify([columns, rows, toColumn, toRow, step]), data]) {
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  }
  return `${(hash >>> 0).toString(16).padStart(8, '0')}${data.length.toString(16)}`;
}

/** Each value's difference from its prediction, as a zigzag varint; then deflate, then base64. */
export function encodeRaster({ values, columns, rows, toColumn, toRow }: Grid, step: number): Raster {
  const levels = new Int32Array(values.length);
  const bytes = new Uint8Array(5 * values.length);
  let length = 0;
  for (let at = 0; at < values.length; at++) {
    levels[at] = Number.isNaN(values[at]) ? VOID : Math.round(values[at] / step);
    const difference = levels[at] - predicted(levels, at, columns);
    let rest = ((difference << 1) ^ (difference >> 31)) >>> 0;
    for (; rest > 0x7f; rest >>>= 7) bytes[length++] = 0x80 | rest;
    bytes[length++] = rest;
  }
  const data = btoa(strFromU8(deflateSync(bytes.subarray(0, length)), true));
  const fields = { columns, rows, toColumn, toRow, step };
  return { ...fields, hash: hashOf({ ...fields, data }), data };
}

export function isIntact(raster: Raster): boolean {
  return hashOf(raster) === raster.hash;
}

export function decodeRaster(raster: Raster): Float32Array {
  const damaged = new InputError('The terrain in this project is damaged. Add it again.');
  if (!isIntact(raster)) throw damaged;
  const levels = new Int32Array(raster.columns * raster.rows);
  const values = new Float32Array(levels.length);
  const bytes = inflateSync(strToU8(atob(raster.data), true), { out: new Uint8Array(5 * levels.length) });
  let next = 0;
  for (let at = 0; at < levels.length; at++) {
    let zigzag = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      zigzag |= (bytes[next] & 0x7f) << shift;
      more = bytes[next++] > 0x7f;
    }
    levels[at] = predicted(levels, at, raster.columns) + ((zigzag >>> 1) ^ -(zigzag & 1));
    values[at] = levels[at] === VOID ? NaN : levels[at] * raster.step;
  }
  if (next !== bytes.length) throw damaged;
  return values;
}
