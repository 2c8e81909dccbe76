import { slotShare } from '../../rate';
import type { DualFunction } from './dual-function';
import { WorkingSet } from './working-set';

/** A column with at least this share of its block is in use, and stays in the next working set. */
const SURVIVING_SHARE = 1e-2;
/** The unaided route and the two cheapest relays. */
const MOST_ROUTES = 3;
/** Profits that differ by less than this share are equal but for rounding. */
const ROUNDING = 1e-9;
/** In nats. Keeps a user with next to no signal from listing the whole band. */
const LEAST_RATE = 0.1;
/** A user is left out if its price is past half of U′(0), and it would trail even with this many net utilities more. */
const PRICED_OUT = { slack: 0.5, netUtilities: 4 };
/** A user's own choices may trail by this many margins, since its price may yet rise. */
const OWN_MARGINS = 2;

export interface ColumnLimits {
  /** How far below the subcarrier's price a profit may be. */
  margin: number;
  /** Users listed for each block, beside those that list it for themselves. */
  leaders: number;
  /** Blocks listed by each user, for each one that it needs. */
  breadth: number;
  /** How far below its best route a user's other routes may be in profit, as a share. */
  routeMargin: number;
  /** Whether the whole of the previous set stays. */
  keepsAll?: boolean;
}

/**
 * A fixed pattern in [0, 1), from MurmurHash3's multipliers and the golden ratio.
 * It spreads users over blocks that they like equally, as they do under a cap.
 */
function jitter(m: number, n: number): number {
  const mixed = Math.imul(m + 1, 0x9e3779b1) ^ Math.imul(n + 1, 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 8) / 2 ** 24;
}

/** Adds user m's best routes in block n. */
function addRoutes(workingSet: WorkingSet, n: number, m: number, { margin, routeMargin }: ColumnLimits): void {
  const { routes, prices, snapshot, profits } = workingSet.dual;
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
  const size = Math.abs(profits[m][n]);
  const least = profits[m][n] - Math.min(margin, routeMargin * size) - ROUNDING * size;
  workingSet.add(n, m, snapshot.allowDirect ? 0 : routes.silentRelay[n], 0, least);
  if (best > 0) workingSet.add(n, m, best, 1, least);
  if (second > 0) workingSet.add(n, m, second, 1, least);
}

/** Roughly how many blocks like n user m needs. */
function needOf(dual: DualFunction, m: number, n: number): number {
  const { routes, prices, snapshot } = dual;
  const subproblem = dual.subproblem(m);
  subproblem.profitOf(slotShare(snapshot.allowDirect ? 0 : 1), prices[0] / routes.unaidedGain(n, m));
  let { rate } = subproblem;
  let cost = Infinity;
  for (let k = 1; k < prices.length; k++) cost = Math.min(cost, routes.aidedCost(n, m, k, prices, cost));
  if (cost < Infinity) subproblem.profitOf(0.5, cost);
  rate = Math.max(rate, subproblem.rate, LEAST_RATE);
  return Math.max(subproblem.leastSubcarriers, subproblem.demand / rate) / routes.slices;
}

/** The users to list for each block: the most profitable, and those for whom it is among the best. */
function pickUsers(
  dual: DualFunction,
  subcarrierPrices: Float64Array,
  temperature: number,
  limits: ColumnLimits,
): number[][] {
  const { blockCount } = dual.routes;
  const { margin, leaders: places } = limits;
  const picked = Array.from(subcarrierPrices, (): number[] => []);
  const leaders = new Int32Array(blockCount * places).fill(-1);
  const leads = new Float64Array(blockCount * places).fill(-margin);
  const scores = new Float64Array(blockCount);
  for (const m of dual.present) {
    const profits = dual.profits[m];
    let bestOfAll = 0;
    for (let n = 0; n < blockCount; n++) {
      const score = (scores[n] =
        profits[n] - subcarrierPrices[n] + Math.min(temperature, Math.abs(profits[n])) * jitter(m, n));
      if (score > scores[bestOfAll]) bestOfAll = n;
      let at = (n + 1) * places - 1;
      if (score <= leads[at] || profits[n] <= 0) continue;
      for (; at > n * places && score > leads[at - 1]; at--) {
        leads[at] = leads[at - 1];
        leaders[at] = leaders[at - 1];
      }
      leads[at] = score;
      leaders[at] = m;
    }
    const { slack, netUtility } = dual.subproblem(m);
    if (
      slack < PRICED_OUT.slack &&
      netUtility >= 0 &&
      scores[bestOfAll] + PRICED_OUT.netUtilities * netUtility < -margin
    )
      continue;
    // The best of each of several interleaved sets is nearly as good as the best few overall, and needs no sort.
    const sets = Math.min(blockCount, Math.ceil(limits.breadth * (1 + needOf(dual, m, bestOfAll))));
    for (let set = 0; set < sets; set++) {
      let best = set;
      for (let n = set + sets; n < blockCount; n += sets) if (scores[n] > scores[best]) best = n;
      if (scores[best] >= Math.min(0, scores[bestOfAll]) - OWN_MARGINS * margin) picked[best].push(m);
    }
  }
  leaders.forEach((m, at) => {
    const users = picked[Math.floor(at / places)];
    if (m >= 0 && !users.includes(m)) users.push(m);
  });
  return picked;
}

/**
 * Draws up a working set from the dual's last evaluation. The previous set's columns in use stay, so that the prices
 * cannot swing between two sets.
 */
export function generateColumns(
  dual: DualFunction,
  previous: WorkingSet | null,
  temperature: number,
  limits: ColumnLimits,
): WorkingSet {
  const subcarrierPrices = previous ? new Float64Array(dual.topProfit.length) : dual.topProfit;
  const survivors: number[] = [];
  const leastUsed = SURVIVING_SHARE * dual.routes.slices;
  for (let j = 0; previous && j < previous.count; j++) {
    if (limits.keepsAll || previous.timeShare[j] > leastUsed || previous.usage[j] > leastUsed) survivors.push(j);
    subcarrierPrices[previous.block[j]] = Math.max(subcarrierPrices[previous.block[j]], previous.profit[j]);
  }
  const picked = pickUsers(dual, subcarrierPrices, temperature, limits);
  const capacity = picked.reduce((sum, users) => sum + MOST_ROUTES * users.length, survivors.length + 1);
  const workingSet = new WorkingSet(dual, capacity);
  let next = 0;
  picked.forEach((users, n) => {
    for (; previous && next < survivors.length && previous.block[survivors[next]] === n; next++) {
      const j = survivors[next];
      workingSet.add(n, previous.user[j], previous.relay[j], previous.aided[j], -Infinity);
    }
    for (const m of users) addRoutes(workingSet, n, m, limits);
    workingSet.first[n + 1] = workingSet.count;
  });
  return workingSet;
}
