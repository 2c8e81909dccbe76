/** Solves A·x = b in place, for a symmetric positive definite A given by its lower triangle. `b` becomes x. */
export function solveCholesky(matrix: Float64Array, size: number, b: Float64Array): void {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      let sum = matrix[row + j];
      for (let k = 0; k < j; k++) sum -= matrix[row + k] * matrix[j * size + k];
      // A pivot that rounding has eaten is kept positive, so that the step still goes downhill.
      matrix[row + j] = j < i ? sum / matrix[j * size + j] : Math.sqrt(Math.max(sum, 1e-13 * matrix[row + i], 1e-300));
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
 * line: it is exact for a lone node, and never reaches zero.
 */
export function priceFactor(step: number): number {
  return step < 0.75 ? 1 / (1 - step) : 16 * step - 8;
}

/** d ln priceFactor / d step */
export function priceFactorGrowth(step: number): number {
  return step < 0.75 ? 1 / (1 - step) : 2 / (2 * step - 1);
}

/** The next length to try after one that failed: the lowest point of the parabola through what is known. */
export function shorterStep(length: number, slope: number, rise: number): number {
  const lowest = (-slope * length * length) / (2 * (rise - slope * length));
  return lowest > 0.1 * length ? Math.min(lowest, 0.5 * length) : 0.1 * length;
}

interface Probe {
  length: number;
  /** From the start of the step. */
  rise: number;
  slope: number;
}

const MOST_PROBES = 30;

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
    const fell = Math.abs(probe.rise) > noise ? probe.rise <= 1e-4 * length * slope : probe.slope <= -0.5 * slope;
    if (fell && (!far || probe.slope > 0.7 * slope)) return true;
    if (fell) near = probe;
    else far = probe;
    if (!far) break;
    // The tangents at both ends meet on a kink, where a parabola would stop short of it.
    const span = far.length - near.length;
    const share = (far.rise - near.rise - far.slope * span) / ((near.slope - far.slope) * span);
    length = near.length + span * (share > 0 && share < 1 ? Math.min(0.7, Math.max(0.02, share)) : 0.4);
  }
  moveTo(near.length);
  return near.length > 0;
}
