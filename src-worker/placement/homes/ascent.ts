/** Raises the relaxation's bound by the volume algorithm (Barahona and Anbil), a subgradient method with memory. */
import { Relaxation, type DualPoint } from './relaxation';
import type { Remainder } from './remainder';

export interface Prices {
  homes: Float32Array;
  /** By cell, down then up. Null leaves capacity out, which is quicker where it does not bind. */
  airtime: Float64Array | null;
}

export interface Bounded {
  /** Of the options still to be built. Infinity where they cannot serve enough. */
  cost: number;
  prices: Prices;
  /** By free option: the bound if it is built, and how often the relaxation chose it. */
  costIfBuilt: Float64Array;
  usage: Float64Array;
}

/** Steps follow a running mean of subgradients, with this weight on the newest. */
const NEWEST_WEIGHT = 0.08;
/** A step is this share of Polyak's, which would reach a little past the bound that is wanted. */
const FIRST_PACE = 0.1;
const LEAST_PACE = 1e-4;
const MOST_PACE = 2;
const OVERSHOOT = 1.02;
const STEP_GROWTH = 1.15;
const STEP_SHRINK = 0.7;
const FAILURES_PER_SHRINK = 6;

/** Each home's route with the least airtime: down, up, and its cell. */
function lightestRoutes({
  priced,
  built,
  offered,
  homes: { length },
}: Remainder): [Float64Array, Float64Array, Int32Array] {
  const [leastDown, leastUp, leastCell] = [
    new Float64Array(length).fill(Infinity),
    new Float64Array(length),
    new Int32Array(length),
  ];
  for (const { starts, cells, homes, down, up } of priced ? [built, offered] : []) {
    cells.forEach((cell, column) => {
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        const home = homes[at];
        if (down[at] < leastDown[home]) [leastDown[home], leastUp[home], leastCell[home]] = [down[at], up[at], cell];
      }
    });
  }
  return [leastDown, leastUp, leastCell];
}

/** Goes from the prices given until the bound reaches `enough`, or the steps are used up. */
export function raiseBound(
  left: Remainder | null,
  start: Prices,
  enough: number,
  mostRelays: number,
  steps: number,
): Bounded {
  const vector = (length: number): Float64Array => new Float64Array(length);
  if (!left) return { cost: Infinity, prices: start, costIfBuilt: vector(0), usage: vector(0) };
  const { counter, free, priced } = left;
  const relaxation = new Relaxation(left);
  const size = left.homes.length;
  const usage = vector(free.length);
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
  left.homes.forEach((home, place) => (trial.u[place] = start.homes[home]));
  if (priced && start.airtime) trial.lambda.set(start.airtime);
  const [leastDown, leastUp, leastCell] = lightestRoutes(left);
  const typical = [leastDown, leastUp].map((airtimes) => airtimes.reduce((sum, each) => sum + each * each, 0) || 1);

  let pace = FIRST_PACE;
  for (let step = 0, failures = 0; step < steps && best.value < enough && pace > LEAST_PACE; step++) {
    const chosen = relaxation.evaluate(trial, mostRelays, supply, loads);
    const weight = Math.max(NEWEST_WEIGHT, 1 / (step + 1));
    for (let at = 0; at < size; at++) meanSupply[at] += weight * (supply[at] - meanSupply[at]);
    for (let at = 0; at < cells; at++) meanLoads[at] += weight * (loads[at] - meanLoads[at]);
    for (let at = 0; at < usage.length; at++) usage[at] *= 1 - weight;
    for (const column of chosen) usage[column] += weight;

    if (trial.value > best.value) {
      [best, trial] = [trial, best];
      [pace, failures] = [Math.min(MOST_PACE, pace * STEP_GROWTH), 0];
    } else {
      if (++failures % FAILURES_PER_SHRINK === 0) pace *= STEP_SHRINK;
      if (priced) relaxation.tighten(best.u, best.lambda);
    }
    let squares = relaxation.direction(best, meanSupply, meanLoads, towards, excess);
    if (priced) {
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
    const length = (pace * (OVERSHOOT * enough - best.value)) / squares;
    if (priced)
      for (let at = 0; at < cells; at++)
        trial.lambda[at] = Math.max(0, best.lambda[at] + (length * excess[at]) / typical[at % 2]);
    for (let home = 0; home < size; home++) {
      trial.u[home] = best.u[home] + length * towards[home];
      if (!priced) continue;
      const at = 2 * leastCell[home];
      trial.u[home] +=
        (trial.lambda[at] - best.lambda[at]) * leastDown[home] +
        (trial.lambda[at + 1] - best.lambda[at + 1]) * leastUp[home];
    }
  }

  const homes = start.homes.slice();
  left.homes.forEach((home, place) => (homes[home] = best.u[place]));
  const siteLeast = new Map<number, number>();
  const siteOf = (column: number): number => counter.problem.options[free[column]].siteIndex;
  best.reduced.forEach((each, column) =>
    siteLeast.set(siteOf(column), Math.min(each, siteLeast.get(siteOf(column)) ?? 0)),
  );
  const costIfBuilt = best.reduced.map((each, column) => best.value + each - (siteLeast.get(siteOf(column)) as number));
  return { cost: best.value, prices: { homes, airtime: priced ? best.lambda : null }, costIfBuilt, usage };
}
