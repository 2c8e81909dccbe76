import type { Estimate } from '../study/result';

export const Z_975 = 1.959963984540054;
/** For 1 to 9 degrees of freedom, where the series below is not yet good to five digits. */
const T_975 = [12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157];
/** A difference this small, relative to what is compared, is rounding. */
const ROUNDING = 1e-9;

export type Interval = [low: number, high: number];

/** The 97.5th percentile of Student's t, by Fisher's series in 1/ν. */
export function studentT975(degreesOfFreedom: number): number {
  if (degreesOfFreedom <= T_975.length) return T_975[degreesOfFreedom - 1];
  const z = Z_975;
  const terms = [
    z,
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return terms.reduce((sum, term, power) => sum + term / degreesOfFreedom ** power, 0);
}

/** One drop's figure, and how much it counts: for a mean over users, their number. */
export interface Sample {
  value: number;
  weight: number;
}

/** Welford's running means and covariances of a few quantities. */
class Moments {
  readonly means: number[] = [];
  private count = 0;
  private readonly products: number[] = [];

  add(values: number[]): void {
    this.count++;
    const steps = values.map((value, i) => value - (this.means[i] ??= 0));
    steps.forEach((step, i) => (this.means[i] += step / this.count));
    let at = 0;
    for (const step of steps) {
      for (let j = 0; j < values.length; j++, at++)
        this.products[at] = (this.products[at] ?? 0) + step * (values[j] - this.means[j]);
    }
  }

  /** The variance of Σ factorᵢ·meanᵢ. What is left when its terms cancel is rounding. */
  squaredError(factors: number[]): number {
    const terms = factors.flatMap((a, i) => factors.map((b, j) => a * b * this.products[i * factors.length + j]));
    const sum = terms.reduce((total, term) => total + term);
    return sum > 1e-12 * Math.max(...terms) ? sum / (this.count - 1) / this.count : 0;
  }
}

const halfWidth = (squaredError: () => number, drops: number): number | null =>
  drops < 2 ? null : studentT975(drops - 1) * Math.sqrt(squaredError());

/** Σ wy / Σ w over drops. Its error is that of a ratio, to first order (Cochran); at equal weights, the usual one. */
export class RunningMean {
  /** Of the drops that have any weight. */
  count = 0;
  private readonly moments = new Moments();
  /** Weights are taken against the first, so that equal ones are exactly 1. */
  private unit = 0;

  add(value: number, weight = 1): void {
    if (weight > 0) [this.count, this.unit] = [this.count + 1, this.unit || weight];
    const scaled = weight / (this.unit || 1);
    this.moments.add([scaled * value, scaled]);
  }

  get mean(): number {
    return this.count > 0 ? this.moments.means[0] / this.moments.means[1] : 0;
  }

  private squaredError(): number {
    const meanWeight = this.moments.means[1];
    return this.moments.squaredError([1 / meanWeight, -this.mean / meanWeight]);
  }

  estimate(): Estimate {
    return { mean: this.mean, ci95: halfWidth(() => this.squaredError(), this.count) };
  }
}

/** The difference of two such means, paired drop by drop. */
export class RunningDifference {
  private readonly moments = new Moments();
  private readonly counts = [0, 0];

  add({ value, weight }: Sample, baseline: Sample): void {
    const total = baseline.weight * baseline.value;
    this.moments.add([weight * value - total, weight - baseline.weight, total, baseline.weight]);
    this.counts[0] += Number(weight > 0);
    this.counts[1] += Number(baseline.weight > 0);
  }

  difference(): Difference {
    const drops = Math.min(...this.counts);
    if (drops === 0) return judgeDifference({ mean: 0, ci95: null }, 0);
    const [totalGap, weightGap, total, theirs] = this.moments.means;
    const ours = theirs + weightGap;
    const [mean, baselineMean] = [(total + totalGap) / ours, total / theirs];
    const factors = [1 / ours, -mean / ours, 1 / ours - 1 / theirs, baselineMean / theirs - mean / ours];
    const ci95 = halfWidth(() => this.moments.squaredError(factors), drops);
    return judgeDifference({ mean: mean - baselineMean, ci95 }, baselineMean);
  }
}

/** The mean with its Student-t interval. */
export function estimateOf(values: Iterable<number>): Estimate {
  const running = new RunningMean();
  for (const value of values) running.add(value);
  return running.estimate();
}

/** `same` is no difference in any drop; `unclear` is one too small to tell from noise. */
export type Outcome = 'higher' | 'lower' | 'unclear' | 'same';

export interface Difference extends Estimate {
  /** As a share of the baseline's mean; null when that is 0. */
  relative: number | null;
  outcome: Outcome;
}

export function judgeDifference({ mean, ci95 }: Estimate, baselineMean: number): Difference {
  const rounding = ROUNDING * Math.abs(baselineMean);
  const relative = baselineMean === 0 ? null : mean / Math.abs(baselineMean);
  let outcome: Outcome = 'unclear';
  if (Math.abs(mean) + (ci95 ?? 0) <= rounding) outcome = 'same';
  else if (ci95 !== null && Math.abs(mean) > ci95) outcome = mean > 0 ? 'higher' : 'lower';
  return { mean, ci95, relative, outcome };
}

/** `values[i]` and `baseline[i]` come from the same drop. */
export function pairedDifference(values: ArrayLike<number>, baseline: ArrayLike<number>): Difference {
  const differences = Array.from(values, (value, index) => value - baseline[index]);
  return judgeDifference(estimateOf(differences), estimateOf(Array.from(baseline)).mean);
}

/** Interpolates between the two nearest of some rising values. */
export function quantileOfSorted(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}
