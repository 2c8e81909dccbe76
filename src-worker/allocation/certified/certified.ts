import type { Allocation, Certificate } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { isGuarantee, isUnattainable } from '#shared/allocation/utility';
import { routeCount } from '../assignment';
import { isHardGuarantee, optionalGuarantee, userCurves, type UserCurves } from '../power/utility-curves';
import { Admission } from './admission';
import { EFFORTS, type Effort, type EffortSettings } from './effort';
import { relax } from './dual/relaxation';
import { atFullRates } from './primal/full-rates';
import { RouteCosts } from './dual/route-costs';
import { envelopesOf, missed, nobodyServed, solveFor, type Solution, type Users } from './primal/multi-start';

export type { Effort };

interface Certified {
  allocation: Allocation;
  certificate: Certificate;
}

/** A node with no budget has no multiplier, so its first power is valued at this budget, far below any real radio's. */
const PROBE_W = 1e-3;

function certified({ allocation, score, relaxation }: Solution, upperBound: number, isOverloaded: boolean): Certified {
  const utilityPerWatt = relaxation?.utilityPerWatt ?? new Float64Array(score.powerUsedW.length);
  const guaranteesInfeasible = isOverloaded && score.unmet.length > 0;
  return { allocation, certificate: { upperBound, guaranteesInfeasible, utilityPerWatt } };
}

/** Serves the guarantees that admission chooses, and everyone without one. */
function serveAdmitted(
  routes: RouteCosts,
  everyone: Users,
  admission: Admission,
  effort: EffortSettings,
): [Solution, Users] {
  const { served, assignment } = admission.choose();
  const isServed = new Set(served);
  for (;;) {
    const users = everyone.map((user, m) => (isHardGuarantee(user?.envelope) && !isServed.has(m) ? null : user));
    const solution = solveFor(routes, users, effort, assignment);
    const [lost] = missed(users, solution);
    if (lost === undefined) return [solution, users];
    isServed.delete(lost);
  }
}

function certifyWithPower(snapshot: Snapshot, effort: EffortSettings): Certified {
  const everyone = userCurves(snapshot);
  const hasUnattainable = snapshot.users.some(({ utility }) => isUnattainable(utility));
  const unconstrained = atFullRates(snapshot, everyone);
  if (unconstrained) return certified(unconstrained, unconstrained.upperBound, hasUnattainable);

  const routes = new RouteCosts(snapshot);
  const admission = new Admission(routes, everyone, effort);
  const whole = admission.provedOverloaded ? null : solveFor(routes, everyone, effort);
  if (whole && missed(everyone, whole).length === 0) {
    return certified(whole, whole.upperBound, hasUnattainable);
  }

  const [solution, users] = serveAdmitted(routes, everyone, admission, effort);
  // The bound must also cover allocations that serve some of those left out, unless that is proved impossible.
  const undecided = admission.undecided(admission.guaranteed.filter((m) => users[m]));
  let upperBound = solution.upperBound + undecided.mostWeight;
  const weighted = undecided.users.filter((m) => snapshot.users[m].utility.weight > 0);
  if (effort.thorough && weighted.length > 0) {
    const curves = envelopesOf(users);
    for (const m of weighted) {
      const { fullRate } = (everyone[m] as UserCurves).envelope;
      curves[m] = optionalGuarantee(fullRate, snapshot.users[m].utility.weight).envelope;
    }
    upperBound = Math.min(upperBound, relax(routes, curves, effort.tolerance).upperBound);
  }
  const isOverloaded = hasUnattainable || admission.provedOverloaded || whole?.relaxation?.infeasible === true;
  return certified(solution, upperBound, isOverloaded);
}

/** Finds an allocation close to the best possible, and a bound that proves how close. See docs/certified.md. */
export function certify(snapshot: Snapshot, level: Effort): Certified {
  const { users, subcarrierCount, powerBudgetW } = snapshot;
  const effort = EFFORTS[level];
  const hasGuarantees = users.some(({ utility }) => isGuarantee(utility));
  const canServe = subcarrierCount > 0 && routeCount(snapshot) > 0 && powerBudgetW[0] > 0;
  const result = canServe ? certifyWithPower(snapshot, effort) : certified(nobodyServed(snapshot), 0, hasGuarantees);

  if (effort.thorough && powerBudgetW.includes(0)) {
    const probe = certify({ ...snapshot, powerBudgetW: powerBudgetW.map((budgetW) => budgetW || PROBE_W) }, 'quick');
    powerBudgetW.forEach((budgetW, k) => {
      if (budgetW === 0) result.certificate.utilityPerWatt[k] = probe.certificate.utilityPerWatt[k];
    });
  }
  return result;
}
