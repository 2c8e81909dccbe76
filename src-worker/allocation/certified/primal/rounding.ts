import { randomStream } from '../../../random';
import { splitArray } from '../../split-array';
import { isHardGuarantee } from '../../power/utility-curves';
import { emptyAssignment, type Assignment } from '../../assignment';
import { slotShare } from '../../rate';
import type { Relaxation } from '../dual/relaxation';

/** A column with a smaller share of a subcarrier owes it to the smoothing, and does not get it by rounding. */
const LEAST_SHARE = 0.02;
/** Beside a user's deficit, a relay's counts for less, since a relay can spread its power over one subcarrier more. */
const RELAY_WEIGHT = 0.3;
/** Between similar deficits, the column with the larger share is the better link. */
const SHARE_WEIGHT = 0.5;
/** In subcarriers. Restarts round guarantees up, since a shortfall is dearer to repair than a surplus. */
const GUARANTEE_HEAD_START = 0.5;

/**
 * Each user's rate when subcarriers are shared in time. A guarantee that violates its cut counts for that much less.
 */
export function relaxedRates({ dual, workingSet }: Relaxation): Float64Array {
  const [rates, counts] = splitArray(new Float64Array(2 * dual.subproblems.length), 2);
  for (let j = 0; j < workingSet.count; j++) {
    if (workingSet.timeShare[j] === 0) continue;
    const m = workingSet.user[j];
    workingSet.profitOf(j);
    rates[m] += workingSet.timeShare[j] * dual.subproblem(m).rate;
    counts[m] += workingSet.timeShare[j] * dual.subproblem(m).cutCoefficient(slotShare(workingSet.relay[j]));
  }
  for (const m of dual.present) {
    const subproblem = dual.subproblem(m);
    if (subproblem.cutCount > 0)
      rates[m] = Math.min(rates[m], (subproblem.curve.fullRate * counts[m]) / subproblem.cutCount);
  }
  return rates;
}

/**
 * Sum-up rounding: each subcarrier goes to the user, of those who share it, with the largest deficit so far. Going by
 * the highest profit would hand every tie to the same user, and under a modulation cap most subcarriers are ties.
 * @param variant Past zero, each variant starts the users off with other deficits, and so rounds another way.
 */
export function roundShares({ dual, workingSet }: Relaxation, variant: number): Assignment {
  const { first, user, relay, timeShare, profit } = workingSet;
  const assignment = emptyAssignment(first.length - 1);
  const random = randomStream('rounding', variant);
  const userDeficit = new Float64Array(dual.subproblems.length);
  for (const m of variant > 0 ? dual.present : [])
    userDeficit[m] = random() + (isHardGuarantee(dual.subproblem(m).curve) ? GUARANTEE_HEAD_START : 0);
  const relayDeficit = new Float64Array(dual.prices.length);
  const claim = (j: number): number =>
    userDeficit[user[j]] + RELAY_WEIGHT * relayDeficit[relay[j]] + SHARE_WEIGHT * timeShare[j];
  for (let n = 0; n + 1 < first.length; n++) {
    let most = 0;
    for (let j = first[n]; j < first[n + 1]; j++) {
      if (profit[j] <= 0) continue;
      userDeficit[user[j]] += timeShare[j];
      relayDeficit[relay[j]] += timeShare[j];
      most = Math.max(most, timeShare[j]);
    }
    let chosen = -1;
    for (let j = first[n]; j < first[n + 1]; j++) {
      if (profit[j] > 0 && timeShare[j] >= Math.min(LEAST_SHARE, most) && (chosen < 0 || claim(j) > claim(chosen)))
        chosen = j;
    }
    if (chosen < 0) continue;
    assignment.user[n] = user[chosen];
    assignment.relay[n] = relay[chosen];
    userDeficit[user[chosen]]--;
    relayDeficit[relay[chosen]]--;
  }
  return assignment;
}
