/**
 * A lower bound on what it costs to serve T homes, by Lagrangian relaxation. Put a price u on each home and λ on each
 * cell's airtime a, in each direction. For any u, λ ≥ 0, every plan costs at least
 *
 *     Σ (the T lowest u) − Σ λ·maxLoad + Σ over sites of min(0, min over its options of [cost − Σ max(0, u − λ·a)]).
 *
 * The bound lets a home take any route that may yet be built, where service gives it the best, so it errs on the safe side.
 */
import type { Remainder } from './remainder';

export interface DualPoint {
  u: Float64Array;
  /** By cell, down then up. */
  lambda: Float64Array;
  /** Each option's cost less what the homes would pay it. */
  reduced: Float64Array;
  /** The price of the last home that has to be served. */
  highest: number;
  value: number;
}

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

export class Relaxation {
  private readonly sorted: Float64Array;
  /** What the airtime of a home's cheapest built route costs; no price need be higher. And that route. */
  private readonly ceilings: Float64Array;
  private readonly ceilingAt: Int32Array;
  private readonly ceilingCell: Int32Array;

  constructor(private readonly left: Remainder) {
    const size = left.homes.length;
    [this.sorted, this.ceilings] = [new Float64Array(size), new Float64Array(size).fill(Infinity)];
    [this.ceilingAt, this.ceilingCell] = [new Int32Array(size), new Int32Array(size)];
  }

  /** Fills in a point from its prices, and returns the columns that it builds. */
  evaluate(point: DualPoint, mostRelays: number, supply: Float64Array, loads: Float64Array): number[] {
    const { u, lambda, reduced } = point;
    point.highest = this.tighten(u, lambda);
    this.reduceCosts(u, lambda, reduced);
    const chosen = this.chosenColumns(reduced, mostRelays);
    point.value = this.valueAt(point, chosen, supply, loads);
    return chosen;
  }

  /** Each option's cost less what the homes would pay it. */
  private reduceCosts(u: Float64Array, lambda: Float64Array, reduced: Float64Array): void {
    const { starts, homes, down, up } = this.left.offered;
    const { options } = this.left.counter.problem;
    for (let column = 0; column < this.left.free.length; column++) {
      const { site, cellIndex } = options[this.left.free[column]];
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
    this.left.counter.work +=
      (this.left.priced ? 2 : 1) * starts[this.left.free.length] + 30 * (u.length + this.left.free.length) + 300;
  }

  /** Lowers each price as far as costs the bound nothing, and returns the highest that an optional home then has. */
  tighten(u: Float64Array, lambda: Float64Array): number {
    const { ceilings, sorted } = this;
    const { built, required, optionalWanted } = this.left;
    if (this.left.priced) ceilings.fill(Infinity);
    built.cells.forEach((cell, column) => {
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
    const { options } = this.left.counter.problem;
    const chosen: number[] = [];
    for (let column = 0; column < reduced.length; column++) {
      if (reduced[column] >= 0) continue;
      const last = chosen[chosen.length - 1];
      if (last === undefined || options[this.left.free[last]].siteIndex !== options[this.left.free[column]].siteIndex)
        chosen.push(column);
      else if (reduced[column] < reduced[last]) chosen[chosen.length - 1] = column;
    }
    return chosen.length > most ? chosen.sort((a, b) => reduced[a] - reduced[b]).slice(0, most) : chosen;
  }

  /** The bound at these prices. Writes how often each home is supplied, and the load that that puts on each cell. */
  private valueAt(
    { u, lambda, highest, reduced }: DualPoint,
    chosen: number[],
    supply: Float64Array,
    loads: Float64Array,
  ): number {
    const { starts, homes, down, up } = this.left.offered;
    supply.fill(0);
    loads.fill(0);
    let value = -(u.length - this.left.wanted) * highest;
    for (let home = 0; home < u.length; home++) value += u[home];
    for (const price of lambda) value -= price * this.left.counter.maxLoad * SPARE_LOAD;
    for (const column of chosen) {
      value += reduced[column];
      const downAt = 2 * this.left.counter.problem.options[this.left.free[column]].cellIndex;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        if (this.left.priced) {
          if (u[homes[at]] <= lambda[downAt] * down[at] + lambda[downAt + 1] * up[at]) continue;
          loads[downAt] += down[at];
          loads[downAt + 1] += up[at];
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
  direction(
    { u, highest }: DualPoint,
    supply: Float64Array,
    loads: Float64Array,
    towards: Float64Array,
    excess: Float64Array,
  ): number {
    const { ceilings } = this;
    const { required, built } = this.left;
    const offered = (home: number): number => (u[home] >= ceilings[home] ? 1 : Math.min(1, supply[home]));
    let [left, tied, tiedSupply] = [this.left.wanted, 0, 0];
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
}
