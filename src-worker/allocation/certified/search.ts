import { routeLoads, type Assignment } from '../assignment';
import { fitBudgets } from '../power/budgets';
import type { Curve } from '../power/curve';
import { PowerSolver } from '../power/power-solver';
import { branchAt, type UserCurves } from '../power/utility-curves';
import { scored, type Scored } from '../score';
import type { EffortSettings } from './effort';
import { Holdings } from './holdings';
import { Links } from './links';
import type { Relaxation } from './relaxation';
import { findTrades, separateTrades, strainOf, type Trade } from './trades';

const MOST_PASSES = 30;
/** Spare power has no price, yet it is not endless, so it keeps this share of its price in the relaxation. */
const LEAST_PRICE = 0.3;
/** The strain on relays is only an estimate, so a trade is still checked if it covers this share of it. */
const STRAIN_SHARE = 0.8;
/** Past this share of the bound, every trade that gains at fixed prices is checked, and more work is allowed. */
const WIDE_GAP = 0.002;
const MOST_EXTRA_WORK = 10;
const BRANCH_ROUNDS = 3;

/** Improves an assignment by trades: first at the relaxation's power prices, then with the powers solved for each. */
export class Search {
  /** Those of `needy` who fall short. */
  short: number[] = [];

  private holdings!: Holdings;
  /** Each user's links, the closest bids first. */
  private linksOf: number[][] = [];
  private readonly links: Links;
  private readonly solver: PowerSolver;
  private readonly scale: number;
  /** At the best powers for the present holdings: each user's branch and rate, and the sum of the curves. */
  private curves: (Curve | null)[] = [];
  private rates = new Float64Array();
  private value = -Infinity;
  private pastWork = 0;
  private readonly refused = new Set<number>();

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
    this.links = new Links(relaxation, start);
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
      const trades = separateTrades(this.holdings, this.trades(depth));
      for (const trade of trades) this.holdings.take(trade.links);
      const gain = trades.reduce((sum, trade) => sum + trade.gain, 0);
      if (gain > this.effort.tolerance * this.scale) continue;
      if (depth === this.effort.depth) break;
      depth = this.effort.depth;
    }
  }

  /** Solves the powers, and trades until no needy user is short or the work is spent. */
  repair(work: number): void {
    this.check([...this.holdings.curves], -Infinity);
    const limit = this.work + work;
    const goesOn = (): boolean => this.short.length > 0 && this.work < limit;
    const widened = new Set<number>();
    // A shortfall sends the solver's prices sky high, and at those the needy would take whatever they can. So the
    // prices for trading rise towards them step by step.
    for (let markup = 2; goesOn(); markup *= 1.5) {
      const prices = this.tradingPrices(markup);
      this.holdings.setPrices(prices);
      if (this.tryTrades(this.trades(Math.max(3, this.effort.depth)), goesOn)) continue;
      if (this.tradingPrices(Infinity).some((price, k) => price > prices[k]) && markup < 1e30) {
        markup *= markup;
        continue;
      }
      const cramped = this.short.filter((m) => !widened.has(m));
      if (cramped.length === 0) break;
      for (const m of cramped) {
        widened.add(m);
        this.links.widen(m, prices);
      }
      this.hold(this.assignment);
    }
  }

  /** After `repair`: makes the trades that still gain once the powers are solved again, until the bound is near. */
  polish(work: number): void {
    const { effort, relaxation, holdings } = this;
    // A wide gap is worth more work.
    const gap = (): number => (relaxation.upperBound - this.value) / this.scale;
    const start = this.work;
    const goesOn = (): boolean =>
      gap() > 2 * effort.tolerance &&
      this.work - start < work * Math.min(MOST_EXTRA_WORK, Math.max(1, (gap() / WIDE_GAP) ** 2));
    this.refused.clear();
    while (goesOn()) {
      const prices = this.tradingPrices(Infinity);
      const worths = prices.map((price, k) => price * relaxation.market.snapshot.powerBudgetW[k]);
      holdings.setPrices(prices);
      const promising: Trade[] = [];
      for (const trade of this.trades(effort.depth)) {
        const gain = trade.gain - STRAIN_SHARE * strainOf(holdings, trade, worths);
        if (gain > 0 || gap() > WIDE_GAP) promising.push({ links: trade.links, gain });
      }
      promising.sort((a, b) => b.gain - a.gain);
      if (!this.tryTrades(promising, goesOn)) break;
    }
  }

  /** The allocation for the present holdings, within every budget. */
  finish(): Scored {
    const { snapshot } = this.relaxation.market;
    this.solver.solve(this.assignment, this.curves);
    return scored(snapshot, fitBudgets(snapshot, this.solver.allocation()));
  }

  /** Evaluations for each subcarrier. A small band is cheap to work on, so it gets more. */
  private get work(): number {
    return (this.pastWork + this.holdings.work + this.solver.work) / (this.holdings.holder.length + 64);
  }

  private get leastGain(): number {
    return 3e-6 * (this.scale + this.solver.budgetWorth());
  }

  private tradingPrices(mostMarkup: number): Float64Array {
    const { prices, snapshot } = this.relaxation.market;
    const loads = routeLoads(snapshot, this.assignment);
    return prices.map((price, k) => {
      const solved = k === 0 || loads[k] > 0 ? this.solver.prices[k] : 0;
      return Math.min(mostMarkup * price, Math.max(LEAST_PRICE * price, solved));
    });
  }

  private hold(assignment: Assignment): void {
    const { routes, prices } = this.relaxation.market;
    const links = this.links.sorted();
    this.pastWork += this.holdings?.work ?? 0;
    this.holdings = new Holdings(routes, this.users, links, assignment);
    this.holdings.setPrices(prices);
    this.linksOf = this.users.map(() => []);
    links.forEach(({ user }, link) => this.linksOf[user].push(link));
    this.refused.clear();
  }

  private trades(depth: number): Trade[] {
    const { holder, links, values } = this.holdings;
    const usual = this.effort.wishes * Math.max(1, 16 / this.relaxation.market.present.length);
    const wishes = this.linksOf.map((own, m) => {
      const most = this.short.includes(m) || values[m] < -this.scale ? 4 * usual : usual;
      const wished: number[] = [];
      for (let i = 0; i < own.length && wished.length < most; i++) {
        if (holder[links[own[i]].subcarrier] !== own[i]) wished.push(own[i]);
      }
      return wished;
    });
    return findTrades(this.holdings, wishes, depth, 3e-6 * this.scale);
  }

  /** Solves the powers for the present holdings, and adopts them if they beat a value. */
  private check(curves: (Curve | null)[], toBeat: number): boolean {
    const { solver, users } = this;
    const prices = solver.prices.slice();
    const { assignment } = this;
    const value = solver.solve(assignment, curves, toBeat);
    if (!(value > toBeat) && toBeat > -Infinity) {
      solver.prices.set(prices);
      return false;
    }
    this.value = value;
    this.curves = curves;
    // A user whose rate has left its branch moves to the one that touches its utility there.
    for (let round = 0; round < BRANCH_ROUNDS; round++) {
      const touching = users.map((user, m) => user && branchAt(user, solver.rates[m]));
      if (touching.every((curve, m) => curve === this.curves[m])) break;
      this.value = solver.solve(assignment, (this.curves = touching));
    }
    this.rates = solver.rates.slice();
    this.short = this.needy.filter((m) => this.reach(m) < 1 - 1e-10);
    return true;
  }

  private attempt(links: readonly number[]): boolean {
    const { holdings } = this;
    const parties = holdings.partiesTo(links);
    const undo = holdings.take(links);
    const curves = [...this.curves];
    for (const m of parties) curves[m] = holdings.curves[m];
    if (this.check(curves, this.value + this.leastGain)) return true;
    undo();
    return false;
  }

  /** Tries separate trades all at once, and failing that each trade alone. Returns whether any was made. */
  private tryTrades(trades: readonly Trade[], goesOn: () => boolean): boolean {
    const { holdings, refused } = this;
    // The same for a ring wherever it starts. A chance clash only skips a trade.
    const keyOf = ({ links }: Trade): number =>
      links.reduce((key, link) => key + Math.floor(Math.sqrt(link + 0.3) * 2 ** 20), 0);
    const fresh = trades.filter((trade) => !refused.has(keyOf(trade)));
    const together = separateTrades(holdings, fresh);
    if (together.length > 1 && this.attempt(together.flatMap(({ links }) => links))) return true;
    const changed = new Set<number>();
    for (const trade of fresh) {
      if (!goesOn()) break;
      const parties = holdings.partiesTo(trade.links);
      if (parties.some((m) => changed.has(m)) || refused.has(keyOf(trade))) continue;
      if (this.attempt(trade.links)) for (const m of parties) changed.add(m);
      else refused.add(keyOf(trade));
    }
    return changed.size > 0;
  }
}
