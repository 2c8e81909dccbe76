import type { Snapshot } from '#shared/allocation/snapshot';
import { LEAST_GAIN, LinkCost } from '../../power/link-cost';

/** The cost of SNR on the routes of a snapshot, at given power prices. Under AF it is the bound from below. */
export class RouteCosts {
  /** After `findCheapest`: for each subcarrier, the least cost over relayed routes, or Infinity. */
  readonly relayedCost: Float64Array;
  /** For each subcarrier, the relay that hears the base station best: the one to name when the relay stays silent. */
  readonly silentRelay: Int32Array;
  readonly link = new LinkCost();
  readonly amplifies: boolean;
  private readonly perBackhaul: Float64Array;

  constructor(readonly snapshot: Snapshot) {
    const { subcarrierCount, backhaul, powerBudgetW } = snapshot;
    this.amplifies = snapshot.protocol === 'af';
    this.relayedCost = new Float64Array(subcarrierCount);
    this.perBackhaul = new Float64Array(backhaul.length);
    this.silentRelay = new Int32Array(subcarrierCount).fill(1);
    for (let k = 1, at = 0; k < powerBudgetW.length; k++) {
      for (let n = 0; n < subcarrierCount; n++, at++) {
        this.perBackhaul[at] = 1 / Math.max(backhaul[at], LEAST_GAIN);
        if (backhaul[at] > this.backhaulGain(n, this.silentRelay[n])) this.silentRelay[n] = k;
      }
    }
  }

  directGain(n: number, m: number): number {
    return this.snapshot.direct[m * this.snapshot.subcarrierCount + n];
  }

  backhaulGain(n: number, k: number): number {
    return this.snapshot.backhaul[(k - 1) * this.snapshot.subcarrierCount + n];
  }

  /** Zero from a relay that has no power. */
  accessGain(n: number, m: number, k: number): number {
    const { access, users, subcarrierCount, powerBudgetW } = this.snapshot;
    return powerBudgetW[k] > 0 ? access[((k - 1) * users.length + m) * subcarrierCount + n] : 0;
  }

  /** The gain with no relay power: of the direct route if there is one, which beats any silent relay. */
  unaidedGain(n: number, m: number): number {
    const a = this.directGain(n, m);
    return Math.max(
      LEAST_GAIN,
      this.snapshot.allowDirect || this.amplifies ? a : Math.min(a, this.backhaulGain(n, this.silentRelay[n])),
    );
  }

  /** Leaves in `link` the cost through relay k when it does transmit. Returns false if that can never help. */
  priceAided(n: number, m: number, k: number, prices: Float64Array, tangentSnr: number): boolean {
    const a = this.directGain(n, m);
    const b = this.backhaulGain(n, k);
    const c = this.accessGain(n, m, k);
    if (b < LEAST_GAIN || c < LEAST_GAIN) return false;
    if (this.amplifies) this.link.amplified(a, b, c, prices[0], prices[k], tangentSnr);
    else if (a < b) this.link.mix(1 / b, (1 - a / b) / c, prices[0], prices[k]);
    else return false;
    return true;
  }

  /**
   * The cost through relay k when it transmits. Infinity if it would not, or if the cost is plainly not below `limit`.
   */
  aidedCost(n: number, m: number, k: number, prices: Float64Array, limit: number): number {
    const perB = this.perBackhaul[(k - 1) * this.snapshot.subcarrierCount + n];
    const rho = this.directGain(n, m) * perB;
    const c = this.accessGain(n, m, k);
    if (c < LEAST_GAIN || this.backhaulGain(n, k) < LEAST_GAIN) return Infinity;
    if (!this.amplifies) return rho < 1 ? prices[0] * perB + (prices[k] * (1 - rho)) / c : Infinity;
    if (prices[k] >= (limit * (1 + rho) - prices[0] * perB) * c) return Infinity;
    this.priceAided(n, m, k, prices, Infinity);
    return this.link.relayW > 0 ? this.link.cost : Infinity;
  }

  /** Leaves in `link` the cost of a route, with the relay transmitting only if that is cheaper. */
  priceBest(n: number, m: number, k: number, prices: Float64Array, tangentSnr: number): void {
    const a = this.directGain(n, m);
    if (k === 0) return this.link.alone(a, prices[0]);
    const b = this.backhaulGain(n, k);
    const c = this.accessGain(n, m, k);
    if (this.amplifies) this.link.amplified(a, b, c, prices[0], prices[k], tangentSnr);
    else this.link.decoded(a, b, c, prices[0], prices[k], 0);
  }

  /** Fills `relayedCost` for one user. Routes that cannot beat the unaided one are left at that one's cost. */
  findCheapest(m: number, prices: Float64Array): void {
    const { direct, backhaul, access, users, subcarrierCount, powerBudgetW, allowDirect } = this.snapshot;
    const { relayedCost, perBackhaul, link, amplifies } = this;
    const bsPrice = prices[0];
    const directRow = m * subcarrierCount;
    // ½·ln(1 + x) ≤ ln(1 + x/2), so a relayed route must halve the direct cost to be of any use.
    const limit = allowDirect ? bsPrice / 2 : bsPrice;
    for (let n = 0; n < subcarrierCount; n++) relayedCost[n] = limit / this.unaidedGain(n, m);
    for (let k = 1; k < powerBudgetW.length; k++) {
      if (powerBudgetW[k] === 0) continue;
      const relayPrice = prices[k];
      const backhaulRow = (k - 1) * subcarrierCount;
      const accessRow = ((k - 1) * users.length + m) * subcarrierCount;
      for (let n = 0; n < subcarrierCount; n++) {
        const c = access[accessRow + n];
        const perB = perBackhaul[backhaulRow + n];
        const rho = direct[directRow + n] * perB;
        // Most routes lose, and are ruled out without a division.
        if (amplifies) {
          if (relayPrice >= (relayedCost[n] * (1 + rho) - bsPrice * perB) * c) continue;
          link.amplified(direct[directRow + n], backhaul[backhaulRow + n], c, bsPrice, relayPrice, Infinity);
          if (link.cost < relayedCost[n]) relayedCost[n] = link.cost;
        } else if (relayPrice * (1 - rho) < (relayedCost[n] - bsPrice * perB) * c && rho < 1) {
          relayedCost[n] = bsPrice * perB + (relayPrice * (1 - rho)) / c;
        }
      }
    }
  }
}
