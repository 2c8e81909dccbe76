import type { Snapshot } from '#shared/allocation/snapshot';
import { isGuarantee, isUnattainable, utilityAt } from '#shared/allocation/utility';
import { EQUAL_SHARE, firstRoute, routeCount, type Assignment } from '../assignment';
import { utilityCeiling } from '../power/utility-curves';
import { amplifiedSnr, decodedSnr } from '../rate';
import { pairOf, relayOf, userOf, type Position, type Subset } from './operators';

/** A product of (1 + SNR) terms is turned into bits before it can overflow. */
const LARGEST_PRODUCT = 1e100;

/** The users with a guarantee, or those without, and the subcarriers that they hold. */
interface Group extends Subset {
  users: Int32Array;
}

/** Judges positions at equal power: utility, less a penalty for each unmet guarantee. */
export class Fitness {
  /** Every (user, relay) pair that a subcarrier can take. */
  readonly pairs: Int32Array;
  private readonly decodes: boolean;
  private readonly largestFactor: number;
  private readonly ceiling: number;
  private readonly hasGuarantee: Uint8Array;
  private readonly unattainable: Uint8Array;
  private readonly guaranteed: Group;
  private readonly others: Group;
  private readonly loads: Int32Array;
  private readonly penalties: Float64Array;
  private readonly relayPowerW: Float64Array;
  private readonly products: Float64Array;
  private readonly halfBits: Float64Array;

  constructor(private readonly snapshot: Snapshot) {
    const { users } = snapshot;
    const routes = routeCount(snapshot);
    this.pairs = Int32Array.from({ length: users.length * routes }, (_, index) =>
      pairOf(Math.floor(index / routes), firstRoute(snapshot) + (index % routes)),
    );
    this.decodes = snapshot.protocol === 'df';
    this.largestFactor = 2 ** snapshot.maxBitsPerHz;
    this.loads = new Int32Array(snapshot.powerBudgetW.length);
    this.relayPowerW = new Float64Array(snapshot.powerBudgetW.length);
    this.products = new Float64Array(users.length).fill(1);
    this.halfBits = new Float64Array(users.length);
    this.hasGuarantee = Uint8Array.from(users, ({ utility }) => Number(isGuarantee(utility)));
    this.unattainable = Uint8Array.from(users, ({ utility }) => Number(isUnattainable(utility)));
    [this.others, this.guaranteed] = [0, 1].map((flag) => ({
      users: Int32Array.from(users.keys()).filter((m) => this.hasGuarantee[m] === flag),
      indices: new Int32Array(snapshot.subcarrierCount),
      count: 0,
    }));

    // Even the lightest guarantee outweighs all the utility there is.
    const weights = users.map(({ utility }) => (isGuarantee(utility) ? utility.weight : 0));
    const lightest = weights.reduce((least, weight) => (weight > 0 ? Math.min(least, weight) : least), Infinity);
    this.ceiling = utilityCeiling(snapshot);
    this.penalties = Float64Array.from(weights, (weight) => 2 * this.ceiling * Math.min(1e9, weight / lightest));
  }

  assignment(position: Position): Assignment {
    return { user: position.map(userOf), relay: position.map(relayOf) };
  }

  /** Gives −∞ early if the guarantees alone keep it from exceeding `toBeat`, as they do in about half of all moves. */
  of(position: Position, toBeat = -Infinity): number {
    this.sortSubcarriers(position);
    const ofGuaranteed = this.ofGroup(position, this.guaranteed);
    return ofGuaranteed + this.ceiling < toBeat ? -Infinity : ofGuaranteed + this.ofGroup(position, this.others);
  }

  private ofGroup(position: Position, group: Group): number {
    this.gatherRates(position, group);
    const { products, halfBits, penalties } = this;
    const { users, subcarrierHz } = this.snapshot;
    let fitness = 0;
    for (let i = 0; i < group.users.length; i++) {
      const m = group.users[i];
      const { utility } = users[m];
      const bits = products[m] > 1 ? halfBits[m] + Math.log(products[m]) * Math.LOG2E : halfBits[m];
      products[m] = 1;
      halfBits[m] = 0;
      // No rate brings an unattainable guarantee closer, so it must not draw the swarm.
      const rateBps = this.unattainable[m] ? 0 : (subcarrierHz * bits) / 2;
      if (isGuarantee(utility) && rateBps < utility.minBps) fitness -= penalties[m] * (2 - rateBps / utility.minBps);
      else if (rateBps > 0) fitness += utilityAt(utility, rateBps);
    }
    return fitness;
  }

  /** Splits the subcarriers between the two groups, and each relay's budget over those that it carries. */
  private sortSubcarriers(position: Position): void {
    const { loads, relayPowerW, hasGuarantee, guaranteed, others } = this;
    const { powerBudgetW } = this.snapshot;
    let held = 0;
    for (let n = 0; n < position.length; n++) {
      const pair = position[n];
      loads[relayOf(pair)]++;
      guaranteed.indices[held] = others.indices[n - held] = n;
      held += hasGuarantee[userOf(pair)];
    }
    guaranteed.count = held;
    others.count = position.length - held;
    for (let k = 0; k < loads.length; k++) {
      relayPowerW[k] = (EQUAL_SHARE * powerBudgetW[k]) / loads[k];
      loads[k] = 0;
    }
  }

  /** Σ log(1 + SNR) = log Π(1 + SNR), which takes one logarithm for each user in place of one for each subcarrier. */
  private gatherRates(position: Position, { indices, count }: Subset): void {
    const { relayPowerW, products, halfBits, decodes, largestFactor } = this;
    const { direct, backhaul, access, powerBudgetW } = this.snapshot;
    const subcarrierCount = position.length;
    const bsPowerW = (EQUAL_SHARE * powerBudgetW[0]) / subcarrierCount;
    for (let i = 0; i < count; i++) {
      const n = indices[i];
      const m = userOf(position[n]);
      const k = relayOf(position[n]);
      const at = m * subcarrierCount + n;
      let snr = bsPowerW * direct[at];
      if (k > 0) {
        const backhaulSnr = bsPowerW * backhaul[(k - 1) * subcarrierCount + n];
        const accessSnr = relayPowerW[k] * access[(k - 1) * direct.length + at];
        snr = decodes ? decodedSnr(snr, backhaulSnr, accessSnr) : amplifiedSnr(snr, backhaulSnr, accessSnr);
      }
      const factor = 1 + snr < largestFactor ? 1 + snr : largestFactor;
      const product = products[m] * (k > 0 ? factor : factor * factor);
      if (product < LARGEST_PRODUCT) products[m] = product;
      else {
        halfBits[m] += Math.log2(product);
        products[m] = 1;
      }
    }
  }
}
