import { DEFAULT_SWARM, UNUSED, type Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import type { Utility } from '#shared/allocation/utility';
import { randomStream } from '../../random';
import { emptyAssignment, withoutPower, type Assignment } from '../assignment';
import { runSwarm } from '../mdpso/mdpso';
import { fitBudgets } from '../power/budgets';
import type { Curve } from '../power/curve';
import { branchAt, isFirm, type UserCurves } from '../power/utility-curves';
import { waterFill } from '../power/water-filling';
import { scored, type Scored } from '../score';
import type { EffortSettings } from './effort';
import { relax, type Relaxation } from './relaxation';
import { relaxedRates, roundShares } from './rounding';
import type { Routes } from './routes';
import { Search } from './search';

/** Null for a user who is left out. */
export type Users = readonly (UserCurves | null)[];

/** The best allocation found for some users, and the prices behind it. There are no prices if there are no users. */
export interface Service extends Scored {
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
const RESTART_BIDS = 20_000;
const LEANINGS = [0.3, 0.9];
const DIVE_ROUNDS = 3;
/** In a band this narrow, sharing in time is so far from the truth that a swarm can beat the prices. */
const FEW_SUBCARRIERS = 16;

export function envelopesOf(users: Users): (Curve | null)[] {
  return users.map((user) => user && user.envelope);
}

export function nobodyServed({ snapshot }: Pick<Routes, 'snapshot'>): Scored {
  return scored(snapshot, withoutPower(emptyAssignment(snapshot.subcarrierCount)));
}

/** The guaranteed users among `users` whom a result fails. */
export function missed(users: Users, { score }: Scored): number[] {
  return score.unmet.filter((m) => users[m]);
}

/** The branch on which a user does best at a price, and the rate that it then wants. */
function chooseBranch({ branches }: UserCurves, price: number): { branch: Curve; rate: number } {
  const choices = branches.map((branch) => {
    const rate = branch.demand(Math.log(price));
    return { branch, rate, surplus: branch.value(rate) - price * rate };
  });
  return choices.reduce((best, choice) => (choice.surplus > best.surplus ? choice : best));
}

/**
 * The relaxation can leave a user halfway across a hollow of its utility, where the envelope flatters it. This ties
 * each such user to the branch on one side and relaxes again.
 * @param leaning The share of the way across from which on a user goes to the far side.
 */
function dive(root: Relaxation, users: Users, leaning: number, effort: EffortSettings): Relaxation {
  const curves = envelopesOf(users);
  let relaxation = root;
  for (let round = 0; round < DIVE_ROUNDS; round++) {
    const rates = relaxedRates(relaxation);
    let tied = 0;
    for (const m of relaxation.market.present) {
      const user = users[m] as UserCurves;
      if (user.branches.length === 1 || curves[m] !== user.envelope) continue;
      const flattery = user.envelope.value(rates[m]) - branchAt(user, rates[m]).value(rates[m]);
      if (flattery < 5 * effort.tolerance * root.upperBound) continue;
      const { price } = relaxation.market.bidder(m);
      const [near, far] = [chooseBranch(user, 1.1 * price), chooseBranch(user, 0.9 * price)];
      curves[m] = (rates[m] - near.rate > leaning * (far.rate - near.rate) ? far : near).branch;
      tied++;
    }
    if (tied === 0) break;
    relaxation = relax(root.market.routes, curves, 10 * effort.tolerance);
  }
  return relaxation;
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
 * Allocates to `users`, with all the guarantees among them firm.
 * @param fallback An assignment that meets those guarantees, to start from if rounding does not.
 */
export function serve(routes: Routes, users: Users, effort: EffortSettings, fallback?: Assignment): Service {
  if (!users.some(Boolean)) return nobodyServed(routes);
  const root = relax(routes, envelopesOf(users), effort.tolerance);
  if (root.infeasible) return { ...nobodyServed(routes), relaxation: root };
  const firm = users.flatMap((user, m) => (isFirm(user?.envelope) ? [m] : []));
  const searchFrom = (relaxation: Relaxation, start: Assignment, polishWork: number, isRounded = true): Scored => {
    const search = new Search(relaxation, users, firm, start, effort);
    if (isRounded) search.tradeFreely();
    search.repair(effort.repairWork / 2);
    if (search.short.length === 0) search.polish(polishWork);
    return search.finish();
  };

  let best = searchFrom(root, roundShares(root, 0), effort.polishWork);
  const { subcarrierCount } = routes.snapshot;
  const crowding = root.market.present.length / subcarrierCount;
  const usualGap = Math.min(MOST_GAP, Math.max(LEAST_GAP, GAP_PER_USER * crowding));
  const consider = (found: Scored): void => {
    const fewerMissed = missed(users, best).length - missed(users, found).length;
    if (fewerMissed > 0 || (fewerMissed === 0 && found.score.utility > best.score.utility)) best = found;
  };
  const isWanting = (): boolean =>
    missed(users, best).length > 0 || best.score.utility < (1 - usualGap) * root.upperBound;
  const restarts = Math.min(effort.restarts, Math.ceil(RESTART_BIDS / (root.market.present.length * subcarrierCount)));
  const dives: Relaxation[] = [];
  for (let restart = 1; restart <= restarts && isWanting(); restart++) {
    const side = (restart - 1) % LEANINGS.length;
    const relaxation = (dives[side] ??= dive(root, users, LEANINGS[side], effort));
    consider(searchFrom(relaxation, roundShares(relaxation, restart), effort.polishWork / 4));
  }
  // A user left on a flat stretch of its utility sees no gain from any one trade. Water-filling starts from envelopes.
  if (effort.thorough && users.some((user) => user && user.branches.length > 1) && isWanting()) {
    const { allocation } = waterFill(routes.snapshot, roundShares(root, 0));
    consider(scored(routes.snapshot, fitBudgets(routes.snapshot, allocation)));
  }
  if (effort.thorough && subcarrierCount <= FEW_SUBCARRIERS && isWanting()) {
    const { assignment, allocation } = swarmOver(routes.snapshot, users);
    consider(scored(routes.snapshot, allocation));
    consider(searchFrom(root, assignment, effort.polishWork, false));
  }
  if (fallback && missed(users, best).length > 0) best = searchFrom(root, fallback, 100 + effort.polishWork, false);
  return { ...best, relaxation: root };
}
