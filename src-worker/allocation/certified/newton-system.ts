import { columns } from '../columns';

const MOST_STEPS = 60;
const TOLERANCE = 5e-3;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** What each winning offer adds to the Hessian. Bidder and LinkCost explain the derivatives. */
export class Terms {
  count = 0;
  readonly subcarrier: Int32Array;
  /** The variables that the offer depends on, beside the base station's price. */
  readonly relayAt: Int32Array;
  readonly priceAt: Int32Array;
  readonly seatAt: Int32Array;
  readonly won: Float64Array;
  readonly pull: Float64Array;
  readonly tilt: Float64Array;
  readonly bsSpend: Float64Array;
  readonly relaySpend: Float64Array;
  readonly flex: Float64Array;
  readonly bend: Float64Array;
  /** How the link's depth moves with each variable. The relay's part is what the base station's leaves. */
  readonly bsPart: Float64Array;
  readonly pricePart: Float64Array;
  readonly seatPart: Float64Array;

  constructor(readonly capacity: number) {
    [this.subcarrier, this.relayAt, this.priceAt, this.seatAt] = columns(new Int32Array(4 * capacity), 4);
    const numbers = columns(new Float64Array(10 * capacity), 10);
    [this.won, this.pull, this.tilt, this.bsSpend, this.relaySpend] = numbers;
    [this.flex, this.bend, this.bsPart, this.pricePart, this.seatPart] = numbers.slice(5);
  }
}

/** The equations of one Newton step. The Hessian is never formed, so solving them costs no more than the list does. */
export class NewtonSystem {
  readonly gradient: Float64Array;
  /** The Hessian's diagonal without the offers' terms, and with them. */
  readonly stiffness: Float64Array;
  readonly diagonal: Float64Array;
  readonly step: Float64Array;
  terms = new Terms(0);
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly product: Float64Array;

  constructor(size: number) {
    const vectors = columns(new Float64Array(7 * size), 7);
    [this.gradient, this.stiffness, this.diagonal, this.step, this.residual, this.direction, this.product] = vectors;
  }

  /** Conjugate gradients, scaled by the diagonal. */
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
  private multiply(coldness: number): void {
    const { direction, product, stiffness } = this;
    const { count, subcarrier, relayAt, priceAt, seatAt, won, pull, tilt, bsSpend, relaySpend } = this.terms;
    const { flex, bend, bsPart, pricePart, seatPart } = this.terms;
    for (let i = 0; i < product.length; i++) product[i] = stiffness[i] * direction[i];
    const bs = direction[0];
    let bsProduct = 0;
    for (let from = 0, to = 0; from < count; from = to) {
      let meanRise = 0;
      for (; to < count && subcarrier[to] === subcarrier[from]; to++) {
        const paid = pull[to] * direction[priceAt[to]] + tilt[to] * direction[seatAt[to]];
        meanRise += won[to] * (paid - bsSpend[to] * bs - relaySpend[to] * direction[relayAt[to]]);
      }
      for (let j = from; j < to; j++) {
        const price = direction[priceAt[j]];
        const seat = direction[seatAt[j]];
        const relay = direction[relayAt[j]];
        // An offer's share shifts as its bid rises against the others, its depth follows the prices, and its
        // spending swings between the two nodes.
        const rise = pull[j] * price + tilt[j] * seat - bsSpend[j] * bs - relaySpend[j] * relay;
        const shift = won[j] * coldness * (rise - meanRise);
        const deepen = flex[j] * (pricePart[j] * price - seatPart[j] * seat - bsPart[j] * (bs - relay) - relay);
        const swing = bend[j] * (bs - relay);
        product[priceAt[j]] += shift * pull[j] + deepen * pricePart[j];
        product[seatAt[j]] += shift * tilt[j] - deepen * seatPart[j];
        bsProduct += swing - shift * bsSpend[j] - deepen * bsPart[j];
        product[relayAt[j]] -= swing + shift * relaySpend[j] + deepen * (1 - bsPart[j]);
      }
    }
    product[0] += bsProduct;
  }
}
