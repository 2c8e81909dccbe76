import { CornerCurve, GuaranteeRamp, type Curve } from '../power/curve';

/** The fewest subcarriers that can carry a rate, if each carries at most `mostRate`. */
export function fewestSeats(rate: number, mostRate: number): number {
  return Math.ceil(rate / mostRate);
}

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

  /**
   * Under a cap, a guarantee needs a whole number of subcarriers, or *seats*, which can be well above the fraction
   * that its rate needs. It then pays a share θ of its price for seats, and the rest for rate. Zero for other users.
   */
  readonly seats: number = 0;
  /** θ/(1 − θ) */
  seatOdds = 1.5;
  seatShare = 0.5;
  private seatPrice = 0.5;
  private ratePrice = 0.5;
  /** What a relayed subcarrier counts for beside a direct one, by mixed-integer rounding of the rate constraint. */
  private readonly relayedSeat: number = 1;

  /** About the last `bid`: the link's SNR and rate, and the bid's derivatives. */
  snr = 0.5;
  rate = 0.5;
  /** d bid / d ln w */
  pull = 0.5;
  /** d bid / d ln seatOdds */
  tilt = 0.5;
  /** The second derivative in the relative cost of SNR. */
  flex = 0.5;
  /** Whether that link alone gave more than the demand. */
  sated = false;
  private cost = 0.5;
  private worth = 0.5;
  /** The rate past which one link is worth less than w·r. */
  private enough = 0.5;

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
    if (!(curve instanceof GuaranteeRamp)) return;
    const mostRate = allowDirect ? capNats : capNats / 2;
    const seats = fewestSeats(curve.fullRate, mostRate);
    const lastSeat = curve.fullRate / mostRate - (seats - 1);
    if (seats < 2 || lastSeat > 0.98) return;
    this.seats = seats;
    if (allowDirect) this.relayedSeat = Math.min(1, 0.5 / lastSeat);
  }

  seatOf(share: number): number {
    return share === 1 ? 1 : this.relayedSeat;
  }

  /** @param temperature Softens the choice between a table's corners. At zero the surplus is exact. */
  setOdds(odds: number, temperature: number): void {
    this.odds = Math.min(1e13, Math.max(1e-200, odds));
    this.headroom = 1 / (1 + this.odds);
    this.price = this.topPrice * this.odds * this.headroom;
    this.level = Math.log(this.price);
    this.seatOdds = Math.min(1e13, Math.max(1e-13, this.seatOdds));
    this.seatShare = this.seats > 0 ? this.seatOdds / (1 + this.seatOdds) : 0;
    this.seatPrice = this.seats > 0 ? (this.seatShare * this.price * this.curve.fullRate) / this.seats : 0;
    this.ratePrice = this.seats > 0 ? this.price / (1 + this.seatOdds) : this.price;
    this.enough = this.curve.fullRate;
    if (this.corners) return this.chooseCorner(this.corners, temperature);
    this.demand = this.enough = this.curve.demand(this.level);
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
    // The usual case is kept short, so that the compiler inlines it and boxes no numbers.
    const ratio = (share * this.ratePrice) / cost;
    const open = ratio - 1 < this.capSnr;
    const rate = ratio > 1 ? share * (open ? Math.log(ratio) : this.capNats) : 0;
    this.snr = rate === 0 ? 0 : open ? ratio - 1 : this.capSnr;
    this.flex = rate > 0 && open ? share * this.ratePrice : 0;
    this.rate = rate;
    this.pull = this.ratePrice * rate;
    this.worth = rate > 0 ? this.pull - cost * this.snr : cost * ratio * (ratio - 1);
    this.sated = false;
    if (rate > this.enough || this.seats > 0) {
      this.cost = cost;
      this.refineBid(share);
    }
    return this.worth;
  }

  private refineBid(share: number): void {
    const { curve, cost, capNats } = this;
    if (this.rate > this.enough && this.corners) {
      this.rate = curve.fullRate;
      this.snr = Math.expm1(this.rate / share);
      this.flex = 0;
      this.pull = this.ratePrice * this.rate;
      this.worth = this.pull - cost * this.snr;
    } else if (this.rate > this.enough) {
      const floor = this.flex > 0 ? this.level - this.rate / share : Math.log(cost / share);
      const level = curve.meet(share, -share * floor);
      const capped = level - floor >= capNats;
      this.sated = true;
      this.rate = share * (capped ? capNats : level - floor);
      this.snr = capped ? this.capSnr : Math.exp(level - floor) - 1;
      this.flex = capped ? 0 : (cost * (1 + this.snr)) / (1 + share / curve.give(level, this.rate));
      this.pull = this.price * this.demand;
      this.worth = curve.value(this.rate) - this.surplus - cost * this.snr;
    }
    if (this.seats === 0) return;
    const forSeat = this.seatPrice * this.seatOf(share);
    this.tilt = (1 - this.seatShare) * forSeat - this.seatShare * this.pull;
    this.pull += forSeat;
    this.worth = forSeat + Math.max(0, this.worth);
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
