import type { Allocation } from '#shared/allocation/allocation';
import { hasHighestRates, type Snapshot } from '#shared/allocation/snapshot';
import { typicalRateBps, utilityAt } from '#shared/allocation/utility';
import { fitBudgets } from '../power/budgets';
import { CornerCurve } from '../power/curve';
import { PowerSolver } from '../power/power-solver';
import { fullRateOf } from '../power/utility-curves';
import { alternate, bestBy, type BestRoutes } from './best-routes';
import { assignGreedily } from './greedy';

/** The share of its claim that a user's rate so far can cost it: just enough for equals to take turns. */
const TURN_TAKING = 1e-6;

function highestOnEach({ subcarrierCount }: Snapshot, { rateBps, snr }: BestRoutes, weights: number[]): Int32Array {
  return new Int32Array(subcarrierCount).map((_, n) => {
    let best = 0;
    for (let m = 1; m < weights.length; m++) {
      const [at, bestAt] = [m * subcarrierCount + n, best * subcarrierCount + n];
      const lead = weights[m] * rateBps[at] - weights[best] * rateBps[bestAt];
      if (lead > 0 || (lead === 0 && snr[at] > snr[bestAt])) best = m;
    }
    return best;
  });
}

/** With highest rates the subcarriers are no longer independent, so the best pairs of the whole band go first. */
function highestFirst(snapshot: Snapshot, routes: BestRoutes, weights: number[]): Int32Array {
  const claim = (m: number, totalBps: number, addedBps: number): number =>
    weights[m] * addedBps * (1 - (TURN_TAKING * totalBps) / (totalBps + addedBps)) || -Infinity;
  return assignGreedily(snapshot, routes, claim, routes.snr);
}

/** Each subcarrier goes to the pair with the highest w·rate, and the powers are water-filled on Σ w·r. */
function maximiseWeightedRate(snapshot: Snapshot, weights: number[]): Allocation {
  const { subcarrierCount, users } = snapshot;
  const choose = hasHighestRates(snapshot) ? highestFirst : highestOnEach;
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight));
  const unreachableRate = 1e3 * subcarrierCount;
  const curves = weights.map((weight, m) => {
    const fullRate = Math.min(unreachableRate, fullRateOf(snapshot, users[m].utility));
    return weight > 0 ? new CornerCurve([0, fullRate], [0, (fullRate * weight) / heaviest]) : null;
  });
  const solver = new PowerSolver(snapshot, subcarrierCount);
  const assignments = alternate(snapshot, (routes) => choose(snapshot, routes, weights));
  const filled = Array.from(assignments, (assignment) => {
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
