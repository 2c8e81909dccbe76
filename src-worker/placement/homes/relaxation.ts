/**
 * A lower bound on what it costs to serve T homes, by Lagrangian relaxation. Put a price u on each home and λ on each
 * cell's airtime a, in each direction. For any u, λ ≥ 0, every plan costs at least
 *
 *     Σ (the T lowest u) − Σ λ·maxLoad + Σ over sites of min(0, min over its options of [cost − Σ max(0, u − λ·a)]).
 *
 * The bound lets a home take any route that may yet be built, where service gives it the best, so it errs on the safe side.
 */
import type { Choice, Counter } from './count';
import type { Routes } from './table';

export interface Prices {
  homes: Float32Array;
  /** By cell, down then up. Null leaves capacity out, which is quicker where it does not bind. */
  airtime: Float64Array | null;
}

/** The routes that could still matter once some options are built, packed for the inner loop. */
interface Columns {
  starts: Int32Array;
  homes: Int32Array;
  down: Float32Array;
  up: Float32Array;
}

interface DualPoint {
  u: Float64Array;
  lambda: Float64Array;
  /** Each option's cost less what the homes would pay it. */
  reduced: Float64Array;
  /** The price of the last home that has to be served. */
  highest: number;
  value: number;
}

/** The volume algorithm (Barahona and Anbil) steps along a running mean of subgradients, with this weight on the newest. */
const NEWEST_WEIGHT = 0.08;
const STEP_GROWTH = 1.15;
const STEP_SHRINK = 0.7;
const FAILURES_PER_SHRINK = 6;
/** Airtimes are rounded to single precision here, and this keeps the rounding on the safe side. */
const SPARE_LOAD = 1 + 1e-6;

/** The k-th lowest, counting from 0, by Hoare's selection. It reorders the values. */
function select(values: Float64Array, length: number, k: number): number {
  for (let first = 0, last = length - 1; first < last;) {
    const pivot = values[k];
    let [i, j] = [first, last];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < k) first = i;
    if (k < i) last = j;
  }
  return values[k];
}

export interface Bounded {
  /** Of the options still to be built. Infinity where they cannot serve enough. */
  cost: number;
  prices: Prices;
  /** By free option: the bound if it is built, and how often the relaxation chose it. */
  costIfBuilt: Float64Array;
  usage: Float64Array;
}

export class Relaxation {
  /** The homes in play, by their index in the problem. Everything else here is indexed by place in this list. */
  private readonly homes: number[] = [];
  private readonly required: Uint8Array;
  private readonly columns: Columns;
  private readonly built: Columns;
  private readonly builtCells: number[];
  private readonly wanted: number;
  private readonly optionalWanted: number;
  private readonly possible: boolean;

  /** @param free In order of site. */
  constructor(
    private readonly counter: Counter,
    open: Choice,
    private readonly free: Choice,
    target: number,
    private readonly priced: boolean,
  ) {
    const { problem, homeCount, leastRank } = counter;
    const standing = [...problem.standing, ...open.map((option) => problem.options[option])];
    const offered = free.map((option) => problem.options[option]);
    const reached = (all: Routes[]): Uint8Array => {
      const marks = new Uint8Array(homeCount);
      for (const { homes, ranks } of all)
        for (let at = 0; at < homes.length; at++) if (ranks[at] >= leastRank) marks[homes[at]] = 1;
      return marks;
    };
    const [covered, coverable] = [reached(standing), reached(offered)];
    const places = new Int32Array(homeCount).fill(-1);
    let wanted = target;
    let missing = false;
    for (let home = 0; home < homeCount; home++) {
      if (covered[home] && !priced) wanted--;
      else if (covered[home] || coverable[home]) places[home] = this.homes.push(home) - 1;
      else missing ||= counter.required[home] === 1;
    }
    this.required = Uint8Array.from(this.homes, (home) => counter.required[home]);
    const requiredCount = this.required.reduce((sum, each) => sum + each, 0);
    this.optionalWanted = Math.max(0, wanted - requiredCount);
    this.wanted = this.optionalWanted + requiredCount;
    this.possible = !missing && this.wanted <= this.homes.length;

    // A home keeps its server until a route of higher rank is built, unless interference unseats it.
    counter.tally(open);
    const floors = counter.ranks.map((rank) => Math.max(leastRank, counter.interferes ? 0 : rank));
    const pack = (all: Routes[]): Columns => {
      const most = all.reduce((sum, { homes }) => sum + homes.length, 0);
      const [down, up] = [0, 1].map(() => new Float32Array(priced ? most : 0));
      const columns = { starts: new Int32Array(all.length + 1), homes: new Int32Array(most), down, up };
      let size = 0;
      all.forEach(({ homes, ranks, downAirtimes, upAirtimes }, column) => {
        for (let at = 0; at < homes.length; at++) {
          if (places[homes[at]] < 0 || ranks[at] < floors[homes[at]]) continue;
          if (priced) [down[size], up[size]] = [downAirtimes[at], upAirtimes[at]];
          columns.homes[size++] = places[homes[at]];
        }
        columns.starts[column + 1] = size;
      });
      counter.work += 6 * most + 10 * homeCount;
      return columns;
    };
    this.columns = pack(offered);
    this.built = pack(priced ? standing : []);
    this.builtCells = priced ? standing.map(({ cellIndex }) => cellIndex) : [];
    const size = this.homes.length;
    [this.sorted, this.ceilings] = [new Float64Array(size), new Float64Array(size).fill(Infinity)];
    [this.ceilingAt, this.ceilingCell] = [new Int32Array(size), new Int32Array(size)];
  }

  private readonly sorted: Float64Array;
  /** What the airtime of a home's cheapest built route costs; no price need be higher. And that route. */
  private readonly ceilings: Float64Array;
  private readonly ceilingAt: Int32Array;
  private readonly ceilingCell: Int32Array;

  /** Each option's cost less what the homes would pay it. */
  private reduceCosts(u: Float64Array, lambda: Float64Array, reduced: Float64Array): void {
    const { starts, homes, down, up } = this.columns;
    const { options } = this.counter.problem;
    for (let column = 0; column < this.free.length; column++) {
      const { site, cellIndex } = options[this.free[column]];
      const downPrice = lambda[2 * cellIndex];
      const upPrice = lambda[2 * cellIndex + 1];
      const end = starts[column + 1];
      let paid = 0;
      if (downPrice + upPrice === 0) for (let at = starts[column]; at < end; at++) paid += u[homes[at]];
      else {
        for (let at = starts[column]; at < end; at++) {
          const surplus = u[homes[at]] - downPrice * down[at] - upPrice * up[at];
          paid += 0.5 * (surplus + Math.abs(surplus));
        }
      }
      reduced[column] = site.cost - paid;
    }
    this.counter.work +=
      (this.priced ? 2 : 1) * starts[this.free.length] + 30 * (this.homes.length + this.free.length) + 300;
  }

  /** Lowers each price as far as costs the bound nothing, and returns the highest that an optional home then has. */
  private tighten(u: Float64Array, lambda: Float64Array): number {
    const { built, ceilings, sorted, required, optionalWanted } = this;
    if (this.priced) ceilings.fill(Infinity);
    this.builtCells.forEach((cell, column) => {
      for (let at = built.starts[column]; at < built.starts[column + 1]; at++) {
        const home = built.homes[at];
        const charge = lambda[2 * cell] * built.down[at] + lambda[2 * cell + 1] * built.up[at];
        if (charge < ceilings[home])
          [ceilings[home], this.ceilingAt[home], this.ceilingCell[home]] = [charge, at, cell];
      }
    });
    let optional = 0;
    for (let home = 0; home < u.length; home++) {
      u[home] = Math.max(0, Math.min(u[home], ceilings[home]));
      if (!required[home]) sorted[optional++] = u[home];
    }
    const highest = optionalWanted > 0 ? select(sorted, optional, optionalWanted - 1) : 0;
    for (let home = 0; home < u.length; home++) if (!required[home] && u[home] > highest) u[home] = highest;
    return highest;
  }

  /** Each site's best option where that pays, the best first, and no more than may be built. */
  private chosenColumns(reduced: Float64Array, most: number): number[] {
    const { options } = this.counter.problem;
    const chosen: number[] = [];
    for (let column = 0; column < reduced.length; column++) {
      if (reduced[column] >= 0) continue;
      const last = chosen[chosen.length - 1];
      if (last === undefined || options[this.free[last]].siteIndex !== options[this.free[column]].siteIndex)
        chosen.push(column);
      else if (reduced[column] < reduced[last]) chosen[chosen.length - 1] = column;
    }
    return chosen.length > most ? chosen.sort((a, b) => reduced[a] - reduced[b]).slice(0, most) : chosen;
  }

  /** The bound at these prices. Writes how often each home is supplied, and the load that that puts on each cell. */
  private valueAt(
    u: Float64Array,
    lambda: Float64Array,
    highest: number,
    reduced: Float64Array,
    chosen: number[],
    supply: Float64Array,
    loads: Float64Array,
  ): number {
    const { starts, homes, down, up } = this.columns;
    supply.fill(0);
    loads.fill(0);
    let value = -(u.length - this.wanted) * highest;
    for (let home = 0; home < u.length; home++) value += u[home];
    for (const price of lambda) value -= price * this.counter.maxLoad * SPARE_LOAD;
    for (const column of chosen) {
      value += reduced[column];
      const at2 = 2 * this.counter.problem.options[this.free[column]].cellIndex;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        if (this.priced) {
          if (u[homes[at]] <= lambda[at2] * down[at] + lambda[at2 + 1] * up[at]) continue;
          loads[at2] += down[at];
          loads[at2 + 1] += up[at];
        }
        supply[homes[at]]++;
      }
    }
    return value;
  }

  /**
   * The direction of ascent: demand less supply for each home, and load less capacity for each cell. Homes at the
   * highest price share what is left of the demand, the best supplied first, which keeps the direction short.
   */
  private direct(
    u: Float64Array,
    highest: number,
    supply: Float64Array,
    loads: Float64Array,
    towards: Float64Array,
    excess: Float64Array,
  ): number {
    const { required, ceilings, built } = this;
    const offered = (home: number): number => (u[home] >= ceilings[home] ? 1 : Math.min(1, supply[home]));
    let [left, tied, tiedSupply] = [this.wanted, 0, 0];
    for (let home = 0; home < u.length; home++) {
      if (required[home] || u[home] < highest) left--;
      else [tied, tiedSupply] = [tied + 1, tiedSupply + offered(home)];
    }
    const [kept, topUp] =
      left <= tiedSupply ? [left / (tiedSupply || 1), 0] : [1, (left - tiedSupply) / (tied - tiedSupply)];
    excess.set(loads);
    let squares = 0;
    for (let home = 0; home < u.length; home++) {
      const demand = required[home] || u[home] < highest ? 1 : kept * offered(home) + topUp * (1 - offered(home));
      let short = demand - supply[home];
      if (short > 0 && u[home] >= ceilings[home]) {
        excess[2 * this.ceilingCell[home]] += short * built.down[this.ceilingAt[home]];
        excess[2 * this.ceilingCell[home] + 1] += short * built.up[this.ceilingAt[home]];
        short = 0;
      }
      towards[home] = short < 0 && u[home] === 0 ? 0 : short;
      squares += towards[home] ** 2;
    }
    return squares;
  }

  /** Raises the bound from the prices given, until it reaches `enough` or the steps are used up. */
  maximise(start: Prices, enough: number, mostRelays: number, steps: number): Bounded {
    const { counter, free } = this;
    const size = this.homes.length;
    const vector = (length: number): Float64Array => new Float64Array(length);
    const usage = vector(free.length);
    if (!this.possible) return { cost: Infinity, prices: start, costIfBuilt: usage, usage };

    const cells = 2 * counter.cellCount;
    const point = (): DualPoint => ({
      u: vector(size),
      lambda: vector(cells),
      reduced: vector(free.length),
      highest: 0,
      value: -Infinity,
    });
    let [best, trial] = [point(), point()];
    const [supply, meanSupply, towards, loads, meanLoads, excess] = [size, size, size, cells, cells, cells].map(vector);
    this.homes.forEach((home, place) => (trial.u[place] = start.homes[home]));
    if (this.priced && start.airtime) trial.lambda.set(start.airtime);
    const [leastDown, leastUp, leastCell] = this.lightestRoutes();
    const typical = [leastDown, leastUp].map((airtimes) => airtimes.reduce((sum, each) => sum + each * each, 0) || 1);

    let pace = 0.1;
    for (let step = 0, failures = 0; step < steps && best.value < enough && pace > 1e-4; step++) {
      trial.highest = this.tighten(trial.u, trial.lambda);
      this.reduceCosts(trial.u, trial.lambda, trial.reduced);
      const chosen = this.chosenColumns(trial.reduced, mostRelays);
      trial.value = this.valueAt(trial.u, trial.lambda, trial.highest, trial.reduced, chosen, supply, loads);
      const weight = Math.max(NEWEST_WEIGHT, 1 / (step + 1));
      for (let at = 0; at < size; at++) meanSupply[at] += weight * (supply[at] - meanSupply[at]);
      for (let at = 0; at < cells; at++) meanLoads[at] += weight * (loads[at] - meanLoads[at]);
      for (let at = 0; at < usage.length; at++) usage[at] *= 1 - weight;
      for (const column of chosen) usage[column] += weight;

      if (trial.value > best.value) {
        [best, trial] = [trial, best];
        [pace, failures] = [Math.min(2, pace * STEP_GROWTH), 0];
      } else {
        if (++failures % FAILURES_PER_SHRINK === 0) pace *= STEP_SHRINK;
        if (this.priced) this.tighten(best.u, best.lambda);
      }
      let squares = this.direct(best.u, best.highest, meanSupply, meanLoads, towards, excess);
      if (this.priced) {
        // A home's price moves with the charge for its lightest route, or the two would pull against each other.
        for (let home = 0; home < size; home++) {
          excess[2 * leastCell[home]] += towards[home] * leastDown[home];
          excess[2 * leastCell[home] + 1] += towards[home] * leastUp[home];
        }
        for (let at = 0; at < cells; at++) {
          excess[at] -= counter.maxLoad;
          if (excess[at] < 0 && best.lambda[at] === 0) excess[at] = 0;
          squares += excess[at] ** 2 / typical[at % 2];
        }
      }
      if (squares < 1e-12) break;
      const length = (pace * (1.02 * enough - best.value)) / squares;
      if (this.priced)
        for (let at = 0; at < cells; at++)
          trial.lambda[at] = Math.max(0, best.lambda[at] + (length * excess[at]) / typical[at % 2]);
      for (let home = 0; home < size; home++) {
        trial.u[home] = best.u[home] + length * towards[home];
        if (!this.priced) continue;
        const at = 2 * leastCell[home];
        trial.u[home] +=
          (trial.lambda[at] - best.lambda[at]) * leastDown[home] +
          (trial.lambda[at + 1] - best.lambda[at + 1]) * leastUp[home];
      }
    }

    const homes = start.homes.slice();
    this.homes.forEach((home, place) => (homes[home] = best.u[place]));
    const siteLeast = new Map<number, number>();
    const siteOf = (column: number): number => counter.problem.options[free[column]].siteIndex;
    best.reduced.forEach((each, column) =>
      siteLeast.set(siteOf(column), Math.min(each, siteLeast.get(siteOf(column)) ?? 0)),
    );
    const costIfBuilt = best.reduced.map(
      (each, column) => best.value + each - (siteLeast.get(siteOf(column)) as number),
    );
    return { cost: best.value, prices: { homes, airtime: this.priced ? best.lambda : null }, costIfBuilt, usage };
  }

  /** Each home's route with the least airtime: down, up, and its cell. */
  private lightestRoutes(): [Float64Array, Float64Array, Int32Array] {
    const size = this.priced ? this.homes.length : 0;
    const [leastDown, leastUp, leastCell] = [
      new Float64Array(size).fill(Infinity),
      new Float64Array(size),
      new Int32Array(size),
    ];
    const offeredCells = this.priced ? this.free.map((option) => this.counter.problem.options[option].cellIndex) : [];
    for (const [{ starts, homes, down, up }, cells] of [
      [this.built, this.builtCells],
      [this.columns, offeredCells],
    ] as const) {
      cells.forEach((cell, column) => {
        for (let at = starts[column]; at < starts[column + 1]; at++) {
          const home = homes[at];
          if (down[at] < leastDown[home]) [leastDown[home], leastUp[home], leastCell[home]] = [down[at], up[at], cell];
        }
      });
    }
    return [leastDown, leastUp, leastCell];
  }
}
