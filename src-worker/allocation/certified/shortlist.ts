import { columns } from '../columns';
import { slotShare } from '../rate';
import type { Market } from './market';

/** Offers that have a chance of winning. An offer is one user's way of using one subcarrier. */
export class Shortlist {
  count = 0;
  /** The offers for subcarrier n run from first[n] up to first[n + 1]. */
  readonly first: Int32Array;
  readonly subcarrier: Int32Array;
  readonly user: Int32Array;
  readonly relay: Int32Array;
  /** Whether the relay transmits. */
  readonly aided: Int32Array;
  /** Power per unit of SNR. Under AF an aided offer is priced afresh each time, on the tangent at its anchor. */
  readonly bsW: Float64Array;
  readonly relayW: Float64Array;
  readonly anchor: Float64Array;
  readonly bid: Float64Array;
  /** The share of the subcarrier that it wins in the softened auction. */
  readonly won: Float64Array;
  /** That share, or the share of the relay's budget that it then uses, whichever is greater. */
  readonly stake: Float64Array;

  constructor(
    readonly market: Market,
    capacity: number,
  ) {
    [this.subcarrier, this.user, this.relay, this.aided] = columns(new Int32Array(4 * capacity), 4);
    [this.bsW, this.relayW, this.anchor, this.bid, this.won, this.stake] = columns(new Float64Array(6 * capacity), 6);
    this.first = new Int32Array(market.topBid.length + 1);
  }

  /** Adds an offer for the subcarrier being listed, unless it is there already or bids less than `least`. */
  add(n: number, m: number, relay: number, aided: number, least: number): void {
    const { routes, prices } = this.market;
    const j = this.count;
    for (let i = this.first[n]; i < j; i++) {
      if (this.user[i] === m && this.relay[i] === relay && this.aided[i] === aided) return;
    }
    if (aided) routes.priceAided(n, m, relay, prices, Infinity);
    else routes.link.alone(routes.unaidedGain(n, m), prices[0]);
    const bidder = this.market.bidder(m);
    this.bid[j] = bidder.bid(slotShare(relay), routes.link.cost);
    if (this.bid[j] < least) return;
    this.subcarrier[j] = n;
    this.user[j] = m;
    this.relay[j] = relay;
    this.aided[j] = aided;
    this.bsW[j] = routes.link.bsW;
    this.relayW[j] = routes.link.relayW;
    this.anchor[j] = Math.max(0.05, bidder.snr);
    this.count++;
  }

  /** An offer's bid at the market's present prices. Its details are left in its bidder and in `routes.link`. */
  quote(j: number): number {
    const { routes, prices } = this.market;
    const { link } = routes;
    const relay = this.relay[j];
    const bidder = this.market.bidder(this.user[j]);
    if (routes.amplifies && this.aided[j]) {
      routes.priceAided(this.subcarrier[j], this.user[j], relay, prices, this.anchor[j]);
      const bid = bidder.bid(0.5, link.cost);
      return (bid > 0 ? bid : 0) - prices[0] * link.bsFixedW - prices[relay] * link.relayFixedW;
    }
    link.mix(this.bsW[j], this.relayW[j], prices[0], prices[relay]);
    const bid = bidder.bid(slotShare(relay), link.cost);
    return bid > 0 ? bid : 0;
  }
}
