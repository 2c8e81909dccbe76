/** Heights and cover at any point of the plane. Missing ground is NaN, and never sea level. */
import { toEarth, toPlane, type GeoPosition } from '#shared/geo/earth';
import { shapeBounds, shapeContains, type Bounds, type Point, type Shape } from '#shared/geo/plane';
import type { Cell } from '#shared/project/scenario';
import { decodeRaster, type Grid } from '#shared/terrain/encoding';
import { COVER_KIND_IDS, coverHeightM, type CoverKind, type Raster, type Terrain } from '#shared/terrain/schema';
import { cubicAt, fitLattice } from './raster';

export type Landscape = Pick<Cell, 'terrain' | 'coverAreas' | 'origin'>;

interface CoverPatch extends Bounds {
  shape: Shape;
  heightM: number;
}

const MOST_DECODED = 4;
const decoded = new Map<string, Float32Array>();

function valuesOf(raster: Raster): Float32Array {
  const values = decoded.get(raster.hash) ?? decodeRaster(raster);
  decoded.delete(raster.hash);
  decoded.set(raster.hash, values);
  if (decoded.size > MOST_DECODED) decoded.delete([...decoded.keys()][0]);
  return values;
}

function bilinear({ columns, rows, values }: Grid, column: number, row: number): number {
  if (!(column >= 0 && row >= 0 && column <= columns - 1 && row <= rows - 1)) return NaN;
  const left = Math.min(column | 0, columns - 2);
  const top = Math.min(row | 0, rows - 2);
  const at = top * columns + left;
  const upper = values[at] + (column - left) * (values[at + 1] - values[at]);
  const lower = values[at + columns] + (column - left) * (values[at + columns + 1] - values[at + columns]);
  return upper + (row - top) * (lower - upper);
}

/** Over this length a line on the plane is straight on any grid, to a millimetre. */
const STRAIGHT_M = 200;
/** The last line's columns and rows. They are kept here because a coverage map samples millions of short lines. */
const [lineColumns, lineRows] = [new Float64Array(4), new Float64Array(4)];

/** Along a line, a cubic of the plane is a cubic of the step's number. Writes its coefficients, from the constant up. */
function alongLine(cubic: number[], from: Point, to: Point, steps: number, into: Float64Array): void {
  const eastM = to.xM - from.xM;
  const northM = to.yM - from.yM;
  const start = (into[0] = cubicAt(cubic, from.xM, from.yM));
  const c = cubicAt(cubic, to.xM, to.yM) - start;
  if (eastM * eastM + northM * northM < STRAIGHT_M * STRAIGHT_M) {
    into[1] = c / steps;
    into[2] = into[3] = 0;
    return;
  }
  const a = cubicAt(cubic, from.xM + eastM / 3, from.yM + northM / 3) - start;
  const b = cubicAt(cubic, to.xM - eastM / 3, to.yM - northM / 3) - start;
  into[1] = (9 * a - 4.5 * b + c) / steps;
  into[2] = (-22.5 * a + 18 * b - 4.5 * c) / (steps * steps);
  into[3] = (13.5 * a - 13.5 * b + 4.5 * c) / (steps * steps * steps);
}

function atStep(line: Float64Array, i: number): number {
  return line[0] + i * (line[1] + i * (line[2] + i * line[3]));
}

export class Ground {
  /** On the project's plane. */
  readonly bounds: Bounds;
  readonly heights: Grid;
  private readonly cover: Grid | undefined;
  private readonly coverHeightsM: number[];
  private readonly patches: CoverPatch[];

  constructor(terrain: Terrain, { coverAreas = [], origin }: Landscape) {
    const cutAt = terrain.origin;
    const moved = origin && cutAt && JSON.stringify(origin) !== JSON.stringify(cutAt);
    const carry = (point: Point, from: GeoPosition | null | undefined, to: typeof from): Point =>
      moved && from && to ? toPlane(to, toEarth(from, point)) : point;
    const { westM, southM, eastM, northM } = terrain.bounds;
    const southWest = carry({ xM: westM, yM: southM }, cutAt, origin);
    const northEast = carry({ xM: eastM, yM: northM }, cutAt, origin);
    this.bounds = { westM: southWest.xM, southM: southWest.yM, eastM: northEast.xM, northM: northEast.yM };

    const gridOf = (raster: Raster): Grid => {
      const toGrid = (point: Point): [number, number] => {
        const { xM, yM } = carry(point, origin, cutAt);
        return [cubicAt(raster.toColumn, xM, yM), cubicAt(raster.toRow, xM, yM)];
      };
      const { toColumn, toRow } = moved ? fitLattice(this.bounds, toGrid) : raster;
      // The copies are quicker to read than a frozen project's lists.
      return {
        columns: raster.columns,
        rows: raster.rows,
        toColumn: [...toColumn],
        toRow: [...toRow],
        values: valuesOf(raster),
      };
    };
    const heightOf = (kind: CoverKind): number => coverHeightM(terrain, kind);
    this.heights = gridOf(terrain.heights);
    this.cover = terrain.cover && !terrain.surface ? gridOf(terrain.cover) : undefined;
    this.coverHeightsM = COVER_KIND_IDS.map(heightOf);
    this.patches = (terrain.surface ? [] : coverAreas).map(({ shape, cover }) => ({
      ...shapeBounds(shape),
      shape,
      heightM: heightOf(cover),
    }));
  }

  heightAt({ xM, yM }: Point): number {
    const { heights } = this;
    return bilinear(heights, cubicAt(heights.toColumn, xM, yM), cubicAt(heights.toRow, xM, yM));
  }

  /** Writes the ground and the cover at `steps` + 1 evenly spaced points. */
  sample(from: Point, to: Point, steps: number, groundM: Float64Array, coverM: Float64Array): void {
    const { heights } = this;
    alongLine(heights.toColumn, from, to, steps, lineColumns);
    alongLine(heights.toRow, from, to, steps, lineRows);
    for (let i = 0; i <= steps; i++) {
      groundM[i] = bilinear(heights, atStep(lineColumns, i), atStep(lineRows, i));
      coverM[i] = 0;
    }
    if (this.cover) this.sampleRasterCover(this.cover, from, to, steps, coverM);
    for (const patch of this.patches) paintPatch(patch, from, to, steps, coverM);
  }

  /** Where the raster says nothing, the ground is open. */
  private sampleRasterCover(cover: Grid, from: Point, to: Point, steps: number, coverM: Float64Array): void {
    alongLine(cover.toColumn, from, to, steps, lineColumns);
    alongLine(cover.toRow, from, to, steps, lineRows);
    for (let i = 0; i <= steps; i++) {
      const column = Math.floor(0.5 + atStep(lineColumns, i));
      const row = Math.floor(0.5 + atStep(lineRows, i));
      if (column < 0 || column >= cover.columns || row < 0 || row >= cover.rows) continue;
      const kind = cover.values[row * cover.columns + column];
      if (kind >= 0 && kind < this.coverHeightsM.length) coverM[i] = this.coverHeightsM[kind | 0];
    }
  }
}

/** The shares of a line between which one coordinate lies in an interval. */
function spanWithin(from: number, to: number, least: number, most: number): [number, number] {
  if (from === to) return from >= least && from <= most ? [0, 1] : [1, 0];
  const [a, b] = [(least - from) / (to - from), (most - from) / (to - from)];
  return a < b ? [a, b] : [b, a];
}

function paintPatch(patch: CoverPatch, from: Point, to: Point, steps: number, coverM: Float64Array): void {
  if (Math.max(from.xM, to.xM) < patch.westM || Math.min(from.xM, to.xM) > patch.eastM) return;
  if (Math.max(from.yM, to.yM) < patch.southM || Math.min(from.yM, to.yM) > patch.northM) return;
  const [enterX, leaveX] = spanWithin(from.xM, to.xM, patch.westM, patch.eastM);
  const [enterY, leaveY] = spanWithin(from.yM, to.yM, patch.southM, patch.northM);
  const last = steps * Math.min(1, leaveX, leaveY);
  for (let i = Math.ceil(steps * Math.max(0, enterX, enterY)); i <= last; i++) {
    const point = { xM: from.xM + (i / steps) * (to.xM - from.xM), yM: from.yM + (i / steps) * (to.yM - from.yM) };
    if (shapeContains(patch.shape, point)) coverM[i] = patch.heightM;
  }
}

const byLandscape = new WeakMap<Landscape, Ground>();
let latest: { key: string; ground: Ground } | undefined;

/** The same object for as long as the terrain and its cover stay the same, so it can key a cache. */
export function groundOf(landscape: Landscape): Ground | undefined {
  const { terrain, coverAreas, origin } = landscape;
  if (!terrain) return undefined;
  let ground = byLandscape.get(landscape);
  if (ground) return ground;
  const key = JSON.stringify([terrain, coverAreas, origin], (name, value: unknown) => (name === 'data' ? 0 : value));
  if (latest?.key !== key) latest = { key, ground: new Ground(terrain, landscape) };
  byLandscape.set(landscape, (ground = latest.ground));
  return ground;
}
