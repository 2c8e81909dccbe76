import { CornerCurve, type Curve } from '../power/curve';

/** A user in the market for subcarriers, at its present price w on rate. */
export class Bidder {
  /** w/(top − w), where top is the price at which it would want nothing. Any positive odds give a valid price. */
  odds = 1.5;
  price = 0.5;
  /** ln w */
  level = 0.5;
  /** 1 − w/top */
  headroom = 0.5;
  demand = 0.5;
  /** max over r of U(r) − w·r */
  surplus = 0.5;
  /** w² times the second derivative of the surplus. */
  curvature = 0.5;

  /** About the last `bid`: the link's SNR and rate, and the bid's derivatives. */
  snr = 0.5;
  rate = 0.5;
  /** d bid / d ln w */
  pull = 0.5;
  /** The second derivative in the relative cost of SNR. */
  flex = 0.5;
  /** Whether that link alone gave more than the demand. */
  sated = false;

  readonly topPrice: number;
  private readonly corners: CornerCurve | null;
  private readonly capSnr: number;

  constructor(
    readonly curve: Curve,
    private readonly capNats: number,
  ) {
    this.topPrice = Math.exp(curve.topLevel);
    this.corners = curve instanceof CornerCurve ? curve : null;
    this.capSnr = Math.expm1(capNats);
  }

  /** @param temperature Softens the choice between a table's corners. At zero the surplus is exact. */
  setOdds(odds: number, temperature: number): void {
    this.odds = Math.min(1e13, Math.max(1e-200, odds));
    this.headroom = 1 / (1 + this.odds);
    this.price = this.topPrice * this.odds * this.headroom;
    this.level = Math.log(this.price);
    if (this.corners) return this.chooseCorner(this.corners, temperature);
    this.demand = this.curve.demand(this.level);
    this.surplus = this.curve.value(this.demand) - this.price * this.demand;
    this.curvature = this.price * Math.min(this.curve.give(this.level, this.demand), 1e3 * this.demand + 1e6);
  }

  /**
   * What a link is worth to it: the most of φ(rate) − cost·SNR. The plain price method has φ(r) = w·r. Past the
   * demand, φ(r) = U(r) − surplus here. That is still concave with φ(0) = 0, so U(Σr) ≤ surplus + Σφ(r) and the bound
   * holds, but one subcarrier can no longer be shared out between many small users.
   * A link too dear to use gives a negative number, which ranks it but is worth zero.
   */
  bid(share: number, cost: number): number {
    const { price, curve } = this;
    const ratio = (share * price) / cost;
    this.sated = false;
    if (!(ratio > 1)) {
      this.snr = this.rate = this.pull = this.flex = 0;
      return share * price * (ratio - 1);
    }
    const open = ratio - 1 < this.capSnr;
    const depth = open ? Math.log(ratio) : this.capNats;
    this.rate = share * depth;
    this.snr = open ? ratio - 1 : this.capSnr;
    this.flex = open ? share * price : 0;
    if (this.rate > curve.fullRate) {
      this.rate = curve.fullRate;
      this.snr = Math.expm1(this.rate / share);
      this.flex = 0;
    } else if (this.rate > this.demand && !this.corners) {
      const floor = this.level - (open ? depth : Math.log(ratio));
      const level = curve.meet(share, -share * floor);
      const capped = level - floor >= this.capNats;
      this.sated = true;
      this.rate = share * (capped ? this.capNats : level - floor);
      this.snr = capped ? this.capSnr : Math.exp(level - floor) - 1;
      this.flex = capped ? 0 : (cost * (1 + this.snr)) / (1 + share / curve.give(level, this.rate));
      this.pull = price * this.demand;
      return curve.value(this.rate) - this.surplus - cost * this.snr;
    }
    this.pull = price * this.rate;
    return this.pull - cost * this.snr;
  }

  /** Below the top price the corner at rate zero never wins, so it is left out. */
  private chooseCorner({ rates, values }: CornerCurve, temperature: number): void {
    const { price } = this;
    let best = 1;
    for (let i = 2; i < rates.length; i++)
      if (values[i] - price * rates[i] > values[best] - price * rates[best]) best = i;
    this.surplus = values[best] - price * rates[best];
    this.demand = rates[best];
    this.curvature = 0;
    if (rates.length === 2 || temperature === 0) return;
    let total = 0;
    let mean = 0;
    let square = 0;
    for (let i = 1; i < rates.length; i++) {
      const odds = Math.exp((values[i] - price * rates[i] - this.surplus) / temperature);
      total += odds;
      mean += odds * (rates[i] - rates[best]);
      square += odds * (rates[i] - rates[best]) ** 2;
    }
    this.surplus += temperature * Math.log(total);
    this.demand += mean / total;
    this.curvature = (price * price * (square / total - (mean / total) ** 2)) / temperature;
  }
}
