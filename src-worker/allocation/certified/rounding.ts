import { randomStream } from '../../random';
import { columns } from '../columns';
import { isFirm } from '../power/utility-curves';
import { emptyAssignment, type Assignment } from '../assignment';
import { slotShare } from '../rate';
import type { Relaxation } from './relaxation';

/** An offer with a smaller share of a subcarrier does not get it by rounding. */
const LEAST_SHARE = 0.02;

/** Each user's rate when subcarriers are shared in time. A guarantee that lacks seats counts for that much less. */
export function relaxedRates({ market, shortlist }: Relaxation): Float64Array {
  const [rates, seats] = columns(new Float64Array(2 * market.bidders.length), 2);
  for (let j = 0; j < shortlist.count; j++) {
    if (shortlist.won[j] === 0) continue;
    const m = shortlist.user[j];
    shortlist.quote(j);
    rates[m] += shortlist.won[j] * market.bidder(m).rate;
    seats[m] += shortlist.won[j] * market.bidder(m).seatOf(slotShare(shortlist.relay[j]));
  }
  for (const m of market.present) {
    const bidder = market.bidder(m);
    if (bidder.seats > 0) rates[m] = Math.min(rates[m], (bidder.curve.fullRate * seats[m]) / bidder.seats);
  }
  return rates;
}

/**
 * Gives each subcarrier to one of those who share it: the one who is owed most so far. Giving it to the highest
 * bidder would hand every tie to the same user, and under a modulation cap most subcarriers are ties.
 * @param variant Past zero, each variant starts the users off with other debts, and so rounds another way.
 */
export function roundShares({ market, shortlist }: Relaxation, variant: number): Assignment {
  const { first, user, relay, won, bid } = shortlist;
  const assignment = emptyAssignment(first.length - 1);
  const random = randomStream('rounding', variant);
  const owedToUser = new Float64Array(market.bidders.length);
  for (const m of variant > 0 ? market.present : [])
    owedToUser[m] = random() + (isFirm(market.bidder(m).curve) ? 0.5 : 0);
  const owedToRelay = new Float64Array(market.prices.length);
  const claim = (j: number): number => owedToUser[user[j]] + 0.3 * owedToRelay[relay[j]] + 0.5 * won[j];
  for (let n = 0; n + 1 < first.length; n++) {
    let most = 0;
    for (let j = first[n]; j < first[n + 1]; j++) {
      if (bid[j] <= 0) continue;
      owedToUser[user[j]] += won[j];
      owedToRelay[relay[j]] += won[j];
      most = Math.max(most, won[j]);
    }
    let winner = -1;
    for (let j = first[n]; j < first[n + 1]; j++) {
      if (bid[j] > 0 && won[j] >= Math.min(LEAST_SHARE, most) && (winner < 0 || claim(j) > claim(winner))) winner = j;
    }
    if (winner < 0) continue;
    assignment.user[n] = user[winner];
    assignment.relay[n] = relay[winner];
    owedToUser[user[winner]]--;
    owedToRelay[relay[winner]]--;
  }
  return assignment;
}
