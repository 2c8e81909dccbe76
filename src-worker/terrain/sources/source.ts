/** Any grid of heights or land cover on Earth, of which a part can be read. */
import { InputError } from '#shared/errors';
import type { GeoPosition } from '#shared/geo/earth';
import { resolveCrs, type Crs } from '../../geo/crs';

/** A file that may be far larger than memory. */
export interface SeekableFile {
  name: string;
  sizeBytes: number;
  /** Gives fewer bytes at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** `columns` by `rows` posts, taking every `stride`th from (`left`, `top`). */
export interface Window {
  left: number;
  top: number;
  columns: number;
  rows: number;
  stride: number;
}

export type Progress = (share: number) => void;

export interface Source {
  name: string;
  attribution?: string;
  columns: number;
  rows: number;
  /** How far the data reaches past its outermost posts: half a cell where a value stands for an area. */
  overhang: 0 | 0.5;
  /** Left out, it holds heights. */
  holds?: 'cover' | 'bytes';
  /** Of one unit of its heights. Left out, it is not stated. */
  unitM?: number;
  /** Its positions are in feet, so heights in no stated unit may be too. */
  measuredInFeet?: boolean;
  middle?: GeoPosition;
  /** Whole numbers are posts. Undefined where its projection has no answer. */
  toGrid(position: GeoPosition): [column: number, row: number] | undefined;
  /** Row by row, with NaN where it has no value. The window lies within the grid. */
  read(window: Window, progress: Progress): Promise<Float32Array>;
}

export interface ReadOptions {
  /** What the file's .prj or the planner says, for a file that does not say itself. */
  crs?: string;
}

/** x = x₀ + a·column + b·row and y = y₀ + c·column + d·row, at the posts. */
export type Affine = [x0: number, a: number, b: number, y0: number, c: number, d: number];

/** The file needs the planner to say what its positions are in. `sample` is one of them. */
export class MissingCrsError extends InputError {
  constructor(
    fileName: string,
    readonly sample: [number, number],
    cause = 'it does not say which coordinate system it is in',
  ) {
    super(`${cause}. Add its .prj file, or name the system, such as EPSG:25832.`, fileName);
  }
}

export function fileInMemory(name: string, bytes: Uint8Array): SeekableFile {
  return { name, sizeBytes: bytes.length, read: async (offset, length) => bytes.slice(offset, offset + length) };
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** The same meridian, within half a turn of another. */
export function longitudeNear(longitudeDeg: number, nearDeg: number): number {
  return longitudeDeg - 360 * Math.round((longitudeDeg - nearDeg) / 360);
}

function measuresInFeet(crs: Crs): boolean {
  return /\b(ft|foot|feet)|ftUS/i.test(crs.name);
}

export async function georeference(
  { name, columns, rows }: Pick<Source, 'name' | 'columns' | 'rows'>,
  affine: Affine,
  statement: string | number | undefined,
): Promise<Pick<Source, 'toGrid' | 'middle' | 'measuredInFeet'>> {
  const [x0, a, b, y0, c, d] = affine;
  const determinant = a * d - b * c;
  if (!affine.every(Number.isFinite) || determinant === 0) {
    throw new InputError('its position or its cell size is not a usable number', name);
  }
  const middleX = x0 + (a * (columns - 1) + b * (rows - 1)) / 2;
  const middleY = y0 + (c * (columns - 1) + d * (rows - 1)) / 2;
  if (statement === undefined) throw new MissingCrsError(name, [middleX, middleY]);
  const crs = await resolveCrs(statement, name);
  return {
    middle: crs.toEarth(crs.geographic ? longitudeNear(middleX, 0) : middleX, middleY),
    measuredInFeet: measuresInFeet(crs),
    toGrid(position) {
      const projected = crs.fromEarth(position);
      if (!projected) return undefined;
      const x = (crs.geographic ? longitudeNear(projected[0], middleX) : projected[0]) - x0;
      const y = projected[1] - y0;
      return [(d * x - b * y) / determinant, (a * y - c * x) / determinant];
    },
  };
}

/** Of a window's posts along one axis, the first that lies at or after a post of the grid. */
export function firstAtOrAfter(post: number, start: number, stride: number): number {
  return Math.max(0, Math.ceil((post - start) / stride));
}
