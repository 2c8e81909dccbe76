/** A pivot that rounding has eaten is kept at this share of its diagonal, so that the step still goes downhill. */
const LEAST_PIVOT = 1e-13;
/** Keeps a divisor above zero. */
export const TINY = 1e-300;

/** Solves A·x = b in place, for a symmetric positive definite A given by its lower triangle. `b` becomes x. */
export function solveCholesky(matrix: Float64Array, size: number, b: Float64Array): void {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      let sum = matrix[row + j];
      for (let k = 0; k < j; k++) sum -= matrix[row + k] * matrix[j * size + k];
      matrix[row + j] =
        j < i ? sum / matrix[j * size + j] : Math.sqrt(Math.max(sum, LEAST_PIVOT * matrix[row + i], TINY));
    }
    for (let k = 0; k < i; k++) b[i] -= matrix[row + k] * b[k];
    b[i] /= matrix[row + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) b[i] -= matrix[k * size + i] * b[k];
    b[i] /= matrix[i * size + i];
  }
}

/**
 * What to multiply a price by for a relative Newton step. Water-filling is linear in 1/price, so this follows that
 * line: it is exact for a lone node, and never reaches zero. From a step of 3/4 on it follows its tangent, to miss the
 * pole.
 */
export function priceFactor(step: number): number {
  return step < 0.75 ? 1 / (1 - step) : 16 * step - 8;
}

/** d ln priceFactor / d step */
export function priceFactorGrowth(step: number): number {
  return step < 0.75 ? 1 / (1 - step) : 2 / (2 * step - 1);
}

/** The usual safeguards of backtracking: each try is between these shares of the last. */
const BACKTRACK = { least: 0.1, most: 0.5 };

/** The next length to try after one that failed: the lowest point of the parabola through what is known. */
export function shorterStep(length: number, slope: number, rise: number): number {
  const lowest = (-slope * length * length) / (2 * (rise - slope * length));
  return lowest > BACKTRACK.least * length ? Math.min(lowest, BACKTRACK.most * length) : BACKTRACK.least * length;
}

interface Probe {
  length: number;
  /** From the start of the step. */
  rise: number;
  slope: number;
}

/** A safeguard. By then the bracket has shrunk to nothing. */
const MOST_PROBES = 30;
/** Wolfe's conditions: the share of the promised fall that a step must bring, and of the slope that may be left. */
const WOLFE = { fall: 1e-4, slope: 0.7 };
/** Within rounding noise, a step counts as a fall unless the slope has turned by more than this share. */
const MOST_OVERSHOOT = 0.5;
/** Where in the bracket the next probe may lie, so that it always shrinks, and where it goes if the tangents fail. */
const BRACKET = { least: 0.02, most: 0.7, blind: 0.4 };

/**
 * Takes a whole step if that goes downhill. Otherwise it closes in on the lowest point until the slope has clearly
 * changed, so that the next step sees the curvature that this one missed. Returns whether it moved.
 * @param noise A rise smaller than this is rounding, and then only the slope is believed.
 * @param moveTo Goes to a length of the step.
 */
export function searchLine(slope: number, noise: number, moveTo: (length: number) => Probe): boolean {
  let near: Probe = { length: 0, rise: 0, slope };
  let far: Probe | undefined;
  for (let probes = 0, length = 1; probes < MOST_PROBES; probes++) {
    const probe = moveTo(length);
    const fell =
      Math.abs(probe.rise) > noise ? probe.rise <= WOLFE.fall * length * slope : probe.slope <= -MOST_OVERSHOOT * slope;
    if (fell && (!far || probe.slope > WOLFE.slope * slope)) return true;
    if (fell) near = probe;
    else far = probe;
    if (!far) break;
    // The tangents at both ends meet on a kink, where a parabola would stop short of it.
    const span = far.length - near.length;
    const share = (far.rise - near.rise - far.slope * span) / ((near.slope - far.slope) * span);
    length =
      near.length +
      span * (share > 0 && share < 1 ? Math.min(BRACKET.most, Math.max(BRACKET.least, share)) : BRACKET.blind);
  }
  moveTo(near.length);
  return near.length > 0;
}
