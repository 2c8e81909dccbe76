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
 * Each user's rate when subcarriers are shared in time. A user who violates its cut counts for that much less.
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
  for (const m of dual.present) rates[m] = Math.min(rates[m], dual.subproblem(m).rateWithin(counts[m]));
  return rates;
}

/**
 * Sum-up rounding: each subcarrier goes to the user, of those who share it, with the largest deficit so far. Going by
 * the highest profit would hand every tie to the same user, and under a modulation cap most subcarriers are ties.
 * @param variant Past zero, each variant starts the users off with other deficits, and so rounds another way.
 */
export function roundShares({ dual, workingSet }: Relaxation, variant: number): Assignment {
  const { first, user, relay, profit } = workingSet;
  const { slices } = dual.routes;
  const left = workingSet.timeShare.slice();
  const assignment = emptyAssignment(dual.snapshot.subcarrierCount);
  const random = randomStream('rounding', variant);
  const userDeficit = new Float64Array(dual.subproblems.length);
  for (const m of variant > 0 ? dual.present : [])
    userDeficit[m] = random() + (isHardGuarantee(dual.subproblem(m).curve) ? GUARANTEE_HEAD_START : 0);
  const relayDeficit = new Float64Array(dual.prices.length);
  const claim = (j: number): number =>
    userDeficit[user[j]] + RELAY_WEIGHT * relayDeficit[relay[j]] + SHARE_WEIGHT * left[j];
  for (let n = 0; n < assignment.user.length; n++) {
    const block = Math.floor(n / slices);
    let most = 0;
    for (let j = first[block]; j < first[block + 1]; j++) {
      if (profit[j] <= 0) continue;
      most = Math.max(most, left[j]);
      if (n > block * slices) continue;
      userDeficit[user[j]] += left[j];
      relayDeficit[relay[j]] += left[j];
    }
    let chosen = -1;
    for (let j = first[block]; j < first[block + 1]; j++) {
      const isEligible = profit[j] > 0 && left[j] >= Math.min(LEAST_SHARE, most);
      if (isEligible && (chosen < 0 || claim(j) > claim(chosen))) chosen = j;
    }
    if (chosen < 0) continue;
    assignment.user[n] = user[chosen];
    assignment.relay[n] = relay[chosen];
    userDeficit[user[chosen]]--;
    relayDeficit[relay[chosen]]--;
    left[chosen]--;
  }
  return assignment;
}
