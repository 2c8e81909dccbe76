import { UNUSED, type Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { typicalRateBps, utilityAt } from '#shared/allocation/utility';
import type { Random } from '../random';
import { emptyAssignment, firstRoute, routeCount, routeLoads, withEqualPower, type Assignment } from './assignment';
import { fitBudgets } from './power/budgets';
import { CornerCurve } from './power/curve';
import { PowerSolver } from './power/power-solver';
import { natsPerBps } from './power/utility-curves';
import { waterFill } from './power/water-filling';
import { routeRateBps, subcarrierSnr } from './rate';
import { scoreAllocation } from './score';

/** Each user's best route on each subcarrier at equal power, at [m·N + n]. */
interface Routes {
  relay: Int32Array;
  rateBps: Float64Array;
  /** Breaks ties between links that all reach the modulation cap. */
  snr: Float64Array;
}

/** A relay's power on a subcarrier depends on its load, which depends on the choices, so the two are alternated. */
const LOAD_ROUNDS = 4;

function bestRoutes(snapshot: Snapshot, loads: Float64Array): Routes {
  const { users, subcarrierCount, powerBudgetW } = snapshot;
  const size = users.length * subcarrierCount;
  const routes = { relay: new Int32Array(size), rateBps: new Float64Array(size), snr: new Float64Array(size) };
  const bsPowerW = powerBudgetW[0] / subcarrierCount;
  const relayPowerW = powerBudgetW.map((budgetW, k) => budgetW / Math.max(1, loads[k]));
  for (let m = 0, at = 0; m < users.length; m++) {
    for (let n = 0; n < subcarrierCount; n++, at++) {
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
      routes.relay[at] = directBps >= rateBps ? 0 : relay;
      routes.snr[at] = directBps >= rateBps ? directSnr : snr;
      routes.rateBps[at] = Math.max(directBps, rateBps);
    }
  }
  return routes;
}

/** The assignment of each round, in which `chooseUsers` picks and users take their best routes. */
function alternate(snapshot: Snapshot, chooseUsers: (routes: Routes) => Int32Array): Assignment[] {
  const { subcarrierCount, powerBudgetW } = snapshot;
  let loads = powerBudgetW.map(() => subcarrierCount / routeCount(snapshot));
  return Array.from({ length: powerBudgetW.length > 1 ? LOAD_ROUNDS : 1 }, () => {
    const routes = bestRoutes(snapshot, loads);
    const user = chooseUsers(routes);
    const assignment = { user, relay: user.map((m, n) => (m === UNUSED ? 0 : routes.relay[m * subcarrierCount + n])) };
    const carried = routeLoads(snapshot, assignment);
    loads = loads.map((load, k) => (load + 2 * carried[k]) / 3);
    return assignment;
  });
}

function bestBy(
  snapshot: Snapshot,
  allocations: Allocation[],
  worth: (rateBps: number, m: number) => number,
): Allocation {
  const totals = allocations.map((allocation) =>
    scoreAllocation(snapshot, allocation).ratesBps.reduce((sum, rateBps, m) => sum + worth(rateBps, m), 0),
  );
  return allocations[totals.indexOf(Math.max(...totals))];
}

/** Each subcarrier goes to the pair with the highest w·rate, and the powers are water-filled on Σ w·r. */
function maximiseWeightedRate(snapshot: Snapshot, weights: number[]): Allocation {
  const { subcarrierCount } = snapshot;
  const assignments = alternate(snapshot, ({ rateBps, snr }) =>
    new Int32Array(subcarrierCount).map((_, n) => {
      let best = 0;
      for (let m = 1; m < weights.length; m++) {
        const [at, bestAt] = [m * subcarrierCount + n, best * subcarrierCount + n];
        const lead = weights[m] * rateBps[at] - weights[best] * rateBps[bestAt];
        if (lead > 0 || (lead === 0 && snr[at] > snr[bestAt])) best = m;
      }
      return best;
    }),
  );
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight));
  const unreachableRate = 1e3 * subcarrierCount;
  const curves = weights.map((weight) =>
    weight > 0 ? new CornerCurve([0, unreachableRate], [0, (unreachableRate * weight) / heaviest]) : null,
  );
  const solver = new PowerSolver(snapshot, subcarrierCount);
  const filled = assignments.map((assignment) => {
    solver.solve(assignment, curves);
    return fitBudgets(snapshot, solver.allocation());
  });
  return bestBy(snapshot, filled, (rateBps, m) => weights[m] * rateBps);
}

/** Each user's weight is fixed at U(x)/x, where x is the rate that sets the scale of its utility. */
export function weightedSumRate(snapshot: Snapshot): Allocation {
  const weights = snapshot.users.map(
    ({ utility }) => utilityAt(utility, typicalRateBps(utility)) / typicalRateBps(utility),
  );
  return maximiseWeightedRate(snapshot, weights);
}

export function maxRate(snapshot: Snapshot): Allocation {
  return maximiseWeightedRate(
    snapshot,
    snapshot.users.map(() => 1),
  );
}

export function randomPairs(snapshot: Snapshot, random: Random): Allocation {
  const assignment = emptyAssignment(snapshot.subcarrierCount);
  for (let n = 0; n < snapshot.subcarrierCount; n++) {
    assignment.user[n] = Math.floor(random() * snapshot.users.length);
    assignment.relay[n] = firstRoute(snapshot) + Math.floor(random() * routeCount(snapshot));
  }
  return waterFill(snapshot, assignment).allocation;
}

export function roundRobin(snapshot: Snapshot): Allocation {
  const inTurn = new Int32Array(snapshot.subcarrierCount).map((_, n) => n % snapshot.users.length);
  const allocations = alternate(snapshot, () => inTurn).map((assignment) => withEqualPower(snapshot, assignment));
  return bestBy(snapshot, allocations, (rateBps) => rateBps);
}

/** Greedy on Σ ln r: hands out, one at a time, the subcarrier that adds most to it. */
export function proportionalFair(snapshot: Snapshot): Allocation {
  const { subcarrierCount, users } = snapshot;
  // ln 0 has no value, so every user starts from a rate too small to matter.
  const startBps = 1e-6 / natsPerBps(snapshot);
  const assignments = alternate(snapshot, ({ rateBps }) => {
    const owner = new Int32Array(subcarrierCount).fill(UNUSED);
    const totalBps = new Float64Array(users.length).fill(startBps);
    const wishes = users.map((_, m) =>
      owner.map((_, n) => n).sort((a, b) => rateBps[m * subcarrierCount + b] - rateBps[m * subcarrierCount + a]),
    );
    const nextWish = new Int32Array(users.length);
    for (let given = 0; given < subcarrierCount; given++) {
      let best = 0;
      let bestGrowth = -1;
      for (let m = 0; m < users.length; m++) {
        while (owner[wishes[m][nextWish[m]]] !== UNUSED) nextWish[m]++;
        const growth = rateBps[m * subcarrierCount + wishes[m][nextWish[m]]] / totalBps[m];
        if (growth <= bestGrowth) continue;
        best = m;
        bestGrowth = growth;
      }
      owner[wishes[best][nextWish[best]]] = best;
      totalBps[best] *= 1 + bestGrowth;
    }
    return owner;
  });
  const allocations = assignments.map((assignment) => withEqualPower(snapshot, assignment));
  return bestBy(snapshot, allocations, (rateBps) => Math.log(startBps + rateBps));
}
