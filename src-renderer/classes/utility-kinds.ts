import { typicalRateBps, type Utility, type UtilityKind } from '#shared/allocation/utility';

export const UTILITY_HINTS: Record<UtilityKind, string> = {
  'best-effort': 'More rate is welcome, but ever less so. At the scale rate, a user has 63% of its weight.',
  'rate-constrained': 'All or nothing. Guarantees are met before anyone else is served, the heaviest first.',
  logarithmic: 'Each doubling of the rate is worth about the same, without end.',
  sigmoid: 'Worth little until near the midpoint, as with a video stream.',
  table: 'Straight lines from zero through your points, and flat after the last.',
};

/** A curve of another kind with the same weight, at about the same rates. */
export function convertedUtility(from: Utility, kind: UtilityKind): Utility {
  const { weight } = from;
  const rateBps = Math.max(10, typicalRateBps(from));
  switch (kind) {
    case 'rate-constrained':
      return { kind, weight, minBps: rateBps };
    case 'sigmoid':
      return { kind, weight, midBps: rateBps, widthBps: rateBps / 5 };
    case 'table':
      return {
        kind,
        weight,
        points: [
          [rateBps / 4, 0.6],
          [rateBps, 1],
        ],
      };
    default:
      return { kind, weight, scaleBps: rateBps };
  }
}

/** A rate by which the curve has shown its shape. */
export function plottedRateBps(utility: Utility): number {
  if (utility.kind === 'sigmoid') return utility.midBps + 5 * utility.widthBps;
  const spans = { 'best-effort': 4, logarithmic: 10, 'rate-constrained': 2, table: 1.25 };
  return spans[utility.kind] * typicalRateBps(utility);
}
