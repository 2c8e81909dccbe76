/** Least squares for residual = offset + slope·log₁₀(d/1 km), tested on ground that it did not see. */
import type { ModelFit } from '#shared/calibration/result';
import type { Point } from '#shared/geo/plane';
import { roundTo } from '#shared/units';

export interface Patches {
  sideM: number;
  count: number;
  /** By point. */
  indexOf: Int32Array;
}

/** Shadowing stays alike over about this far, so a smaller patch would leave near copies of its points in the fit. */
const LEAST_PATCH_M = 100;
const PATCHES_ACROSS = 6;
/** Of log₁₀ d. Distances spread evenly from d to 1.8·d have this much, and less would give a slope that is mostly noise. */
const LEAST_SPREAD_FOR_SLOPE = 0.075;

/** Squares that are sized by the middle nine tenths of the points, so that a stray one does not make them huge. */
export function patchesOf(points: readonly Point[]): Patches {
  const spanM = (axis: keyof Point): number => {
    const sorted = Float64Array.from(points, (point) => point[axis]).sort();
    const tail = Math.floor(sorted.length / 20);
    return sorted[sorted.length - 1 - tail] - sorted[tail];
  };
  const sideM = Math.max(LEAST_PATCH_M, roundTo(Math.max(spanM('xM'), spanM('yM')) / PATCHES_ACROSS / 10, 0) * 10);
  const indices = new Map<number, number>();
  const indexOf = Int32Array.from(points, ({ xM, yM }) => {
    const key = Math.floor(xM / sideM) * 1e5 + Math.floor(yM / sideM);
    if (!indices.has(key)) indices.set(key, indices.size);
    return indices.get(key) as number;
  });
  return { sideM, count: indices.size, indexOf };
}

/** Of 1, x, y, x², xy and y². They are all that a line and its error need. */
type Sums = number[];

function lineOf([n, x, y, xx, xy]: Sums, sloped: boolean): { offset: number; slope: number; sloped: boolean } {
  const variance = xx / n - (x / n) ** 2;
  const spreads = sloped && variance >= LEAST_SPREAD_FOR_SLOPE ** 2;
  const slope = spreads ? (xy / n - (x * y) / n ** 2) / variance : 0;
  return { offset: (y - slope * x) / n, slope, sloped: spreads };
}

/** Each patch is predicted by the line through all the others. */
export function fitCorrection(
  logDistances: Float64Array,
  residualsDb: Float64Array,
  { count, indexOf }: Patches,
): Omit<ModelFit, 'model'> & { hasSlope: boolean } {
  const patches = Array.from({ length: count }, (): Sums => [0, 0, 0, 0, 0, 0]);
  for (let point = 0; point < indexOf.length; point++) {
    const [sums, x, y] = [patches[indexOf[point]], logDistances[point], residualsDb[point]];
    sums[0]++;
    sums[1] += x;
    sums[2] += y;
    sums[3] += x * x;
    sums[4] += x * y;
    sums[5] += y * y;
  }
  const all = patches.reduce((total, sums) => total.map((value, at) => value + sums[at]));
  const whole = lineOf(all, true);

  let [errorSum, squareSum] = [0, 0];
  for (const held of patches) {
    const { offset: a, slope: b } = lineOf(
      all.map((value, at) => value - held[at]),
      whole.sloped,
    );
    const [n, x, y, xx, xy, yy] = held;
    errorSum += y - a * n - b * x;
    squareSum += yy - 2 * (a * y + b * xy) + a * a * n + 2 * a * b * x + b * b * xx;
  }
  const figures = (sum: number, squares: number): ModelFit['before'] => ({
    biasDb: roundTo(sum / all[0], 3),
    rmseDb: roundTo(Math.sqrt(Math.max(0, squares) / all[0]), 3),
  });
  return {
    offsetDb: roundTo(whole.offset, 3),
    slopeDbPerDecade: roundTo(whole.slope, 3),
    before: figures(all[2], all[5]),
    after: figures(errorSum, squareSum),
    hasSlope: whole.sloped,
  };
}

/** Pearson's r. */
export function correlation(xs: Float64Array, ys: Float64Array): number {
  const [meanX, meanY] = [xs, ys].map((values) => values.reduce((sum, value) => sum + value) / values.length);
  let [xx, xy, yy] = [0, 0, 0];
  for (let at = 0; at < xs.length; at++) {
    xx += (xs[at] - meanX) ** 2;
    xy += (xs[at] - meanX) * (ys[at] - meanY);
    yy += (ys[at] - meanY) ** 2;
  }
  return xy / Math.sqrt(xx * yy);
}
