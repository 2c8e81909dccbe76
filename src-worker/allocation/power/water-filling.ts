import type { Snapshot } from '../../../src-shared/snapshot';
import { isGuarantee } from '../../../src-shared/utility';
import { withEqualPower, type Assignment } from '../assignment';
import { betterOf, outranks, scored, type Scored } from '../score';
import { fitBudgets } from './budgets';
import type { Curve } from './curve';
import { PowerSolver } from './power-solver';
import { branchAt, natsPerBps, userCurves, utilityCeiling } from './utility-curves';

const BRANCH_ROUNDS = 4;

function fill(snapshot: Snapshot, solver: PowerSolver, assignment: Assignment, curves: (Curve | null)[]): Scored {
  solver.solve(assignment, curves);
  return scored(snapshot, fitBudgets(snapshot, solver.allocation()));
}

/** Withdraws guarantees from `curves`, the dearest for its weight first, until the rest can be met. */
function fillGuarantees(
  snapshot: Snapshot,
  solver: PowerSolver,
  assignment: Assignment,
  curves: (Curve | null)[],
): Scored {
  const wanted = [...curves];
  const startPrices = solver.prices.slice();
  const weightOf = (m: number): number => snapshot.users[m].utility.weight;
  const attempt = (): Scored => {
    solver.prices.set(startPrices);
    return fill(snapshot, solver, assignment, curves);
  };
  const withdrawn: number[] = [];
  let result = attempt();
  while (result.score.unmet.some((m) => curves[m])) {
    const pending = curves.flatMap((curve, m) => (curve && isGuarantee(snapshot.users[m].utility) ? [m] : []));
    const reach = (m: number): number => solver.rates[m] / (curves[m] as Curve).fullRate;
    // One that falls short while it spends next to nothing lacks subcarriers, and withdrawing others cannot help it.
    const starved = pending.filter((m) => reach(m) < 1 && solver.spending[m] <= 1e-6 * solver.budgetWorth());
    const dearness = (m: number): number => solver.spending[m] / (reach(m) ** 2 * weightOf(m) + 1e-300);
    const leaving = starved.length > 0 ? starved : [pending.reduce((a, b) => (dearness(b) > dearness(a) ? b : a))];
    for (const m of leaving) curves[m] = null;
    withdrawn.push(...leaving.filter((m) => assignment.user.includes(m)));
    result = attempt();
  }
  // Power that a later withdrawal freed may serve an earlier one.
  for (const m of withdrawn.slice(0, -1).reverse()) {
    curves[m] = wanted[m];
    const retried = attempt();
    if (retried.score.unmet.some((other) => curves[other])) curves[m] = null;
    else result = retried;
  }
  return result;
}

/** Iterative water-filling: the best powers for an assignment. Never ranks below equal power. */
export function waterFill(snapshot: Snapshot, assignment: Assignment): Scored {
  const equal = scored(snapshot, withEqualPower(snapshot, assignment));
  if (snapshot.powerBudgetW[0] === 0) return equal;
  const solver = new PowerSolver(snapshot, equal.score.utility || utilityCeiling(snapshot));
  const users = userCurves(snapshot);
  const curves = users.map((user) => user && user.envelope);
  const byEnvelopes = fillGuarantees(snapshot, solver, assignment, curves);
  let best = betterOf(byEnvelopes, equal);
  if (users.every((user) => !user || user.branches[0] === user.envelope)) return best;

  // A utility that is not concave is climbed from each start, along the branch that touches it at the present rate.
  for (let reached of [byEnvelopes, equal]) {
    for (let round = 0; round < BRANCH_ROUNDS; round++) {
      const { ratesBps } = reached.score;
      const branches = users.map((user, m) => user && curves[m] && branchAt(user, ratesBps[m] * natsPerBps(snapshot)));
      const next = fill(snapshot, solver, assignment, branches);
      if (!outranks(next.score, reached.score)) break;
      reached = next;
    }
    best = betterOf(best, reached);
  }
  return best;
}
