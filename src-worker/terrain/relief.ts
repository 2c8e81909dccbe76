/** The ground on an even grid, for hillshade and contours. */
import { frameOver, gridPoint } from '#shared/coverage/grid';
import { overlapOf, type Bounds } from '#shared/geo/plane';
import type { Relief } from '#shared/presentation/coverage/relief';
import type { Ground } from './ground';

/** More samples than this between two posts would show nothing new. */
const MOST_SAMPLES_PER_POST = 3;

/** A pass of weights 1, 2, 1 in one direction. Edges and the rims of voids stay as they are. */
function smoothed(values: Float32Array, stride: number, columns: number): Float32Array {
  const result = values.slice();
  for (let at = stride; at < values.length - stride; at++) {
    if (stride === 1 && (at + 1) % columns < 2) continue;
    const mean = (values[at - stride] + 2 * values[at] + values[at + stride]) / 4;
    if (!Number.isNaN(mean)) result[at] = mean;
  }
  return result;
}

/** Of the part of `within` that has terrain; null when none has. @param sidePx Samples along its longer side, at most. */
export function reliefOf(ground: Ground, within: Bounds, sidePx: number): Relief | null {
  const bounds = overlapOf(within, ground.bounds);
  if (!bounds) return null;
  const longerM = ({ westM, southM, eastM, northM }: Bounds): number => Math.max(eastM - westM, northM - southM);
  const postM = 1000 / Math.hypot(ground.heights.toRow[1], ground.heights.toRow[2]);
  const squareM = Math.max(longerM(within) / sidePx, Math.min(postM / MOST_SAMPLES_PER_POST, longerM(bounds) / 32));
  const frame = frameOver(bounds, Math.ceil(longerM(bounds) / squareM));
  const { columns, rows } = frame;
  if (columns < 2 || rows < 2) return null;

  let heightsM: Float32Array = new Float32Array(columns * rows);
  const coverM = new Float32Array(columns * rows);
  const [rowGroundM, rowCoverM] = [new Float64Array(columns), new Float64Array(columns)];
  for (let row = 0; row < rows; row++) {
    ground.sample(gridPoint(frame, 0, row), gridPoint(frame, columns - 1, row), columns - 1, rowGroundM, rowCoverM);
    heightsM.set(rowGroundM, row * columns);
    coverM.set(rowCoverM, row * columns);
  }
  // Between posts the ground is bilinear, and its facets would show in the shading.
  const passes = Math.min(3, Math.round(postM / squareM));
  for (let pass = 0; pass < passes; pass++) heightsM = smoothed(smoothed(heightsM, 1, columns), columns, columns);
  return { ...frame, heightsM, coverM };
}
