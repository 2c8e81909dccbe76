import { slotShare } from '../rate';
import type { Market } from './market';
import { Shortlist } from './shortlist';

/** An offer that won at least this share stays on the next list. */
const SURVIVING_SHARE = 1e-2;
/** The unaided route and the two cheapest relays. */
const MOST_ROUTES = 3;

export interface Reach {
  /** How far below the going rent a bid may be. */
  margin: number;
  /** Bidders listed for each subcarrier, beside those that list it for themselves. */
  leaders: number;
  /** Subcarriers listed by each user, for each one that it needs. */
  breadth: number;
  /** How far below its best route a user's other routes may bid, as a share. */
  routeMargin: number;
  /** Whether the whole of the previous list stays. */
  keepsAll?: boolean;
}

/** A fixed pattern in [0, 1). It spreads users over subcarriers that they like equally, as they do under a cap. */
function jitter(m: number, n: number): number {
  const mixed = Math.imul(m + 1, 0x9e3779b1) ^ Math.imul(n + 1, 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 8) / 2 ** 24;
}

/** Adds user m's best routes on subcarrier n. */
function addRoutes(list: Shortlist, n: number, m: number, { margin, routeMargin }: Reach): void {
  const { routes, prices, snapshot, bids } = list.market;
  let best = 0;
  let second = 0;
  let bestCost = Infinity;
  let secondCost = Infinity;
  for (let k = 1; k < prices.length; k++) {
    const cost = routes.aidedCost(n, m, k, prices, secondCost);
    if (cost >= secondCost) continue;
    second = cost < bestCost ? best : k;
    secondCost = cost < bestCost ? bestCost : cost;
    if (cost >= bestCost) continue;
    best = k;
    bestCost = cost;
  }
  const size = Math.abs(bids[m][n]);
  const least = bids[m][n] - Math.min(margin, routeMargin * size) - 1e-9 * size;
  list.add(n, m, snapshot.allowDirect ? 0 : routes.silentRelay[n], 0, least);
  if (best > 0) list.add(n, m, best, 1, least);
  if (second > 0) list.add(n, m, second, 1, least);
}

/** Roughly how many subcarriers like n user m needs. */
function needOf(market: Market, m: number, n: number): number {
  const { routes, prices, snapshot } = market;
  const bidder = market.bidder(m);
  bidder.bid(slotShare(snapshot.allowDirect ? 0 : 1), prices[0] / routes.unaidedGain(n, m));
  let { rate } = bidder;
  let cost = Infinity;
  for (let k = 1; k < prices.length; k++) cost = Math.min(cost, routes.aidedCost(n, m, k, prices, cost));
  if (cost < Infinity) bidder.bid(0.5, cost);
  rate = Math.max(rate, bidder.rate, 0.1);
  return Math.max(bidder.seats, bidder.demand / rate);
}

/** The users to list for each subcarrier: its highest bidders, and those for whom it is among the best buys. */
function pickUsers(market: Market, rents: Float64Array, temperature: number, reach: Reach): number[][] {
  const { subcarrierCount } = market.snapshot;
  const { margin, leaders: places } = reach;
  const picked = Array.from(rents, (): number[] => []);
  const leaders = new Int32Array(subcarrierCount * places).fill(-1);
  const leads = new Float64Array(subcarrierCount * places).fill(-margin);
  const scores = new Float64Array(subcarrierCount);
  for (const m of market.present) {
    const bids = market.bids[m];
    let favourite = 0;
    for (let n = 0; n < subcarrierCount; n++) {
      const score = (scores[n] = bids[n] - rents[n] + Math.min(temperature, Math.abs(bids[n])) * jitter(m, n));
      if (score > scores[favourite]) favourite = n;
      let at = (n + 1) * places - 1;
      if (score <= leads[at] || bids[n] <= 0) continue;
      for (; at > n * places && score > leads[at - 1]; at--) {
        leads[at] = leads[at - 1];
        leaders[at] = leaders[at - 1];
      }
      leads[at] = score;
      leaders[at] = m;
    }
    // One that would be priced out even at its top price needs no place.
    const { headroom, surplus } = market.bidder(m);
    if (headroom < 0.5 && surplus >= 0 && scores[favourite] + 4 * surplus < -margin) continue;
    // The best of each of several interleaved sets is nearly as good as the best few overall, and needs no sort.
    const sets = Math.min(subcarrierCount, Math.ceil(reach.breadth * (1 + needOf(market, m, favourite))));
    for (let set = 0; set < sets; set++) {
      let best = set;
      for (let n = set + sets; n < subcarrierCount; n += sets) if (scores[n] > scores[best]) best = n;
      if (scores[best] >= Math.min(0, scores[favourite]) - 2 * margin) picked[best].push(m);
    }
  }
  leaders.forEach((m, at) => {
    const users = picked[Math.floor(at / places)];
    if (m >= 0 && !users.includes(m)) users.push(m);
  });
  return picked;
}

/**
 * Draws up a list from the bids just collected. Winners on the previous list stay, so that the prices cannot swing
 * between two lists.
 */
export function drawShortlist(
  market: Market,
  previous: Shortlist | null,
  temperature: number,
  reach: Reach,
): Shortlist {
  const rents = previous ? new Float64Array(market.topBid.length) : market.topBid;
  const survivors: number[] = [];
  for (let j = 0; previous && j < previous.count; j++) {
    if (reach.keepsAll || previous.won[j] > SURVIVING_SHARE || previous.stake[j] > SURVIVING_SHARE) survivors.push(j);
    rents[previous.subcarrier[j]] = Math.max(rents[previous.subcarrier[j]], previous.bid[j]);
  }
  const picked = pickUsers(market, rents, temperature, reach);
  const capacity = picked.reduce((sum, users) => sum + MOST_ROUTES * users.length, survivors.length + 1);
  const list = new Shortlist(market, capacity);
  let next = 0;
  picked.forEach((users, n) => {
    for (; previous && next < survivors.length && previous.subcarrier[survivors[next]] === n; next++) {
      const j = survivors[next];
      list.add(n, previous.user[j], previous.relay[j], previous.aided[j], -Infinity);
    }
    for (const m of users) addRoutes(list, n, m, reach);
    list.first[n + 1] = list.count;
  });
  return list;
}
