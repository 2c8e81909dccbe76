import { distanceM, type Point } from '../geo/plane';
import { gridPoint, type CoverageGrid } from './grid';
import { bandIndex, type CoverageScale } from './scales';

export interface Picture {
  widthPx: number;
  heightPx: number;
  /** Row by row from the top left, not premultiplied. It covers the grid's bounds. */
  rgba: Uint8ClampedArray<ArrayBuffer>;
}

export interface PaintOptions {
  /** Pixels along each side of a grid square. Values are interpolated first, so the bands' edges stay smooth. */
  magnify?: number;
  /** From 0 to 1. */
  opacity?: number;
  /** What lies outside this disc is transparent. */
  clip?: Point & { radiusM: number };
}

/** Each colour's four bytes as one word, in this machine's byte order. */
function packedColours({ bands }: CoverageScale, opacity: number): Uint32Array {
  const bytes = bands.flatMap(({ colour, neutral }) => [
    ...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)),
    neutral ? 0 : Math.round(opacity * 255),
  ]);
  return new Uint32Array(Uint8Array.from(bytes).buffer);
}

/** Of a square's corners, the value with the most weight. Averaging would invent a node between two others. */
function weightiest(corners: Float64Array, weights: Float64Array): number {
  let best = NaN;
  let bestWeight = 0;
  for (const value of corners) {
    let weight = 0;
    for (let corner = 0; corner < 4; corner++) if (corners[corner] === value) weight += weights[corner];
    if (weight > bestWeight) [best, bestWeight] = [value, weight];
  }
  return best;
}

function bandBetween(grid: CoverageGrid, scale: CoverageScale, bands: Int16Array): (x: number, y: number) => number {
  const { columns, rows, values } = grid;
  const corners = new Float64Array(4);
  const weights = new Float64Array(4);
  return (column, row) => {
    const x = Math.min(Math.max(column, 0), columns - 1);
    const y = Math.min(Math.max(row, 0), rows - 1);
    const at = Math.floor(y) * columns + Math.floor(x);
    const east = x < columns - 1 ? 1 : 0;
    const south = y < rows - 1 ? columns : 0;
    const band = bands[at];
    if (band === bands[at + east] && band === bands[at + south] && band === bands[at + south + east]) return band;

    const across = x - Math.floor(x);
    const down = y - Math.floor(y);
    let mean = 0;
    for (let corner = 0; corner < 4; corner++) {
      corners[corner] = values[at + (corner & 1 ? east : 0) + (corner & 2 ? south : 0)];
      weights[corner] = (corner & 1 ? across : 1 - across) * (corner & 2 ? down : 1 - down);
      mean += corners[corner] * weights[corner];
    }
    return bandIndex(scale, scale.categorical ? weightiest(corners, weights) : mean);
  };
}

export function paintGrid(grid: CoverageGrid, scale: CoverageScale, options: PaintOptions = {}): Picture {
  const { magnify = 1, opacity = 1, clip } = options;
  const widthPx = Math.round(grid.columns * magnify);
  const heightPx = Math.round(grid.rows * magnify);
  const pixels = new Uint32Array(widthPx * heightPx);
  const colours = packedColours(scale, opacity);
  const bandAt = bandBetween(
    grid,
    scale,
    new Int16Array(grid.values.length).map((_, at) => bandIndex(scale, grid.values[at])),
  );

  for (let y = 0; y < heightPx; y++) {
    const row = ((y + 0.5) * grid.rows) / heightPx - 0.5;
    for (let x = 0; x < widthPx; x++) {
      const column = ((x + 0.5) * grid.columns) / widthPx - 0.5;
      if (clip && distanceM(clip, gridPoint(grid, column, row)) > clip.radiusM) continue;
      const band = bandAt(column, row);
      if (band >= 0) pixels[y * widthPx + x] = colours[band];
    }
  }
  return { widthPx, heightPx, rgba: new Uint8ClampedArray(pixels.buffer) };
}
