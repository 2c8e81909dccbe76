import { gridPoint, type CoverageGrid } from '../../coverage/grid';
import { depthWithinM, type Disc } from '../../project/reach';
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
  /** What lies outside these discs is transparent. */
  clip?: Disc[];
}

/** Each colour's four bytes as one word, in this machine's byte order. */
function packedColours({ bands }: CoverageScale, opacity: number): Uint32Array {
  const bytes = bands.flatMap(({ colour, neutral, opacity: own = 1 }) => [
    ...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)),
    neutral ? 0 : Math.round(own * opacity * 255),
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
    if (weight <= bestWeight) continue;
    best = value;
    bestWeight = weight;
  }
  return best;
}

/** For each pixel along one side: the grid point before it, and how far it lies towards the next. */
function stepsAlong(points: number, pixels: number): { before: Int32Array; past: Float64Array } {
  const at = new Float64Array(pixels).map((_, pixel) =>
    Math.min(Math.max(((pixel + 0.5) * points) / pixels - 0.5, 0), points - 1),
  );
  return { before: Int32Array.from(at), past: at.map((position) => position % 1) };
}

function clearOutside(pixels: Uint32Array, widthPx: number, grid: CoverageGrid, discs: Disc[]): void {
  const heightPx = pixels.length / widthPx;
  for (let y = 0; y < heightPx; y++) {
    const row = ((y + 0.5) * grid.rows) / heightPx - 0.5;
    for (let x = 0; x < widthPx; x++) {
      const place = gridPoint(grid, ((x + 0.5) * grid.columns) / widthPx - 0.5, row);
      if (depthWithinM(discs, place) < 0) pixels[y * widthPx + x] = 0;
    }
  }
}

export function paintGrid(grid: CoverageGrid, scale: CoverageScale, options: PaintOptions = {}): Picture {
  const { magnify = 1, opacity = 1, clip } = options;
  const { columns, rows, values } = grid;
  const widthPx = Math.round(columns * magnify);
  const heightPx = Math.round(rows * magnify);
  const pixels = new Uint32Array(widthPx * heightPx);
  const colours = packedColours(scale, opacity);
  const bands = new Int16Array(values.length).map((_, at) => bandIndex(scale, values[at]));
  const across = stepsAlong(columns, widthPx);
  const down = stepsAlong(rows, heightPx);
  const corners = new Float64Array(4);
  const weights = new Float64Array(4);

  function bandBetween(at: number, east: number, south: number, x: number, y: number): number {
    let sum = 0;
    let known = 0;
    for (let corner = 0; corner < 4; corner++) {
      corners[corner] = values[at + (corner & 1 ? east : 0) + (corner & 2 ? south : 0)];
      weights[corner] =
        (corner & 1 ? across.past[x] : 1 - across.past[x]) * (corner & 2 ? down.past[y] : 1 - down.past[y]);
      if (Number.isNaN(corners[corner])) continue;
      sum += corners[corner] * weights[corner];
      known += weights[corner];
    }
    if (known < 0.5) return -1;
    return bandIndex(scale, scale.categorical ? weightiest(corners, weights) : sum / known);
  }

  function paintRow(y: number): void {
    const { before } = across;
    const south = down.before[y] < rows - 1 ? columns : 0;
    for (let x = 0; x < widthPx;) {
      const column = before[x];
      const at = down.before[y] * columns + column;
      const east = column < columns - 1 ? 1 : 0;
      const corner = bands[at];
      const isEven = corner === bands[at + east] && corner === bands[at + south] && corner === bands[at + south + east];
      for (; x < widthPx && before[x] === column; x++) {
        const band = isEven ? corner : bandBetween(at, east, south, x, y);
        if (band >= 0) pixels[y * widthPx + x] = colours[band];
      }
    }
  }

  for (let y = 0; y < heightPx; y++) paintRow(y);
  if (clip) clearOutside(pixels, widthPx, grid, clip);
  return { widthPx, heightPx, rgba: new Uint8ClampedArray(pixels.buffer) };
}
