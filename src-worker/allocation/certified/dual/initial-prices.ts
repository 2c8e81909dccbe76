import { routeCount } from '../../assignment';
import { capNats } from '../../power/water-level';
import { routeRateBps, slotShare, subcarrierSnr } from '../../rate';
import { isHardGuarantee, natsPerBps } from '../../power/utility-curves';
import type { DualFunction } from './dual-function';

// These shape the first guess alone. Newton's method corrects it, so they bear on its speed and not on the bound.
/** Subcarriers looked at for each user: enough to miss a deep fade. */
const SAMPLES = 4;
/** Keeps a user's price 5% below U′(0), where it could not move. */
const HIGHEST_PRICE_RATIO = 20;
/** In nats. A weak user gathers power on few subcarriers, so it does better than equal power suggests. */
const LEAST_RATE = 0.2;
/** A user who wants any rate takes a whole subcarrier or none, so it counts for at least this much of one. */
const LEAST_DEMAND = 0.5;
/** Guarantees want the same at any price. They count for this share of the band at most, so that a price exists. */
const MOST_GUARANTEED_SHARE = 0.8;
/** The logarithm of a price at which every user wants all that it ever would. */
const LOG_FREE = -1e3;
/** The bisection on ln price starts this far below the users' lowest U′(0), at most `span` wide, and ends within 5%. */
const BISECTION = { below: 8, span: 40, tolerance: 0.05 };
/**
 * A price near zero takes many relative steps to rise. So power starts at no less than this share of the band's cost,
 */
const LEAST_POWER_COST = 0.01;
/** and each node's at no less than the nodes' mean over this. */
const MOST_BELOW_MEAN = 4;
/** The cut on a highest rate binds for a user who wants all of it from capped links, and is slack for any other. */
const FIRST_CUT_RATIO = { binding: 10, slack: 0.1 };

interface RouteEstimate {
  /** Of one subcarrier at equal power. */
  rate: number;
  /** d rate / d ln power */
  response: number;
  relay: number;
}

/** A user's best route over a few subcarriers, at equal power. */
function estimateRoute({ snapshot }: DualFunction, m: number): RouteEstimate {
  const { subcarrierCount, powerBudgetW, allowDirect } = snapshot;
  const load = Math.max(1, subcarrierCount / routeCount(snapshot));
  let best = { rate: 0, response: 0, relay: 0 };
  for (let sample = 0; sample < SAMPLES; sample++) {
    const n = Math.floor(((sample + 0.5) * subcarrierCount) / SAMPLES);
    let [relay, snr] = [0, 0];
    const snrThrough = (k: number): number =>
      subcarrierSnr(snapshot, n, m, k, powerBudgetW[0] / subcarrierCount, powerBudgetW[k] / load);
    for (let k = 1; k < powerBudgetW.length; k++) {
      const relayed = snrThrough(k);
      if (relayed <= snr) continue;
      relay = k;
      snr = relayed;
    }
    if (allowDirect && (1 + snrThrough(0)) ** 2 >= 1 + snr) [relay, snr] = [0, snrThrough(0)];
    const rate = routeRateBps(snapshot, relay, snr) * natsPerBps(snapshot);
    const capped = Math.log1p(snr) > capNats(snapshot);
    const response = slotShare(relay) * (capped ? Math.expm1(capNats(snapshot)) / snr : snr / (1 + snr));
    if (rate > best.rate) best = { rate, response, relay };
  }
  return best;
}

/** A first guess: the one price for a subcarrier at which the users, at equal power, would just want the whole band. */
export function setInitialPrices(dual: DualFunction): void {
  const { subcarrierCount, powerBudgetW } = dual.snapshot;
  const subproblems = dual.present.map((m) => dual.subproblem(m));
  const estimates = dual.present.map((m) => estimateRoute(dual, m));
  const leastRate = Math.max(LEAST_RATE, estimates.reduce((sum, { rate }) => sum + rate, 0) / (2 * estimates.length));
  const rates = estimates.map(({ rate }, i) => {
    const { leastSubcarriers, curve } = subproblems[i];
    return Math.min(Math.max(rate, leastRate), curve.fullRate / leastSubcarriers);
  });
  const logRates = rates.map(Math.log);
  const isCutBinding = (i: number, logPrice: number): boolean => {
    const { cutCount, curve } = subproblems[i];
    return rates[i] * cutCount > curve.fullRate && curve.demand(logPrice - logRates[i]) === curve.fullRate;
  };
  const hasCutOnHighestRate = subproblems.map(({ cutCount, leastSubcarriers }) => cutCount > leastSubcarriers);
  const wanted = (i: number, logPrice: number): number => {
    if (hasCutOnHighestRate[i] && isCutBinding(i, logPrice)) return subproblems[i].cutCount;
    const level = logPrice - logRates[i];
    return level < subproblems[i].curve.topLevel
      ? Math.max(LEAST_DEMAND, subproblems[i].curve.demand(level) / rates[i])
      : 0;
  };
  const isHard = subproblems.map(({ curve }) => isHardGuarantee(curve));
  const hard = subproblems.reduce((sum, _, i) => sum + (isHard[i] ? wanted(i, LOG_FREE) : 0), 0);
  const hardScale = Math.min(1, (MOST_GUARANTEED_SHARE * subcarrierCount) / (hard || 1));
  const tops = subproblems.map(({ curve }, i) =>
    isHard[i] ? Math.log((curve.value(Infinity) || 1) / wanted(i, LOG_FREE)) : curve.topLevel + logRates[i],
  );
  let high = tops.reduce((most, top) => Math.max(most, top));
  let low = Math.max(high - BISECTION.span, tops.reduce((least, top) => Math.min(least, top)) - BISECTION.below);
  while (high - low > BISECTION.tolerance) {
    const logPrice = (low + high) / 2;
    const total = subproblems.reduce((sum, _, i) => sum + (isHard[i] ? 0 : wanted(i, logPrice)), hard * hardScale);
    if (total > subcarrierCount) low = logPrice;
    else high = logPrice;
  }

  const spending = new Float64Array(powerBudgetW.length);
  subproblems.forEach((subproblem, i) => {
    const share = Math.exp(low - logRates[i] - subproblem.curve.topLevel);
    if (hasCutOnHighestRate[i]) subproblem.cutRatio = FIRST_CUT_RATIO[isCutBinding(i, low) ? 'binding' : 'slack'];
    subproblem.setPriceRatio(share < 1 ? Math.min(HIGHEST_PRICE_RATIO, share / (1 - share)) : HIGHEST_PRICE_RATIO, 0);
    const { response, relay } = estimates[i];
    const spent = Math.min(subcarrierCount, wanted(i, low) * (isHard[i] ? hardScale : 1)) * subproblem.price * response;
    spending[0] += spent / 2;
    spending[relay] += spent / 2;
  });
  const least = (LEAST_POWER_COST * Math.exp(low) * subcarrierCount) / powerBudgetW.length;
  const even = spending.reduce((sum, spent) => sum + spent, 0) / (MOST_BELOW_MEAN * powerBudgetW.length);
  powerBudgetW.forEach((budgetW, k) => (dual.prices[k] = Math.max(spending[k], even, least) / (budgetW || 1)));
}
