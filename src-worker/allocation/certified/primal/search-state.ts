import { UNUSED } from '#shared/allocation/allocation';
import { emptyAssignment, type Assignment } from '../../assignment';
import type { Curve } from '../../power/curve';
import type { UserCurves } from '../../power/utility-curves';
import { capNats, WaterLevel } from '../../power/water-level';
import { slotShare } from '../../rate';
import type { Link } from './candidate-links';
import type { RouteCosts } from '../dual/route-costs';

export const NONE = -1;
/** Filling a user's links costs about one unit of work to set up, and one more for this many links. */
const LINKS_PER_WORK = 8;

/**
 * Who holds which links, and what each user's links are worth at fixed power prices: its true utility less the cost
 * of its power. At fixed prices users do not affect each other, so a move is judged by those who take part in it.
 */
export class SearchState {
  /** The link that holds each subcarrier, or NONE. */
  readonly holder: Int32Array;
  /** Each user's links. */
  readonly held: number[][];
  readonly values: Float64Array;
  /** The branch of each user's utility on which it does best. */
  readonly curves: (Curve | null)[];
  /** Links evaluated so far: the measure of effort. */
  work = 0;

  private readonly water: WaterLevel;
  private readonly fixedCost: Float64Array;
  private readonly levels: Float64Array;
  private readonly trial: Int32Array;
  private bestBranch: Curve | null = null;
  private bestLevel = 0.5;

  /** @param links Must include those of `start`. */
  constructor(
    private readonly routes: RouteCosts,
    readonly users: readonly (UserCurves | null)[],
    readonly links: readonly Link[],
    start: Assignment,
  ) {
    const { subcarrierCount } = routes.snapshot;
    this.water = new WaterLevel(links.length, capNats(routes.snapshot));
    this.fixedCost = new Float64Array(links.length);
    this.holder = new Int32Array(subcarrierCount).fill(NONE);
    this.held = users.map(() => []);
    this.values = new Float64Array(users.length);
    this.levels = new Float64Array(users.length).fill(-Infinity);
    this.curves = users.map((user) => user && user.branches[0]);
    this.trial = new Int32Array(subcarrierCount + 1);
    links.forEach(({ subcarrier, user, relay }, link) => {
      if (start.user[subcarrier] === user && start.relay[subcarrier] === relay) this.hand(subcarrier, link);
    });
  }

  ownerOf(subcarrier: number): number {
    return this.holder[subcarrier] === NONE ? UNUSED : this.links[this.holder[subcarrier]].user;
  }

  assignment(): Assignment {
    const assignment = emptyAssignment(this.holder.length);
    this.holder.forEach((link, n) => {
      if (link === NONE) return;
      assignment.user[n] = this.links[link].user;
      assignment.relay[n] = this.links[link].relay;
    });
    return assignment;
  }

  setPrices(prices: Float64Array): void {
    const { routes, water } = this;
    const cost = routes.link;
    this.links.forEach(({ subcarrier, user, relay, tangentSnr }, link) => {
      routes.priceBest(routes.blockOf(subcarrier), user, relay, prices, tangentSnr);
      water.setLink(link, slotShare(relay), cost.cost);
      this.fixedCost[link] = prices[0] * cost.bsFixedW + prices[relay] * cost.relayFixedW;
    });
    this.work += 2 * this.links.length;
    this.users.forEach((user, m) => user && this.revalue(m));
  }

  private hand(subcarrier: number, link: number): void {
    const before = this.holder[subcarrier];
    if (before !== NONE) {
      const held = this.held[this.links[before].user];
      held.splice(held.indexOf(before), 1);
    }
    this.holder[subcarrier] = link;
    if (link !== NONE) this.held[this.links[link].user].push(link);
  }

  /** The users who take or lose a subcarrier when these links take theirs. */
  affectedBy(links: readonly number[]): number[] {
    const affected: number[] = [];
    for (const link of links) {
      const { user, subcarrier } = this.links[link];
      for (const m of [user, this.ownerOf(subcarrier)]) if (m !== UNUSED && !affected.includes(m)) affected.push(m);
    }
    return affected;
  }

  /** Lets links take their subcarriers. Returns a function that takes that back. */
  take(links: readonly number[]): () => void {
    const affected = this.affectedBy(links);
    const subcarriers = links.map((link) => this.links[link].subcarrier);
    const before = subcarriers.map((n) => this.holder[n]);
    const handTo = (holders: readonly number[]): void => {
      subcarriers.forEach((n, i) => this.hand(n, holders[i]));
      for (const m of affected) this.revalue(m);
    };
    handTo(links);
    return () => handTo(before);
  }

  private revalue(m: number): void {
    this.values[m] = this.valueWith(m, NONE, NONE);
    this.levels[m] = this.bestLevel;
    this.curves[m] = this.bestBranch;
  }

  /** What user m would gain by taking one link and giving up another. Either may be NONE. */
  gain(m: number, taken: number, given: number): number {
    return this.valueWith(m, taken, given) - this.values[m];
  }

  /**
   * A link's profit at its user's present level. For a concave utility, taking it gains no more than this and giving
   * it up loses no less.
   */
  marginalProfit(link: number): number {
    const { water } = this;
    const level = this.levels[this.links[link].user];
    const depth = Math.min(water.capNats, level - water.floor[link]);
    const profit =
      depth > 0 ? Math.exp(level) * water.share[link] * depth - water.cost[link] * water.snrAt(link, level) : 0;
    return profit - this.fixedCost[link];
  }

  private valueWith(m: number, taken: number, given: number): number {
    const { trial, water, fixedCost } = this;
    let count = 0;
    let fixed = 0;
    for (const link of this.held[m]) if (link !== given) trial[count++] = link;
    if (taken !== NONE) trial[count++] = taken;
    for (let i = 0; i < count; i++) fixed += fixedCost[trial[i]];
    let best = -Infinity;
    for (const branch of (this.users[m] as UserCurves).branches) {
      const value = water.fill(branch, trial, 0, count, this.levels[m]);
      this.work += 1 + count / LINKS_PER_WORK;
      if (value <= best) continue;
      best = value;
      this.bestBranch = branch;
      this.bestLevel = water.level;
    }
    return best - fixed;
  }
}
