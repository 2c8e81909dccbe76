import { routeCount } from '../assignment';
import { capNats } from '../power/water-level';
import { routeRateBps, slotShare, subcarrierSnr } from '../rate';
import { isFirm, natsPerBps } from '../power/utility-curves';
import type { Market } from './market';

const SAMPLES = 4;
/** Keeps a user's price off its top, where it could not move. */
const HIGHEST_ODDS = 20;

interface Prospect {
  /** Of one subcarrier at equal power. */
  rate: number;
  /** d rate / d ln power */
  response: number;
  relay: number;
}

/** A user's best route over a few subcarriers, at equal power. */
function prospectOf({ snapshot }: Market, m: number): Prospect {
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

/** A first guess: the one rent per subcarrier at which the users, at equal power, would just want the whole band. */
export function setOpeningPrices(market: Market): void {
  const { subcarrierCount, powerBudgetW } = market.snapshot;
  const bidders = market.present.map((m) => market.bidder(m));
  const prospects = market.present.map((m) => prospectOf(market, m));
  // A weak user gathers power on few subcarriers, so it does better than equal power suggests.
  const leastRate = Math.max(0.2, prospects.reduce((sum, { rate }) => sum + rate, 0) / (2 * prospects.length));
  const rates = prospects.map(({ rate }, i) => {
    const { seats, curve } = bidders[i];
    return Math.min(Math.max(rate, leastRate), seats > 0 ? curve.fullRate / seats : Infinity);
  });
  const logRates = rates.map(Math.log);
  const wanted = (i: number, logRent: number): number => {
    const level = logRent - logRates[i];
    return level < bidders[i].curve.topLevel ? Math.max(0.5, bidders[i].curve.demand(level) / rates[i]) : 0;
  };
  // Guarantees want the same at any rent. They are counted for part of the band at most, so that a rent exists.
  const firmness = bidders.map(({ curve }) => isFirm(curve));
  const firm = bidders.reduce((sum, _, i) => sum + (firmness[i] ? wanted(i, -1e3) : 0), 0);
  const firmScale = Math.min(1, (0.8 * subcarrierCount) / (firm || 1));
  const tops = bidders.map(({ curve }, i) =>
    firmness[i] ? Math.log((curve.value(Infinity) || 1) / wanted(i, -1e3)) : curve.topLevel + logRates[i],
  );
  let high = tops.reduce((most, top) => Math.max(most, top));
  let low = Math.max(high - 40, tops.reduce((least, top) => Math.min(least, top)) - 8);
  while (high - low > 0.05) {
    const logRent = (low + high) / 2;
    const total = bidders.reduce((sum, _, i) => sum + (firmness[i] ? 0 : wanted(i, logRent)), firm * firmScale);
    if (total > subcarrierCount) low = logRent;
    else high = logRent;
  }

  const spending = new Float64Array(powerBudgetW.length);
  bidders.forEach((bidder, i) => {
    const share = Math.exp(low - logRates[i] - bidder.curve.topLevel);
    bidder.setOdds(share < 1 ? Math.min(HIGHEST_ODDS, share / (1 - share)) : HIGHEST_ODDS, 0);
    const { response, relay } = prospects[i];
    const spent = Math.min(subcarrierCount, wanted(i, low) * (firmness[i] ? firmScale : 1)) * bidder.price * response;
    spending[0] += spent / 2;
    spending[relay] += spent / 2;
  });
  const least = (0.01 * Math.exp(low) * subcarrierCount) / powerBudgetW.length;
  const even = spending.reduce((sum, spent) => sum + spent, 0) / (4 * powerBudgetW.length);
  powerBudgetW.forEach((budgetW, k) => (market.prices[k] = Math.max(spending[k], even, least) / (budgetW || 1)));
}
