import { emptyAssignment, type Assignment } from '../assignment';
import type { Relaxation } from './relaxation';
import type { Offer } from './shortlist';

/** An offer with a smaller share of a subcarrier does not get it by rounding. */
const LEAST_SHARE = 0.02;

/** Each user's rate when subcarriers are shared in time. */
export function relaxedRates({ market, shortlist }: Relaxation): Float64Array {
  const rates = new Float64Array(market.bidders.length);
  for (const offers of shortlist) for (const { user, won, rate } of offers) rates[user] += won * rate;
  return rates;
}

/**
 * Gives each subcarrier to one of those who share it: the one who is owed most so far. Giving it to the highest
 * bidder would hand every tie to the same user, and under a modulation cap most subcarriers are ties.
 */
export function roundShares({ market, shortlist }: Relaxation): Assignment {
  const assignment = emptyAssignment(shortlist.length);
  const owedToUser = new Float64Array(market.bidders.length);
  const owedToRelay = new Float64Array(market.prices.length);
  const claim = ({ user, relay, won }: Offer): number => owedToUser[user] + 0.3 * owedToRelay[relay] + 0.5 * won;
  for (const offers of shortlist) {
    for (const { user, relay, won, rate } of offers) {
      if (rate === 0) continue;
      owedToUser[user] += won;
      owedToRelay[relay] += won;
    }
    const least = Math.min(
      LEAST_SHARE,
      offers.reduce((most, { won }) => Math.max(most, won), 0),
    );
    let winner: Offer | undefined;
    for (const offer of offers) {
      if (offer.won >= least && offer.rate > 0 && (!winner || claim(offer) > claim(winner))) winner = offer;
    }
    if (!winner) continue;
    assignment.user[winner.subcarrier] = winner.user;
    assignment.relay[winner.subcarrier] = winner.relay;
    owedToUser[winner.user]--;
    owedToRelay[winner.relay]--;
  }
  return assignment;
}
