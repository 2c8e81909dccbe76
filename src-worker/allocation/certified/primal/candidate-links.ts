import { UNUSED } from '#shared/allocation/allocation';
import { firstRoute, type Assignment } from '../../assignment';
import { slotShare } from '../../rate';
import type { DualFunction } from '../dual/dual-function';
import type { Relaxation } from '../dual/relaxation';
import { generateColumns } from '../dual/column-generation';

/** One user's use of one subcarrier through one relay, as it looked at the relaxation's prices. */
export interface Link {
  subcarrier: number;
  user: number;
  relay: number;
  /** The SNR about which its AF cost is taken. */
  tangentSnr: number;
  /** How far its profit was below the subcarrier's highest. */
  reducedCost: number;
  /** What it spent on the relay's power. */
  relaySpend: number;
}

/** A link may trail the highest profit by this share of what the average subcarrier and its power are worth. */
const MARGIN = 0.5;
/** One subcarrier more for each that a user needs than the relaxation lists, so that rounding can be undone. */
const COLUMN_LIMITS = { leaders: 3, breadth: 3, routeMargin: 0.5 };

/** The AF cost is infinitely steep at an SNR of zero, so a link that is unused so far takes its tangent here. */
const LEAST_TANGENT_SNR = 0.25;
/** In a cell this small the prices are a poor guide, and every link can be listed. */
const FEW_LINKS = 300;

/** The links that the local search may use. */
export class CandidateLinks {
  private readonly bySubcarrier: Link[][];
  private readonly dual: DualFunction;

  /** Starts from a wider working set than the relaxation's, and the links of an assignment. */
  constructor({ dual, workingSet, temperature }: Relaxation, start: Assignment) {
    this.dual = dual;
    this.bySubcarrier = Array.from(start.user, () => []);
    const margin = (MARGIN * dual.resourceCost()) / start.user.length;
    const wider = generateColumns(dual, workingSet, temperature, { ...COLUMN_LIMITS, margin });
    // A block's columns take its slices in turn. Copies on every slice would crowd the other blocks out of the lists.
    const { slices } = dual.routes;
    for (let j = 0; j < wider.count; j++)
      this.add(wider.block[j] * slices + (j % slices), wider.user[j], wider.relay[j]);
    const { powerBudgetW } = dual.snapshot;
    if (dual.present.length * powerBudgetW.length * start.user.length <= FEW_LINKS) {
      for (const m of dual.present) {
        for (let k = firstRoute(dual.snapshot); k < powerBudgetW.length; k++)
          start.user.forEach((_, n) => this.add(n, m, k));
      }
    }
    start.user.forEach((m, n) => m !== UNUSED && dual.subproblems[m] && this.add(n, m, start.relay[n]));
  }

  /** The least reduced cost first. */
  sorted(): Link[] {
    const links: Link[] = [];
    for (const listed of this.bySubcarrier) for (const link of listed) links.push(link);
    return links.sort((a, b) => a.reducedCost - b.reducedCost);
  }

  /** Adds, on every subcarrier, the direct route and the cheapest relay at `prices` of a user who needs more choice. */
  widen(m: number, prices: Float64Array): void {
    const { routes, snapshot } = this.dual;
    for (let n = 0; n < snapshot.subcarrierCount; n++) {
      let cheapest = 0;
      let leastCost = Infinity;
      for (let k = 1; k < prices.length; k++) {
        routes.priceBest(routes.blockOf(n), m, k, prices, Infinity);
        if (routes.link.cost >= leastCost) continue;
        cheapest = k;
        leastCost = routes.link.cost;
      }
      if (snapshot.allowDirect) this.add(n, m, 0);
      if (cheapest > 0) this.add(n, m, cheapest);
    }
  }

  private add(subcarrier: number, user: number, relay: number): void {
    const { routes, prices, topProfit } = this.dual;
    const listed = this.bySubcarrier[subcarrier];
    for (const other of listed) if (other.user === user && other.relay === relay) return;
    const subproblem = this.dual.subproblem(user);
    const block = routes.blockOf(subcarrier);
    routes.priceBest(block, user, relay, prices, Infinity);
    const reducedCost = topProfit[block] - subproblem.profitOf(slotShare(relay), routes.link.cost);
    const relaySpend = prices[relay] * routes.link.relayW * subproblem.snr;
    listed.push({
      subcarrier,
      user,
      relay,
      tangentSnr: Math.max(LEAST_TANGENT_SNR, subproblem.snr),
      reducedCost,
      relaySpend,
    });
  }
}
