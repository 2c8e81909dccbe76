import { splitArray } from '../../split-array';
import { slotShare } from '../../rate';
import type { DualFunction } from './dual-function';

/** The AF cost is infinitely steep at an SNR of zero, so a column that is unused so far takes its tangent here. */
const LEAST_TANGENT_SNR = 0.05;

/** The columns of the restricted problem. A column is one user's way of using one block. */
export class WorkingSet {
  count = 0;
  /** The columns for block n run from first[n] up to first[n + 1]. */
  readonly first: Int32Array;
  readonly block: Int32Array;
  readonly user: Int32Array;
  readonly relay: Int32Array;
  /** Whether the relay transmits. */
  readonly aided: Int32Array;
  /** Power per unit of SNR. Under AF an aided column is priced afresh each time, on its tangent. */
  readonly bsW: Float64Array;
  readonly relayW: Float64Array;
  readonly tangentSnr: Float64Array;
  readonly profit: Float64Array;
  /**
   * How many of the block's subcarriers it gets under the smoothed maximum: a fraction, since they are shared in time.
   */
  readonly timeShare: Float64Array;
  /** That share, or the share of the relay's budget that it then uses, whichever is greater. */
  readonly usage: Float64Array;

  constructor(
    readonly dual: DualFunction,
    capacity: number,
  ) {
    [this.block, this.user, this.relay, this.aided] = splitArray(new Int32Array(4 * capacity), 4);
    [this.bsW, this.relayW, this.tangentSnr, this.profit, this.timeShare, this.usage] = splitArray(
      new Float64Array(6 * capacity),
      6,
    );
    this.first = new Int32Array(dual.topProfit.length + 1);
  }

  /** Adds a column for the block being listed, unless it is there already or its profit is below `least`. */
  add(n: number, m: number, relay: number, aided: number, least: number): void {
    const { routes, prices } = this.dual;
    const j = this.count;
    for (let i = this.first[n]; i < j; i++) {
      if (this.user[i] === m && this.relay[i] === relay && this.aided[i] === aided) return;
    }
    if (aided) routes.priceAided(n, m, relay, prices, Infinity);
    else routes.link.alone(routes.unaidedGain(n, m), prices[0]);
    const subproblem = this.dual.subproblem(m);
    this.profit[j] = subproblem.profitOf(slotShare(relay), routes.link.cost);
    if (this.profit[j] < least) return;
    this.block[j] = n;
    this.user[j] = m;
    this.relay[j] = relay;
    this.aided[j] = aided;
    this.bsW[j] = routes.link.bsW;
    this.relayW[j] = routes.link.relayW;
    this.tangentSnr[j] = Math.max(LEAST_TANGENT_SNR, subproblem.snr);
    this.count++;
  }

  /** A column's profit at the present prices. Its details are left in its user's subproblem and in `routes.link`. */
  profitOf(j: number): number {
    const { routes, prices } = this.dual;
    const { link } = routes;
    const relay = this.relay[j];
    const subproblem = this.dual.subproblem(this.user[j]);
    if (routes.amplifies && this.aided[j]) {
      routes.priceAided(this.block[j], this.user[j], relay, prices, this.tangentSnr[j]);
      const profit = subproblem.profitOf(0.5, link.cost);
      return (profit > 0 ? profit : 0) - prices[0] * link.bsFixedW - prices[relay] * link.relayFixedW;
    }
    link.mix(this.bsW[j], this.relayW[j], prices[0], prices[relay]);
    const profit = subproblem.profitOf(slotShare(relay), link.cost);
    return profit > 0 ? profit : 0;
  }
}
