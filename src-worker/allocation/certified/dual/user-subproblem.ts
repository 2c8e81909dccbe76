import { CornerCurve, GuaranteeRamp, TruncatedCurve, type Curve } from '../../power/curve';

/** The ratios behind the multipliers stay within these, so that 1 + ratio keeps digits and no square underflows. */
const LARGEST_RATIO = 1e13;
const LEAST_PRICE_RATIO = 1e-200;
const LEAST_CUT_RATIO = 1e-13;
/**
 * A rate that fills more than this share of its last subcarrier gains too little from the cut to be worth a variable.
 */
const NEARLY_WHOLE = 0.98;
/** Where a user takes more subcarriers than this, rounding the last costs too little for a cut to pay. */
const MOST_CUT_COUNT = 32;
/** Along a straight piece the demand's slope is infinite. Newton's method gets this many demands, plus a floor. */
const STEEPEST_DEMAND = { perRate: 1e3, floor: 1e6 };

/** The fewest subcarriers that can carry a rate, if each carries at most `mostRate`. */
export function fewestSubcarriers(rate: number, mostRate: number): number {
  return Math.ceil(rate / mostRate);
}

/** One user's terms of the Lagrangian at its price w on rate: its net utility, and the profit of any one link. */
export class UserSubproblem {
  /** w/(U′(0) − w). The solver moves this in place of w, since any positive ratio gives a price within range. */
  priceRatio = 1.5;
  price = 0.5;
  /** ln w */
  level = 0.5;
  /** 1 − w/U′(0) */
  slack = 0.5;
  demand = 0.5;
  /** max over r of U(r) − w·r */
  netUtility = 0.5;
  /** w² times the second derivative of the net utility. */
  curvature = 0.5;

  /**
   * Under a modulation cap, the full rate takes this whole number of subcarriers, which can be well above the fraction
   * that the relaxation would use. So a user with n subcarriers has r ≤ base + (full − base)·n/cutCount: a line from
   * zero for a guarantee, and through the rate of one subcarrier fewer for a highest rate. That is a cutting plane,
   * and a share θ of w is its multiplier. Zero without a cut.
   */
  readonly cutCount: number = 0;
  private readonly cutBaseRate: number = 0;
  /** θ·w·base: the cut's own term in the Lagrangian. */
  cutConstant = 0.5;
  /** What a guarantee's cut says that it cannot do without. Zero for other users. */
  readonly leastSubcarriers: number = 0;
  /** θ/(1 − θ) */
  cutRatio = 1.5;
  cutShare = 0.5;
  private cutPrice = 0.5;
  private ratePrice = 0.5;
  /** What a relayed subcarrier counts for beside a direct one, by mixed-integer rounding of the rate constraint. */
  private readonly relayedCoefficient: number = 1;

  /** About the last `profitOf`: the link's SNR and rate, and the profit's derivatives. */
  snr = 0.5;
  rate = 0.5;
  /** d profit / d ln w */
  priceSlope = 0.5;
  /** d profit / d ln cutRatio */
  cutSlope = 0.5;
  /** The second derivative in the relative cost of SNR. */
  costCurvature = 0.5;
  /** Whether that link alone gave more than the demand. */
  saturated = false;
  private cost = 0.5;
  private profit = 0.5;
  /** The rate past which one link is worth less than w·r. */
  private saturationRate = 0.5;

  private readonly topPrice: number;
  private readonly corners: CornerCurve | null;
  private readonly capSnr: number;

  constructor(
    readonly curve: Curve,
    private readonly capNats: number,
    allowDirect: boolean,
  ) {
    this.topPrice = Math.exp(curve.topLevel);
    this.corners = curve instanceof CornerCurve ? curve : null;
    this.capSnr = Math.expm1(capNats);
    const isGuarantee = curve instanceof GuaranteeRamp;
    if (!isGuarantee && !(curve instanceof TruncatedCurve)) return;
    const mostRate = allowDirect ? capNats : capNats / 2;
    const cutCount = fewestSubcarriers(curve.fullRate, mostRate);
    const fraction = curve.fullRate / mostRate - (cutCount - 1);
    if (cutCount < 2 || fraction > NEARLY_WHOLE || (!isGuarantee && cutCount > MOST_CUT_COUNT)) return;
    this.cutCount = cutCount;
    if (isGuarantee) this.leastSubcarriers = cutCount;
    else this.cutBaseRate = mostRate * (cutCount - 1) * (1 - fraction);
    if (allowDirect) this.relayedCoefficient = Math.min(1, 0.5 / fraction);
  }

  cutCoefficient(share: number): number {
    return share === 1 ? 1 : this.relayedCoefficient;
  }

  /** The most rate that the cut allows on a number of subcarriers. */
  rateWithin(count: number): number {
    const { cutBaseRate, cutCount, curve } = this;
    return cutCount > 0 ? cutBaseRate + ((curve.fullRate - cutBaseRate) * count) / cutCount : Infinity;
  }

  /** @param temperature Smooths the choice between a table's corners. At zero the net utility is exact. */
  setPriceRatio(priceRatio: number, temperature: number): void {
    this.priceRatio = Math.min(LARGEST_RATIO, Math.max(LEAST_PRICE_RATIO, priceRatio));
    this.slack = 1 / (1 + this.priceRatio);
    this.price = this.topPrice * this.priceRatio * this.slack;
    this.level = Math.log(this.price);
    this.cutRatio = Math.min(LARGEST_RATIO, Math.max(LEAST_CUT_RATIO, this.cutRatio));
    this.cutShare = this.cutCount > 0 ? this.cutRatio / (1 + this.cutRatio) : 0;
    const multiplier = this.cutShare * this.price;
    this.cutPrice = this.cutCount > 0 ? (multiplier * (this.curve.fullRate - this.cutBaseRate)) / this.cutCount : 0;
    this.cutConstant = multiplier * this.cutBaseRate;
    this.ratePrice = this.cutCount > 0 ? this.price / (1 + this.cutRatio) : this.price;
    this.saturationRate = this.curve.fullRate;
    if (this.corners) return this.chooseCorner(this.corners, temperature);
    this.demand = this.saturationRate = this.curve.demand(this.level);
    this.netUtility = this.curve.value(this.demand) - this.price * this.demand;
    const steepest = STEEPEST_DEMAND.perRate * this.demand + STEEPEST_DEMAND.floor;
    this.curvature = this.price * Math.min(this.curve.demandSlope(this.level, this.demand), steepest);
  }

  /**
   * A link's profit: the most of φ(rate) − cost·SNR. The plain Lagrangian has φ(r) = w·r. Past the demand,
   * φ(r) = U(r) − s here, with s the net utility. That is still concave with φ(0) = 0, so U(Σr) ≤ s + Σφ(r) and the
   * bound holds, but one subcarrier can no longer be shared out between many small users.
   * A link too costly to use gives a negative number, which ranks it but is worth zero.
   */
  profitOf(share: number, cost: number): number {
    // The usual case is kept short, so that the compiler inlines it and boxes no numbers.
    const ratio = (share * this.ratePrice) / cost;
    const open = ratio - 1 < this.capSnr;
    const rate = ratio > 1 ? share * (open ? Math.log(ratio) : this.capNats) : 0;
    this.snr = rate === 0 ? 0 : open ? ratio - 1 : this.capSnr;
    this.costCurvature = rate > 0 && open ? share * this.ratePrice : 0;
    this.rate = rate;
    this.priceSlope = this.ratePrice * rate;
    this.profit = rate > 0 ? this.priceSlope - cost * this.snr : cost * ratio * (ratio - 1);
    this.saturated = false;
    if (rate > this.saturationRate || this.cutCount > 0) {
      this.cost = cost;
      this.refineProfit(share);
    }
    return this.profit;
  }

  private refineProfit(share: number): void {
    const { curve, cost, capNats } = this;
    // (1 − θ)·φ(rate)
    let gain = this.priceSlope;
    if (this.rate > this.saturationRate && this.corners) {
      this.rate = curve.fullRate;
      this.snr = Math.expm1(this.rate / share);
      this.costCurvature = 0;
      this.priceSlope = gain = this.ratePrice * this.rate;
      this.profit = gain - cost * this.snr;
    } else if (this.rate > this.saturationRate) {
      const rateShare = this.ratePrice / this.price;
      const floor = this.costCurvature > 0 ? this.level - this.rate / share : Math.log(cost / (share * rateShare));
      const level = curve.meet(share, -share * floor);
      const capped = level - floor >= capNats;
      this.saturated = true;
      this.rate = share * (capped ? capNats : level - floor);
      this.snr = capped ? this.capSnr : Math.exp(level - floor) - 1;
      this.costCurvature = capped ? 0 : (cost * (1 + this.snr)) / (1 + share / curve.demandSlope(level, this.rate));
      this.priceSlope = this.ratePrice * this.demand;
      gain = rateShare * (curve.value(this.rate) - this.netUtility);
      this.profit = gain - cost * this.snr;
    }
    if (this.cutCount === 0) return;
    const forCut = this.cutPrice * this.cutCoefficient(share);
    this.cutSlope = (1 - this.cutShare) * forCut - this.cutShare * gain;
    this.priceSlope += forCut;
    this.profit = forCut + Math.max(0, this.profit);
  }

  /** Below the price U′(0) the corner at rate zero never wins, so it is left out. */
  private chooseCorner({ rates, values }: CornerCurve, temperature: number): void {
    const { price } = this;
    let best = 1;
    for (let i = 2; i < rates.length; i++)
      if (values[i] - price * rates[i] > values[best] - price * rates[best]) best = i;
    this.netUtility = values[best] - price * rates[best];
    this.demand = rates[best];
    this.curvature = 0;
    if (rates.length === 2 || temperature === 0) return;
    let total = 0;
    let mean = 0;
    let square = 0;
    for (let i = 1; i < rates.length; i++) {
      const weight = Math.exp((values[i] - price * rates[i] - this.netUtility) / temperature);
      total += weight;
      mean += weight * (rates[i] - rates[best]);
      square += weight * (rates[i] - rates[best]) ** 2;
    }
    this.netUtility += temperature * Math.log(total);
    this.demand += mean / total;
    this.curvature = (price * price * (square / total - (mean / total) ** 2)) / temperature;
  }
}
