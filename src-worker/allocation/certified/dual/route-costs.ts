import { hasHighestRates, type Snapshot } from '#shared/allocation/snapshot';
import { LEAST_GAIN, LinkCost } from '../../power/link-cost';
import { countSlices } from '../../slices';

/** Fewer blocks would leave the local search too few links to choose from, so longer runs of slices are split. */
const LEAST_BLOCKS = 24;

/**
 * How many adjacent subcarriers the dual takes as one block. A band with no fading and no highest rates is not sliced
 * at all, so that its saved results repeat to the last digit.
 */
function slicesToMerge(snapshot: Snapshot): number {
  const { subcarrierCount } = snapshot;
  const run = countSlices(snapshot);
  if (run === subcarrierCount && !hasHighestRates(snapshot)) return 1;
  let slices = run;
  while (slices > 1 && (run % slices !== 0 || subcarrierCount / slices < LEAST_BLOCKS)) slices--;
  return slices;
}

/**
 * The cost of SNR on the routes of a snapshot, at given power prices. Under AF it is the bound from below. Identical
 * slices cost the same, so here and in the dual, n counts blocks. Without time sharing a block is one subcarrier.
 */
export class RouteCosts {
  /** The subcarriers in each block. */
  readonly slices: number;
  readonly blockCount: number;
  /** After `findCheapest`: for each block, the least cost over relayed routes, or Infinity. */
  readonly relayedCost: Float64Array;
  /** For each block, the relay that hears the base station best: the one to name when the relay stays silent. */
  readonly silentRelay: Int32Array;
  readonly link = new LinkCost();
  readonly amplifies: boolean;
  private readonly perBackhaul: Float64Array;

  constructor(readonly snapshot: Snapshot) {
    const { subcarrierCount, backhaul, powerBudgetW } = snapshot;
    this.amplifies = snapshot.protocol === 'af';
    this.slices = slicesToMerge(snapshot);
    this.blockCount = subcarrierCount / this.slices;
    this.relayedCost = new Float64Array(this.blockCount);
    this.perBackhaul = new Float64Array(backhaul.length / this.slices);
    this.silentRelay = new Int32Array(this.blockCount).fill(1);
    for (let k = 1, at = 0; k < powerBudgetW.length; k++) {
      for (let n = 0; n < this.blockCount; n++, at++) {
        const gain = this.backhaulGain(n, k);
        this.perBackhaul[at] = 1 / Math.max(gain, LEAST_GAIN);
        if (gain > this.backhaulGain(n, this.silentRelay[n])) this.silentRelay[n] = k;
      }
    }
  }

  blockOf(subcarrier: number): number {
    return Math.floor(subcarrier / this.slices);
  }

  directGain(n: number, m: number): number {
    return this.snapshot.direct[m * this.snapshot.subcarrierCount + n * this.slices];
  }

  backhaulGain(n: number, k: number): number {
    return this.snapshot.backhaul[(k - 1) * this.snapshot.subcarrierCount + n * this.slices];
  }

  /** Zero from a relay that has no power. */
  accessGain(n: number, m: number, k: number): number {
    const { access, users, subcarrierCount, powerBudgetW } = this.snapshot;
    return powerBudgetW[k] > 0 ? access[((k - 1) * users.length + m) * subcarrierCount + n * this.slices] : 0;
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
    const perB = this.perBackhaul[(k - 1) * this.blockCount + n];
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
    const { relayedCost, perBackhaul, link, amplifies, blockCount, slices } = this;
    const bsPrice = prices[0];
    const directRow = m * subcarrierCount;
    // ½·ln(1 + x) ≤ ln(1 + x/2), so a relayed route must halve the direct cost to be of any use.
    const limit = allowDirect ? bsPrice / 2 : bsPrice;
    for (let n = 0; n < blockCount; n++) relayedCost[n] = limit / this.unaidedGain(n, m);
    for (let k = 1; k < powerBudgetW.length; k++) {
      if (powerBudgetW[k] === 0) continue;
      const relayPrice = prices[k];
      const backhaulRow = (k - 1) * blockCount;
      const accessRow = ((k - 1) * users.length + m) * subcarrierCount;
      for (let n = 0; n < blockCount; n++) {
        const c = access[accessRow + n * slices];
        const perB = perBackhaul[backhaulRow + n];
        const rho = direct[directRow + n * slices] * perB;
        // Most routes lose, and are ruled out without a division.
        if (amplifies) {
          if (relayPrice >= (relayedCost[n] * (1 + rho) - bsPrice * perB) * c) continue;
          link.amplified(
            direct[directRow + n * slices],
            backhaul[(backhaulRow + n) * slices],
            c,
            bsPrice,
            relayPrice,
            Infinity,
          );
          if (link.cost < relayedCost[n]) relayedCost[n] = link.cost;
        } else if (relayPrice * (1 - rho) < (relayedCost[n] - bsPrice * perB) * c && rho < 1) {
          relayedCost[n] = bsPrice * perB + (relayPrice * (1 - rho)) / c;
        }
      }
    }
  }
}
