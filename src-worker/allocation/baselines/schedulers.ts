import type { Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import type { Random } from '../../random';
import { emptyAssignment, firstRoute, routeCount, withEqualPower } from '../assignment';
import { waterFill } from '../power/water-filling';
import { routeRateBps, subcarrierSnr } from '../rate';
import { alternate, bestBy, type BestRoutes } from './best-routes';
import { assignGreedily, highestRatesBps, startingBps } from './greedy';

/** The users who are still short of their highest rate. Once nobody is, all queue for as much again. */
class Queue {
  waiting: number[] = [];
  private lackBps: number[] = [];

  constructor(private readonly snapshot: Snapshot) {
    this.refill();
  }

  /** Credits a rate to the user at a place in the queue. Returns the place of the one after it. */
  serve(place: number, rateBps: number): number {
    if ((this.lackBps[this.waiting[place]] -= rateBps) > 0) return (place + 1) % this.waiting.length;
    this.waiting.splice(place, 1);
    if (this.waiting.length === 0) this.refill();
    return place % this.waiting.length;
  }

  private refill(): void {
    this.lackBps = highestRatesBps(this.snapshot);
    this.waiting = [...this.lackBps.keys()];
  }
}

export function randomPairs(snapshot: Snapshot, random: Random): Allocation {
  const { subcarrierCount, powerBudgetW } = snapshot;
  const assignment = emptyAssignment(subcarrierCount);
  const queue = new Queue(snapshot);
  const meanLoad = Math.max(1, subcarrierCount / routeCount(snapshot));
  for (let n = 0; n < subcarrierCount; n++) {
    const place = Math.floor(random() * queue.waiting.length);
    const m = (assignment.user[n] = queue.waiting[place]);
    const k = (assignment.relay[n] = firstRoute(snapshot) + Math.floor(random() * routeCount(snapshot)));
    const snr = subcarrierSnr(snapshot, n, m, k, powerBudgetW[0] / subcarrierCount, powerBudgetW[k] / meanLoad);
    queue.serve(place, routeRateBps(snapshot, k, snr));
  }
  return waterFill(snapshot, assignment).allocation;
}

function bestAtEqualPower(
  snapshot: Snapshot,
  chooseUsers: (routes: BestRoutes) => Int32Array,
  worth: (rateBps: number) => number,
): Allocation {
  const allocations = Array.from(alternate(snapshot, chooseUsers), (round) => withEqualPower(snapshot, round));
  return bestBy(snapshot, allocations, worth);
}

export function roundRobin(snapshot: Snapshot): Allocation {
  const { subcarrierCount } = snapshot;
  const inTurn = ({ rateBps }: BestRoutes): Int32Array => {
    const queue = new Queue(snapshot);
    let place = 0;
    return new Int32Array(subcarrierCount).map((_, n) => {
      const m = queue.waiting[place];
      place = queue.serve(place, rateBps[m * subcarrierCount + n]);
      return m;
    });
  };
  return bestAtEqualPower(snapshot, inTurn, (rateBps) => rateBps);
}

/** Greedy on Σ ln r: hands out, one at a time, the subcarrier that adds most to it. */
export function proportionalFair(snapshot: Snapshot): Allocation {
  const startBps = startingBps(snapshot);
  return bestAtEqualPower(
    snapshot,
    (routes) => assignGreedily(snapshot, routes, (_m, totalBps, addedBps) => addedBps / totalBps),
    (rateBps) => Math.log(startBps + rateBps),
  );
}
