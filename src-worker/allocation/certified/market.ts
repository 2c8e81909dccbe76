import type { Snapshot } from '#shared/allocation/snapshot';
import type { Curve } from '../power/curve';
import { capNats } from '../power/water-level';
import { Bidder } from './bidder';
import type { Routes } from './routes';

/** Added to the bound as a share of its terms' sizes. It covers rounding and the margins on guarantees and the cap. */
const SAFETY = 1e-8;
/** Chords under the exact AF cost end at SNRs that fall by this ratio. */
const CHORD_RATIO = 0.6;
const CHORDS = 10;

/** Prices on power and on rate, every user's bid for every subcarrier, and the upper bound that they prove. */
export class Market {
  readonly snapshot: Snapshot;
  /** Utility per watt at each node. */
  readonly prices: Float64Array;
  /** Null for a user who takes no part. */
  readonly bidders: (Bidder | null)[];
  /** The indices of the others. */
  readonly present: number[] = [];
  /** After `collectBids`: each user's bid for each subcarrier, on its best route, and the highest of them. */
  readonly bids: Float64Array[];
  readonly topBid: Float64Array;

  constructor(
    readonly routes: Routes,
    curves: readonly (Curve | null)[],
  ) {
    const snapshot = (this.snapshot = routes.snapshot);
    const cap = capNats(snapshot);
    this.prices = new Float64Array(snapshot.powerBudgetW.length);
    this.bidders = curves.map((curve) => curve && new Bidder(curve, cap, snapshot.allowDirect));
    curves.forEach((curve, m) => curve && this.present.push(m));
    const { subcarrierCount } = snapshot;
    const table = new Float64Array(this.present.length * subcarrierCount);
    this.bids = new Array<Float64Array>(curves.length);
    this.present.forEach(
      (m, row) => (this.bids[m] = table.subarray(row * subcarrierCount, (row + 1) * subcarrierCount)),
    );
    this.topBid = new Float64Array(snapshot.subcarrierCount);
  }

  bidder(m: number): Bidder {
    return this.bidders[m] as Bidder;
  }

  budgetWorth(): number {
    return this.prices.reduce((sum, price, k) => sum + price * this.snapshot.powerBudgetW[k], 0);
  }

  /** Returns a function that brings the present prices back. */
  savePrices(): () => void {
    const prices = this.prices.slice();
    const users = this.present.map((m) => ({
      bidder: this.bidder(m),
      odds: this.bidder(m).odds,
      seatOdds: this.bidder(m).seatOdds,
    }));
    return () => {
      this.prices.set(prices);
      for (const { bidder, odds, seatOdds } of users) {
        bidder.seatOdds = seatOdds;
        bidder.setOdds(odds, 0);
      }
    };
  }

  /** What the subcarriers and the power would cost at the highest bids last collected. */
  totalWorth(): number {
    return this.topBid.reduce((sum, bid) => sum + bid, this.budgetWorth());
  }

  /** Asks every user about every route and subcarrier. Returns the bound g(w, μ) at the present prices. */
  collectBids(): number {
    const { routes, prices, topBid } = this;
    const { subcarrierCount, allowDirect } = this.snapshot;
    topBid.fill(0);
    for (const m of this.present) {
      const bidder = this.bidder(m);
      bidder.setOdds(bidder.odds, 0);
      routes.findCheapest(m, prices);
      const bids = this.bids[m];
      for (let n = 0; n < subcarrierCount; n++) {
        const relayedCost = routes.relayedCost[n];
        let bid: number;
        if (allowDirect) {
          const directCost = prices[0] / routes.unaidedGain(n, m);
          bid = bidder.bid(1, directCost);
          if (relayedCost < directCost / 2) bid = Math.max(bid, bidder.bid(0.5, relayedCost));
        } else bid = bidder.bid(0.5, relayedCost);
        bids[n] = bid;
        if (bid > topBid[n]) topBid[n] = bid;
      }
    }
    return this.boundWith(topBid);
  }

  /** The bound again, after `collectBids`, but by the exact AF rate. That is much tighter at low SNR. */
  exactAmplifiedBound(): number {
    const exactTop = this.topBid.map((topBid, n) => {
      const bidOf = (m: number): number => this.bids[m][n];
      const leader = this.present.find((m) => bidOf(m) === topBid);
      let top = leader === undefined ? 0 : this.exactAmplifiedBid(n, leader, 0);
      for (const m of this.present) if (m !== leader && bidOf(m) > top) top = this.exactAmplifiedBid(n, m, top);
      return top;
    });
    return this.boundWith(exactTop);
  }

  private boundWith(topBids: Float64Array): number {
    let bound = topBids.reduce((sum, bid) => sum + bid, this.budgetWorth());
    let size = bound;
    for (const m of this.present) {
      const { surplus, price, demand } = this.bidder(m);
      bound += surplus;
      size += Math.abs(surplus) + price * demand;
    }
    return bound + SAFETY * size;
  }

  /** No less than user m's true bid for subcarrier n, nor than `least`. */
  private exactAmplifiedBid(n: number, m: number, least: number): number {
    const { routes, prices } = this;
    const { link } = routes;
    const bidder = this.bidder(m);
    let top = Math.max(least, bidder.bid(this.snapshot.allowDirect ? 1 : 0.5, prices[0] / routes.unaidedGain(n, m)));
    for (let k = 1; k < prices.length; k++) {
      if (!routes.priceAided(n, m, k, prices, Infinity)) continue;
      const leastSlope = link.cost;
      const plainBid = bidder.bid(0.5, leastSlope);
      if (plainBid <= top) continue;
      // The true cost is concave and never less steep than that line, so the best SNR is at most the line's, and
      // below it the cost lies above its chords. A bid against a chord covers the chord's own stretch and more.
      const costAt = (snr: number): number => {
        routes.priceAided(n, m, k, prices, snr);
        return link.cost * snr + prices[0] * link.bsFixedW + prices[k] * link.relayFixedW;
      };
      let high = bidder.snr;
      let highCost = costAt(high);
      let routeTop = 0;
      for (let chord = 1; chord <= CHORDS; chord++) {
        const low = chord < CHORDS ? high * CHORD_RATIO : 0;
        const lowCost = low > 0 ? costAt(low) : 0;
        const slope = Math.max(leastSlope, (highCost - lowCost) / (high - low));
        routeTop = Math.max(routeTop, Math.max(0, bidder.bid(0.5, slope)) - (lowCost - slope * low));
        // Everything further down lies above the chord from zero.
        if (low === 0 || bidder.bid(0.5, lowCost / low) <= routeTop) break;
        high = low;
        highCost = lowCost;
      }
      top = Math.max(top, routeTop < plainBid ? routeTop : plainBid);
    }
    return top;
  }
}
