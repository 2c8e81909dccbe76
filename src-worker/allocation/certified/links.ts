import { UNUSED } from '../../../src-shared/allocation';
import { firstRoute, type Assignment } from '../assignment';
import { slotShare } from '../rate';
import type { Link } from './holdings';
import type { Relaxation } from './relaxation';
import { drawShortlist, priceOffer } from './shortlist';

/** A link may trail the highest bid by this share of what the average subcarrier and its power are worth. */
const MARGIN = 0.5;
const BREADTH = 3;
/** For a link whose SNR is not known. */
const USUAL_SNR = 10;

function addNew(links: Link[][], link: Link): void {
  const rivals = links[link.subcarrier];
  if (!rivals.some(({ user, relay }) => user === link.user && relay === link.relay)) rivals.push(link);
}

/** The links that the search may use, for each subcarrier: a wider shortlist, and those of an assignment. */
export function gatherLinks({ market, shortlist, temperature }: Relaxation, start: Assignment): Link[][] {
  const averageWorth = market.topBid.reduce((sum, bid) => sum + bid, market.budgetWorth()) / shortlist.length;
  const links = shortlist.map((): Link[] => []);
  for (const offers of drawShortlist(market, shortlist, temperature, MARGIN * averageWorth, BREADTH)) {
    for (const offer of offers) {
      priceOffer(market, offer);
      const { subcarrier, user, relay, anchor, bid } = offer;
      addNew(links, { subcarrier, user, relay, anchor, behind: market.topBid[subcarrier] - bid });
    }
  }
  start.user.forEach((user, subcarrier) => {
    if (user !== UNUSED && market.bidders[user])
      addNew(links, { subcarrier, user, relay: start.relay[subcarrier], anchor: USUAL_SNR, behind: 0 });
  });
  return links;
}

/** Adds, on every subcarrier, the direct route and the cheapest relay at `prices` of a user who needs more choice. */
export function widenLinks({ market }: Relaxation, links: Link[][], user: number, prices: Float64Array): void {
  const { routes, snapshot } = market;
  links.forEach((_, subcarrier) => {
    const add = (relay: number): void => {
      routes.priceBest(subcarrier, user, relay, market.prices, Infinity);
      const behind = market.topBid[subcarrier] - market.bidder(user).bid(slotShare(relay), routes.link.cost);
      addNew(links, { subcarrier, user, relay, anchor: Math.max(1, market.bidder(user).snr), behind });
    };
    let cheapest = 0;
    let leastCost = Infinity;
    for (let k = 1; k < prices.length; k++) {
      routes.priceBest(subcarrier, user, k, prices, Infinity);
      if (routes.link.cost >= leastCost) continue;
      cheapest = k;
      leastCost = routes.link.cost;
    }
    if (firstRoute(snapshot) === 0) add(0);
    if (cheapest > 0) add(cheapest);
  });
}
