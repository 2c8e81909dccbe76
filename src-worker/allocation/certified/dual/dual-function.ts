import type { Snapshot } from '#shared/allocation/snapshot';
import type { Curve } from '../../power/curve';
import { capNats } from '../../power/water-level';
import { UserSubproblem } from './user-subproblem';
import type { RouteCosts } from './route-costs';

/** Added to the bound as a share of its terms' sizes. It covers rounding and the margins on guarantees and the cap. */
const SAFETY = 1e-8;
/**
 * Chords under the exact AF cost end at SNRs that fall by this ratio. Ten of them span 20 dB; the last ends at zero.
 */
const CHORD_RATIO = 0.6;
const CHORDS = 10;

/**
 * The Lagrangian dual function g(w, μ), with multipliers (prices) w on the users' rates and μ on the nodes' budgets.
 * It splits into one subproblem for each user and one for each subcarrier, and is an upper bound at any prices.
 */
export class DualFunction {
  readonly snapshot: Snapshot;
  /** Utility per watt at each node. */
  readonly prices: Float64Array;
  /** Null for a user who takes no part. */
  readonly subproblems: (UserSubproblem | null)[];
  /** The indices of the others. */
  readonly present: number[] = [];
  /**
   * After `evaluate`: each user's profit on one subcarrier of each block, on its best route, and the highest of them.
   */
  readonly profits: Float64Array[];
  readonly topProfit: Float64Array;

  constructor(
    readonly routes: RouteCosts,
    curves: readonly (Curve | null)[],
  ) {
    const snapshot = (this.snapshot = routes.snapshot);
    const cap = capNats(snapshot);
    this.prices = new Float64Array(snapshot.powerBudgetW.length);
    this.subproblems = curves.map((curve) => curve && new UserSubproblem(curve, cap, snapshot.allowDirect));
    curves.forEach((curve, m) => curve && this.present.push(m));
    const { blockCount } = routes;
    const table = new Float64Array(this.present.length * blockCount);
    this.profits = new Array<Float64Array>(curves.length);
    this.present.forEach((m, row) => (this.profits[m] = table.subarray(row * blockCount, (row + 1) * blockCount)));
    this.topProfit = new Float64Array(blockCount);
  }

  subproblem(m: number): UserSubproblem {
    return this.subproblems[m] as UserSubproblem;
  }

  budgetCost(): number {
    return this.prices.reduce((sum, price, k) => sum + price * this.snapshot.powerBudgetW[k], 0);
  }

  /** Returns a function that brings the present prices back. */
  savePrices(): () => void {
    const prices = this.prices.slice();
    const users = this.present.map((m) => ({
      subproblem: this.subproblem(m),
      priceRatio: this.subproblem(m).priceRatio,
      cutRatio: this.subproblem(m).cutRatio,
    }));
    return () => {
      this.prices.set(prices);
      for (const { subproblem, priceRatio, cutRatio } of users) {
        subproblem.cutRatio = cutRatio;
        subproblem.setPriceRatio(priceRatio, 0);
      }
    };
  }

  /** What the subcarriers and the power cost at the last evaluation, with each subcarrier at its highest profit. */
  resourceCost(): number {
    return this.costWith(this.topProfit);
  }

  private costWith(topProfits: Float64Array): number {
    return topProfits.reduce((sum, profit) => sum + this.routes.slices * profit, this.budgetCost());
  }

  /** The bound g(w, μ) at the present prices, over every user, route and subcarrier. */
  evaluate(): number {
    const { routes, prices, topProfit } = this;
    const { allowDirect } = this.snapshot;
    topProfit.fill(0);
    for (const m of this.present) {
      const subproblem = this.subproblem(m);
      subproblem.setPriceRatio(subproblem.priceRatio, 0);
      routes.findCheapest(m, prices);
      const profits = this.profits[m];
      for (let n = 0; n < topProfit.length; n++) {
        const relayedCost = routes.relayedCost[n];
        let profit: number;
        if (allowDirect) {
          const directCost = prices[0] / routes.unaidedGain(n, m);
          profit = subproblem.profitOf(1, directCost);
          if (relayedCost < directCost / 2) profit = Math.max(profit, subproblem.profitOf(0.5, relayedCost));
        } else profit = subproblem.profitOf(0.5, relayedCost);
        profits[n] = profit;
        if (profit > topProfit[n]) topProfit[n] = profit;
      }
    }
    return this.boundWith(topProfit);
  }

  /** The bound again, after `evaluate`, but by the exact AF rate. That is much tighter at low SNR. */
  exactAmplifiedBound(): number {
    const exactTop = this.topProfit.map((topProfit, n) => {
      const profitOfUser = (m: number): number => this.profits[m][n];
      const leader = this.present.find((m) => profitOfUser(m) === topProfit);
      let top = leader === undefined ? 0 : this.exactAmplifiedProfit(n, leader, 0);
      for (const m of this.present)
        if (m !== leader && profitOfUser(m) > top) top = this.exactAmplifiedProfit(n, m, top);
      return top;
    });
    return this.boundWith(exactTop);
  }

  private boundWith(topProfits: Float64Array): number {
    let bound = this.costWith(topProfits);
    let size = bound;
    for (const m of this.present) {
      const { netUtility, cutConstant, price, demand } = this.subproblem(m);
      bound += netUtility + cutConstant;
      size += Math.abs(netUtility) + price * demand;
    }
    return bound + SAFETY * size;
  }

  /** No less than user m's true profit in block n, nor than `least`. */
  private exactAmplifiedProfit(n: number, m: number, least: number): number {
    const { routes, prices } = this;
    const { link } = routes;
    const subproblem = this.subproblem(m);
    let top = Math.max(
      least,
      subproblem.profitOf(this.snapshot.allowDirect ? 1 : 0.5, prices[0] / routes.unaidedGain(n, m)),
    );
    for (let k = 1; k < prices.length; k++) {
      if (!routes.priceAided(n, m, k, prices, Infinity)) continue;
      const leastSlope = link.cost;
      const plainProfit = subproblem.profitOf(0.5, leastSlope);
      if (plainProfit <= top) continue;
      // The true cost is concave and never less steep than that line, so the best SNR is at most the line's, and
      // below it the cost lies above its chords. The profit against a chord covers the chord's own stretch and more.
      const costAt = (snr: number): number => {
        routes.priceAided(n, m, k, prices, snr);
        return link.cost * snr + prices[0] * link.bsFixedW + prices[k] * link.relayFixedW;
      };
      let high = subproblem.snr;
      let highCost = costAt(high);
      let routeTop = 0;
      for (let chord = 1; chord <= CHORDS; chord++) {
        const low = chord < CHORDS ? high * CHORD_RATIO : 0;
        const lowCost = low > 0 ? costAt(low) : 0;
        const slope = Math.max(leastSlope, (highCost - lowCost) / (high - low));
        routeTop = Math.max(routeTop, Math.max(0, subproblem.profitOf(0.5, slope)) - (lowCost - slope * low));
        // Everything further down lies above the chord from zero.
        if (low === 0 || subproblem.profitOf(0.5, lowCost / low) <= routeTop) break;
        high = low;
        highCost = lowCost;
      }
      top = Math.max(top, routeTop < plainProfit ? routeTop : plainProfit);
    }
    return top;
  }
}
