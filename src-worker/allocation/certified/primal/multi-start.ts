import { DEFAULT_SWARM, UNUSED, type Allocation } from '#shared/allocation/allocation';
import { hasHighestRates, type Snapshot } from '#shared/allocation/snapshot';
import { typicalRateBps, type Utility } from '#shared/allocation/utility';
import { randomStream } from '../../../random';
import { emptyAssignment, withoutPower, type Assignment } from '../../assignment';
import { alternate } from '../../baselines/best-routes';
import { lowestFirst } from '../../baselines/greedy';
import { runSwarm } from '../../mdpso/mdpso';
import { fitBudgets } from '../../power/budgets';
import type { Curve } from '../../power/curve';
import { branchAt, isHardGuarantee, type UserCurves } from '../../power/utility-curves';
import { waterFill } from '../../power/water-filling';
import { scored, type Scored } from '../../score';
import type { EffortSettings } from '../effort';
import { relax, type Relaxation } from '../dual/relaxation';
import { relaxedRates, roundShares } from './rounding';
import type { RouteCosts } from '../dual/route-costs';
import { LocalSearch } from './local-search';

/** Null for a user who is left out. */
export type Users = readonly (UserCurves | null)[];

/** The best allocation found for some users, and the prices behind it. There are none where nobody lacks anything. */
export interface Solution extends Scored {
  upperBound: number;
  relaxation?: Relaxation;
}

/**
 * While the result is further from the bound than this share, other starts are tried. Whole subcarriers cost more
 * where each user has few, so the share grows with the users for each subcarrier.
 */
const LEAST_GAP = 0.002;
const GAP_PER_USER = 0.016;
const MOST_GAP = 0.008;
/** Restarts cost more in a larger cell, so it gets this many over its count of (user, subcarrier) pairs. */
const RESTART_PAIRS = 20_000;
/** Restarts dive in two ways by turns: most users go up their step, or only those who are nearly there. */
const DIVE_THRESHOLDS = [0.3, 0.9];
/** Fixing some users moves others into a hollow. Each round costs a relaxation, and few are left after these. */
const DIVE_ROUNDS = 3;
/** A user is fixed only if its envelope overstates it by this many tolerances: less is lost in rounding anyway. */
const LEAST_ENVELOPE_GAP = 5;
/** A dive proves nothing and is only rounded, so it is solved this many times as loosely. */
const DIVE_LOOSENING = 10;
/** At its own price a user is torn between two branches. These multiples of the price find each. */
const PRICE_NUDGES = [1.1, 0.9];
/** The shares of the effort's work for each start's repair, and for a restart's polish, since there are several. */
const REPAIR_SHARE = 1 / 2;
const RESTART_POLISH_SHARE = 1 / 4;
/** The fallback ignores everyone without a guarantee, so it needs this much more polish at any effort. */
const FALLBACK_POLISH_WORK = 100;
/** In a band this narrow, sharing in time is so far from the truth that a swarm can beat the prices. */
const FEW_SUBCARRIERS = 16;

export function envelopesOf(users: Users): (Curve | null)[] {
  return users.map((user) => user && user.envelope);
}

export function nobodyServed(snapshot: Snapshot): Solution {
  return { ...scored(snapshot, withoutPower(emptyAssignment(snapshot.subcarrierCount))), upperBound: 0 };
}

/** The guaranteed users among `users` whom a result fails. */
export function missed(users: Users, { score }: Scored): number[] {
  return score.unmet.filter((m) => users[m]);
}

/** The branch on which a user does best at a price, and the rate that it then wants. */
function chooseBranch({ branches }: UserCurves, price: number): { branch: Curve; rate: number } {
  const choices = branches.map((branch) => {
    const rate = branch.demand(Math.log(price));
    return { branch, rate, netUtility: branch.value(rate) - price * rate };
  });
  return choices.reduce((best, choice) => (choice.netUtility > best.netUtility ? choice : best));
}

/**
 * A diving heuristic. The relaxation can leave a user where its concave envelope lies above its utility. This fixes
 * each such user to the branch on one side and relaxes again.
 * @param threshold The share of the way across from which on a user goes to the far side.
 */
function dive(root: Relaxation, users: Users, threshold: number, effort: EffortSettings): Relaxation {
  const curves = envelopesOf(users);
  let relaxation = root;
  for (let round = 0; round < DIVE_ROUNDS; round++) {
    const rates = relaxedRates(relaxation);
    let fixed = 0;
    for (const m of relaxation.dual.present) {
      const user = users[m] as UserCurves;
      if (user.branches.length === 1 || curves[m] !== user.envelope) continue;
      const envelopeGap = user.envelope.value(rates[m]) - branchAt(user, rates[m]).value(rates[m]);
      if (envelopeGap < LEAST_ENVELOPE_GAP * effort.tolerance * root.upperBound) continue;
      const { price } = relaxation.dual.subproblem(m);
      const [near, far] = PRICE_NUDGES.map((nudge) => chooseBranch(user, nudge * price));
      curves[m] = (rates[m] - near.rate > threshold * (far.rate - near.rate) ? far : near).branch;
      fixed++;
    }
    if (fixed === 0) break;
    relaxation = relax(root.dual.routes, curves, DIVE_LOOSENING * effort.tolerance);
  }
  return relaxation;
}

/** The greedy assignment of proportional rate, which needs no prices. */
function inProportion(snapshot: Snapshot): Assignment {
  const scalesBps = snapshot.users.map(({ utility }) => typicalRateBps(utility));
  const [assignment] = alternate(snapshot, (routes) => lowestFirst(snapshot, routes, scalesBps));
  return assignment;
}

/** MDPSO and water-filling, for `users` alone. */
function swarmOver(snapshot: Snapshot, users: Users): { assignment: Assignment; allocation: Allocation } {
  const indifferent: Utility = { kind: 'best-effort', weight: 0, scaleBps: 1 };
  const narrowed = {
    ...snapshot,
    users: snapshot.users.map((user, m) => (users[m] ? user : { ...user, utility: indifferent })),
  };
  const { assignment } = runSwarm(narrowed, DEFAULT_SWARM, randomStream('certified'));
  assignment.user.forEach((m, n) => !users[m] && (assignment.user[n] = UNUSED));
  return { assignment, allocation: fitBudgets(snapshot, waterFill(narrowed, assignment).allocation) };
}

/**
 * Allocates to `users`, with all the guarantees among them as hard constraints.
 * @param fallback An assignment that meets those guarantees, to start from if rounding does not.
 */
export function solveFor(routes: RouteCosts, users: Users, effort: EffortSettings, fallback?: Assignment): Solution {
  if (!users.some(Boolean)) return nobodyServed(routes.snapshot);
  const root = relax(routes, envelopesOf(users), effort.tolerance);
  if (root.infeasible) return { ...nobodyServed(routes.snapshot), upperBound: root.upperBound, relaxation: root };
  const hard = users.flatMap((user, m) => (isHardGuarantee(user?.envelope) ? [m] : []));
  const searchFrom = (relaxation: Relaxation, start: Assignment, polishWork: number, isRounded = true): Scored => {
    const search = new LocalSearch(relaxation, users, hard, start, effort);
    if (isRounded) search.descendAtFixedPrices();
    search.repair(effort.repairWork * REPAIR_SHARE);
    if (search.short.length === 0) search.polish(polishWork);
    return search.finish();
  };

  let best = searchFrom(root, roundShares(root, 0), effort.polishWork);
  const { subcarrierCount } = routes.snapshot;
  const crowding = root.dual.present.length / subcarrierCount;
  const usualGap = Math.min(MOST_GAP, Math.max(LEAST_GAP, GAP_PER_USER * crowding));
  const consider = (found: Scored): void => {
    const fewerMissed = missed(users, best).length - missed(users, found).length;
    if (fewerMissed > 0 || (fewerMissed === 0 && found.score.utility > best.score.utility)) best = found;
  };
  const isFarFromBound = (): boolean =>
    missed(users, best).length > 0 || best.score.utility < (1 - usualGap) * root.upperBound;
  // In a cell that is just full, the prices fall from their peak to nothing over a sliver of demand, and can mislead.
  if (hasHighestRates(routes.snapshot) && isFarFromBound()) {
    consider(searchFrom(root, inProportion(routes.snapshot), effort.polishWork * RESTART_POLISH_SHARE));
  }
  const restarts = Math.min(effort.restarts, Math.ceil(RESTART_PAIRS / (root.dual.present.length * subcarrierCount)));
  const dives: Relaxation[] = [];
  for (let restart = 1; restart <= restarts && isFarFromBound(); restart++) {
    const side = (restart - 1) % DIVE_THRESHOLDS.length;
    const relaxation = (dives[side] ??= dive(root, users, DIVE_THRESHOLDS[side], effort));
    consider(searchFrom(relaxation, roundShares(relaxation, restart), effort.polishWork * RESTART_POLISH_SHARE));
  }
  // A user left on a flat stretch of its utility sees no gain from any one move. Water-filling starts from envelopes.
  if (effort.thorough && users.some((user) => user && user.branches.length > 1) && isFarFromBound()) {
    const { allocation } = waterFill(routes.snapshot, roundShares(root, 0));
    consider(scored(routes.snapshot, fitBudgets(routes.snapshot, allocation)));
  }
  if (effort.thorough && subcarrierCount <= FEW_SUBCARRIERS && isFarFromBound()) {
    const { assignment, allocation } = swarmOver(routes.snapshot, users);
    consider(scored(routes.snapshot, allocation));
    consider(searchFrom(root, assignment, effort.polishWork, false));
  }
  if (fallback && missed(users, best).length > 0)
    best = searchFrom(root, fallback, FALLBACK_POLISH_WORK + effort.polishWork, false);
  return { ...best, upperBound: root.upperBound, relaxation: root };
}
