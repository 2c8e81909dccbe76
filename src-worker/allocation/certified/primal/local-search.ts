import { routeLoads, type Assignment } from '../../assignment';
import { fitBudgets } from '../../power/budgets';
import type { Curve } from '../../power/curve';
import { PowerSolver } from '../../power/power-solver';
import { branchAt, type UserCurves } from '../../power/utility-curves';
import { scored, type Scored } from '../../score';
import type { EffortSettings } from '../effort';
import { SearchState } from './search-state';
import { CandidateLinks } from './candidate-links';
import type { Relaxation } from '../dual/relaxation';
import { findMoves, hashOf, disjointMoves, budgetLossOf, type Move } from './moves';

/** A safeguard: passes at fixed prices stop gaining long before. */
const MOST_PASSES = 30;
/** Spare power has no price, yet it is not endless, so it keeps this share of its price in the relaxation. */
const LEAST_PRICE = 0.3;
/** The loss at the relays' budgets is only an estimate, so a move is still checked if it covers this share of it. */
const LOSS_SHARE = 0.8;
/**
 * Past this share of the bound, twice the usual gap, every move that gains at fixed prices is checked, and more work is
 * allowed.
 */
const WIDE_GAP = 0.002;
/** The work grows with the square of the gap up to this factor. A still wider gap lies mostly in the bound. */
const MOST_EXTRA_WORK = 10;
/** A rate that moves to another branch seldom moves again; this keeps it from cycling. */
const BRANCH_ROUNDS = 3;
/** A smaller gain, as a share of the bound, is within the power solver's tolerance. */
const LEAST_GAIN_SHARE = 3e-6;
/** A rate this close to its guarantee meets it: solvers aim ten times as far above. */
const RATE_ROUNDING = 1e-10;
/** In repair, the limit on prices starts at `first` times the relaxation's and grows. Past `most`, it is no limit. */
const PRICE_LIMIT = { first: 2, growth: 1.5, most: 1e30 };
/** The subcarrier that a guarantee lacks often takes a chain to free, whatever the effort. */
const LEAST_REPAIR_DEPTH = 3;
/** Candidate lists are sized for this many users. Fewer users get longer lists for the same work. */
const USUAL_USERS = 16;
/** A user who is short of its guarantee gets a candidate list this many times as long. */
const SHORT_USER_FACTOR = 4;
/** Work is counted for each subcarrier and this many more, so that a small band, which is cheap, gets more of it. */
const EXTRA_SUBCARRIERS = 64;

/** Improves an assignment by moves: first at the relaxation's power prices, then with the powers solved for each. */
export class LocalSearch {
  /** Those of `guaranteed` who fall short. */
  short: number[] = [];

  private state!: SearchState;
  /** Each user's links, the least reduced cost first. */
  private linksOf: number[][] = [];
  private readonly links: CandidateLinks;
  private readonly solver: PowerSolver;
  private readonly scale: number;
  /** At the best powers for the present assignment: each user's branch and rate, and the sum of the curves. */
  private curves: (Curve | null)[] = [];
  private rates = new Float64Array();
  private value = -Infinity;
  private pastWork = 0;
  private readonly tabu = new Set<number>();

  /** @param guaranteed The users who must reach their full rate. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly users: readonly (UserCurves | null)[],
    private readonly guaranteed: readonly number[],
    start: Assignment,
    private readonly effort: EffortSettings,
  ) {
    const { dual, upperBound } = relaxation;
    this.scale = Math.max(upperBound, dual.budgetCost());
    this.solver = new PowerSolver(dual.snapshot, this.scale);
    this.solver.prices.set(dual.prices);
    this.links = new CandidateLinks(relaxation, start);
    this.restartFrom(start);
  }

  get assignment(): Assignment {
    return this.state.assignment();
  }

  /** The share of its full rate that a guaranteed user has. */
  attainment(m: number): number {
    return this.rates[m] / (this.users[m] as UserCurves).envelope.fullRate;
  }

  /** Descends at fixed prices. That is quick, but blind to a relay whose budget runs out. */
  descendAtFixedPrices(): void {
    for (let pass = 0, depth = 1; pass < MOST_PASSES; pass++) {
      const moves = disjointMoves(this.state, this.moves(depth));
      for (const move of moves) this.state.take(move.links);
      const gain = moves.reduce((sum, move) => sum + move.gain, 0);
      if (gain > this.effort.tolerance * this.scale) continue;
      if (depth === this.effort.depth) break;
      depth = this.effort.depth;
    }
  }

  /** Solves the powers, and makes moves until no guaranteed user is short or the work is spent. */
  repair(work: number): void {
    this.check([...this.state.curves], -Infinity);
    const limit = this.work + work;
    const goesOn = (): boolean => this.short.length > 0 && this.work < limit;
    const widened = new Set<number>();
    // A shortfall sends the solver's prices sky high, and at those the short users would take all they can. So the
    // prices for moves rise towards them step by step.
    for (let priceLimit = PRICE_LIMIT.first; goesOn(); priceLimit *= PRICE_LIMIT.growth) {
      const prices = this.movePrices(priceLimit);
      this.state.setPrices(prices);
      if (this.tryMoves(this.moves(Math.max(LEAST_REPAIR_DEPTH, this.effort.depth)), goesOn)) continue;
      if (this.movePrices(Infinity).some((price, k) => price > prices[k]) && priceLimit < PRICE_LIMIT.most) {
        priceLimit *= priceLimit;
        continue;
      }
      const stuck = this.short.filter((m) => !widened.has(m));
      if (stuck.length === 0) break;
      for (const m of stuck) {
        widened.add(m);
        this.links.widen(m, prices);
      }
      this.restartFrom(this.assignment);
    }
  }

  /** After `repair`: makes the moves that still gain once the powers are solved again, until the bound is near. */
  polish(work: number): void {
    const { effort, relaxation, state } = this;
    // A wide gap is worth more work.
    const gap = (): number => (relaxation.upperBound - this.value) / this.scale;
    const start = this.work;
    const goesOn = (): boolean =>
      gap() > 2 * effort.tolerance &&
      this.work - start < work * Math.min(MOST_EXTRA_WORK, Math.max(1, (gap() / WIDE_GAP) ** 2));
    this.tabu.clear();
    while (goesOn()) {
      const prices = this.movePrices(Infinity);
      const budgetCosts = prices.map((price, k) => price * relaxation.dual.snapshot.powerBudgetW[k]);
      state.setPrices(prices);
      const promising: Move[] = [];
      for (const move of this.moves(effort.depth)) {
        const gain = move.gain - LOSS_SHARE * budgetLossOf(state, move, budgetCosts);
        if (gain > 0 || gap() > WIDE_GAP) promising.push({ links: move.links, gain });
      }
      promising.sort((a, b) => b.gain - a.gain);
      if (!this.tryMoves(promising, goesOn)) break;
    }
  }

  /** The allocation for the present assignment, within every budget. */
  finish(): Scored {
    const { snapshot } = this.relaxation.dual;
    this.solver.solve(this.assignment, this.curves);
    return scored(snapshot, fitBudgets(snapshot, this.solver.allocation()));
  }

  /** Evaluations for each subcarrier. */
  private get work(): number {
    return (this.pastWork + this.state.work + this.solver.work) / (this.state.holder.length + EXTRA_SUBCARRIERS);
  }

  private get leastGain(): number {
    return LEAST_GAIN_SHARE * (this.scale + this.solver.budgetCost());
  }

  private movePrices(priceLimit: number): Float64Array {
    const { prices, snapshot } = this.relaxation.dual;
    const loads = routeLoads(snapshot, this.assignment);
    return prices.map((price, k) => {
      const solved = k === 0 || loads[k] > 0 ? this.solver.prices[k] : 0;
      return Math.min(priceLimit * price, Math.max(LEAST_PRICE * price, solved));
    });
  }

  private restartFrom(assignment: Assignment): void {
    const { routes, prices } = this.relaxation.dual;
    const links = this.links.sorted();
    this.pastWork += this.state?.work ?? 0;
    this.state = new SearchState(routes, this.users, links, assignment);
    this.state.setPrices(prices);
    this.linksOf = this.users.map(() => []);
    links.forEach(({ user }, link) => this.linksOf[user].push(link));
    this.tabu.clear();
  }

  private moves(depth: number): Move[] {
    const { holder, links, values } = this.state;
    const usual = this.effort.candidates * Math.max(1, USUAL_USERS / this.relaxation.dual.present.length);
    const candidates = this.linksOf.map((own, m) => {
      const most = this.short.includes(m) || values[m] < -this.scale ? SHORT_USER_FACTOR * usual : usual;
      const listed: number[] = [];
      for (let i = 0; i < own.length && listed.length < most; i++) {
        if (holder[links[own[i]].subcarrier] !== own[i]) listed.push(own[i]);
      }
      return listed;
    });
    return findMoves(this.state, candidates, depth, LEAST_GAIN_SHARE * this.scale);
  }

  /** Solves the powers for the present assignment, and adopts them if they beat a value. */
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
    this.short = this.guaranteed.filter((m) => this.attainment(m) < 1 - RATE_ROUNDING);
    return true;
  }

  private attempt(links: readonly number[]): boolean {
    const { state } = this;
    const affected = state.affectedBy(links);
    const undo = state.take(links);
    const curves = [...this.curves];
    for (const m of affected) curves[m] = state.curves[m];
    if (this.check(curves, this.value + this.leastGain)) return true;
    undo();
    return false;
  }

  /** Tries disjoint moves all at once, and failing that each move alone. Returns whether any was made. */
  private tryMoves(moves: readonly Move[], goesOn: () => boolean): boolean {
    const { state, tabu } = this;
    const fresh = moves.filter((move) => !tabu.has(hashOf(move)));
    const together = disjointMoves(state, fresh);
    if (together.length > 1 && this.attempt(together.flatMap(({ links }) => links))) return true;
    const changed = new Set<number>();
    for (const move of fresh) {
      if (!goesOn()) break;
      const affected = state.affectedBy(move.links);
      if (affected.some((m) => changed.has(m)) || tabu.has(hashOf(move))) continue;
      if (this.attempt(move.links)) for (const m of affected) changed.add(m);
      else tabu.add(hashOf(move));
    }
    return changed.size > 0;
  }
}
