import { UNUSED } from '#shared/allocation/allocation';
import { NONE, type Holdings } from './holdings';

/** Links that take over their subcarriers together. */
export interface Trade {
  links: number[];
  /** At fixed power prices. */
  gain: number;
}

/** The end of a chain, in which each user takes the subcarrier that the one before gave up, and gives up one itself. */
interface Release {
  subcarrier: number;
  /** Who gave it up, and the link that it took in its place. */
  user: number;
  taken: number;
  gain: number;
  before: Release | null;
}

/**
 * Finds trades that gain more than `leastGain`, the best first: moves, swaps, and chains and rings of up to `depth`
 * links. For each subcarrier only the best chain that frees it is extended, as in a search for shortest paths.
 * @param wishes For each user, the links that it would consider taking.
 */
export function findTrades(holdings: Holdings, wishes: readonly number[][], depth: number, leastGain: number): Trade[] {
  const { links, holder, held, users } = holdings;
  const takers = Array.from(holder, (): number[] => []);
  for (const wished of wishes) for (const link of wished) takers[links[link].subcarrier].push(link);

  // Each gain is worked out once: `row[link] + slot[n]` is the place for taking that link and giving up subcarrier n.
  const tradable = held.map((own) => own.filter((link) => takers[links[link].subcarrier].length > 0));
  const slot = new Int32Array(holder.length);
  const row = new Int32Array(links.length);
  const worth = new Float64Array(links.length);
  let places = 0;
  wishes.forEach((wished, m) => {
    const isConcave = users[m]?.branches.length === 1;
    tradable[m].forEach((link, i) => {
      slot[links[link].subcarrier] = i + 1;
      worth[link] = holdings.marginalWorth(link);
    });
    for (const link of wished) {
      row[link] = places;
      places += tradable[m].length + 1;
      worth[link] = isConcave ? holdings.marginalWorth(link) : Infinity;
    }
  });
  const known = new Float64Array(places).fill(NaN);
  /** Returns −Infinity, unasked, when the gain cannot pass `needed`. */
  const gainOf = (taken: number, given: number, needed: number): number => {
    if (worth[taken] - (given === NONE ? 0 : worth[given]) <= needed) return -Infinity;
    const place = row[taken] + (given === NONE ? 0 : slot[links[given].subcarrier]);
    if (Number.isNaN(known[place])) known[place] = holdings.gain(links[taken].user, taken, given);
    return known[place];
  };

  const trades: Trade[] = [];
  const propose = (gain: number, last: number, end: Release, start: Release | null): void => {
    if (!(gain > leastGain)) return;
    const chain = [last];
    for (let at: Release | null = end; at && at !== start; at = at.before) if (at.taken !== NONE) chain.push(at.taken);
    trades.push({ links: chain, gain });
  };
  const proposeSwaps = (taken: number, { subcarrier, user }: Release): void => {
    for (const back of wishes[user]) {
      const given = holder[links[back].subcarrier];
      if (back < taken || given === NONE || links[given].user !== links[taken].user) continue;
      const first = gainOf(taken, given, worth[holder[subcarrier]] - worth[back]);
      const gain = first + gainOf(back, holder[subcarrier], -first);
      if (gain > leastGain) trades.push({ links: [taken, back], gain });
    }
  };

  const best = takers.map((taking, subcarrier): Release => {
    const user = holdings.ownerOf(subcarrier);
    const gain = user === UNUSED || taking.length === 0 ? 0 : holdings.gain(user, NONE, holder[subcarrier]);
    return { subcarrier, user, taken: NONE, gain, before: null };
  });
  let frontier = [...best];
  for (let length = 1; length <= depth; length++) {
    const next: Release[] = [];
    for (const end of frontier) {
      for (const taken of takers[end.subcarrier]) {
        const { user } = links[taken];
        let earlier: Release | null = end;
        while (earlier && earlier.user !== user) earlier = earlier.before;
        if (earlier) {
          const onTheWay = end.gain - earlier.gain;
          propose(onTheWay + gainOf(taken, holder[earlier.subcarrier], -onTheWay), taken, end, earlier);
          continue;
        }
        if (length === 1 && end.user !== UNUSED) proposeSwaps(taken, end);
        // Giving something up as well cannot gain more than taking alone.
        const alone = end.gain + gainOf(taken, NONE, -Infinity);
        propose(alone, taken, end, null);
        if (length === depth) continue;
        for (const given of tradable[user]) {
          const { subcarrier } = links[given];
          const toBeat = best[subcarrier].gain + leastGain;
          if (alone <= toBeat) continue;
          const gain = end.gain + gainOf(taken, given, toBeat - end.gain);
          if (gain > toBeat) next.push((best[subcarrier] = { subcarrier, user, taken, gain, before: end }));
        }
      }
    }
    frontier = next.filter((end) => end === best[end.subcarrier]);
  }
  return trades.sort((a, b) => b.gain - a.gain);
}

/** The best trades that have no user or subcarrier in common, so that their gains add up. */
export function separateTrades(holdings: Holdings, trades: readonly Trade[]): Trade[] {
  const busy = new Uint8Array(holdings.users.length);
  const sold = new Uint8Array(holdings.holder.length);
  return trades.filter(({ links }) => {
    for (const link of links) {
      const { user, subcarrier } = holdings.links[link];
      const owner = holdings.ownerOf(subcarrier);
      if (busy[user] || sold[subcarrier] || (owner !== UNUSED && busy[owner])) return false;
    }
    for (const m of holdings.partiesTo(links)) busy[m] = 1;
    for (const link of links) sold[holdings.links[link].subcarrier] = 1;
    return true;
  });
}

/**
 * Roughly what a trade loses because relays' budgets are fixed. A relay whose load grows by a share x must thin all
 * its powers by 1 + x, which costs (1 + x)·ln(1 + x) of its worth where the fixed price charged x.
 * @param worths What each node's budget costs at the trade's prices.
 */
export function strainOf({ links, holder }: Holdings, trade: Trade, worths: Float64Array): number {
  const changes = trade.links.flatMap((link) => {
    const displaced = holder[links[link].subcarrier];
    const taking = { relay: links[link].relay, spend: links[link].relaySpend };
    return displaced === NONE
      ? [taking]
      : [taking, { relay: links[displaced].relay, spend: -links[displaced].relaySpend }];
  });
  let strain = 0;
  changes.forEach(({ relay }, i) => {
    if (relay === 0 || worths[relay] === 0 || changes.findIndex((other) => other.relay === relay) < i) return;
    const added = changes.reduce((sum, other) => sum + (other.relay === relay ? other.spend : 0), 0);
    const load = Math.max(1e-9, 1 + added / worths[relay]);
    strain += worths[relay] * (load * Math.log(load) - load + 1);
  });
  return strain;
}
