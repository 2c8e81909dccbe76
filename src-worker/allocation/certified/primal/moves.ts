import { UNUSED } from '#shared/allocation/allocation';
import { NONE, type SearchState } from './search-state';

/** Keeps the logarithm finite for a relay that loses all its load. */
const LEAST_LOAD = 1e-9;

/** Links that take over their subcarriers together. */
export interface Move {
  links: number[];
  /** At fixed power prices. */
  gain: number;
}

/**
 * Sums 20 bits of an irrational for each link, so a cycle has one hash wherever it starts. A clash only skips a move.
 */
export function hashOf({ links }: Move): number {
  return links.reduce((hash, link) => hash + Math.floor(Math.sqrt(link + 0.3) * 2 ** 20), 0);
}

/**
 * The end of an ejection chain: each user takes the subcarrier that the one before gave up, and gives up one itself.
 */
interface Ejection {
  subcarrier: number;
  /** Who gave it up, and the link that it took in its place. */
  user: number;
  taken: number;
  gain: number;
  before: Ejection | null;
}

/**
 * Finds moves that gain more than `leastGain`, the best first: shifts, swaps, ejection chains and cyclic exchanges of
 * up to `depth` links. For each subcarrier only the best chain that frees it is extended, as for shortest paths.
 * @param candidates For each user, the links that it would consider taking.
 */
export function findMoves(
  state: SearchState,
  candidates: readonly number[][],
  depth: number,
  leastGain: number,
): Move[] {
  const { links, holder, held, users } = state;
  const takers = Array.from(holder, (): number[] => []);
  for (const listed of candidates) for (const link of listed) takers[links[link].subcarrier].push(link);

  // Each gain is worked out once: `row[link] + slot[n]` is the place for taking that link and giving up subcarrier n.
  const ejectable = held.map((own) => own.filter((link) => takers[links[link].subcarrier].length > 0));
  const slot = new Int32Array(holder.length);
  const row = new Int32Array(links.length);
  const profit = new Float64Array(links.length);
  let places = 0;
  candidates.forEach((listed, m) => {
    const isConcave = users[m]?.branches.length === 1;
    ejectable[m].forEach((link, i) => {
      slot[links[link].subcarrier] = i + 1;
      profit[link] = state.marginalProfit(link);
    });
    for (const link of listed) {
      row[link] = places;
      places += ejectable[m].length + 1;
      profit[link] = isConcave ? state.marginalProfit(link) : Infinity;
    }
  });
  const known = new Float64Array(places).fill(NaN);
  /** Returns −Infinity, unasked, when the gain cannot pass `needed`. */
  const gainOf = (taken: number, given: number, needed: number): number => {
    if (profit[taken] - (given === NONE ? 0 : profit[given]) <= needed) return -Infinity;
    const place = row[taken] + (given === NONE ? 0 : slot[links[given].subcarrier]);
    if (Number.isNaN(known[place])) known[place] = state.gain(links[taken].user, taken, given);
    return known[place];
  };

  const moves: Move[] = [];
  const propose = (gain: number, last: number, end: Ejection, start: Ejection | null): void => {
    if (!(gain > leastGain)) return;
    const chain = [last];
    for (let at: Ejection | null = end; at && at !== start; at = at.before) if (at.taken !== NONE) chain.push(at.taken);
    moves.push({ links: chain, gain });
  };
  const proposeSwaps = (taken: number, { subcarrier, user }: Ejection): void => {
    for (const back of candidates[user]) {
      const given = holder[links[back].subcarrier];
      if (back < taken || given === NONE || links[given].user !== links[taken].user) continue;
      const first = gainOf(taken, given, profit[holder[subcarrier]] - profit[back]);
      const gain = first + gainOf(back, holder[subcarrier], -first);
      if (gain > leastGain) moves.push({ links: [taken, back], gain });
    }
  };

  const best = takers.map((taking, subcarrier): Ejection => {
    const user = state.ownerOf(subcarrier);
    const gain = user === UNUSED || taking.length === 0 ? 0 : state.gain(user, NONE, holder[subcarrier]);
    return { subcarrier, user, taken: NONE, gain, before: null };
  });
  let frontier = [...best];
  for (let length = 1; length <= depth; length++) {
    const next: Ejection[] = [];
    for (const end of frontier) {
      for (const taken of takers[end.subcarrier]) {
        const { user } = links[taken];
        let earlier: Ejection | null = end;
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
        for (const given of ejectable[user]) {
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
  return moves.sort((a, b) => b.gain - a.gain);
}

/** The best moves that have no user or subcarrier in common, so that their gains add up. */
export function disjointMoves(state: SearchState, moves: readonly Move[]): Move[] {
  const busy = new Uint8Array(state.users.length);
  const taken = new Uint8Array(state.holder.length);
  return moves.filter(({ links }) => {
    for (const link of links) {
      const { user, subcarrier } = state.links[link];
      const owner = state.ownerOf(subcarrier);
      if (busy[user] || taken[subcarrier] || (owner !== UNUSED && busy[owner])) return false;
    }
    for (const m of state.affectedBy(links)) busy[m] = 1;
    for (const link of links) taken[state.links[link].subcarrier] = 1;
    return true;
  });
}

/**
 * Roughly what a move loses because relays' budgets are fixed. A relay whose load grows by a share x must thin all
 * its powers by 1 + x, which costs (1 + x)·ln(1 + x) of its budget's cost where the fixed price charged x.
 * @param budgetCosts What each node's budget costs at the move's prices.
 */
export function budgetLossOf({ links, holder }: SearchState, move: Move, budgetCosts: Float64Array): number {
  const changes = move.links.flatMap((link) => {
    const displaced = holder[links[link].subcarrier];
    const taking = { relay: links[link].relay, spend: links[link].relaySpend };
    return displaced === NONE
      ? [taking]
      : [taking, { relay: links[displaced].relay, spend: -links[displaced].relaySpend }];
  });
  let loss = 0;
  changes.forEach(({ relay }, i) => {
    if (relay === 0 || budgetCosts[relay] === 0 || changes.findIndex((other) => other.relay === relay) < i) return;
    const added = changes.reduce((sum, other) => sum + (other.relay === relay ? other.spend : 0), 0);
    const load = Math.max(LEAST_LOAD, 1 + added / budgetCosts[relay]);
    loss += budgetCosts[relay] * (load * Math.log(load) - load + 1);
  });
  return loss;
}
