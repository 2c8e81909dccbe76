/** Stands for an SNR per watt of zero, so that every cost stays finite. Such a link is never worth any power. */
export const LEAST_GAIN = 1e-60;

/**
 * The cheapest way to buy SNR on one link at given power prices, as straight lines in the SNR x:
 * p = bsFixedW + bsW·x and q = relayFixedW + relayW·x. The gains a, b and c are those of docs/model.md.
 */
export class LinkCost {
  /** Of one more unit of SNR. */
  cost = 0.5;
  bsW = 0.5;
  relayW = 0.5;
  bsFixedW = 0.5;
  relayFixedW = 0.5;
  /** How fast spending moves between the two nodes as their prices part, per unit of SNR: −μₖ²·∂²cost/∂μₖ². */
  splitCurvature = 0.5;

  /** The base station alone, over a gain. */
  alone(gain: number, bsPrice: number): void {
    this.mix(1 / Math.max(gain, LEAST_GAIN), 0, bsPrice, 0);
  }

  /** Fixed powers per unit of SNR. */
  mix(bsW: number, relayW: number, bsPrice: number, relayPrice: number): void {
    this.bsW = bsW;
    this.relayW = relayW;
    this.cost = bsPrice * bsW + relayPrice * relayW;
    this.bsFixedW = this.relayFixedW = this.splitCurvature = 0;
  }

  /**
   * Decode and forward. Either the relay stays silent, or the base station sends just enough for it to decode and it
   * makes up the rest. Where those two cost nearly the same they are mixed, which rounds off the kink.
   * @param blendPrice How near, as a change in the base station's price.
   */
  decoded(a: number, b: number, c: number, bsPrice: number, relayPrice: number, blendPrice: number): void {
    if (a >= b || c < LEAST_GAIN || b < LEAST_GAIN) return this.alone(Math.min(a, b), bsPrice);
    const silentW = 1 / Math.max(a, LEAST_GAIN);
    const blend = blendPrice * silentW;
    const relayW = (1 - a / b) / c;
    const extra = bsPrice / b + relayPrice * relayW - bsPrice * silentW;
    if (extra >= blend) return this.mix(silentW, 0, bsPrice, relayPrice);
    if (extra <= -blend) return this.mix(1 / b, relayW, bsPrice, relayPrice);
    const relayed = 0.5 - extra / (2 * blend);
    this.mix(relayed / b + (1 - relayed) * silentW, relayed * relayW, bsPrice, relayPrice);
    this.cost -= blend * relayed * (1 - relayed);
    this.splitCurvature = (relayPrice * relayW) ** 2 / (2 * blend);
  }

  /**
   * Amplify and forward, by the exact rate. With ρ = a/b, g = 1 + ρ and D = g·p·b − x, an SNR of x takes
   * q·c = (x − ρD)(g + x + D)/(g²D), and is cheapest at D = σ·√(x(g + x)), σ² = β/(αg − βρ), α = μ₀/b, β = μₖ/c.
   * That cost is concave in x. This gives its tangent at `snr`; at Infinity, the line through zero that lies below it.
   */
  amplified(a: number, b: number, c: number, bsPrice: number, relayPrice: number, snr: number): void {
    if (b < LEAST_GAIN || c < LEAST_GAIN || relayPrice * a >= bsPrice * c) return this.alone(a, bsPrice);
    const rho = a / b;
    const g = 1 + rho;
    const alpha = bsPrice / b;
    const beta = relayPrice / c;
    const spare = alpha * g - beta * rho;
    const sigma = Math.sqrt(beta / spare);
    // √(x(g + x)) / x, and the slope of that root.
    const stretch = Math.sqrt(1 + g / snr);
    if (!(rho * sigma * stretch < 1)) return this.alone(a, bsPrice);
    const slope = (stretch + 1 / stretch) / 2;
    const bsPerRoot = sigma / (g * b);
    const relayPerRoot = (1 / sigma - rho * sigma) / (g * g * c);
    const relayW = ((1 - rho * sigma) * (1 + sigma)) / (sigma * g * g * c) + (slope - 1) * relayPerRoot;
    this.mix(1 / (g * b) + slope * bsPerRoot, relayW, bsPrice, relayPrice);
    this.splitCurvature = (stretch * sigma * alpha * alpha) / (2 * spare);
    if (snr === Infinity) return;
    const rootAtZero = g / (2 * stretch);
    this.bsFixedW = rootAtZero * bsPerRoot;
    this.relayFixedW = rootAtZero * relayPerRoot - rho / (g * c);
  }
}
