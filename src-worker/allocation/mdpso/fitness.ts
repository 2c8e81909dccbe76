import type { Snapshot } from '../../../src-shared/snapshot';
import { isGuarantee, utilityAt } from '../../../src-shared/utility';
import { EQUAL_SHARE, firstRoute, routeCount, type Assignment } from '../assignment';
import { utilityCeiling } from '../power/utility-curves';
import { relayedSnr } from '../rate';
import type { Position } from './operators';

/** A product of (1 + SNR) terms is turned into bits before it can overflow. */
const LARGEST_PRODUCT = 1e100;

/** Judges positions at equal power: utility, less a penalty for each unmet guarantee. */
export class Fitness {
  readonly pairCount: number;
  private readonly userOf: Int32Array;
  private readonly relayOf: Int32Array;
  private readonly penalties: Float64Array;
  private readonly relayPowerW: Float64Array;
  private readonly products: Float64Array;
  private readonly halfBits: Float64Array;

  constructor(private readonly snapshot: Snapshot) {
    const { users } = snapshot;
    const routes = routeCount(snapshot);
    this.pairCount = users.length * routes;
    this.userOf = Int32Array.from({ length: this.pairCount }, (_, pair) => Math.floor(pair / routes));
    this.relayOf = Int32Array.from({ length: this.pairCount }, (_, pair) => firstRoute(snapshot) + (pair % routes));
    this.relayPowerW = new Float64Array(snapshot.powerBudgetW.length);
    this.products = new Float64Array(users.length);
    this.halfBits = new Float64Array(users.length);

    // Even the lightest guarantee outweighs all the utility there is.
    const weights = users.map(({ utility }) => (isGuarantee(utility) ? utility.weight : 0));
    const lightest = weights.reduce((least, weight) => (weight > 0 ? Math.min(least, weight) : least), Infinity);
    const ceiling = utilityCeiling(snapshot);
    this.penalties = Float64Array.from(weights, (weight) => 2 * ceiling * Math.min(1e9, weight / lightest));
  }

  assignment(position: Position): Assignment {
    return { user: position.map((pair) => this.userOf[pair]), relay: position.map((pair) => this.relayOf[pair]) };
  }

  of(position: Position): number {
    const { userOf, relayOf, relayPowerW, products, halfBits } = this;
    const { direct, backhaul, access, users, powerBudgetW, protocol, subcarrierCount } = this.snapshot;
    const userCount = users.length;
    const bsPowerW = (EQUAL_SHARE * powerBudgetW[0]) / subcarrierCount;
    const cap = 2 ** this.snapshot.maxBitsPerHz;
    relayPowerW.fill(0);
    for (let n = 0; n < subcarrierCount; n++) relayPowerW[relayOf[position[n]]]++;
    for (let k = 1; k < relayPowerW.length; k++) relayPowerW[k] = (EQUAL_SHARE * powerBudgetW[k]) / relayPowerW[k];

    // Σ log(1 + SNR) = log Π(1 + SNR), which takes one logarithm for each user in place of one for each subcarrier.
    products.fill(1);
    halfBits.fill(0);
    for (let n = 0; n < subcarrierCount; n++) {
      const m = userOf[position[n]];
      const k = relayOf[position[n]];
      let snr = bsPowerW * direct[m * subcarrierCount + n];
      if (k > 0) {
        const accessSnr = relayPowerW[k] * access[((k - 1) * userCount + m) * subcarrierCount + n];
        snr = relayedSnr(protocol, snr, bsPowerW * backhaul[(k - 1) * subcarrierCount + n], accessSnr);
      }
      const factor = 1 + snr < cap ? 1 + snr : cap;
      products[m] *= k > 0 ? factor : factor * factor;
      if (products[m] < LARGEST_PRODUCT) continue;
      halfBits[m] += Math.log2(products[m]);
      products[m] = 1;
    }

    let fitness = 0;
    for (let m = 0; m < userCount; m++) {
      const { utility } = users[m];
      const bits = products[m] > 1 ? halfBits[m] + Math.log(products[m]) * Math.LOG2E : halfBits[m];
      const rateBps = (this.snapshot.subcarrierHz * bits) / 2;
      if (isGuarantee(utility) && rateBps < utility.minBps) {
        fitness -= this.penalties[m] * (2 - rateBps / utility.minBps);
      } else if (rateBps > 0) fitness += utilityAt(utility, rateBps);
    }
    return fitness;
  }
}
