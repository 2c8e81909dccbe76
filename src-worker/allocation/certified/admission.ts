import { emptyAssignment, type Assignment } from '../assignment';
import { isHardGuarantee, optionalGuarantee, type UserCurves } from '../power/utility-curves';
import { capNats } from '../power/water-level';
import { fewestSubcarriers } from './dual/user-subproblem';
import type { EffortSettings } from './effort';
import { relax } from './dual/relaxation';
import { relaxedRates, roundShares } from './primal/rounding';
import type { RouteCosts } from './dual/route-costs';
import { LocalSearch } from './primal/local-search';

/** Sums of weights that differ by less than this share are equal but for rounding. */
const ROUNDING = 1e-9;
/** A bound within this share of what is served leaves no room for one more user; the bound has a margin of its own. */
const NO_ROOM = 1e-6;
/** All guarantees of no weight together count for this share of the lightest other, so that they never displace it. */
const WEIGHTLESS_SHARE = 0.1;
/** A user who is forced in counts this many times all the others together, so that it is the last to be dropped. */
const FORCING_FACTOR = 100;
/** The relaxation need only tell whether one more user fits: it is solved to this share of the lightest priority. */
const USER_RESOLUTION = 0.05;
/** But never to more than this many times the usual tolerance, since its solution is also rounded. */
const MOST_LOOSENING = 25;

/** Guaranteed users who can all be served, and an assignment that serves them. */
export interface Admitted {
  served: number[];
  assignment: Assignment;
}

interface Attempt {
  /** Those who fell short, the furthest first. Empty on success. */
  short: number[];
  /** How many of them must go, at least, before the rest have a chance. */
  dropCount: number;
  assignment?: Assignment;
  /** No allocation serves more of the tried users' priority. */
  mostPriority: number;
}

/**
 * Admission control: chooses whom to serve when the guarantees cannot all be met, looking at the guaranteed users
 * alone. That is a knapsack problem, solved by dropping users until the rest fit and then adding those who still do.
 */
export class Admission {
  readonly guaranteed: number[];
  /** A guarantee's weight. One of no weight is still served if it stands in nobody's way. */
  private readonly priority: number[];
  /** The fewest subcarriers that can carry each guarantee under the modulation cap. */
  private readonly fewest: number[];
  private mostPriority: number;
  /** Users who provably cannot be served beside a set of others. */
  private readonly refusals: { user: number; beside: number[] }[] = [];

  constructor(
    private readonly routes: RouteCosts,
    private readonly users: readonly (UserCurves | null)[],
    private readonly effort: EffortSettings,
  ) {
    const { snapshot } = routes;
    this.guaranteed = users.flatMap((user, m) => (isHardGuarantee(user?.envelope) ? [m] : []));
    const weights = snapshot.users.map(({ utility }) => utility.weight);
    const lightest = this.guaranteed.reduce((least, m) => (weights[m] > 0 ? Math.min(least, weights[m]) : least), 1);
    this.priority = weights.map((weight) => weight || (WEIGHTLESS_SHARE * lightest) / this.guaranteed.length);
    const mostRate = capNats(snapshot) * (snapshot.allowDirect ? 1 : 0.5);
    this.fewest = users.map((user) => (user ? fewestSubcarriers(user.envelope.fullRate, mostRate) : 0));
    this.mostPriority = this.mostByCount();
  }

  /** Whether it is proved that the guarantees cannot all be met. */
  get provedOverloaded(): boolean {
    return this.refusals.length > 0 || this.exceedsBound(this.priorityOf(this.guaranteed));
  }

  /**
   * Those who, for all that is proved, could be served as well as `served`, and the most weight that they could add.
   */
  undecided(served: readonly number[]): { users: number[]; mostWeight: number } {
    const isServed = new Set(served);
    const base = this.priorityOf(served);
    const spare = -this.excess(served);
    const isRefused = (m: number): boolean =>
      this.fewest[m] > spare ||
      this.refusals.some(({ user, beside }) => user === m && beside.every((other) => isServed.has(other)));
    const users = this.guaranteed.filter(
      (m) => !isServed.has(m) && !this.exceedsBound(base + this.priority[m]) && !isRefused(m),
    );
    return { users, mostWeight: Math.min(this.priorityOf(users), this.mostPriority * (1 + ROUNDING) - base) };
  }

  /** Serves as much weight as it can find a way to. */
  choose(): Admitted {
    const dropped: number[] = [];
    const first = this.dropUntilServed(this.guaranteed, this.priority, dropped);
    // The last to be dropped came closest.
    const waiting = dropped.reverse();
    let best = this.addWhileServed(first, waiting);
    if (new Set(this.guaranteed.map((m) => this.priority[m])).size === 1) return best;

    // With unequal weights, it can pay to let one in first and see who fits beside it.
    let failures = 0;
    for (const m of waiting) {
      const base = this.priorityOf(best.served);
      if (failures >= 2 * this.effort.admissionFailures || this.mostPriority <= base * (1 + NO_ROOM)) break;
      if (best.served.includes(m)) continue;
      const forcing = this.priority.map((priority, other) =>
        other === m ? FORCING_FACTOR * (base + priority) : priority,
      );
      const displaced: number[] = [];
      const around = this.dropUntilServed([...best.served, m], forcing, displaced);
      const found = around.served.includes(m)
        ? this.addWhileServed(around, [...displaced.reverse(), ...waiting])
        : around;
      if (this.priorityOf(found.served) > base * (1 + ROUNDING)) best = found;
      else failures++;
    }
    return best;
  }

  /** Lets in those who fit, in turn, until too many have not. */
  private addWhileServed(from: Admitted, waiting: readonly number[]): Admitted {
    let admitted = from;
    let failures = 0;
    for (const m of new Set(waiting)) {
      if (failures >= this.effort.admissionFailures) break;
      const joined = [...admitted.served, m];
      if (admitted.served.includes(m) || this.exceedsBound(this.priorityOf(joined)) || this.excess(joined) > 0)
        continue;
      const { short, assignment, mostPriority } = this.attempt(joined, this.priority);
      if (mostPriority < this.priorityOf(joined) * (1 - ROUNDING))
        this.refusals.push({ user: m, beside: admitted.served });
      if (assignment && short.length === 0) admitted = { served: joined, assignment };
      else failures++;
    }
    return admitted;
  }

  /** How many more subcarriers than there are these users need, even if power were free. */
  private excess(users: readonly number[]): number {
    return users.reduce((sum, m) => sum + this.fewest[m], -this.routes.snapshot.subcarrierCount);
  }

  private priorityOf(users: readonly number[]): number {
    return users.reduce((sum, m) => sum + this.priority[m], 0);
  }

  private exceedsBound(priority: number): boolean {
    return priority > this.mostPriority * (1 + ROUNDING);
  }

  /** The most priority that fits the band if power were free: a knapsack, with its last item split. */
  private mostByCount(): number {
    const { priority, fewest } = this;
    const { subcarrierCount } = this.routes.snapshot;
    const fitting = this.guaranteed.filter((m) => fewest[m] <= subcarrierCount);
    let left = subcarrierCount;
    let total = 0;
    for (const m of fitting.sort((a, b) => priority[b] / fewest[b] - priority[a] / fewest[a])) {
      total += priority[m] * Math.max(0, Math.min(1, left / fewest[m]));
      left -= fewest[m];
    }
    return total;
  }

  /** Drops users until the rest are served, and adds them to `dropped`. */
  private dropUntilServed(from: readonly number[], priority: readonly number[], dropped: number[]): Admitted {
    const { subcarrierCount } = this.routes.snapshot;
    let served = from.filter((m) => this.fewest[m] <= subcarrierCount);
    const isWhole = from === this.guaranteed;
    for (let round = 0; served.length > 0; round++) {
      const { short, dropCount, assignment, mostPriority } = this.attempt(served, priority);
      if (isWhole && round === 0) this.mostPriority = Math.min(this.mostPriority, mostPriority);
      if (assignment && short.length === 0) return { served, assignment };
      const leaving = new Set(short.slice(0, Math.max(1, dropCount)));
      dropped.push(...leaving);
      served = served.filter((m) => !leaving.has(m));
    }
    return { served, assignment: emptyAssignment(subcarrierCount) };
  }

  /** Tries to serve all of `tried`, counting each for its priority times the share of its rate that it gets. */
  private attempt(tried: readonly number[], priority: readonly number[]): Attempt {
    const { routes, effort, fewest } = this;
    const fullRate = (m: number): number => (this.users[m] as UserCurves).envelope.fullRate;
    const ramps = this.users.map((): UserCurves | null => null);
    for (const m of tried) ramps[m] = optionalGuarantee(fullRate(m), priority[m]);
    const total = tried.reduce((sum, m) => sum + priority[m], 0);
    const lightest = tried.reduce((least, m) => Math.min(least, priority[m]), Infinity);
    const loosest = Math.min(MOST_LOOSENING * effort.tolerance, (USER_RESOLUTION * lightest) / total);
    const tolerance = Math.max(effort.tolerance, loosest);
    const relaxation = relax(
      routes,
      ramps.map((ramp) => ramp && ramp.envelope),
      tolerance,
    );
    const mostPriority = relaxation.upperBound;
    const excess = this.excess(tried);

    if (mostPriority < total * (1 - ROUNDING) || excess > 0) {
      // The closer a user's price is to its highest, the more it costs for its weight.
      const rates = relaxedRates(relaxation);
      const attainment = (m: number): number => Math.min(1, rates[m] / fullRate(m));
      const rank = (m: number): number => attainment(m) + relaxation.dual.subproblem(m).slack;
      const short = [...tried].sort((a, b) => rank(a) - rank(b));
      let dropCount = 0;
      let [lacking, left] = [excess, total];
      for (; dropCount < short.length - 1 && (lacking > 0 || left > mostPriority); dropCount++) {
        lacking -= fewest[short[dropCount]];
        left -= priority[short[dropCount]];
      }
      return { short, dropCount, mostPriority };
    }
    const search = new LocalSearch(relaxation, ramps, tried, roundShares(relaxation, 0), effort);
    search.descendAtFixedPrices();
    search.repair(effort.repairWork);
    const short = [...search.short].sort(
      (a, b) => search.attainment(a) * priority[a] - search.attainment(b) * priority[b],
    );
    const missing = short.reduce((sum, m) => sum + 1 - search.attainment(m), 0);
    return { short, dropCount: Math.ceil(missing), assignment: search.assignment, mostPriority };
  }
}
