import type { Curve } from '../../power/curve';
import { isHardGuarantee } from '../../power/utility-curves';
import { DualFunction } from './dual-function';
import { setInitialPrices } from './initial-prices';
import type { RouteCosts } from './route-costs';
import type { WorkingSet } from './working-set';
import { generateColumns } from './column-generation';
import { SmoothedDual } from './smoothed-dual';

/** The problem in which users may share a subcarrier in time, solved through its Lagrangian dual. */
export interface Relaxation {
  dual: DualFunction;
  /** With the share of each block that each column gets. */
  workingSet: WorkingSet;
  temperature: number;
  upperBound: number;
  /** The price of each node's power, or zero where it has power to spare. */
  utilityPerWatt: Float64Array;
  /** Proved: the hard guarantees among the curves cannot all be met. */
  infeasible: boolean;
}

/**
 * The smoothing is the temperature as a share of what the average subcarrier and its power cost. At first it is wide
 * enough for Newton's method to converge from a rough guess.
 */
const FIRST_SMOOTHING = 0.1;
/**
 * A stage multiplies it by what would bring its gap to `aim` of the allowance, within limits that keep a warm start.
 */
const COOLING = { fastest: 0.15, slowest: 0.7, aim: 0.6 };
/** Safeguards, several times what a cell usually takes. Stopping early only loosens the bound. */
const MOST_STAGES = 16;
const MOST_STEPS = 25;
/** A stage ends when a step promises less than this many temperatures for each shared subcarrier. */
const CONVERGED = 0.1;
/** The temperature follows the prices once they have moved by this factor. Each change costs an evaluation. */
const MOST_DRIFT = 2;
/**
 * The working set understates the bound, so it must fall short by this share of the resources' cost to suggest a proof.
 */
const OVERLOAD_MARGIN = 0.05;
/** How far a column may trail, in temperatures. Its share of the subcarrier is then e⁻⁸. */
const MARGIN = 8;
/** Few, since every Newton step pays for each column, and the next stage adds those that were missed. */
const COLUMN_LIMITS = { leaders: 3, breadth: 2, routeMargin: 0.5 };
/** A column that stands for several slices goes further, so under DF half as many do, until one is missed. */
const SLICED_COLUMN_LIMITS = { leaders: 1, breadth: 1.5, routeMargin: 0.1 };
/** The tolerance applies to the bound, or to this share of the resources' cost where the bound is near zero. */
const LEAST_SCALE = 1e-3;
/** The barrier on the power prices may take these shares of the allowance and of the resources' cost. */
const POWER_BARRIER = { ofAllowance: 0.2, ofCost: 0.01 };
/** Where omitted columns cost this many times what the smoothing does, more columns help and cooling does not. */
const OMISSION_RATIO = 4;
/** Spare power costs one barrier weight at the minimum. A budget that costs more than this many is taken to bind. */
const BINDING = 2;
/** Keeps a bound that is a sum of utilities above the same sum in another order. */
const ROUNDING = 1e-12;

/** How much higher the highest profits are than those in the working set. */
function omittedProfit({ dual, workingSet, bandCost }: SmoothedDual): number {
  const total = dual.resourceCost() - dual.budgetCost();
  if (!dual.routes.amplifies) return total - bandCost;
  // The columns go by the exact AF rate and the dual by its bound, so only users, not routes, can be compared.
  const listed = new Float64Array(dual.topProfit.length);
  for (let j = 0; j < workingSet.count; j++) {
    const n = workingSet.block[j];
    listed[n] = Math.max(listed[n], dual.profits[workingSet.user[j]][n]);
  }
  return listed.reduce((left, profit) => left - dual.routes.slices * profit, total);
}

/**
 * Takes Newton steps on the working set, keeping the temperature in step with the prices. Returns whether they came
 * to rest, or to what looks like a proof of overload.
 * @param allowance An amount of utility too small to matter.
 */
function minimise(smoothed: SmoothedDual, smoothing: number, allowance: number, hardWeight: number): boolean {
  const { present, prices, snapshot } = smoothed.dual;
  const shared = Math.min(snapshot.subcarrierCount, present.length + prices.length);
  smoothed.evaluate();
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const fall = smoothed.descend();
    const cost = smoothed.resourceCost();
    if (smoothed.value < hardWeight - OVERLOAD_MARGIN * cost) return true;
    const drift = (smoothing * cost) / (snapshot.subcarrierCount * smoothed.temperature);
    if (drift > MOST_DRIFT || (drift < 1 / MOST_DRIFT && cost > allowance)) {
      smoothed.temperature *= drift;
      smoothed.evaluate();
    } else if (fall < CONVERGED * shared * smoothed.temperature) return true;
  }
  return false;
}

/**
 * Minimises the dual by column generation. Each stage prices every link, keeps the nearly best as its working set, and
 * takes Newton steps on that set at a lower temperature than the last.
 * @param tolerance The share of the bound by which it may stay above its minimum.
 */
export function relax(routes: RouteCosts, curves: readonly (Curve | null)[], tolerance: number): Relaxation {
  const dual = new DualFunction(routes, curves);
  const { subcarrierCount } = dual.snapshot;
  const smoothed = new SmoothedDual(dual);
  // Any allocation that meets the hard guarantees has at least their weight, so a bound below it is a proof.
  const hardWeight = curves.reduce(
    (sum, curve) => sum + (curve && isHardGuarantee(curve) ? curve.value(Infinity) : 0),
    0,
  );
  const ceiling = curves.reduce((sum, curve) => sum + (curve ? curve.value(Infinity) : 0), 0);

  setInitialPrices(dual);
  let bound = dual.evaluate();
  let upperBound = bound;
  let cost = dual.resourceCost();
  let smoothing = FIRST_SMOOTHING;
  let keepsAll = false;
  let isLean = routes.slices > 1 && !routes.amplifies;
  let bestCost = cost;
  let restoreBest = dual.savePrices();
  for (let stage = 0; stage < MOST_STAGES && upperBound >= hardWeight; stage++) {
    // If the last set left out columns that mattered, it is added to, and the search goes back to the best prices.
    const strayed = keepsAll && bound > upperBound;
    if (strayed) cost = bestCost;
    smoothed.temperature = (smoothing * cost) / subcarrierCount;
    const limits = {
      ...(isLean ? SLICED_COLUMN_LIMITS : COLUMN_LIMITS),
      margin: MARGIN * smoothed.temperature,
      keepsAll,
    };
    smoothed.workingSet = generateColumns(dual, stage > 0 ? smoothed.workingSet : null, smoothed.temperature, limits);
    if (strayed) restoreBest();
    const allowance = tolerance * Math.max(Math.min(upperBound, ceiling), LEAST_SCALE * cost);
    smoothed.powerBarrier =
      Math.min(POWER_BARRIER.ofAllowance * allowance, POWER_BARRIER.ofCost * cost) / dual.prices.length;
    const converged = minimise(smoothed, smoothing, allowance, hardWeight);
    cost = smoothed.resourceCost();
    bound = dual.evaluate();
    if (bound < upperBound) {
      upperBound = bound;
      bestCost = cost;
      restoreBest = dual.savePrices();
    }
    // What lies between the bound and its minimum: columns that were omitted, and the smoothing.
    const omitted = omittedProfit(smoothed);
    const smoothingGap = smoothed.smoothingGap();
    if (smoothingGap + omitted < allowance && smoothing < FIRST_SMOOTHING) break;
    keepsAll = omitted > OMISSION_RATIO * smoothingGap;
    if (keepsAll) isLean = false;
    if (!keepsAll && converged)
      smoothing *= Math.max(COOLING.fastest, Math.min(COOLING.slowest, (COOLING.aim * allowance) / smoothingGap));
  }
  if (routes.amplifies && upperBound >= hardWeight) upperBound = Math.min(upperBound, dual.exactAmplifiedBound());
  return {
    dual,
    workingSet: smoothed.workingSet,
    temperature: smoothed.temperature,
    upperBound: Math.min(upperBound, ceiling * (1 + ROUNDING)),
    utilityPerWatt: dual.prices.map((price, k) =>
      price * dual.snapshot.powerBudgetW[k] > BINDING * smoothed.powerBarrier ? price : 0,
    ),
    infeasible: upperBound < hardWeight,
  };
}
