import type { Curve } from '../power/curve';
import { isFirm } from '../power/utility-curves';
import { Market } from './market';
import { setOpeningPrices } from './opening-prices';
import type { Routes } from './routes';
import type { Shortlist } from './shortlist';
import { drawShortlist } from './shortlisting';
import { SoftDual } from './soft-dual';

/** The problem in which users may share a subcarrier in time, solved through its prices. */
export interface Relaxation {
  market: Market;
  /** With the share of each subcarrier that each offer wins. */
  shortlist: Shortlist;
  temperature: number;
  upperBound: number;
  /** The price of each node's power, or zero where it has power to spare. */
  utilityPerWatt: Float64Array;
  /** Proved: the firm guarantees among the curves cannot all be met. */
  infeasible: boolean;
}

/** Heat is the temperature as a share of what the average subcarrier and its power are worth. */
const FIRST_HEAT = 0.1;
const COOLING = 0.15;
const MOST_STAGES = 16;
const MOST_STEPS = 25;
/** A stage ends when a step promises less than this many temperatures for each contested subcarrier. */
const SETTLED = 0.1;
/** How far a listed bid may trail, in temperatures. */
const MARGIN = 8;
const REACH = { leaders: 3, breadth: 2, routeMargin: 0.5 };

/** How much higher the highest bids are than those of the listed offers. */
function missedRent({ market, shortlist, rent }: SoftDual): number {
  const total = market.totalWorth() - market.budgetWorth();
  if (!market.routes.amplifies) return total - rent;
  // The list goes by the exact AF rate and the market by its bound, so only users, not routes, can be compared.
  const listed = new Float64Array(market.topBid.length);
  for (let j = 0; j < shortlist.count; j++) {
    const n = shortlist.subcarrier[j];
    listed[n] = Math.max(listed[n], market.bids[shortlist.user[j]][n]);
  }
  return listed.reduce((left, bid) => left - bid, total);
}

/**
 * Takes Newton steps on the present list, keeping the temperature in step with the prices. Returns whether they came
 * to rest, or to what looks like a proof of overload.
 * @param allowance An amount of utility too small to matter.
 */
function settle(dual: SoftDual, heat: number, allowance: number, firmWeight: number): boolean {
  const { present, prices, snapshot } = dual.market;
  const contested = Math.min(snapshot.subcarrierCount, present.length + prices.length);
  dual.evaluate();
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const fall = dual.descend();
    const worth = dual.worth();
    if (dual.value < firmWeight - 0.05 * worth) return true;
    const drift = (heat * worth) / (snapshot.subcarrierCount * dual.temperature);
    if (drift > 2 || (drift < 0.5 && worth > allowance)) {
      dual.temperature *= drift;
      dual.evaluate();
    } else if (fall < SETTLED * contested * dual.temperature) return true;
  }
  return false;
}

/**
 * Minimises the bound. Each stage asks all users for bids, shortlists the close ones, and takes Newton steps on that
 * list at a lower temperature than the last.
 * @param tolerance The share of the bound by which it may stay above its minimum.
 */
export function relax(routes: Routes, curves: readonly (Curve | null)[], tolerance: number): Relaxation {
  const market = new Market(routes, curves);
  const { subcarrierCount } = market.snapshot;
  const dual = new SoftDual(market);
  // Any allocation that meets the firm guarantees has at least their weight, so a bound below it is a proof.
  const firmWeight = curves.reduce((sum, curve) => sum + (curve && isFirm(curve) ? curve.value(Infinity) : 0), 0);
  const ceiling = curves.reduce((sum, curve) => sum + (curve ? curve.value(Infinity) : 0), 0);

  setOpeningPrices(market);
  let bound = market.collectBids();
  let upperBound = bound;
  let worth = market.totalWorth();
  let heat = FIRST_HEAT;
  let keepsAll = false;
  let bestWorth = worth;
  let restoreBest = market.savePrices();
  for (let stage = 0; stage < MOST_STAGES && upperBound >= firmWeight; stage++) {
    // If the last list left out bids that mattered, it is added to, and the search goes back to the best prices.
    const strayed = keepsAll && bound > upperBound;
    if (strayed) worth = bestWorth;
    dual.temperature = (heat * worth) / subcarrierCount;
    const reach = { ...REACH, margin: MARGIN * dual.temperature, keepsAll };
    dual.shortlist = drawShortlist(market, stage > 0 ? dual.shortlist : null, dual.temperature, reach);
    if (strayed) restoreBest();
    const allowance = tolerance * Math.max(Math.min(upperBound, ceiling), 1e-3 * worth);
    dual.idleSpending = Math.min(0.2 * allowance, 0.01 * worth) / market.prices.length;
    const settled = settle(dual, heat, allowance, firmWeight);
    worth = dual.worth();
    bound = market.collectBids();
    if (bound < upperBound) {
      upperBound = bound;
      bestWorth = worth;
      restoreBest = market.savePrices();
    }
    // What lies between the bound and its minimum: bids that the list missed, and the softening.
    const missed = missedRent(dual);
    const blur = dual.blur();
    if (blur + missed < allowance && heat < FIRST_HEAT) break;
    keepsAll = missed > 4 * blur;
    if (!keepsAll && settled) heat *= Math.max(COOLING, Math.min(0.7, (0.6 * allowance) / blur));
  }
  if (routes.amplifies && upperBound >= firmWeight) upperBound = Math.min(upperBound, market.exactAmplifiedBound());
  return {
    market,
    shortlist: dual.shortlist,
    temperature: dual.temperature,
    upperBound: Math.min(upperBound, ceiling * (1 + 1e-12)),
    utilityPerWatt: market.prices.map((price, k) =>
      price * market.snapshot.powerBudgetW[k] > 2 * dual.idleSpending ? price : 0,
    ),
    infeasible: upperBound < firmWeight,
  };
}
