import { slotShare } from '../rate';
import type { Market } from './market';

/** Bidders listed for each subcarrier, beside those that list it for themselves. */
const TOP_BIDDERS = 3;
/** An offer that won at least this share stays on the next list. */
const SURVIVING_SHARE = 1e-3;

/** One user's way of using one subcarrier. */
export class Offer {
  /** Power per unit of SNR. Under AF a relay's offer is priced afresh each time, on the tangent at `anchor`. */
  bsW = 0.5;
  relayW = 0.5;
  anchor = 0.5;
  bid = 0.5;
  /** The share of the subcarrier that it wins in the softened auction. */
  won = 0.5;
  rate = 0.5;
  /** The bid's derivatives in the relative prices: see Bidder and LinkCost. */
  pull = 0.5;
  bsSpend = 0.5;
  relaySpend = 0.5;
  bsPart = 0.5;
  flex = 0.5;
  bend = 0.5;
  sated = false;

  constructor(
    readonly subcarrier: number,
    readonly user: number,
    readonly relay: number,
    /** Whether the relay transmits. */
    readonly aided: boolean,
  ) {}
}

/** The offers for each subcarrier that have a chance of winning it. */
export type Shortlist = Offer[][];

/** Brings an offer up to the market's prices. */
export function priceOffer({ routes, prices, bidders, snapshot }: Market, offer: Offer): void {
  const { link } = routes;
  const { relay } = offer;
  const bidder = bidders[offer.user] as NonNullable<(typeof bidders)[number]>;
  if (offer.aided && snapshot.protocol === 'af')
    routes.priceAided(offer.subcarrier, offer.user, relay, prices, offer.anchor);
  else link.mix(offer.bsW, offer.relayW, prices[0], prices[relay]);
  const bid = bidder.bid(slotShare(relay), link.cost);
  const bsFixed = prices[0] * link.bsFixedW;
  const relayFixed = prices[relay] * link.relayFixedW;
  offer.bid = (bid > 0 ? bid : 0) - bsFixed - relayFixed;
  offer.bsSpend = prices[0] * link.bsW * bidder.snr + bsFixed;
  offer.relaySpend = prices[relay] * link.relayW * bidder.snr + relayFixed;
  offer.bsPart = (prices[0] * link.bsW) / link.cost;
  offer.bend = link.bend * bidder.snr;
  offer.rate = bidder.rate;
  offer.pull = bidder.pull;
  offer.flex = bidder.flex;
  offer.sated = bidder.sated;
}

/** Sets the offer's powers and anchor at the present prices. Returns its bid, negative if it is too dear to use. */
function openOffer(market: Market, offer: Offer): number {
  const { routes, prices } = market;
  const { subcarrier, user, relay } = offer;
  if (offer.aided) routes.priceAided(subcarrier, user, relay, prices, Infinity);
  else routes.link.alone(routes.unaidedGain(subcarrier, user), prices[0]);
  offer.bsW = routes.link.bsW;
  offer.relayW = routes.link.relayW;
  const bid = market.bidder(user).bid(slotShare(relay), routes.link.cost);
  offer.anchor = Math.max(0.05, market.bidder(user).snr);
  return bid;
}

/** Adds user m's best routes on subcarrier n: the unaided one and the two cheapest relays, if they come close. */
function addRoutes(market: Market, n: number, m: number, margin: number, offers: Offer[]): void {
  const { routes, prices, snapshot } = market;
  let [best, second, bestCost, secondCost] = [0, 0, Infinity, Infinity];
  for (let k = 1; k < prices.length; k++) {
    if (!routes.priceAided(n, m, k, prices, Infinity) || routes.link.relayW === 0) continue;
    const { cost } = routes.link;
    if (cost >= secondCost) continue;
    second = cost < bestCost ? best : k;
    secondCost = cost < bestCost ? bestCost : cost;
    if (cost >= bestCost) continue;
    best = k;
    bestCost = cost;
  }
  const bidder = market.bidder(m);
  const bestBid = market.bids[m * snapshot.subcarrierCount + n];
  const least = bestBid - Math.min(margin, 0.5 * Math.abs(bestBid)) - 1e-9 * Math.abs(bestBid);
  const consider = (relay: number, aided: boolean, cost: number): void => {
    if (bidder.bid(slotShare(relay), cost) < least) return;
    for (const offer of offers) if (offer.user === m && offer.relay === relay && offer.aided === aided) return;
    const offer = new Offer(n, m, relay, aided);
    openOffer(market, offer);
    offers.push(offer);
  };
  consider(snapshot.allowDirect ? 0 : routes.silentRelay[n], false, prices[0] / routes.unaidedGain(n, m));
  if (best > 0) consider(best, true, bestCost);
  if (second > 0) consider(second, true, secondCost);
}

/** A fixed pattern in [0, 1). It spreads users over subcarriers that they like equally, as they do under a cap. */
function jitter(m: number, n: number): number {
  const mixed = Math.imul(m + 1, 0x9e3779b1) ^ Math.imul(n + 1, 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 8) / 2 ** 24;
}

/** The users to list for each subcarrier: its highest bidders, and those for whom it is among the best buys. */
function pickUsers(
  market: Market,
  rents: Float64Array,
  temperature: number,
  margin: number,
  breadth: number,
): number[][] {
  const { bids, present } = market;
  const { subcarrierCount } = market.snapshot;
  const picked = Array.from({ length: subcarrierCount }, (): number[] => []);
  const leaders = new Int32Array(subcarrierCount * TOP_BIDDERS).fill(-1);
  const leads = new Float64Array(subcarrierCount * TOP_BIDDERS).fill(-margin);
  const scores = new Float64Array(subcarrierCount);
  for (const m of present) {
    let favourite = 0;
    for (let n = 0; n < subcarrierCount; n++) {
      const bid = bids[m * subcarrierCount + n];
      const score = (scores[n] = bid - rents[n] + Math.min(temperature, Math.abs(bid)) * jitter(m, n));
      if (score > scores[favourite]) favourite = n;
      let at = (n + 1) * TOP_BIDDERS - 1;
      if (score <= leads[at] || bid <= 0) continue;
      for (; at > n * TOP_BIDDERS && score > leads[at - 1]; at--) {
        leads[at] = leads[at - 1];
        leaders[at] = leaders[at - 1];
      }
      leads[at] = score;
      leaders[at] = m;
    }
    // One that is priced out even at its top price needs no place.
    const bidder = market.bidder(m);
    if (bidder.headroom < 0.5 && scores[favourite] + 4 * bidder.surplus < -margin) continue;
    const offers: Offer[] = [];
    addRoutes(market, favourite, m, 0, offers);
    if (offers.length > 0) priceOffer(market, offers[0]);
    const need = bidder.demand / Math.max(offers[0]?.rate ?? 0, 0.1);
    const strata = Math.min(subcarrierCount, Math.ceil(breadth * (1 + need)));
    for (let stratum = 0; stratum < strata; stratum++) {
      let best = stratum;
      for (let n = stratum + strata; n < subcarrierCount; n += strata) if (scores[n] > scores[best]) best = n;
      if (best === favourite || scores[best] > Math.min(0, scores[favourite]) - 2 * margin) picked[best].push(m);
    }
  }
  leaders.forEach((m, at) => {
    const users = picked[Math.floor(at / TOP_BIDDERS)];
    if (m >= 0 && !users.includes(m)) users.push(m);
  });
  return picked;
}

/**
 * Draws up the list from the bids just collected. Winners on the previous list stay, so that the prices cannot swing
 * between two lists.
 * @param margin How far below the going rent a bid may be.
 * @param breadth Subcarriers listed by each user, for each one that it needs.
 */
export function drawShortlist(
  market: Market,
  previous: Shortlist | null,
  temperature: number,
  margin: number,
  breadth: number,
): Shortlist {
  const rents = previous ? new Float64Array(previous.length) : market.topBid;
  const survivors = Array.from(rents, (_, n) => previous?.[n].filter(({ won }) => won > SURVIVING_SHARE) ?? []);
  survivors.forEach((offers, n) =>
    offers.forEach((offer) => (rents[n] = Math.max(rents[n], openOffer(market, offer)))),
  );
  pickUsers(market, rents, temperature, margin, breadth).forEach((users, n) => {
    for (const m of users) addRoutes(market, n, m, margin, survivors[n]);
  });
  return survivors;
}
