import { shorterStep } from '../power/newton';
import type { Market } from './market';
import { priceOffer, type Offer, type Shortlist } from './shortlist';

/** A bid this many temperatures below the highest wins nothing. */
const OUTBID = 20;
/** Offers that win less are left out of the Hessian. */
const NEGLIGIBLE_SHARE = 1e-4;
const DAMPING = 0.3;
const MOST_CG_STEPS = 60;

/** Follows a relative step to first order, and stays positive however long the step is. */
function growth(step: number): number {
  return step > 0 ? 1 + step : 1 / (1 - step);
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * The bound over a shortlist, with each subcarrier's highest bid softened to τ·ln Σ exp(bid/τ) and a barrier that
 * keeps every price within its range. It is smooth, so Newton's method minimises it. Vectors hold relative changes
 * in the prices: the nodes first, then the users.
 */
export class SoftDual {
  shortlist: Shortlist = [];
  temperature = 0.5;
  value = 0.5;
  /** The sum of the highest bids. */
  rent = 0.5;

  private readonly nodeCount: number;
  private readonly gradient: Float64Array;
  /** The Hessian's own diagonal terms, without those of the offers. */
  private readonly stiffness: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly step: Float64Array;
  private readonly origin: Float64Array;
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly product: Float64Array;
  /** Offers with a share, in order of subcarrier. */
  private readonly winners: Offer[] = [];

  constructor(private readonly market: Market) {
    this.nodeCount = market.prices.length;
    const vector = (): Float64Array => new Float64Array(this.nodeCount + market.bidders.length);
    this.gradient = vector();
    this.stiffness = vector();
    this.diagonal = vector();
    this.step = vector();
    this.origin = vector();
    this.residual = vector();
    this.direction = vector();
    this.product = vector();
  }

  private get barrier(): number {
    return 0.1 * this.temperature * Math.min(1, this.shortlist.length / this.market.present.length);
  }

  /** Prices every offer, and shares out every subcarrier. */
  evaluate(): void {
    const { market, temperature, barrier } = this;
    const { powerBudgetW } = market.snapshot;
    let value = 0;
    for (let k = 0; k < this.nodeCount; k++) {
      const worth = market.prices[k] * powerBudgetW[k];
      if (worth > 0) value += worth - barrier * Math.log(worth);
    }
    for (const m of market.present) {
      const bidder = market.bidder(m);
      bidder.setOdds(bidder.odds, temperature);
      value += bidder.surplus - barrier * Math.log(bidder.odds * bidder.headroom ** 2);
    }
    let rent = 0;
    for (const offers of this.shortlist) {
      let top = 0;
      for (const offer of offers) {
        priceOffer(market, offer);
        if (offer.bid > top) top = offer.bid;
      }
      // Leaving the subcarrier unused is a bid of zero.
      let total = top < OUTBID * temperature ? Math.exp(-top / temperature) : 0;
      for (const offer of offers) {
        const behind = (top - offer.bid) / temperature;
        total += offer.won = behind === 0 ? 1 : behind < OUTBID ? Math.exp(-behind) : 0;
      }
      rent += top;
      if (total === 1) continue;
      for (const offer of offers) offer.won /= total;
      value += temperature * Math.log(total);
    }
    this.rent = rent;
    this.value = value + rent;
  }

  /** What the softening and the barrier cost: at the minimum, how far the bound is above the relaxed optimum. */
  blur(): number {
    let paid = 0;
    for (const offers of this.shortlist) for (const { won, bid } of offers) paid += won * bid;
    return this.rent - paid + this.barrier * (this.nodeCount + this.market.present.length);
  }

  /** One damped Newton step. Returns the fall that it promised, or zero if it made no headway. */
  descend(): number {
    const { market, origin, step, nodeCount } = this;
    this.differentiate();
    this.solveStep();
    const slope = dot(this.gradient, step);
    if (!(slope < 0)) return 0;
    origin.set(market.prices);
    for (const m of market.present) {
      origin[nodeCount + m] = market.bidder(m).odds;
      step[nodeCount + m] /= market.bidder(m).headroom;
    }
    const before = this.value;
    for (let length = 1; length > 1e-6; length = shorterStep(length, slope, this.value - before)) {
      this.moveTo(length);
      if (this.value <= before + 1e-3 * length * slope) return -slope;
    }
    this.moveTo(0);
    return 0;
  }

  private moveTo(length: number): void {
    const { market, origin, step, nodeCount } = this;
    for (let k = 0; k < nodeCount; k++) market.prices[k] = origin[k] * growth(length * step[k]);
    for (const m of market.present)
      market.bidder(m).odds = origin[nodeCount + m] * growth(length * step[nodeCount + m]);
    this.evaluate();
  }

  private differentiate(): void {
    const { market, gradient, stiffness, diagonal, winners, nodeCount, barrier, temperature } = this;
    const { product: mean, residual: satedShare } = this;
    for (const vector of [gradient, stiffness, diagonal, mean, satedShare]) vector.fill(0);
    winners.length = 0;
    const settle = (i: number): void => {
      gradient[i] += mean[i];
      diagonal[i] -= (mean[i] * mean[i]) / temperature;
      mean[i] = 0;
    };
    for (const offers of this.shortlist) {
      for (const offer of offers) {
        const { won, pull, bsSpend, relaySpend, relay, flex, bsPart, bend } = offer;
        if (won === 0) continue;
        const i = nodeCount + offer.user;
        mean[i] += won * pull;
        mean[0] -= won * bsSpend;
        mean[relay] -= won * relaySpend;
        diagonal[i] += won * ((pull * pull) / temperature + (offer.sated ? 0 : flex));
        diagonal[0] += won * ((bsSpend * bsSpend) / temperature + flex * bsPart * bsPart + bend);
        diagonal[relay] += won * ((relaySpend * relaySpend) / temperature + flex * (1 - bsPart) ** 2 + bend);
        if (offer.sated) satedShare[i] += won;
        if (won > NEGLIGIBLE_SHARE) winners.push(offer);
      }
      settle(0);
      for (const offer of offers) {
        if (offer.won === 0) continue;
        settle(nodeCount + offer.user);
        settle(offer.relay);
      }
    }
    // Damping by the gradient limits the step where there is no curvature, and fades at the optimum.
    for (let k = 0; k < nodeCount; k++) {
      const worth = market.prices[k] * market.snapshot.powerBudgetW[k];
      if (worth > 0) gradient[k] += worth - barrier;
      stiffness[k] = barrier + DAMPING * Math.abs(gradient[k]);
    }
    for (const m of market.present) {
      const { price, demand, odds, headroom, curvature } = market.bidder(m);
      const i = nodeCount + m;
      gradient[i] += barrier * (odds - 1) - price * demand;
      stiffness[i] = curvature * Math.max(0, 1 - satedShare[i]) + barrier * (1 + odds * odds);
      stiffness[i] += (DAMPING * Math.abs(gradient[i])) / headroom;
    }
    for (let i = 0; i < diagonal.length; i++) diagonal[i] = Math.max(0, diagonal[i]) + stiffness[i] || 1;
  }

  /** product ← Hessian · direction */
  private multiply(): void {
    const { winners, direction, product, stiffness, nodeCount } = this;
    const coldness = 1 / this.temperature;
    for (let i = 0; i < product.length; i++) product[i] = stiffness[i] * direction[i];
    const bsChange = direction[0];
    let bsProduct = 0;
    for (let from = 0, to = 0; from < winners.length; from = to) {
      let meanChange = 0;
      for (; to < winners.length && winners[to].subcarrier === winners[from].subcarrier; to++) {
        const { won, pull, user, bsSpend, relaySpend, relay } = winners[to];
        meanChange += won * (pull * direction[nodeCount + user] - bsSpend * bsChange - relaySpend * direction[relay]);
      }
      for (let j = from; j < to; j++) {
        const { won, pull, user, bsSpend, relaySpend, relay, bsPart, flex, bend, sated } = winners[j];
        const userChange = direction[nodeCount + user];
        const relayChange = direction[relay];
        const shift = won * coldness * (pull * userChange - bsSpend * bsChange - relaySpend * relayChange - meanChange);
        const fill = won * flex * ((sated ? 0 : userChange) - bsPart * bsChange - (1 - bsPart) * relayChange);
        const swing = won * bend * (bsChange - relayChange);
        product[nodeCount + user] += shift * pull + (sated ? 0 : fill);
        bsProduct += swing - shift * bsSpend - fill * bsPart;
        product[relay] -= swing + shift * relaySpend + fill * (1 - bsPart);
      }
    }
    product[0] += bsProduct;
  }

  /** Conjugate gradients, scaled by the diagonal. The Hessian is never formed, so a step costs no more than the list. */
  private solveStep(): void {
    const { gradient, diagonal, step, residual, direction, product } = this;
    step.fill(0);
    for (let i = 0; i < step.length; i++) {
      residual[i] = -gradient[i];
      direction[i] = residual[i] / diagonal[i];
    }
    let size = dot(residual, direction);
    const smallEnough = 1e-3 * size;
    for (let steps = 0; steps < MOST_CG_STEPS && size > smallEnough; steps++) {
      this.multiply();
      const length = size / dot(direction, product);
      if (!(length > 0 && length < Infinity)) return;
      let nextSize = 0;
      for (let i = 0; i < step.length; i++) {
        step[i] += length * direction[i];
        residual[i] -= length * product[i];
        nextSize += (residual[i] * residual[i]) / diagonal[i];
      }
      for (let i = 0; i < step.length; i++) direction[i] = residual[i] / diagonal[i] + (nextSize / size) * direction[i];
      size = nextSize;
    }
  }
}
