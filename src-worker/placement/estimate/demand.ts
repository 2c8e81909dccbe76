/** The rate that a user would buy at a price w: argmax U(r) − w·r, tabulated over ln w. */
import { typicalRateBps, utilityAt, type Utility } from '#shared/allocation/utility';

export interface Demand {
  /** ln w at the first entry, where nothing is bought. Prices fall from there. */
  highestLogPrice: number;
  ratesBps: Float64Array;
}

const ENTRIES_PER_NEPER = 4;
const NEPERS_ABOVE_TYPICAL = 8;
export const DEMAND_SPAN_NEPERS = 24;
const RATE_STEP = 1.02;
const LEAST_RATE = 1e-3;
const MOST_RATE = 1e4;

/** The corners of the least concave curve above U, from the origin on. */
function concaveHull(utility: Utility): [rateBps: number, value: number][] {
  const typicalBps = typicalRateBps(utility);
  const hull: [number, number][] = [[0, 0]];
  for (let rateBps = LEAST_RATE * typicalBps; rateBps < MOST_RATE * typicalBps; rateBps *= RATE_STEP) {
    const value = utilityAt(utility, rateBps);
    const slopeFrom = ([fromBps, fromValue]: [number, number]): number => (value - fromValue) / (rateBps - fromBps);
    while (hull.length > 1 && slopeFrom(hull[hull.length - 1]) > slopeFrom(hull[hull.length - 2])) hull.pop();
    hull.push([rateBps, value]);
  }
  return hull;
}

/** Null for a user to whom no rate is worth anything. */
export function demandOf(utility: Utility): Demand | null {
  const typicalPrice = utilityAt(utility, typicalRateBps(utility)) / typicalRateBps(utility);
  if (typicalPrice <= 0) return null;
  const highestLogPrice = Math.log(typicalPrice) + NEPERS_ABOVE_TYPICAL;
  const hull = concaveHull(utility);
  const ratesBps = new Float64Array(DEMAND_SPAN_NEPERS * ENTRIES_PER_NEPER + 1);
  for (let entry = 1, corner = 0; entry < ratesBps.length; entry++) {
    const price = Math.exp(highestLogPrice - entry / ENTRIES_PER_NEPER);
    const surplus = (index: number): number => hull[index][1] - price * hull[index][0];
    while (corner + 1 < hull.length && surplus(corner + 1) > surplus(corner)) corner++;
    ratesBps[entry] = hull[corner][0];
  }
  return { highestLogPrice, ratesBps };
}

export function demandBps({ highestLogPrice, ratesBps }: Demand, logPrice: number): number {
  const position = (highestLogPrice - logPrice) * ENTRIES_PER_NEPER;
  if (!(position > 0)) return 0;
  if (position >= ratesBps.length - 1) return ratesBps[ratesBps.length - 1];
  const below = position | 0;
  return ratesBps[below] + (position - below) * (ratesBps[below + 1] - ratesBps[below]);
}
