import { UNUSED } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { copyAssignment, withEqualPower, type Assignment } from '../assignment';
import { subcarrierSnr } from '../rate';
import { betterOf, outranks, scored, type Scored } from '../score';
import { fitBudgets } from './budgets';
import type { Curve } from './curve';
import { TINY } from './newton';
import { PowerSolver } from './power-solver';
import { branchAt, isHardGuarantee, natsPerBps, userCurves, utilityCeiling, type UserCurves } from './utility-curves';

type Curves = (Curve | null)[];

/** A rate that moves to another branch seldom moves again. */
const BRANCH_ROUNDS = 4;
/** Spending below this share of the budgets' cost is next to nothing. */
const NEGLIGIBLE_SPENDING = 1e-6;
/** Below this SNR the AF rate is far enough from concave for the choice of which links to use to matter. */
const WEAK_SNR = 5;
/** In a wider band no single link matters much. */
const MOST_SILENCED = 16;

class WaterFilling {
  private readonly solver: PowerSolver;
  private readonly startPrices: Float64Array;

  constructor(
    private readonly snapshot: Snapshot,
    scale: number,
  ) {
    this.solver = new PowerSolver(snapshot, scale);
    this.startPrices = this.solver.prices.slice();
  }

  fill(assignment: Assignment, curves: Curves): Scored {
    const { snapshot, solver } = this;
    solver.prices.set(this.startPrices);
    solver.solve(assignment, curves);
    return scored(snapshot, fitBudgets(snapshot, solver.allocation()));
  }

  /** Withdraws guarantees from `curves`, the costliest for its weight first, until the rest can be met. */
  fillGuarantees(assignment: Assignment, curves: Curves): Scored {
    const { snapshot, solver } = this;
    const wanted = [...curves];
    const fails = ({ score }: Scored): boolean => score.unmet.some((m) => curves[m]);
    const attainment = (m: number): number => solver.rates[m] / (curves[m] as Curve).fullRate;
    const costPerWeight = (m: number): number =>
      solver.spending[m] / (attainment(m) ** 2 * snapshot.users[m].utility.weight + TINY);
    const withdrawn: number[] = [];
    let result = this.fill(assignment, curves);
    while (fails(result)) {
      const pending = curves.flatMap((curve, m) => (isHardGuarantee(curve) ? [m] : []));
      // One that falls short while it spends next to nothing lacks subcarriers, and withdrawing others cannot help it.
      const starved = pending.filter(
        (m) => attainment(m) < 1 && solver.spending[m] <= NEGLIGIBLE_SPENDING * solver.budgetCost(),
      );
      const leaving =
        starved.length > 0 ? starved : [pending.reduce((a, b) => (costPerWeight(b) > costPerWeight(a) ? b : a))];
      for (const m of leaving) curves[m] = null;
      withdrawn.push(...leaving.filter((m) => assignment.user.includes(m)));
      result = this.fill(assignment, curves);
    }
    // Power that a later withdrawal freed may serve an earlier one.
    for (const m of withdrawn.slice(0, -1).reverse()) {
      curves[m] = wanted[m];
      const retried = this.fill(assignment, curves);
      if (fails(retried)) curves[m] = null;
      else result = retried;
    }
    return result;
  }

  /** Climbs utilities that are not concave, each along the branch that touches it at its present rate. */
  climb(assignment: Assignment, users: (UserCurves | null)[], start: Scored): Scored {
    let reached = start;
    for (let round = 0; round < BRANCH_ROUNDS; round++) {
      const rates = reached.score.ratesBps.map((rateBps) => rateBps * natsPerBps(this.snapshot));
      const next = this.fill(
        assignment,
        users.map((user, m) => user && branchAt(user, rates[m])),
      );
      if (!outranks(next.score, reached.score)) break;
      reached = next;
    }
    return reached;
  }

  /**
   * Weak AF links do better with the power gathered on fewer of them. This silences one after another while it pays.
   */
  gather(assignment: Assignment, curves: Curves, start: Scored): Scored {
    let best = { ...start, assignment };
    for (let before: Scored | undefined; best !== before;) {
      const from = (before = best);
      from.assignment.user.forEach((m, n) => {
        if (m === UNUSED) return;
        const fewer = copyAssignment(from.assignment);
        fewer.user[n] = UNUSED;
        best = betterOf(best, { ...this.fillGuarantees(fewer, [...curves]), assignment: fewer });
      });
    }
    return best;
  }
}

function hasWeakAmplifiedLink(snapshot: Snapshot, { user, relay }: Assignment, { allocation }: Scored): boolean {
  const snrOf = (n: number): number =>
    subcarrierSnr(snapshot, n, user[n], relay[n], allocation.bsPowerW[n], allocation.relayPowerW[n]);
  return snapshot.protocol === 'af' && user.some((m, n) => m !== UNUSED && relay[n] > 0 && snrOf(n) < WEAK_SNR);
}

/** Iterative water-filling: the best powers for an assignment. Never ranks below equal power. */
export function waterFill(snapshot: Snapshot, assignment: Assignment): Scored {
  const equal = scored(snapshot, withEqualPower(snapshot, assignment));
  if (snapshot.powerBudgetW[0] === 0) return equal;
  const filling = new WaterFilling(snapshot, equal.score.utility || utilityCeiling(snapshot));
  // A guarantee of no weight adds nothing to the rank.
  const users = userCurves(snapshot).map((user, m) => (snapshot.users[m].utility.weight > 0 ? user : null));
  const envelopes = users.map((user) => user && user.envelope);
  const kept = [...envelopes];
  const filled = filling.fillGuarantees(assignment, kept);
  const results = [filled, equal];
  if (users.some((user) => user && user.branches.length > 1)) {
    const keptUsers = users.map((user, m) => kept[m] && user);
    results.push(filling.climb(assignment, keptUsers, filled), filling.climb(assignment, keptUsers, equal));
  }
  if (snapshot.subcarrierCount <= MOST_SILENCED && hasWeakAmplifiedLink(snapshot, assignment, filled)) {
    results.push(filling.gather(assignment, envelopes, filled));
  }
  return results.reduce(betterOf);
}
