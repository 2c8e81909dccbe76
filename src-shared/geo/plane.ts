import { z } from 'zod';
import { LIMITS } from '../limits';

export const coordinateSchema = z.number().min(-LIMITS.coordinateM).max(LIMITS.coordinateM);
const ringSchema = z
  .array(z.tuple([coordinateSchema, coordinateSchema]))
  .min(3)
  .max(LIMITS.polygonPoints);

export const shapeSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('circle'),
    xM: coordinateSchema,
    yM: coordinateSchema,
    radiusM: z.number().min(1).max(LIMITS.coordinateM),
  }),
  z.strictObject({ kind: z.literal('polygon'), points: ringSchema, holes: z.array(ringSchema).optional() }),
]);

export type Shape = z.infer<typeof shapeSchema>;
/** Corners as [xM, yM]; the first is not repeated at the end. */
export type Ring = z.infer<typeof ringSchema>;

/** Metres east and north of the project's origin. */
export interface Point {
  xM: number;
  yM: number;
}

export interface Bounds {
  westM: number;
  southM: number;
  eastM: number;
  northM: number;
}

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function distanceM(from: Point, to: Point): number {
  const eastM = to.xM - from.xM;
  const northM = to.yM - from.yM;
  return Math.sqrt(eastM * eastM + northM * northM);
}

/** Within a metre, which is one mast. */
export function isSameSite(a: Point, b: Point): boolean {
  return distanceM(a, b) < 1;
}

/** Clockwise from north, in [0, 360). */
export function bearingDeg(from: Point, to: Point): number {
  return (Math.atan2(to.xM - from.xM, to.yM - from.yM) / RADIANS_PER_DEGREE + 360) % 360;
}

export function pointAt(from: Point, rangeM: number, towardsDeg: number): Point {
  const angle = towardsDeg * RADIANS_PER_DEGREE;
  return { xM: from.xM + rangeM * Math.sin(angle), yM: from.yM + rangeM * Math.cos(angle) };
}

function ringContains(ring: Ring, { xM, yM }: Point): boolean {
  let inside = false;
  let [fromX, fromY] = ring[ring.length - 1];
  for (const [toX, toY] of ring) {
    if (toY > yM !== fromY > yM && xM < toX + ((fromX - toX) * (yM - toY)) / (fromY - toY)) inside = !inside;
    fromX = toX;
    fromY = toY;
  }
  return inside;
}

export function shapeContains(shape: Shape, point: Point): boolean {
  if (shape.kind === 'circle') return distanceM(shape, point) <= shape.radiusM;
  return ringContains(shape.points, point) && !shape.holes?.some((hole) => ringContains(hole, point));
}

export function shapeBounds(shape: Shape): Bounds {
  if (shape.kind === 'circle') {
    const { xM, yM, radiusM } = shape;
    return { westM: xM - radiusM, southM: yM - radiusM, eastM: xM + radiusM, northM: yM + radiusM };
  }
  const xs = shape.points.map(([x]) => x);
  const ys = shape.points.map(([, y]) => y);
  return { westM: Math.min(...xs), southM: Math.min(...ys), eastM: Math.max(...xs), northM: Math.max(...ys) };
}

export function pointBounds({ xM, yM }: Point): Bounds {
  return { westM: xM, southM: yM, eastM: xM, northM: yM };
}

export function unionOf(all: readonly Bounds[]): Bounds {
  return all.reduce((a, b) => ({
    westM: Math.min(a.westM, b.westM),
    southM: Math.min(a.southM, b.southM),
    eastM: Math.max(a.eastM, b.eastM),
    northM: Math.max(a.northM, b.northM),
  }));
}

/** Null when they share no area. */
export function overlapOf(a: Bounds, b: Bounds): Bounds | null {
  const [westM, eastM] = [Math.max(a.westM, b.westM), Math.min(a.eastM, b.eastM)];
  const [southM, northM] = [Math.max(a.southM, b.southM), Math.min(a.northM, b.northM)];
  return westM < eastM && southM < northM ? { westM, southM, eastM, northM } : null;
}

export function shapeCentre(shape: Shape): Point {
  if (shape.kind === 'circle') return { xM: shape.xM, yM: shape.yM };
  const { westM, southM, eastM, northM } = shapeBounds(shape);
  return { xM: (westM + eastM) / 2, yM: (southM + northM) / 2 };
}

function ringAreaM2(ring: Ring): number {
  const twice = ring.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = ring[(index + 1) % ring.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  return Math.abs(twice) / 2;
}

export function shapeAreaM2(shape: Shape): number {
  if (shape.kind === 'circle') return Math.PI * shape.radiusM ** 2;
  return (shape.holes ?? []).reduce((area, hole) => area - ringAreaM2(hole), ringAreaM2(shape.points));
}

export function movedShape(shape: Shape, eastM: number, northM: number): Shape {
  if (shape.kind === 'circle') return { ...shape, xM: shape.xM + eastM, yM: shape.yM + northM };
  const move = (ring: Ring): Ring => ring.map(([x, y]) => [x + eastM, y + northM]);
  return { kind: 'polygon', points: move(shape.points), ...(shape.holes && { holes: shape.holes.map(move) }) };
}
