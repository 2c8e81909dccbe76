import { UNUSED } from '../../../src-shared/allocation';
import type { Assignment } from '../assignment';
import { fitBudgets } from '../power/budgets';
import { PowerSolver } from '../power/power-solver';
import type { UserCurves } from '../power/utility-curves';
import { scored, type Scored } from '../score';
import type { EffortSettings } from './effort';
import { Holdings, NONE, type Link } from './holdings';
import { gatherLinks, widenLinks } from './links';
import type { Relaxation } from './relaxation';
import { findTrades, type Trade } from './trades';

/** How closely the budgets must balance when a trade is checked. The error in utility goes with its square. */
const CHECK_TOLERANCE = 1e-3;
const MOST_PASSES = 30;
/** Spare power has no price, yet it is not endless, so it keeps this share of its price in the relaxation. */
const LEAST_PRICE = 0.3;

/** Improves an assignment by trades: first at the relaxation's power prices, then with the powers solved for each. */
export class Search {
  private holdings!: Holdings;
  /** Each user's links, the closest bids first. */
  private linksOf: number[][] = [];
  private readonly links: Link[][];
  private readonly solver: PowerSolver;
  private readonly scale: number;
  /** The sum of the curves at the best powers for the present holdings. */
  private value = -Infinity;
  /** Those of `needy` who fall short. */
  short: number[] = [];
  private rates = new Float64Array();
  private pastWork = 0;
  private readonly refused = new Set<string>();

  /** @param needy The users who must reach their full rate. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly users: readonly (UserCurves | null)[],
    private readonly needy: readonly number[],
    start: Assignment,
    private readonly effort: EffortSettings,
  ) {
    const { market, upperBound } = relaxation;
    this.scale = Math.max(upperBound, market.budgetWorth());
    this.solver = new PowerSolver(market.snapshot, this.scale);
    this.solver.prices.set(market.prices);
    this.links = gatherLinks(relaxation, start);
    this.hold(start);
  }

  get assignment(): Assignment {
    return this.holdings.assignment();
  }

  /** The share of its full rate that a needy user has. */
  reach(m: number): number {
    return this.rates[m] / (this.users[m] as UserCurves).envelope.fullRate;
  }

  /** Trades at fixed prices. That is quick, but blind to a relay whose budget runs out. */
  tradeFreely(): void {
    for (let pass = 0, depth = 1; pass < MOST_PASSES; pass++) {
      const trades = this.separate(this.trades(depth));
      for (const trade of trades) this.apply(trade.links);
      const gain = trades.reduce((sum, trade) => sum + trade.gain, 0);
      if (gain > this.effort.tolerance * this.scale) continue;
      if (depth === this.effort.depth) break;
      depth = this.effort.depth;
    }
  }

  /** Makes the trades that still gain once the powers are solved again, until the bound is near or the work is spent. */
  tradeCarefully(): void {
    const { effort, relaxation } = this;
    this.check(-Infinity);
    const widened = new Set<number>();
    const size = this.links.length + 64;
    const spent = (): number => (this.pastWork + this.holdings.work + this.solver.work) / size;
    const startWork = spent();
    const goesOn = (): boolean =>
      this.short.length > 0
        ? spent() - startWork < effort.repairWork
        : spent() - startWork < effort.polishWork &&
          relaxation.upperBound - this.value > 2 * effort.tolerance * this.scale;
    while (goesOn()) {
      this.holdings.setPrices(
        this.solver.prices.map((price, k) => Math.max(price, LEAST_PRICE * relaxation.market.prices[k])),
      );
      if (this.tryTrades(this.trades(Math.max(effort.depth, this.short.length > 0 ? 3 : 1)), goesOn)) continue;
      const cramped = this.short.filter((m) => !widened.has(m));
      if (cramped.length === 0) break;
      for (const m of cramped) {
        widened.add(m);
        widenLinks(relaxation, this.links, m, this.solver.prices);
      }
      this.hold(this.assignment);
    }
  }

  /** The allocation for the present holdings, within every budget. */
  finish(): Scored {
    const { snapshot } = this.relaxation.market;
    this.solver.solve(this.assignment, this.holdings.curves);
    return scored(snapshot, fitBudgets(snapshot, this.solver.allocation()));
  }

  private hold(assignment: Assignment): void {
    const { routes, prices } = this.relaxation.market;
    const links = this.links.flat().sort((a, b) => a.behind - b.behind);
    this.pastWork += this.holdings?.work ?? 0;
    this.holdings = new Holdings(routes, this.users, links, assignment);
    this.holdings.setPrices(prices);
    this.linksOf = this.users.map(() => []);
    links.forEach(({ user }, link) => this.linksOf[user].push(link));
    this.refused.clear();
  }

  private get leastGain(): number {
    return 3e-6 * (this.scale + this.solver.budgetWorth());
  }

  private trades(depth: number): Trade[] {
    const { holder, links, values } = this.holdings;
    const wishCount = Math.max(this.effort.wishes, (16 * this.effort.wishes) / this.relaxation.market.present.length);
    const wishes = this.linksOf.map((own, m) => {
      const most = this.short.includes(m) || values[m] < -this.scale ? 4 * wishCount : wishCount;
      const wished: number[] = [];
      for (let i = 0; i < own.length && wished.length < most; i++) {
        if (holder[links[own[i]].subcarrier] !== own[i]) wished.push(own[i]);
      }
      return wished;
    });
    return findTrades(this.holdings, wishes, depth, this.leastGain);
  }

  private partiesTo(links: readonly number[]): number[] {
    const { holdings } = this;
    const takers = links.filter((link) => link !== NONE).map((link) => holdings.links[link]);
    return [...takers.map(({ user }) => user), ...takers.map(({ subcarrier }) => holdings.ownerOf(subcarrier))];
  }

  /** The best trades that have no user or subcarrier in common, so that their gains add up. */
  private separate(trades: readonly Trade[]): Trade[] {
    const { holdings } = this;
    const busy = new Uint8Array(this.users.length);
    const sold = new Uint8Array(holdings.holder.length);
    return trades.filter(({ links }) => {
      for (const link of links) {
        const { user, subcarrier } = holdings.links[link];
        const owner = holdings.ownerOf(subcarrier);
        if (busy[user] || sold[subcarrier] || (owner !== UNUSED && busy[owner])) return false;
      }
      for (const m of this.partiesTo(links)) if (m !== UNUSED) busy[m] = 1;
      for (const link of links) sold[holdings.links[link].subcarrier] = 1;
      return true;
    });
  }

  /** Returns a function that takes the trade back. */
  private apply(links: readonly number[]): () => void {
    const { holdings } = this;
    const parties = new Set(this.partiesTo(links).filter((m) => m !== UNUSED));
    const subcarriers = links.map((link) => holdings.links[link].subcarrier);
    const before = subcarriers.map((n) => holdings.holder[n]);
    const hand = (to: readonly number[]): void => {
      subcarriers.forEach((n, i) => holdings.hand(n, to[i]));
      for (const m of parties) holdings.revalue(m);
    };
    hand(links);
    return () => hand(before);
  }

  /** Solves the powers for the present holdings, and adopts them if they beat a value. */
  private check(toBeat: number): boolean {
    const { solver } = this;
    const prices = solver.prices.slice();
    const value = solver.solve(this.assignment, this.holdings.curves, CHECK_TOLERANCE, toBeat);
    if (!(value > toBeat) && toBeat > -Infinity) {
      solver.prices.set(prices);
      return false;
    }
    this.value = value;
    this.rates = solver.rates.slice();
    this.short = this.needy.filter((m) => this.reach(m) < 1 - 1e-10);
    return true;
  }

  private attempt(links: readonly number[]): boolean {
    const undo = this.apply(links);
    if (this.check(this.value + this.leastGain)) return true;
    undo();
    return false;
  }

  /** Tries separate trades all at once, and failing that each trade alone. Returns whether any was made. */
  private tryTrades(trades: readonly Trade[], goesOn: () => boolean): boolean {
    const keyOf = ({ links }: Trade): string => [...links].sort().join();
    const fresh = trades.filter((trade) => !this.refused.has(keyOf(trade)));
    const together = this.separate(fresh);
    if (together.length > 1 && this.attempt(together.flatMap(({ links }) => links))) return true;
    const changed = new Set<number>();
    for (const trade of fresh) {
      if (!goesOn()) break;
      const parties = this.partiesTo(trade.links);
      if (parties.some((m) => changed.has(m)) || this.refused.has(keyOf(trade))) continue;
      if (this.attempt(trade.links)) parties.forEach((m) => m !== UNUSED && changed.add(m));
      else this.refused.add(keyOf(trade));
    }
    return changed.size > 0;
  }
}
