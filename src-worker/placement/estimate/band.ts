/** Divides the band between users whose rate on one subcarrier is known: guarantees first, then by marginal utility. */
import { isGuarantee, type Utility } from '#shared/allocation/utility';
import { DEMAND_SPAN_NEPERS, demandBps, demandOf, type Demand } from './demand';

const PRICE_BISECTIONS = 9;
/** A guarantee counts as partly missed from 1/1.3 of the band to 1.3 bands, which gives the search a slope. */
const DOUBT_RATIO = 1.3;
/** A guarantee that is worth no utility still counts towards a target. */
const LEAST_WEIGHT = 1e-9;

export class Band {
  /** Input: each user's rate on one subcarrier. */
  readonly subcarrierBps: Float64Array;
  /** Output: each user's subcarriers, in fractions. */
  readonly shares: Float64Array;
  /** Output: what each guarantee needs, granted or not; 0 for other users. */
  readonly needs: Float64Array;
  /** Output: the weight of the guarantees that are missed or in doubt. */
  unmetWeight = 0;

  private readonly guarantees: { user: number; weight: number; minBps: number }[] = [];
  private readonly buyers: { user: number; demand: Demand }[] = [];
  private readonly logRates: Float64Array;

  constructor(
    utilities: Utility[],
    private readonly subcarriers: number,
  ) {
    this.subcarrierBps = new Float64Array(utilities.length);
    this.shares = new Float64Array(utilities.length);
    this.needs = new Float64Array(utilities.length);
    this.logRates = new Float64Array(utilities.length);
    const demands = new Map([...new Set(utilities)].map((each) => [each, isGuarantee(each) ? null : demandOf(each)]));
    utilities.forEach((utility, user) => {
      const demand = demands.get(utility);
      if (demand) this.buyers.push({ user, demand });
      else if (isGuarantee(utility))
        this.guarantees.push({ user, weight: utility.weight || LEAST_WEIGHT, minBps: utility.minBps });
    });
  }

  get guaranteedWeight(): number {
    return this.guarantees.reduce((sum, { weight }) => sum + weight, 0);
  }

  divide(): void {
    this.sell(this.subcarriers - this.reserve());
  }

  /** Returns the subcarriers taken. In overload, the guarantees that need least for their weight go first. */
  private reserve(): number {
    const { guarantees, needs, shares, subcarriers } = this;
    let wanted = 0;
    for (const { user, minBps } of guarantees) {
      needs[user] = Math.min(2 * subcarriers, Math.ceil(minBps / this.subcarrierBps[user]));
      wanted += shares[user] = needs[user];
    }
    this.unmetWeight = 0;
    if (wanted * DOUBT_RATIO <= subcarriers) return wanted;

    guarantees.sort((a, b) => needs[a.user] * b.weight - needs[b.user] * a.weight || a.user - b.user);
    let taken = 0;
    for (const { user, weight } of guarantees) {
      const load = (taken + needs[user]) / subcarriers;
      this.unmetWeight += weight * Math.max(0, Math.min(1, 0.5 + Math.log(load) / (2 * Math.log(DOUBT_RATIO))));
      taken += shares[user] = load <= 1 ? needs[user] : 0;
    }
    return taken;
  }

  /** Finds the price of a subcarrier at which the other users buy what is left. */
  private sell(left: number): void {
    const { buyers, logRates, subcarrierBps, shares } = this;
    let high = -Infinity;
    for (const { user, demand } of buyers) {
      logRates[user] = Math.log(subcarrierBps[user]);
      high = Math.max(high, demand.highestLogPrice + logRates[user]);
    }
    let low = high - DEMAND_SPAN_NEPERS;
    for (let step = 0; step < PRICE_BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (this.boughtAt(middle) > left) low = middle;
      else high = middle;
    }
    const bought = this.boughtAt(low);
    for (const { user } of buyers) shares[user] *= bought > 0 ? left / bought : 0;
  }

  private boughtAt(logPrice: number): number {
    const { buyers, logRates, subcarrierBps, shares } = this;
    let bought = 0;
    for (const { user, demand } of buyers) {
      const rateBps = demandBps(demand, logPrice - logRates[user]);
      bought += shares[user] = rateBps > 0 ? rateBps / subcarrierBps[user] : 0;
    }
    return bought;
  }
}
