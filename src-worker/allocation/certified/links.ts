import { UNUSED } from '#shared/allocation/allocation';
import { firstRoute, type Assignment } from '../assignment';
import { slotShare } from '../rate';
import type { Market } from './market';
import type { Relaxation } from './relaxation';
import { drawShortlist } from './shortlisting';

/** One user's use of one subcarrier through one relay, as it looked at the relaxation's prices. */
export interface Link {
  subcarrier: number;
  user: number;
  relay: number;
  /** The SNR about which its AF cost is taken. */
  anchor: number;
  /** How far its bid was below the subcarrier's highest. */
  behind: number;
  /** What it spent on the relay's power. */
  relaySpend: number;
}

/** A link may trail the highest bid by this share of what the average subcarrier and its power are worth. */
const MARGIN = 0.5;
const REACH = { leaders: 3, breadth: 3, routeMargin: 0.5 };

/** In a cell this small the prices are a poor guide, and every link can be listed. */
const FEW_LINKS = 300;

/** The links that the search may use. */
export class Links {
  private readonly bySubcarrier: Link[][];
  private readonly market: Market;

  /** Starts from a wider shortlist than the relaxation's, and the links of an assignment. */
  constructor({ market, shortlist, temperature }: Relaxation, start: Assignment) {
    this.market = market;
    this.bySubcarrier = Array.from(start.user, () => []);
    const margin = (MARGIN * market.totalWorth()) / start.user.length;
    const wider = drawShortlist(market, shortlist, temperature, { ...REACH, margin });
    for (let j = 0; j < wider.count; j++) this.add(wider.subcarrier[j], wider.user[j], wider.relay[j]);
    const { powerBudgetW } = market.snapshot;
    if (market.present.length * powerBudgetW.length * start.user.length <= FEW_LINKS) {
      for (const m of market.present) {
        for (let k = firstRoute(market.snapshot); k < powerBudgetW.length; k++)
          start.user.forEach((_, n) => this.add(n, m, k));
      }
    }
    start.user.forEach((m, n) => m !== UNUSED && market.bidders[m] && this.add(n, m, start.relay[n]));
  }

  /** The closest bids first. */
  sorted(): Link[] {
    const links: Link[] = [];
    for (const rivals of this.bySubcarrier) links.push(...rivals);
    return links.sort((a, b) => a.behind - b.behind);
  }

  /** Adds, on every subcarrier, the direct route and the cheapest relay at `prices` of a user who needs more choice. */
  widen(m: number, prices: Float64Array): void {
    const { routes, snapshot } = this.market;
    for (let n = 0; n < snapshot.subcarrierCount; n++) {
      let cheapest = 0;
      let leastCost = Infinity;
      for (let k = 1; k < prices.length; k++) {
        routes.priceBest(n, m, k, prices, Infinity);
        if (routes.link.cost >= leastCost) continue;
        cheapest = k;
        leastCost = routes.link.cost;
      }
      if (snapshot.allowDirect) this.add(n, m, 0);
      if (cheapest > 0) this.add(n, m, cheapest);
    }
  }

  private add(subcarrier: number, user: number, relay: number): void {
    const { routes, prices, topBid } = this.market;
    const rivals = this.bySubcarrier[subcarrier];
    for (const rival of rivals) if (rival.user === user && rival.relay === relay) return;
    const bidder = this.market.bidder(user);
    routes.priceBest(subcarrier, user, relay, prices, Infinity);
    const behind = topBid[subcarrier] - bidder.bid(slotShare(relay), routes.link.cost);
    const relaySpend = prices[relay] * routes.link.relayW * bidder.snr;
    rivals.push({ subcarrier, user, relay, anchor: Math.max(0.25, bidder.snr), behind, relaySpend });
  }
}
