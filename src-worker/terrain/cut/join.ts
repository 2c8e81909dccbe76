/** Several sources become one grid, on the lattice of the finest. Each fills only what those before it left empty. */
import { InputError } from '#shared/errors';
import { toEarth, type GeoPosition } from '#shared/geo/earth';
import { distanceM, type Bounds, type Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { spacingM, type Grid, type Lattice } from '#shared/terrain/encoding';
import { PROFILE_STEP_M } from '../profile';
import { cubicAt, fitLattice, pointOfPost, pointsOver } from '../raster';
import type { Progress, Source, Window } from '../sources/source';

/** Data finer than a profile's step is thinned to this many cells, which keeps the project small. */
const FINE_CELLS = 4_000_000;
/** Positions this near to a post, in cells, are that post: tiles of one set join with no resampling. */
const SAME_POST = 0.002;
const MOST_MISFIT_M = 15;

/** A source as it lies on the plane. */
export interface Layer extends Lattice {
  source: Source;
}

export interface Joined {
  grid: Grid;
  /** Those that gave at least one value. */
  used: Source[];
  /** The finest source's spacing, if the grid is coarser. */
  thinnedFromM?: number;
}

type Span = [least: number, most: number];

function spanOver(cubic: number[], bounds: Bounds): Span {
  const values = pointsOver(bounds).map(({ xM, yM }) => cubicAt(cubic, xM, yM));
  return [Math.min(...values), Math.max(...values)];
}

/** Undefined for a source that misses the bounds. */
export function layerOf(source: Source, origin: GeoPosition, bounds: Bounds): Layer | undefined {
  const toGrid = (point: Point): [number, number] => source.toGrid(toEarth(origin, point)) ?? [NaN, NaN];
  const posts = pointsOver(bounds).map(toGrid);
  const meets = (axis: number, count: number): boolean =>
    posts.some((post) => post[axis] >= 0) && posts.some((post) => post[axis] <= count - 1);
  if (posts.flat().some(Number.isNaN) || !meets(0, source.columns) || !meets(1, source.rows)) return undefined;
  const layer = { source, columns: source.columns, rows: source.rows, ...fitLattice(bounds, toGrid) };
  const fits = pointsOver(bounds, 4).every(
    (point) => distanceM(point, pointOfPost(layer, ...toGrid(point))) < MOST_MISFIT_M,
  );
  if (fits) return layer;
  const cause = 'its grid bends or breaks within the plan, as at a pole or the 180th meridian';
  throw new InputError(`${cause}. Convert it to a local projection, such as UTM.`, source.name);
}

function strideFor(cells: number, cellM: number): number {
  const toFit = (most: number): number => Math.ceil(Math.sqrt(cells / most));
  // The window is rounded outwards to whole posts, so it needs a little room.
  return Math.max(
    1,
    toFit(0.98 * LIMITS.rasterCells),
    Math.min(toFit(FINE_CELLS), Math.floor((1.05 * PROFILE_STEP_M) / cellM)),
  );
}

/** The layer's own posts over the bounds, carried on past its edges. */
function latticeOver(layer: Layer, bounds: Bounds): { lattice: Lattice; stride: number } {
  const [across, down] = [layer.toColumn, layer.toRow].map((cubic) => spanOver(cubic, bounds));
  const stride = strideFor((across[1] - across[0]) * (down[1] - down[0]), spacingM(layer));
  const [[columns, toColumn], [rows, toRow]] = [across, down].map(([least, most], axis): [number, number[]] => {
    const first = Math.floor(least / stride) - 1;
    const cubic = axis ? layer.toRow : layer.toColumn;
    return [Math.ceil(most / stride) + 2 - first, cubic.map((term, at) => term / stride - (at === 0 ? first : 0))];
  });
  return { lattice: { columns, rows, toColumn, toRow }, stride };
}

function snapped(position: number): number {
  const post = Math.round(position);
  return Math.abs(position - post) < SAME_POST ? post : position;
}

/** Bilinear, and NaN only if a post that counts is. */
function blend(values: Float32Array, columns: number, column: number, row: number): number {
  const [east, south] = [column % 1, row % 1];
  const at = Math.floor(row) * columns + Math.floor(column);
  const upper = east ? values[at] + east * (values[at + 1] - values[at]) : values[at];
  if (!south) return upper;
  const lower = east
    ? values[at + columns] + east * (values[at + columns + 1] - values[at + columns])
    : values[at + columns];
  return upper + south * (lower - upper);
}

/** Gives the grid's empty posts the layer's values. Returns whether it gave any. */
async function paint(grid: Grid, layer: Layer, nearest: boolean, progress: Progress): Promise<boolean> {
  const { source } = layer;
  // The cubics here lead from the grid's columns and rows, which stand in for metres, to the layer's.
  const posts = { westM: 0, southM: 0, eastM: grid.columns - 1, northM: grid.rows - 1 };
  const { toColumn, toRow } = fitLattice(posts, (post) => {
    const { xM, yM } = pointOfPost(grid, post.xM, post.yM);
    return [cubicAt(layer.toColumn, xM, yM), cubicAt(layer.toRow, xM, yM)];
  });
  const stride = Math.max(1, Math.floor(spacingM(grid) / spacingM(layer) + SAME_POST));
  const [[left, columns], [top, rows]] = [toColumn, toRow].map((cubic, axis) => {
    const [least, most] = spanOver(cubic, posts);
    const inStep = Math.round(cubic[0]);
    const first = inStep + stride * Math.ceil((Math.max(0, least - stride) - inStep) / stride);
    const last = Math.min((axis ? layer.rows : layer.columns) - 1, most + stride);
    return [first, Math.floor((last - first) / stride) + 1];
  });
  if (columns < 1 || rows < 1) return false;
  const window: Window = { left, top, columns, rows, stride };
  const values = await source.read(window, progress);

  const reach = source.overhang + SAME_POST;
  const place = (position: number, count: number): number => {
    const within = Math.max(0, Math.min(count - 1, position));
    return nearest ? Math.round(within) : snapped(within);
  };
  let gave = false;
  for (let at = 0; at < grid.values.length; at++) {
    if (!Number.isNaN(grid.values[at])) continue;
    const [x, y] = [at % grid.columns, Math.floor(at / grid.columns)];
    const [column, row] = [cubicAt(toColumn, x, y), cubicAt(toRow, x, y)];
    if (column < -reach || row < -reach || column > layer.columns - 1 + reach || row > layer.rows - 1 + reach) continue;
    grid.values[at] = blend(
      values,
      columns,
      place((column - left) / stride, columns),
      place((row - top) / stride, rows),
    );
    gave ||= !Number.isNaN(grid.values[at]);
  }
  return gave;
}

/** Of equally fine layers, the first given stays first. */
export function finestFirst(layers: Layer[]): Layer[] {
  const fineness = (layer: Layer): number => Number(spacingM(layer).toPrecision(4));
  return [...layers].sort((a, b) => fineness(a) - fineness(b));
}

/** @param nearest Takes the nearest post's value, for classes that cannot be blended. */
export async function joinLayers(
  layers: Layer[],
  bounds: Bounds,
  nearest: boolean,
  progress: (source: Source, share: number) => void,
): Promise<Joined> {
  const [finest] = finestFirst(layers);
  const { lattice, stride } = latticeOver(finest, bounds);
  const grid = { ...lattice, values: new Float32Array(lattice.columns * lattice.rows).fill(NaN) };
  const used: Source[] = [];
  for (const layer of layers) {
    if (!grid.values.includes(NaN)) break;
    progress(layer.source, 0);
    if (await paint(grid, layer, nearest, (share) => progress(layer.source, share))) used.push(layer.source);
  }
  return { grid, used, thinnedFromM: stride > 1 ? spacingM(finest) : undefined };
}
