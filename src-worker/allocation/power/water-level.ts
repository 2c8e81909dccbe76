import type { Snapshot } from '#shared/allocation/snapshot';
import type { Curve } from './curve';

/** No link gets more than this many nats, which keeps every SNR finite. */
const MOST_NATS = 200;
/** Levels or rates this close are equal but for rounding. */
const ROUNDING = 1e-12;
/** A safeguard: every pass rules out a piece or halves the bracket. */
const MOST_PASSES = 100;
/** Any step past the bracket's one finite end lands on a new piece. */
const STEP_OUT = 0.5;

/** The cap on ln(1 + SNR). */
export function capNats(snapshot: Snapshot): number {
  return Math.min(MOST_NATS, snapshot.maxBitsPerHz * Math.LN2);
}

/**
 * Water-filling for one user at fixed power prices: maximises U(Σ share·ln(1 + SNR)) − Σ cost·SNR over its links.
 * At level y, a link is filled to ln(1 + SNR) = y − floor, between zero and the cap.
 */
export class WaterLevel {
  readonly share: Float64Array;
  /** Of one unit of SNR. */
  readonly cost: Float64Array;
  /** ln(cost / share) */
  readonly floor: Float64Array;
  readonly capSnr: number;
  /** What the last `fill` found. */
  level = 0.5;
  rate = 0.5;

  constructor(
    linkCount: number,
    readonly capNats: number,
  ) {
    this.share = new Float64Array(linkCount);
    this.cost = new Float64Array(linkCount);
    this.floor = new Float64Array(linkCount);
    this.capSnr = Math.expm1(capNats);
  }

  setLink(link: number, share: number, cost: number): void {
    this.share[link] = share;
    this.cost[link] = cost;
    this.floor[link] = Math.log(cost / share);
  }

  snrAt(link: number, level: number): number {
    const depth = level - this.floor[link];
    return depth <= 0 ? 0 : depth >= this.capNats ? this.capSnr : Math.expm1(depth);
  }

  /** Returns the utility less the cost of power, over `links[from]` to `links[to − 1]`. */
  fill(curve: Curve, links: ArrayLike<number>, from: number, to: number, guess: number): number {
    const { share, cost, floor, capNats, capSnr } = this;
    // Supply is straight between the levels at which a link opens or reaches the cap. Each pass solves on one such
    // piece, and rules the piece out if the answer lies beyond it.
    let low = -Infinity;
    let high = Infinity;
    let level = guess > -Infinity ? guess : curve.topLevel;
    for (let pass = 0; ; pass++) {
      let slope = 0;
      let intercept = 0;
      let fixedCost = 0;
      let pieceLow = -Infinity;
      let pieceHigh = Infinity;
      for (let i = from; i < to; i++) {
        const link = links[i];
        const opens = floor[link];
        const caps = opens + capNats;
        if (level <= opens) {
          if (opens < pieceHigh) pieceHigh = opens;
        } else if (level >= caps) {
          intercept += share[link] * capNats;
          fixedCost += cost[link] * capSnr;
          if (caps > pieceLow) pieceLow = caps;
        } else {
          slope += share[link];
          intercept -= share[link] * opens;
          fixedCost -= cost[link];
          if (opens > pieceLow) pieceLow = opens;
          if (caps < pieceHigh) pieceHigh = caps;
        }
      }
      const met = curve.meet(slope, intercept);
      if (met > pieceHigh) low = pieceHigh;
      else if (met < pieceLow) high = pieceLow;
      if ((met >= pieceLow && met <= pieceHigh) || high - low < ROUNDING || pass > MOST_PASSES) {
        this.level = Math.min(pieceHigh, Math.max(pieceLow, met));
        if (slope === 0) {
          this.rate = intercept;
          return curve.value(intercept) - fixedCost;
        }
        this.rate = slope * this.level + intercept;
        // A rate that stops at the last corner must not read as a rounding error short of it: the ramp may be steep.
        if (Math.abs(this.rate - curve.fullRate) < ROUNDING * this.rate) this.rate = curve.fullRate;
        return curve.value(this.rate) - slope * Math.exp(this.level) - fixedCost;
      }
      if (met > low && met < high) level = met;
      else level = low === -Infinity ? high - STEP_OUT : high === Infinity ? low + STEP_OUT : (low + high) / 2;
    }
  }
}
