import type { Allocation, Certificate } from '../../../src-shared/allocation';
import type { Snapshot } from '../../../src-shared/snapshot';
import { isGuarantee } from '../../../src-shared/utility';
import { emptyAssignment, routeCount, withoutPower, type Assignment } from '../assignment';
import { isFirm, optionalGuarantee, userCurves, type UserCurves } from '../power/utility-curves';
import { scored, type Scored } from '../score';
import { Admission } from './admission';
import { EFFORTS, type Effort, type EffortSettings } from './effort';
import { relax, type Relaxation } from './relaxation';
import { roundShares } from './rounding';
import { Routes } from './routes';
import { Search } from './search';

export type { Effort };

type Users = readonly (UserCurves | null)[];

interface Certified {
  allocation: Allocation;
  certificate: Certificate;
}

/** The best allocation found for some users, and the prices behind it. There are none if there are no users. */
interface Solution extends Scored {
  relaxation?: Relaxation;
}

function envelopesOf(users: Users): (UserCurves['envelope'] | null)[] {
  return users.map((user) => user && user.envelope);
}

function idle(snapshot: Snapshot): Scored {
  return scored(snapshot, withoutPower(emptyAssignment(snapshot.subcarrierCount)));
}

function missed(users: Users, { score }: Scored): number[] {
  return score.unmet.filter((m) => users[m]);
}

/** @param fallback An assignment that meets the guarantees among `users`, to start from if rounding does not. */
function solve(routes: Routes, users: Users, effort: EffortSettings, fallback?: Assignment): Solution {
  if (!users.some(Boolean)) return idle(routes.snapshot);
  const relaxation = relax(routes, envelopesOf(users), effort.tolerance);
  if (relaxation.infeasible) return { ...idle(routes.snapshot), relaxation };
  const firm = users.flatMap((user, m) => (isFirm(user?.envelope) ? [m] : []));
  const search = new Search(relaxation, users, firm, roundShares(relaxation), effort);
  search.tradeFreely();
  search.repair(effort.repairWork / 2);
  if (search.short.length === 0) search.polish(effort.polishWork);
  const found = search.finish();
  if (!fallback || missed(users, found).length === 0) return { ...found, relaxation };
  const cautious = new Search(relaxation, users, firm, fallback, effort);
  cautious.repair(effort.repairWork);
  cautious.polish(effort.repairWork / 4);
  return { ...cautious.finish(), relaxation };
}

function certificateOf(
  snapshot: Snapshot,
  solution: Solution,
  upperBound: number,
  guaranteesInfeasible: boolean,
): Certified {
  const utilityPerWatt = solution.relaxation?.market.prices ?? new Float64Array(snapshot.powerBudgetW.length);
  return { allocation: solution.allocation, certificate: { upperBound, guaranteesInfeasible, utilityPerWatt } };
}

/** Finds an allocation close to the best possible, and a bound that proves how close. See docs/certified.md. */
export function certify(snapshot: Snapshot, level: Effort): Certified {
  if (snapshot.subcarrierCount === 0 || routeCount(snapshot) === 0 || snapshot.powerBudgetW[0] === 0) {
    const hasGuarantees = snapshot.users.some(({ utility }) => isGuarantee(utility));
    return certificateOf(snapshot, idle(snapshot), 0, hasGuarantees);
  }
  const effort = EFFORTS[level];
  const routes = new Routes(snapshot);
  const everyone = userCurves(snapshot);
  const admission = new Admission(routes, everyone, effort);
  const first = admission.provedOverloaded ? null : solve(routes, everyone, effort);
  if (first && first.score.unmet.length === 0)
    return certificateOf(snapshot, first, first.relaxation?.upperBound ?? 0, false);

  const admitted = admission.choose();
  let { served } = admitted;
  let users: Users;
  let solution: Solution;
  do {
    const isServed = new Set(served);
    users = everyone.map((user, m) => (isFirm(user?.envelope) && !isServed.has(m) ? null : user));
    solution = solve(routes, users, effort, admitted.assignment);
    const [lost] = missed(users, solution);
    served = served.filter((m) => m !== lost);
  } while (missed(users, solution).length > 0);

  // The bound must also cover allocations that serve some of those left out, unless that is proved impossible.
  const undecided = admission.undecided(served);
  let upperBound = (solution.relaxation?.upperBound ?? 0) + undecided.mostWeight;
  const hopeful = undecided.users.filter((m) => snapshot.users[m].utility.weight > 0);
  if (effort.thorough && hopeful.length > 0) {
    const curves = envelopesOf(users);
    for (const m of hopeful) {
      curves[m] = optionalGuarantee(
        (everyone[m] as UserCurves).envelope.fullRate,
        snapshot.users[m].utility.weight,
      ).envelope;
    }
    upperBound = Math.min(upperBound, relax(routes, curves, effort.tolerance).upperBound);
  }
  const proved =
    solution.score.unmet.length > 0 && (admission.provedOverloaded || first?.relaxation?.infeasible === true);
  return certificateOf(snapshot, solution, upperBound, proved);
}
