/**
 * A concave, rising utility as the solvers see it. Rates are in nats per subcarrier (bit/s · ln 2 / Δf). A user's
 * *level* is the logarithm of the price w on its rate, and its *demand* is the rate at which the slope is w.
 */
export interface Curve {
  /** The level from which on it demands nothing: ln U′(0). */
  readonly topLevel: number;
  /** The rate past which it gains nothing. */
  readonly fullRate: number;
  value(rate: number): number;
  /** The level at which its demand equals a supply of slope·level + intercept. */
  meet(slope: number, intercept: number): number;
  demand(level: number): number;
  /** −d demand / d level: zero at a corner, infinite along a straight piece. */
  demandSlope(level: number, rate: number): number;
}

/** A safeguard: the roots below take a handful. */
const NEWTON_STEPS = 50;
/** Newton's method doubles the digits, so after a step this small the root is exact. */
const LAST_STEP = 1e-7;

/** weight·(1 − exp(−(r − origin)/scale)) */
export class ExponentialCurve implements Curve {
  readonly topLevel: number;
  readonly fullRate = Infinity;

  constructor(
    private readonly weight: number,
    private readonly scale: number,
    private readonly origin = 0,
  ) {
    this.topLevel = Math.log(weight / scale) + origin / scale;
  }

  value(rate: number): number {
    return -this.weight * Math.expm1((this.origin - rate) / this.scale);
  }

  meet(slope: number, intercept: number): number {
    return (this.scale * this.topLevel - intercept) / (slope + this.scale);
  }

  demand(level: number): number {
    return this.scale * Math.max(0, this.topLevel - level);
  }

  demandSlope(): number {
    return this.scale;
  }
}

/** weight·ln(1 + r/scale) */
export class LogarithmicCurve implements Curve {
  readonly topLevel: number;
  readonly fullRate = Infinity;
  private readonly logWeight: number;

  constructor(
    private readonly weight: number,
    private readonly scale: number,
  ) {
    this.topLevel = Math.log(weight / scale);
    this.logWeight = Math.log(weight);
  }

  value(rate: number): number {
    return this.weight * Math.log1p(rate / this.scale);
  }

  meet(slope: number, intercept: number): number {
    // With t = ln(rate + scale), eᵗ + slope·t = total. That is convex, so Newton's steps fall straight to the root.
    const total = slope * this.logWeight + intercept + this.scale;
    if (slope === 0) return this.logWeight - Math.log(total);
    let t = Math.min(total / slope, Math.log(Math.max(total, 1)));
    for (let i = 0; i < NEWTON_STEPS; i++) {
      const grown = Math.exp(t);
      const step = (grown + slope * t - total) / (grown + slope);
      t -= step;
      if (step < LAST_STEP) break;
    }
    return this.logWeight - t;
  }

  demand(level: number): number {
    return this.scale * Math.max(0, Math.expm1(this.topLevel - level));
  }

  demandSlope(_level: number, rate: number): number {
    return rate + this.scale;
  }
}

export interface Logistic {
  height: number;
  mid: number;
  width: number;
}

export function logisticValue({ height, mid, width }: Logistic, rate: number): number {
  return height / (1 + Math.exp((mid - rate) / width));
}

/** The logarithm of the slope, which is the same either side of the middle. */
export function logisticLevel({ height, mid, width }: Logistic, rate: number): number {
  const z = Math.abs(rate - mid) / width;
  return Math.log(height / width) - z - 2 * Math.log1p(Math.exp(-z));
}

/** A straight line from (0, start) that bends, at a knee past the middle, into the concave half of a logistic curve. */
export class ShoulderCurve implements Curve {
  readonly topLevel: number;
  readonly fullRate = Infinity;
  private readonly topSlope: number;
  private readonly lift: number;

  constructor(
    private readonly logistic: Logistic,
    private readonly knee: number,
    private readonly start: number,
  ) {
    this.topLevel = logisticLevel(logistic, knee);
    this.topSlope = Math.exp(this.topLevel);
    this.lift = start + this.topSlope * knee - logisticValue(logistic, knee);
  }

  value(rate: number): number {
    return rate <= this.knee ? this.start + this.topSlope * rate : this.lift + logisticValue(this.logistic, rate);
  }

  meet(slope: number, intercept: number): number {
    let rate = slope * this.topLevel + intercept;
    if (rate <= this.knee) return this.topLevel;
    const { mid, width } = this.logistic;
    for (let i = 0; i < NEWTON_STEPS; i++) {
      const excess = rate - slope * logisticLevel(this.logistic, rate) - intercept;
      const step = excess / (1 + (slope * Math.tanh((rate - mid) / (2 * width))) / width);
      rate -= step;
      if (step < LAST_STEP * width) break;
    }
    return logisticLevel(this.logistic, rate);
  }

  demand(level: number): number {
    if (level > this.topLevel) return 0;
    // The slope is height/width · σ(1 − σ), a quadratic in σ.
    const { height, mid, width } = this.logistic;
    const logProduct = level - Math.log(height / width);
    const sigma = (1 + Math.sqrt(Math.max(0, 1 - 4 * Math.exp(logProduct)))) / 2;
    return mid + width * (2 * Math.log(sigma) - logProduct);
  }

  demandSlope(_level: number, rate: number): number {
    const { mid, width } = this.logistic;
    return rate <= this.knee ? Infinity : width / Math.tanh((rate - mid) / (2 * width));
  }
}

/** Another curve up to a rate, and flat from there on. */
export class TruncatedCurve implements Curve {
  readonly topLevel: number;
  /** At and below this level it demands the full rate. */
  private readonly fullLevel: number;
  private readonly fullValue: number;

  constructor(
    private readonly whole: Curve,
    readonly fullRate: number,
  ) {
    this.topLevel = whole.topLevel;
    this.fullLevel = whole.meet(0, fullRate);
    this.fullValue = whole.value(fullRate);
  }

  value(rate: number): number {
    return rate < this.fullRate ? this.whole.value(rate) : this.fullValue;
  }

  meet(slope: number, intercept: number): number {
    const isFull = slope * this.fullLevel + intercept > this.fullRate;
    return isFull ? (this.fullRate - intercept) / slope : this.whole.meet(slope, intercept);
  }

  demand(level: number): number {
    return level <= this.fullLevel ? this.fullRate : this.whole.demand(level);
  }

  demandSlope(level: number, rate: number): number {
    return level < this.fullLevel ? 0 : this.whole.demandSlope(level, rate);
  }
}

/** `curve`, flat from `fullRate` on. */
export function truncated(curve: Curve, fullRate: number): Curve {
  return fullRate < curve.fullRate ? new TruncatedCurve(curve, fullRate) : curve;
}

/** Straight lines with falling slopes through corners that begin at rate 0; flat after the last. */
export class CornerCurve implements Curve {
  readonly topLevel: number;
  readonly fullRate: number;
  /** Of the piece that ends at each corner. */
  private readonly slopes: number[];
  private readonly levels: number[];

  constructor(
    readonly rates: readonly number[],
    readonly values: readonly number[],
  ) {
    this.slopes = rates.map((rate, i) => (i === 0 ? Infinity : (values[i] - values[i - 1]) / (rate - rates[i - 1])));
    this.levels = this.slopes.map(Math.log);
    this.topLevel = this.levels[1];
    this.fullRate = rates[rates.length - 1];
  }

  value(rate: number): number {
    const { rates, values, slopes } = this;
    // Measured from the left corner on a long piece and the right one near its end, so that no digits cancel.
    for (let i = 1; i < rates.length; i++) {
      if (rate >= rates[i]) continue;
      const from = rate - rates[i - 1] < rates[i] - rate ? i - 1 : i;
      return values[from] + slopes[i] * (rate - rates[from]);
    }
    return values[values.length - 1];
  }

  meet(slope: number, intercept: number): number {
    const { rates, levels } = this;
    for (let i = 1; i < rates.length; i++) {
      if (slope * levels[i] + intercept <= rates[i]) return levels[i];
      const atCorner = (rates[i] - intercept) / slope;
      if (i === rates.length - 1 || atCorner >= levels[i + 1]) return atCorner;
    }
    return -Infinity;
  }

  demand(level: number): number {
    let corner = 0;
    while (corner + 1 < this.rates.length && level <= this.levels[corner + 1]) corner++;
    return this.rates[corner];
  }

  demandSlope(level: number): number {
    return this.levels.includes(level) ? Infinity : 0;
  }
}

/** One straight line that stands for a step: only its far end is truly worth anything. */
export class GuaranteeRamp extends CornerCurve {}
