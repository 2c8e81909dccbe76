import type { Estimate } from '../study/result';

const Z_975 = 1.959963984540054;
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

/** Welford's running mean and variance. */
export class RunningMean {
  count = 0;
  private mean = 0;
  private squaredDeviations = 0;

  add(value: number): void {
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.squaredDeviations += step * (value - this.mean);
  }

  estimate(): Estimate {
    const { count, mean } = this;
    if (count < 2) return { mean, ci95: null };
    return { mean, ci95: studentT975(count - 1) * Math.sqrt(this.squaredDeviations / (count - 1) / count) };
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

/** Wilson's 95% interval for a chance. Unlike Student's, it keeps a width when every trial went the same way. */
export function wilsonInterval(successes: number, trials: number): Interval {
  const z2 = Z_975 ** 2;
  const centre = (successes + z2 / 2) / (trials + z2);
  const half = (Z_975 * Math.sqrt((successes * (trials - successes)) / trials + z2 / 4)) / (trials + z2);
  return [successes === 0 ? 0 : centre - half, successes === trials ? 1 : centre + half];
}
