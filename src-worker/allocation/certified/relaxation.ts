import type { Curve } from '../power/curve';
import { isFirm } from '../power/utility-curves';
import { Market } from './market';
import { setOpeningPrices } from './opening-prices';
import type { Routes } from './routes';
import { drawShortlist, type Offer, type Shortlist } from './shortlist';
import { SoftDual } from './soft-dual';

/** The problem in which users may share a subcarrier in time, solved through its prices. */
export interface Relaxation {
  market: Market;
  /** With the share of each subcarrier that each offer wins. */
  shortlist: Shortlist;
  temperature: number;
  upperBound: number;
  /** Proved: the firm guarantees among the curves cannot all be met. */
  infeasible: boolean;
}

/** Heat is the temperature as a share of what the average subcarrier and its power are worth. */
const FIRST_HEAT = 0.1;
const COOLING = 0.25;
const MOST_STAGES = 16;
const MOST_STEPS = 25;
/** In temperatures. */
const MARGIN = 12;
const BREADTH = 2;

/**
 * Minimises the bound. Each stage asks all users for bids, shortlists the close ones, and takes Newton steps on that
 * list at a lower temperature than the last.
 * @param tolerance The share of the bound by which it may stay above its minimum.
 */
export function relax(routes: Routes, curves: readonly (Curve | null)[], tolerance: number): Relaxation {
  const market = new Market(routes, curves);
  const { subcarrierCount, protocol } = market.snapshot;
  const dual = new SoftDual(market);
  // Any allocation that meets the firm guarantees has at least their weight, so a bound below it is a proof.
  const firmWeight = curves.reduce((sum, curve) => sum + (curve && isFirm(curve) ? curve.value(Infinity) : 0), 0);
  const ceiling = curves.reduce((sum, curve) => sum + (curve ? curve.value(Infinity) : 0), 0);
  const contested = Math.min(subcarrierCount, market.present.length + market.prices.length);

  setOpeningPrices(market);
  let bound = market.collectBids();
  let upperBound = bound;
  let rent = market.topBid.reduce((sum, bid) => sum + bid, 0);
  let heat = FIRST_HEAT;
  const temperature = (): number => (heat * (rent + market.budgetWorth())) / subcarrierCount;
  for (let stage = 0; stage < MOST_STAGES && upperBound >= firmWeight; stage++) {
    dual.temperature = temperature();
    const previous = stage > 0 ? dual.shortlist : null;
    dual.shortlist = drawShortlist(market, previous, dual.temperature, MARGIN * dual.temperature, BREADTH);
    dual.evaluate();
    const allowance = tolerance * Math.max(Math.min(upperBound, ceiling), 1e-3 * (rent + market.budgetWorth()));
    let steps = 0;
    for (; steps < MOST_STEPS; steps++) {
      const fall = dual.descend();
      rent = dual.rent;
      const drift = temperature() / dual.temperature;
      if (dual.value < firmWeight - 0.05 * rent) break;
      if (drift > 2 || (drift < 0.5 && rent + market.budgetWorth() > allowance)) {
        dual.temperature *= drift;
        dual.evaluate();
      } else if (fall < 0.02 * contested * dual.temperature) break;
    }
    bound = market.collectBids();
    upperBound = Math.min(upperBound, bound);
    // What lies between the bound and its minimum: bids that the list missed, and the softening.
    const listed = protocol === 'af' ? listedRent(market, dual.shortlist) : rent;
    const missed = market.topBid.reduce((sum, bid) => sum + bid, -listed);
    const blur = dual.blur();
    if (blur + missed < allowance && heat < FIRST_HEAT) break;
    if (missed < 4 * blur && steps < MOST_STEPS) heat *= Math.max(COOLING, Math.min(0.7, (0.6 * allowance) / blur));
  }
  if (protocol === 'af' && upperBound >= firmWeight) upperBound = Math.min(upperBound, market.exactAmplifiedBound());
  return {
    market,
    shortlist: dual.shortlist,
    temperature: dual.temperature,
    upperBound: Math.min(upperBound, ceiling),
    infeasible: upperBound < firmWeight,
  };
}

/** The highest bids of the listed users, as the market reckons them. The list itself goes by the exact AF rate. */
function listedRent({ bids }: Market, shortlist: Shortlist): number {
  const topOf = (offers: Offer[], n: number): number =>
    offers.reduce((top, { user }) => Math.max(top, bids[user * shortlist.length + n]), 0);
  return shortlist.reduce((sum, offers, n) => sum + topOf(offers, n), 0);
}
