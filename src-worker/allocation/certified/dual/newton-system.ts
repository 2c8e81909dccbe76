import { splitArray } from '../../split-array';

/** A truncated Newton method: a rough step still goes downhill, and the next one mends it. */
const MOST_STEPS = 60;
/** On the squared residual, so that the residual itself falls to about 7%. */
const TOLERANCE = 5e-3;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** What each column in use adds to the Hessian. UserSubproblem and LinkCost explain the derivatives. */
export class Terms {
  count = 0;
  readonly block: Int32Array;
  /** The variables that the column depends on, beside the base station's price. */
  readonly relayAt: Int32Array;
  readonly priceAt: Int32Array;
  readonly cutAt: Int32Array;
  readonly timeShare: Float64Array;
  readonly priceSlope: Float64Array;
  readonly cutSlope: Float64Array;
  readonly bsSpend: Float64Array;
  readonly relaySpend: Float64Array;
  readonly costCurvature: Float64Array;
  readonly splitCurvature: Float64Array;
  /** How the link's depth moves with each variable. The relay's part is what the base station's leaves. */
  readonly bsPart: Float64Array;
  readonly pricePart: Float64Array;
  readonly cutPart: Float64Array;

  constructor(readonly capacity: number) {
    [this.block, this.relayAt, this.priceAt, this.cutAt] = splitArray(new Int32Array(4 * capacity), 4);
    const numbers = splitArray(new Float64Array(10 * capacity), 10);
    [this.timeShare, this.priceSlope, this.cutSlope, this.bsSpend, this.relaySpend] = numbers;
    [this.costCurvature, this.splitCurvature, this.bsPart, this.pricePart, this.cutPart] = numbers.slice(5);
  }
}

/** The equations of one Newton step. The Hessian is never formed, so solving them costs no more than the columns do. */
export class NewtonSystem {
  readonly gradient: Float64Array;
  /** The Hessian's diagonal without the columns' terms, and with them. */
  readonly ownCurvature: Float64Array;
  readonly diagonal: Float64Array;
  readonly step: Float64Array;
  terms = new Terms(0);
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly product: Float64Array;

  constructor(
    size: number,
    private readonly slices: number,
  ) {
    const vectors = splitArray(new Float64Array(7 * size), 7);
    [this.gradient, this.ownCurvature, this.diagonal, this.step, this.residual, this.direction, this.product] = vectors;
  }

  /** Conjugate gradients, preconditioned by the diagonal. */
  solve(temperature: number): void {
    const { gradient, diagonal, step, residual, direction, product } = this;
    step.fill(0);
    for (let i = 0; i < step.length; i++) {
      residual[i] = -gradient[i];
      direction[i] = residual[i] / diagonal[i];
    }
    let size = dot(residual, direction);
    const smallEnough = TOLERANCE * size;
    for (let steps = 0; steps < MOST_STEPS && size > smallEnough; steps++) {
      this.multiply(1 / temperature);
      const length = size / dot(direction, product);
      if (!(length > 0 && length < Infinity)) return;
      let nextSize = 0;
      for (let i = 0; i < step.length; i++) {
        step[i] += length * direction[i];
        residual[i] -= length * product[i];
        nextSize += (residual[i] * residual[i]) / diagonal[i];
      }
      const memory = nextSize / size;
      for (let i = 0; i < step.length; i++) direction[i] = residual[i] / diagonal[i] + memory * direction[i];
      size = nextSize;
    }
  }

  /** product ← Hessian · direction */
  private multiply(perTemperature: number): void {
    const { direction, product, ownCurvature } = this;
    const { count, block, relayAt, priceAt, cutAt, timeShare, priceSlope, cutSlope, bsSpend, relaySpend } = this.terms;
    const { costCurvature, splitCurvature, bsPart, pricePart, cutPart } = this.terms;
    for (let i = 0; i < product.length; i++) product[i] = ownCurvature[i] * direction[i];
    const bs = direction[0];
    let bsProduct = 0;
    for (let from = 0, to = 0; from < count; from = to) {
      let meanRise = 0;
      for (; to < count && block[to] === block[from]; to++) {
        const rateRise = priceSlope[to] * direction[priceAt[to]] + cutSlope[to] * direction[cutAt[to]];
        meanRise += timeShare[to] * (rateRise - bsSpend[to] * bs - relaySpend[to] * direction[relayAt[to]]);
      }
      meanRise /= this.slices;
      for (let j = from; j < to; j++) {
        const price = direction[priceAt[j]];
        const cut = direction[cutAt[j]];
        const relay = direction[relayAt[j]];
        // A column's share shifts as its profit rises against the others, its depth follows the prices, and its
        // spending swings between the two nodes.
        const rise = priceSlope[j] * price + cutSlope[j] * cut - bsSpend[j] * bs - relaySpend[j] * relay;
        const shift = timeShare[j] * perTemperature * (rise - meanRise);
        const deepen = costCurvature[j] * (pricePart[j] * price - cutPart[j] * cut - bsPart[j] * (bs - relay) - relay);
        const swing = splitCurvature[j] * (bs - relay);
        product[priceAt[j]] += shift * priceSlope[j] + deepen * pricePart[j];
        product[cutAt[j]] += shift * cutSlope[j] - deepen * cutPart[j];
        bsProduct += swing - shift * bsSpend[j] - deepen * bsPart[j];
        product[relayAt[j]] -= swing + shift * relaySpend[j] + deepen * (1 - bsPart[j]);
      }
    }
    product[0] += bsProduct;
  }
}
