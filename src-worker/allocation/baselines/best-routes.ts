import { UNUSED, type Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { routeCount, routeLoads, type Assignment } from '../assignment';
import { routeRateBps, subcarrierSnr } from '../rate';
import { scoreAllocation } from '../score';
import { countSlices } from '../slices';

/** Each user's best route on each subcarrier, at [m·N + n]. */
export interface BestRoutes {
  relay: Int32Array;
  rateBps: Float64Array;
  /** Breaks ties between links that all reach the modulation cap. */
  snr: Float64Array;
  /** The entries come in equal runs of this length. */
  slices: number;
}

/** A relay's power on a subcarrier depends on its load, which depends on the choices, so the two are alternated. */
const LOAD_ROUNDS = 4;

/** At equal power, with each relay's budget split over a number of subcarriers. */
function bestRoutes(snapshot: Snapshot, loads: Float64Array, slices: number): BestRoutes {
  const { users, subcarrierCount, powerBudgetW } = snapshot;
  const size = users.length * subcarrierCount;
  const routes = { relay: new Int32Array(size), rateBps: new Float64Array(size), snr: new Float64Array(size), slices };
  const bsPowerW = powerBudgetW[0] / subcarrierCount;
  const relayPowerW = powerBudgetW.map((budgetW, k) => budgetW / Math.max(1, loads[k]));
  for (let m = 0, at = 0; m < users.length; m++) {
    for (let n = 0; n < subcarrierCount; n += slices) {
      let relay = 0;
      let snr = -1;
      for (let k = 1; k < powerBudgetW.length; k++) {
        const relayed = subcarrierSnr(snapshot, n, m, k, bsPowerW, relayPowerW[k]);
        if (relayed <= snr) continue;
        relay = k;
        snr = relayed;
      }
      const rateBps = relay > 0 ? routeRateBps(snapshot, relay, snr) : 0;
      const directSnr = subcarrierSnr(snapshot, n, m, 0, bsPowerW, 0);
      const directBps = snapshot.allowDirect ? routeRateBps(snapshot, 0, directSnr) : -1;
      for (const end = at + slices; at < end; at++) {
        routes.relay[at] = directBps >= rateBps ? 0 : relay;
        routes.snr[at] = directBps >= rateBps ? directSnr : snr;
        routes.rateBps[at] = Math.max(directBps, rateBps);
      }
    }
  }
  return routes;
}

function onBestRoutes(user: Int32Array, routes: BestRoutes): Assignment {
  return { user, relay: user.map((m, n) => (m === UNUSED ? 0 : routes.relay[m * user.length + n])) };
}

/** The assignment of each round, in which `chooseUsers` picks and users take their best routes. */
export function* alternate(
  snapshot: Snapshot,
  chooseUsers: (routes: BestRoutes) => Int32Array,
  rounds = snapshot.powerBudgetW.length > 1 ? LOAD_ROUNDS : 1,
): Generator<Assignment> {
  const { subcarrierCount, powerBudgetW } = snapshot;
  const slices = countSlices(snapshot);
  let loads = powerBudgetW.map(() => subcarrierCount / routeCount(snapshot));
  for (let round = 0; round < rounds; round++) {
    const routes = bestRoutes(snapshot, loads, slices);
    const assignment = onBestRoutes(chooseUsers(routes), routes);
    const carried = routeLoads(snapshot, assignment);
    loads = loads.map((load, k) => (load + 2 * carried[k]) / 3);
    yield assignment;
  }
}

/** The allocation with the highest sum of `worth` over its users. */
export function bestBy(
  snapshot: Snapshot,
  allocations: Allocation[],
  worth: (rateBps: number, m: number) => number,
): Allocation {
  const totals = allocations.map((allocation) =>
    scoreAllocation(snapshot, allocation).ratesBps.reduce((sum, rateBps, m) => sum + worth(rateBps, m), 0),
  );
  return allocations[totals.indexOf(Math.max(...totals))];
}
