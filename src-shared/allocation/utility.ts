import { z } from 'zod';

const weight = z.number().min(0).max(1e6);
/** Below 1 for snapshots in normalised units, with a subcarrier of 1 Hz. */
const rateBps = z.number().min(1e-3).max(1e12);

const tablePoints = z
  .array(z.tuple([z.number().min(0).max(1e12), z.number().min(0).max(1e6)]))
  .min(1)
  .max(256)
  .superRefine((points, context) => {
    points.forEach(([bps, value], index) => {
      const [previousBps, previousValue] = points[index - 1] ?? [0, 0];
      const restatesOrigin = index === 0 && bps === 0 && value === 0 && points.length > 1;
      if (!restatesOrigin && (bps <= previousBps || value < previousValue)) {
        const message = 'each point needs a higher rate and no lower value than the one before, starting from (0, 0)';
        context.addIssue({ code: 'custom', path: [index], message });
      }
    });
  });

/** With `maxBps`, U(r) becomes U(min(r, maxBps)), and no reported rate passes it. */
const common = { weight, maxBps: rateBps.optional() };

export const utilitySchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('best-effort'), ...common, scaleBps: rateBps }),
  z.strictObject({ kind: z.literal('rate-constrained'), ...common, minBps: rateBps }),
  z.strictObject({ kind: z.literal('logarithmic'), ...common, scaleBps: rateBps }),
  z.strictObject({ kind: z.literal('sigmoid'), ...common, midBps: rateBps, widthBps: rateBps }),
  z.strictObject({ kind: z.literal('table'), ...common, points: tablePoints }),
]);

export type Utility = z.infer<typeof utilitySchema>;
export type UtilityKind = Utility['kind'];

export const UTILITY_LABELS: Record<UtilityKind, string> = {
  'best-effort': 'Best effort',
  'rate-constrained': 'Guaranteed rate',
  logarithmic: 'Logarithmic',
  sigmoid: 'S-curve',
  table: 'Table of points',
};

function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

function interpolate(points: readonly (readonly [number, number])[], atBps: number): number {
  let fromBps = 0;
  let fromValue = 0;
  for (const [bps, value] of points) {
    if (atBps < bps) return fromValue + ((value - fromValue) * (atBps - fromBps)) / (bps - fromBps);
    fromBps = bps;
    fromValue = value;
  }
  return fromValue;
}

/** The part of a rate that a user can take. */
export function usableBps({ maxBps = Infinity }: Utility, offeredBps: number): number {
  return offeredBps > maxBps ? maxBps : offeredBps;
}

/** U(r): what a rate is worth to a user. */
export function utilityAt(utility: Utility, offeredBps: number): number {
  const atBps = usableBps(utility, offeredBps);
  switch (utility.kind) {
    case 'best-effort':
      return -utility.weight * Math.expm1(-atBps / utility.scaleBps);
    case 'rate-constrained':
      return atBps >= utility.minBps ? utility.weight : 0;
    case 'logarithmic':
      return utility.weight * Math.log1p(atBps / utility.scaleBps);
    case 'sigmoid': {
      const atZero = logistic(-utility.midBps / utility.widthBps);
      return (utility.weight * (logistic((atBps - utility.midBps) / utility.widthBps) - atZero)) / (1 - atZero);
    }
    case 'table':
      return utility.weight * interpolate(utility.points, atBps);
  }
}

/** The rate that sets the curve's scale. */
export function typicalRateBps(utility: Utility): number {
  switch (utility.kind) {
    case 'rate-constrained':
      return utility.minBps;
    case 'sigmoid':
      return utility.midBps;
    case 'table':
      return utility.points[utility.points.length - 1][0];
    default:
      return utility.scaleBps;
  }
}

export function isGuarantee(utility: Utility): utility is Extract<Utility, { kind: 'rate-constrained' }> {
  return utility.kind === 'rate-constrained';
}

/** A guarantee above its own `maxBps`, which no allocation can meet. */
export function isUnattainable(utility: Utility): boolean {
  return isGuarantee(utility) && usableBps(utility, utility.minBps) < utility.minBps;
}
