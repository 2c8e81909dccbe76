import type { Snapshot } from '#shared/allocation/snapshot';
import { isGuarantee, isUnattainable, utilityAt, type Utility } from '#shared/allocation/utility';
import {
  CornerCurve,
  ExponentialCurve,
  GuaranteeRamp,
  LogarithmicCurve,
  logisticLevel,
  logisticValue,
  ShoulderCurve,
  truncated,
  type Curve,
  type Logistic,
} from './curve';

type UtilityOf<Kind> = Extract<Utility, { kind: Kind }>;
type Point = readonly [rate: number, value: number];

/** A utility, which need not be concave, between concave curves. */
export interface UserCurves {
  /** The least concave curve that is nowhere below it. */
  envelope: Curve;
  /** Curves that are nowhere above it, and whose maximum follows it. */
  branches: Curve[];
}

/** Solvers aim this far above a guarantee or a highest rate, so that rounding cannot leave it short. */
const RATE_MARGIN = 1e-9;
/** Where tangents touch the convex half of a sigmoid, in widths below its middle. */
const SIGMOID_TANGENTS = [0, 1, 1.75, 2.75, 4];
/** Each branch costs a fill wherever its user is valued, so a table with more steps keeps an even sample. */
const MOST_BRANCHES = 24;
/** Enough to exhaust the digits of a double. */
const BISECTIONS = 60;
/** Slopes that differ by less than this share are equal but for rounding. */
const SLOPE_ROUNDING = 1e-12;
/** Far past any real link: an SNR of 190 dB. */
const UNREACHABLE_BITS_PER_HZ = 64;
/**
 * With no rate, a guarantee costs this many times all the utility there is, so that even a small shortfall never pays.
 */
const PENALTY_FACTOR = 1e4;
/** Stands for no utility where a curve must still rise. */
const LEAST_VALUE = 1e-100;

export function natsPerBps(snapshot: Snapshot): number {
  return Math.LN2 / snapshot.subcarrierHz;
}

/** The branch that is highest at a rate. */
export function branchAt({ branches }: UserCurves, rate: number): Curve {
  return branches.reduce((best, branch) => (branch.value(rate) > best.value(rate) ? branch : best));
}

function concave(curve: Curve): UserCurves {
  return { envelope: curve, branches: [curve] };
}

function cornerCurve(points: readonly Point[]): CornerCurve {
  return new CornerCurve(
    points.map(([rate]) => rate),
    points.map(([, value]) => value),
  );
}

function slopeBetween(from: Point, to: Point): number {
  return (to[1] - from[1]) / (to[0] - from[0]);
}

function sigmoidCurves({ weight, midBps, widthBps }: UtilityOf<'sigmoid'>, unit: number, fullRate: number): UserCurves {
  const [mid, width] = [midBps * unit, widthBps * unit];
  const logistic: Logistic = { height: weight * (1 + Math.exp(-mid / width)), mid, width };
  const atZero = logisticValue(logistic, 0);
  const tangentStart = (rate: number): number =>
    logisticValue(logistic, rate) - atZero - rate * Math.exp(logisticLevel(logistic, rate));

  // The envelope's knee is where the tangent passes through the origin. `high` errs above the curve.
  let [low, high] = [mid, mid + width * (2 + Math.log1p(mid / width))];
  for (let i = 0; i < BISECTIONS; i++) {
    const knee = (low + high) / 2;
    if (tangentStart(knee) < 0) low = knee;
    else high = knee;
  }
  const steepest = Math.min(mid, fullRate);
  const touches = [...SIGMOID_TANGENTS.map((widths) => steepest - widths * width).filter((rate) => rate > 0), 0];
  const shoulder = (knee: number, start: number): Curve =>
    truncated(new ShoulderCurve(logistic, knee, start), fullRate);
  // Cut off before its knee, the curve lies below its chord.
  const chord = new CornerCurve([0, fullRate], [0, Math.max(LEAST_VALUE, logisticValue(logistic, fullRate) - atZero)]);
  return {
    envelope: fullRate < high ? chord : shoulder(high, Math.max(0, tangentStart(high))),
    branches: touches.map((rate) => shoulder(2 * mid - rate, tangentStart(rate))),
  };
}

function upperHull(points: readonly Point[]): Point[] {
  const hull: Point[] = [];
  for (const point of points) {
    if (hull.length > 0 && point[1] <= hull[hull.length - 1][1]) continue;
    while (hull.length > 1) {
      const [before, last] = hull.slice(-2);
      if (slopeBetween(before, last) > slopeBetween(last, point)) break;
      hull.pop();
    }
    hull.push(point);
  }
  return hull;
}

/** The concave curve that shares the piece ending at `points[piece]`, and bends only where it must to stay below. */
function branchThrough(points: readonly Point[], piece: number): CornerCurve {
  const corners = [points[piece - 1], points[piece]];
  let slope = slopeBetween(points[piece - 1], points[piece]);
  for (let i = piece - 1; i > 0; i--) {
    slope = Math.max(slope, slopeBetween(points[i - 1], points[i]));
    corners.unshift([points[i - 1][0], corners[0][1] - slope * (points[i][0] - points[i - 1][0])]);
  }
  slope = slopeBetween(points[piece - 1], points[piece]);
  for (let i = piece + 1; i < points.length; i++) {
    slope = Math.min(slope, slopeBetween(points[i - 1], points[i]));
    corners.push([points[i][0], corners[corners.length - 1][1] + slope * (points[i][0] - points[i - 1][0])]);
  }
  return cornerCurve(upperHull(corners));
}

function tableCurves(table: UtilityOf<'table'>, unit: number, fullRate: number): UserCurves | null {
  const { maxBps = Infinity } = table;
  const given = table.points
    .filter(([bps]) => bps > 0 && bps < maxBps * (1 - RATE_MARGIN))
    .map(([bps, value]): Point => [bps * unit, value * table.weight]);
  if (maxBps < Infinity) given.push([fullRate, utilityAt(table, maxBps)]);
  const points: Point[] = [[0, 0], ...given];
  const hull = upperHull(points);
  if (hull.length < 2) return null;
  const slope = (piece: number): number => (piece === 0 ? 0 : slopeBetween(points[piece - 1], points[piece]));
  const steepenings = given
    .map((_, i) => i + 1)
    .filter((piece) => slope(piece) > slope(piece - 1) * (1 + SLOPE_ROUNDING));
  const stride = Math.ceil(steepenings.length / MOST_BRANCHES);
  const kept = steepenings.filter((_, i) => (steepenings.length - 1 - i) % stride === 0);
  const branches = kept.map((piece) => branchThrough(points, piece));
  // A user who gets nothing is worth zero, not less.
  if (kept[0] !== 1) branches.unshift(new CornerCurve([0, points[1][0]], [0, LEAST_VALUE]));
  return branches.length === 1 ? concave(cornerCurve(hull)) : { envelope: cornerCurve(hull), branches };
}

/** A guarantee that counts for `value` if it is met, and may be left unmet. */
export function optionalGuarantee(rate: number, value: number): UserCurves {
  return concave(new GuaranteeRamp([0, rate], [0, value]));
}

/** Whether it stands for a guarantee that must be met. */
export function isHardGuarantee(curve: Curve | null | undefined): boolean {
  return curve instanceof GuaranteeRamp && curve.values[0] < 0;
}

/** A rate that capped subcarriers meet exactly has no room for a margin, and the cap itself makes it exact. */
function aimedBps({ subcarrierHz, maxBitsPerHz, subcarrierCount }: Snapshot, wantedBps: number): number {
  const stepBps = (subcarrierHz * maxBitsPerHz) / 2;
  let cappedBps = 0;
  for (let steps = 0; steps < 2 * subcarrierCount && cappedBps < wantedBps; steps++) cappedBps += stepBps;
  const isExact = cappedBps >= wantedBps && cappedBps < wantedBps * (1 + 2 * RATE_MARGIN);
  return wantedBps * (isExact ? 1 - RATE_MARGIN / 100 : 1 + RATE_MARGIN);
}

/** The rate to aim at for a utility's `maxBps`, or Infinity. */
export function fullRateOf(snapshot: Snapshot, { maxBps }: Utility): number {
  return maxBps === undefined ? Infinity : aimedBps(snapshot, maxBps) * natsPerBps(snapshot);
}

/**
 * Null for a user who gains nothing at any rate.
 * @param penalty What a guaranteed user with no rate costs. It shrinks in step with the shortfall.
 */
function curvesOf(snapshot: Snapshot, utility: Utility, penalty: number): UserCurves | null {
  const unit = natsPerBps(snapshot);
  if (isUnattainable(utility)) return null;
  if (isGuarantee(utility)) {
    return concave(new GuaranteeRamp([0, aimedBps(snapshot, utility.minBps) * unit], [-penalty, utility.weight]));
  }
  if (utility.weight < LEAST_VALUE) return null;
  const fullRate = fullRateOf(snapshot, utility);
  switch (utility.kind) {
    case 'best-effort':
      return concave(truncated(new ExponentialCurve(utility.weight, utility.scaleBps * unit), fullRate));
    case 'logarithmic':
      return concave(truncated(new LogarithmicCurve(utility.weight, utility.scaleBps * unit), fullRate));
    case 'sigmoid':
      return sigmoidCurves(utility, unit, fullRate);
    case 'table':
      return tableCurves(utility, unit, fullRate);
  }
}

/**
 * The utility if every user had the whole band at an unreachable rate: more than any allocation reaches. Never zero.
 */
export function utilityCeiling({ users, subcarrierCount, subcarrierHz }: Snapshot): number {
  const rateBps = UNREACHABLE_BITS_PER_HZ * subcarrierCount * subcarrierHz;
  return users.reduce((sum, { utility }) => sum + Math.max(utility.weight, utilityAt(utility, rateBps)), 0) || 1;
}

/** Every user's curves, with each guarantee as a ramp so steep that no utility pays for a shortfall. */
export function userCurves(snapshot: Snapshot): (UserCurves | null)[] {
  const penalty = PENALTY_FACTOR * utilityCeiling(snapshot);
  // Users of one class share their utility, and so their curves.
  const made = new Map<Utility, UserCurves | null>();
  return snapshot.users.map(({ utility }) => {
    if (!made.has(utility)) made.set(utility, curvesOf(snapshot, utility, penalty));
    return made.get(utility) ?? null;
  });
}
