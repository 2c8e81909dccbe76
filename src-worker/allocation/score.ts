import { UNUSED, type Allocation, type Score } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { isGuarantee, usableBps, utilityAt } from '#shared/allocation/utility';
import { routeRateBps, subcarrierSnr } from './rate';

/** Scores an allocation with the exact rates, whichever allocator made it. */
export function scoreAllocation(snapshot: Snapshot, allocation: Allocation): Score {
  const { user, relay, bsPowerW, relayPowerW } = allocation;
  const ratesBps = new Float64Array(snapshot.users.length);
  const powerUsedW = new Float64Array(snapshot.powerBudgetW.length);
  for (let n = 0; n < snapshot.subcarrierCount; n++) {
    if (user[n] === UNUSED) continue;
    const snr = subcarrierSnr(snapshot, n, user[n], relay[n], bsPowerW[n], relayPowerW[n]);
    ratesBps[user[n]] += routeRateBps(snapshot, relay[n], snr);
    powerUsedW[0] += bsPowerW[n];
    if (relay[n] > 0) powerUsedW[relay[n]] += relayPowerW[n];
  }

  const score: Score = { ratesBps, utility: 0, throughputBps: 0, jain: 0, unmet: [], unmetWeight: 0, powerUsedW };
  let sumOfSquares = 0;
  snapshot.users.forEach(({ utility }, m) => {
    ratesBps[m] = usableBps(utility, ratesBps[m]);
    score.utility += utilityAt(utility, ratesBps[m]);
    score.throughputBps += ratesBps[m];
    sumOfSquares += ratesBps[m] ** 2;
    if (isGuarantee(utility) && ratesBps[m] < utility.minBps) {
      score.unmet.push(m);
      score.unmetWeight += utility.weight;
    }
  });
  // Jain's index is 0/0 when nobody is served. Zero keeps a dead cell from looking fair.
  if (sumOfSquares > 0) score.jain = score.throughputBps ** 2 / (ratesBps.length * sumOfSquares);
  return score;
}

export interface Scored {
  allocation: Allocation;
  score: Score;
}

export function scored(snapshot: Snapshot, allocation: Allocation): Scored {
  return { allocation, score: scoreAllocation(snapshot, allocation) };
}

/** Allocations rank by the weight of their unmet guarantees, then by utility. */
export function outranks(score: Score, other: Score): boolean {
  const rounding = 1e-12 * other.unmetWeight;
  if (Math.abs(score.unmetWeight - other.unmetWeight) > rounding) return score.unmetWeight < other.unmetWeight;
  return score.utility > other.utility;
}

/** The first, unless the second outranks it. */
export function betterOf<T extends Scored>(first: T, second: T): T {
  return outranks(second.score, first.score) ? second : first;
}
