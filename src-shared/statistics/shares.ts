/** Intervals for proportions. Student's will not do: it has no width when a few drops happen to show no failure. */
import type { Estimate } from '../study/result';
import { studentT975, Z_975, type Interval, type RunningMean } from './intervals';

/** The 2.5th percentile of Beta(a, b), by Paulson's cube root of F. It is within 0.005 wherever b is 1 or more. */
function lowBetaQuantile(a: number, b: number): number {
  const [ofA, ofB, z2] = [1 / (9 * a), 1 / (9 * b), Z_975 ** 2];
  const gap = (1 - ofA) ** 2 - z2 * ofA;
  if (ofA >= 1 || gap <= 0) return 0;
  const cross = (1 - ofA) * (1 - ofB);
  const f = (gap / (cross + Math.sqrt(cross ** 2 - gap * ((1 - ofB) ** 2 - z2 * ofB)))) ** 3;
  return (a * f) / (a * f + b);
}

/** Adds one more drop in which all fail, weights the drops at random (Dirichlet), and fits a beta to that mean. */
function lowerLimit(mean: number, variance: number, drops: number): number {
  const centre = (drops * mean) / (drops + 1);
  if (centre <= 0) return 0;
  const spread = (drops * variance + centre * mean) / (drops + 1) / (drops + 2);
  const size = (centre * (1 - centre)) / spread - 1;
  return lowBetaQuantile(centre * size, (1 - centre) * size);
}

/**
 * Gaffke's 95% interval for the mean of shares, one from each drop. The users of a drop may fail together or apart.
 * Where each share is 0 or 1 it is Clopper and Pearson's.
 */
function shareInterval(mean: number, variance: number, drops: number): Interval {
  return [lowerLimit(mean, variance, drops), 1 - lowerLimit(1 - mean, variance, drops)];
}

export function proportionInterval(successes: number, trials: number): Interval {
  const share = successes / Math.max(1, trials);
  return shareInterval(share, share * (1 - share), trials);
}

/**
 * Puts that interval in the place of Student's, which tells the shares' variance. `ci95` becomes the longer side of the
 * lopsided `interval`, so that mean ± ci95 holds too.
 */
export function withShareInterval(estimate: Estimate, drops: number): Estimate {
  const { mean, ci95 } = estimate;
  if (ci95 === null || estimate.interval || drops < 2) return estimate;
  const variance = Math.min(mean * (1 - mean), (ci95 / studentT975(drops - 1)) ** 2 * (drops - 1));
  const interval = shareInterval(mean, variance, drops);
  return { mean, ci95: Math.max(mean - interval[0], interval[1] - mean), interval };
}

export const shareEstimate = (shares: RunningMean): Estimate => withShareInterval(shares.estimate(), shares.count);
