/** A grid of values to and from its stored form, and the cubics that lay it on the plane. */
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { InputError } from '#shared/errors';
import type { Bounds, Point } from '#shared/geo/plane';
import type { Raster } from '#shared/terrain/schema';

export type Lattice = Pick<Raster, 'columns' | 'rows' | 'toColumn' | 'toRow'>;

/** Row by row. A void is NaN. */
export interface Grid extends Lattice {
  values: Float32Array;
}

const VOID = -(2 ** 26);
const FIT_POINTS_PER_SIDE = 7;

export function cubicAt(c: readonly number[], xM: number, yM: number): number {
  const x = xM / 1000;
  const y = yM / 1000;
  return (
    c[0] + x * (c[1] + y * (c[4] + y * c[8]) + x * (c[3] + y * c[7] + x * c[6])) + y * (c[2] + y * (c[5] + y * c[9]))
  );
}

/** Least squares by Gram–Schmidt, which stays accurate for a small area far from the origin. */
function fitCubic(points: Point[], targets: number[]): number[] {
  const dot = (a: number[], b: number[]): number => a.reduce((sum, each, at) => sum + each * b[at], 0);
  const add = (to: number[], scale: number, from: number[]): void =>
    from.forEach((each, at) => (to[at] += scale * each));
  const fitted = Array<number>(10).fill(0);
  const residuals = [...targets];
  const basis: { cubic: number[]; values: number[] }[] = [];
  for (let term = 0; term < fitted.length; term++) {
    const cubic = fitted.map((_, at) => Number(at === term));
    const values = points.map(({ xM, yM }) => cubicAt(cubic, xM, yM));
    for (const earlier of basis) {
      const overlap = dot(values, earlier.values) / dot(earlier.values, earlier.values);
      add(values, -overlap, earlier.values);
      add(cubic, -overlap, earlier.cubic);
    }
    basis.push({ cubic, values });
    const weight = dot(residuals, values) / dot(values, values);
    add(residuals, -weight, values);
    add(fitted, weight, cubic);
  }
  return fitted;
}

/** Over a plan's extent, a cubic follows any map projection to a small part of a cell. */
export function fitLattice(
  { westM, southM, eastM, northM }: Bounds,
  toGrid: (point: Point) => [column: number, row: number],
): Pick<Lattice, 'toColumn' | 'toRow'> {
  const shares = Array.from({ length: FIT_POINTS_PER_SIDE }, (_, at) => at / (FIT_POINTS_PER_SIDE - 1));
  const points = shares.flatMap((east) =>
    shares.map((north) => ({ xM: westM + east * (eastM - westM), yM: southM + north * (northM - southM) })),
  );
  const targets = points.map(toGrid);
  const [toColumn, toRow] = [0, 1].map((axis) =>
    fitCubic(
      points,
      targets.map((target) => target[axis]),
    ),
  );
  return { toColumn, toRow };
}

/** The plane through the three neighbours that come earlier. */
function predicted(levels: Int32Array, at: number, columns: number): number {
  if (at < columns) return at === 0 ? 0 : levels[at - 1];
  return at % columns === 0 ? levels[at - columns] : levels[at - 1] + levels[at - columns] - levels[at - columns - 1];
}

/** 32-bit FNV-1a, with the length. */
function hashOf(data: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < data.length; at++) hash = Math.imul(hash ^ data.charCodeAt(at), 0x01000193);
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
  return { columns, rows, toColumn, toRow, step, hash: hashOf(data), data };
}

export function isIntact({ data, hash }: Raster): boolean {
  return hashOf(data) === hash;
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
