import { UNUSED } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { natsPerBps } from '../power/utility-curves';
import type { BestRoutes } from './best-routes';

/** A user's claim to its best free subcarrier, from the rate that it has and the rate that it could use of that one. */
export type Priority = (m: number, totalBps: number, addedBps: number) => number;

/** ln 0 and 1/0 have no value, so every user starts from a rate too small to matter. */
export function startingBps(snapshot: Snapshot): number {
  return 1e-6 / natsPerBps(snapshot);
}

export function highestRatesBps({ users }: Snapshot): number[] {
  return users.map(({ utility }) => utility.maxBps ?? Infinity);
}

/**
 * Hands out the subcarriers one at a time: the user of the highest priority takes its best free one. Users who have
 * their highest rate come after every priority of zero or more, and share what is left, which saves them power.
 * @param tieBreak Orders subcarriers of equal rate, the highest first.
 */
export function assignGreedily(
  snapshot: Snapshot,
  { rateBps, slices }: BestRoutes,
  priority: Priority,
  tieBreak?: Float64Array,
  highestBps = highestRatesBps(snapshot),
): Int32Array {
  const { subcarrierCount, users } = snapshot;
  const owner = new Int32Array(subcarrierCount).fill(UNUSED);
  const startBps = startingBps(snapshot);
  const totalBps = new Float64Array(users.length).fill(startBps);
  const blocks = Array.from({ length: subcarrierCount / slices }, (_, block) => block * slices);
  const preferences = users.map((_, m) => {
    const row = m * subcarrierCount;
    return [...blocks].sort(
      (a, b) => rateBps[row + b] - rateBps[row + a] || (tieBreak ? tieBreak[row + b] - tieBreak[row + a] : 0),
    );
  });
  const next = new Int32Array(users.length);
  const slicesTaken = new Int32Array(subcarrierCount);
  for (let given = 0; given < subcarrierCount; given++) {
    let best = 0;
    let bestClaim = -Infinity;
    for (let m = 0; m < users.length; m++) {
      while (slicesTaken[preferences[m][next[m]]] === slices) next[m]++;
      const lackBps = highestBps[m] + startBps - totalBps[m];
      const addedBps = Math.min(lackBps, rateBps[m * subcarrierCount + preferences[m][next[m]]]);
      const claim = lackBps > 0 ? priority(m, totalBps[m], addedBps) : -totalBps[m] / highestBps[m];
      if (claim <= bestClaim) continue;
      best = m;
      bestClaim = claim;
    }
    const block = preferences[best][next[best]];
    owner[block + slicesTaken[block]++] = best;
    totalBps[best] *= 1 + rateBps[best * subcarrierCount + block] / totalBps[best];
  }
  return owner;
}

/** The user with the lowest rate relative to its scale goes first. One who can use no free subcarrier drops out. */
export function lowestFirst(
  snapshot: Snapshot,
  routes: BestRoutes,
  scalesBps: number[],
  highestBps?: number[],
): Int32Array {
  const claim: Priority = (m, totalBps, addedBps) => (addedBps > 0 ? scalesBps[m] / totalBps : -Infinity);
  return assignGreedily(snapshot, routes, claim, routes.snr, highestBps);
}
