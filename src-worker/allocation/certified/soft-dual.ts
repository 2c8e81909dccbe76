import { columns } from '../columns';
import { shorterStep } from '../power/newton';
import type { Market } from './market';
import { dot, NewtonSystem, Terms } from './newton-system';
import { Shortlist } from './shortlist';

/** A bid this many temperatures below the highest wins nothing. */
const OUTBID = 18;
/** Offers that win less are left out of the Hessian. */
const NEGLIGIBLE_SHARE = 1e-3;
const DAMPING = 0.3;

/** Follows a relative step to first order, and stays positive however long the step is. */
function growth(step: number): number {
  return step > 0 ? 1 + step : 1 / (1 - step);
}

/**
 * The bound over a shortlist, with each subcarrier's highest bid softened to τ·ln Σ exp(bid/τ) and a barrier that
 * keeps every price within its range. It is smooth, so Newton's method minimises it. The variables are relative
 * changes: in the nodes' prices, then in the users' prices and seat odds.
 */
export class SoftDual {
  shortlist: Shortlist;
  temperature = 0.5;
  /** What each node's power is worth if nobody buys it. */
  idleSpending = 0.5;
  value = 0.5;
  /** The sum of the highest bids. */
  rent = 0.5;

  private readonly system: NewtonSystem;
  /** Each user's variables. Those who pay for no seats share a last one, which stays at zero. */
  private readonly priceAt: Int32Array;
  private readonly seatAt: Int32Array;
  private readonly origin: Float64Array;
  /** For each variable: the mean derivative of one subcarrier's bids, and the subcarriers won by sated offers. */
  private readonly mean: Float64Array;
  private readonly sated: Float64Array;

  constructor(readonly market: Market) {
    this.shortlist = new Shortlist(market, 0);
    [this.priceAt, this.seatAt] = columns(new Int32Array(2 * market.bidders.length), 2);
    let size = market.prices.length;
    for (const m of market.present) this.priceAt[m] = size++;
    for (const m of market.present) if (market.bidder(m).seats > 0) this.seatAt[m] = size++;
    for (const m of market.present) this.seatAt[m] ||= size;
    this.system = new NewtonSystem(size + 1);
    [this.origin, this.mean, this.sated] = columns(new Float64Array(3 * (size + 1)), 3);
  }

  private get barrier(): number {
    return 0.1 * this.temperature * Math.min(1, this.market.topBid.length / this.market.present.length);
  }

  /** Prices every offer, and shares out every subcarrier. */
  evaluate(): void {
    const { market, temperature, barrier, shortlist } = this;
    const { first, bid, won } = shortlist;
    let value = 0;
    for (let k = 0; k < market.prices.length; k++) {
      const worth = market.prices[k] * market.snapshot.powerBudgetW[k];
      if (worth > 0) value += worth - this.idleSpending * Math.log(worth);
    }
    for (const m of market.present) {
      const bidder = market.bidder(m);
      bidder.setOdds(bidder.odds, temperature);
      const seatRoom = bidder.seats > 0 ? bidder.seatShare / (1 + bidder.seatOdds) : 1;
      value += bidder.surplus - barrier * Math.log(bidder.odds * bidder.headroom * bidder.headroom * seatRoom);
    }
    const coldness = 1 / temperature;
    let rent = 0;
    for (let n = 0; n + 1 < first.length; n++) {
      let top = 0;
      for (let j = first[n]; j < first[n + 1]; j++) {
        bid[j] = shortlist.quote(j);
        if (bid[j] > top) top = bid[j];
      }
      // Leaving the subcarrier unused is a bid of zero.
      let total = top * coldness < OUTBID ? Math.exp(-top * coldness) : 0;
      for (let j = first[n]; j < first[n + 1]; j++) {
        const behind = (top - bid[j]) * coldness;
        total += won[j] = behind === 0 ? 1 : behind < OUTBID ? Math.exp(-behind) : 0;
      }
      rent += top;
      if (total === 1) continue;
      for (let j = first[n]; j < first[n + 1]; j++) won[j] /= total;
      value += temperature * Math.log(total);
    }
    this.rent = rent;
    this.value = value + rent;
  }

  /** What the subcarriers and the power cost at the present prices. */
  worth(): number {
    return this.rent + this.market.budgetWorth();
  }

  /** What the softening and the barrier cost: at the minimum, how far the bound is above the relaxed optimum. */
  blur(): number {
    const { count, won, bid } = this.shortlist;
    const nodeCount = this.market.prices.length;
    return (
      this.rent -
      dot(won.subarray(0, count), bid) +
      this.barrier * (this.origin.length - nodeCount) +
      this.idleSpending * nodeCount
    );
  }

  /** One damped Newton step. Returns the fall that it promised, or zero if it made no headway. */
  descend(): number {
    const { market, origin, system } = this;
    this.differentiateOffers();
    this.differentiatePrices();
    system.solve(this.temperature);
    const slope = dot(system.gradient, system.step);
    if (!(slope < 0)) return 0;
    origin.set(market.prices);
    for (const m of market.present) {
      const { odds, seatOdds, headroom } = market.bidder(m);
      origin[this.priceAt[m]] = odds;
      origin[this.seatAt[m]] = seatOdds;
      system.step[this.priceAt[m]] /= headroom;
    }
    const before = this.value;
    for (let length = 1; length > 1e-6; length = shorterStep(length, slope, this.value - before)) {
      this.moveTo(length);
      if (this.value <= before + 1e-3 * length * slope) return -slope;
    }
    this.moveTo(0);
    return 0;
  }

  private moveTo(length: number): void {
    const { market, origin } = this;
    const moved = (i: number): number => origin[i] * growth(length * this.system.step[i]);
    for (let k = 0; k < market.prices.length; k++) market.prices[k] = moved(k);
    for (const m of market.present) {
      market.bidder(m).odds = moved(this.priceAt[m]);
      market.bidder(m).seatOdds = moved(this.seatAt[m]);
    }
    this.evaluate();
  }

  private differentiateOffers(): void {
    const { market, shortlist, system, mean, sated } = this;
    const { gradient, diagonal } = system;
    const { prices } = market;
    const { link } = market.routes;
    const { powerBudgetW } = market.snapshot;
    const { first } = shortlist;
    const coldness = 1 / this.temperature;
    if (system.terms.capacity < shortlist.count) system.terms = new Terms(2 * shortlist.count);
    const { terms } = system;
    terms.count = 0;
    for (const vector of [gradient, diagonal, sated]) vector.fill(0);
    for (let n = 0; n + 1 < first.length; n++) {
      for (let j = first[n]; j < first[n + 1]; j++) {
        const won = shortlist.won[j];
        shortlist.stake[j] = 0;
        if (won === 0) continue;
        shortlist.quote(j);
        const bidder = market.bidder(shortlist.user[j]);
        const t = terms.count;
        const relay = (terms.relayAt[t] = shortlist.relay[j]);
        const price = (terms.priceAt[t] = this.priceAt[shortlist.user[j]]);
        const seat = (terms.seatAt[t] = this.seatAt[shortlist.user[j]]);
        const pull = (terms.pull[t] = bidder.pull);
        const tilt = (terms.tilt[t] = bidder.seats > 0 ? bidder.tilt : 0);
        const bsSpend = (terms.bsSpend[t] = prices[0] * (link.bsFixedW + link.bsW * bidder.snr));
        const relaySpend = (terms.relaySpend[t] = prices[relay] * (link.relayFixedW + link.relayW * bidder.snr));
        const flex = (terms.flex[t] = won * bidder.flex);
        const bend = (terms.bend[t] = won * link.bend * bidder.snr);
        const bsPart = (terms.bsPart[t] = (prices[0] * link.bsW) / link.cost);
        const pricePart = (terms.pricePart[t] = bidder.sated ? 0 : 1);
        const seatPart = (terms.seatPart[t] = bidder.seatShare);
        terms.subcarrier[t] = n;
        terms.won[t] = won;
        // A sliver of a subcarrier can take all of an idle relay's power, and so set its price.
        shortlist.stake[j] =
          won * (relaySpend > 0 ? Math.max(1, relaySpend / (prices[relay] * powerBudgetW[relay])) : 1);
        if (shortlist.stake[j] > NEGLIGIBLE_SHARE) terms.count++;

        mean[price] += won * pull;
        mean[seat] += won * tilt;
        mean[0] -= won * bsSpend;
        mean[relay] -= won * relaySpend;
        diagonal[price] += won * coldness * pull * pull + flex * pricePart;
        diagonal[seat] += won * coldness * tilt * tilt + flex * seatPart * seatPart;
        diagonal[0] += won * coldness * bsSpend * bsSpend + flex * bsPart * bsPart + bend;
        diagonal[relay] += won * coldness * relaySpend * relaySpend + flex * (1 - bsPart) * (1 - bsPart) + bend;
        sated[price] += won * (1 - pricePart);
      }
      this.settleMean(0, coldness);
      for (let j = first[n]; j < first[n + 1]; j++) {
        if (shortlist.won[j] === 0) continue;
        this.settleMean(this.priceAt[shortlist.user[j]], coldness);
        this.settleMean(this.seatAt[shortlist.user[j]], coldness);
        this.settleMean(shortlist.relay[j], coldness);
      }
    }
  }

  /** The softened maximum has the bids' mean derivative as its slope, and their variance over τ as its curvature. */
  private settleMean(i: number, coldness: number): void {
    const mean = this.mean[i];
    this.system.gradient[i] += mean;
    this.system.diagonal[i] -= coldness * mean * mean;
    this.mean[i] = 0;
  }

  /** Damping by the gradient limits the step where there is no curvature, and fades at the optimum. */
  private differentiatePrices(): void {
    const { market, barrier } = this;
    const { gradient, stiffness, diagonal } = this.system;
    for (let k = 0; k < market.prices.length; k++) {
      const worth = market.prices[k] * market.snapshot.powerBudgetW[k];
      if (worth > 0) gradient[k] += worth - this.idleSpending;
      stiffness[k] = this.idleSpending + DAMPING * Math.abs(gradient[k]);
    }
    for (const m of market.present) {
      const { price, demand, odds, headroom, curvature, seats, seatShare } = market.bidder(m);
      const i = this.priceAt[m];
      gradient[i] += barrier * (odds - 1) - price * demand;
      stiffness[i] = curvature * Math.max(0, 1 - this.sated[i]) + barrier * (1 + odds * odds);
      stiffness[i] += (DAMPING * Math.abs(gradient[i])) / headroom;
      if (seats === 0) continue;
      const seat = this.seatAt[m];
      gradient[seat] += barrier * (2 * seatShare - 1);
      stiffness[seat] = barrier * (seatShare ** 2 + (1 - seatShare) ** 2) + DAMPING * Math.abs(gradient[seat]);
    }
    for (let i = 0; i < diagonal.length; i++) diagonal[i] = Math.max(0, diagonal[i]) + stiffness[i] || 1;
  }
}
