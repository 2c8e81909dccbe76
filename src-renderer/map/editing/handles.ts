/** The grips by which a zone or a no-build area is reshaped. */
import { distanceM, pointAt, type Point, type Ring, type Shape } from '#shared/geo/plane';
import { tidyShape } from '#shared/project/plan-items';

export interface Handle extends Point {
  /** Dragging the middle of an edge makes a new corner after corner `index`. */
  kind: 'radius' | 'corner' | 'edge';
  /** 0 is the outline, and the rest are holes. */
  ring: number;
  index: number;
}

type Polygon = Extract<Shape, { kind: 'polygon' }>;

const LEAST_RADIUS_M = 1;

export function ringsOf(polygon: Polygon): Ring[] {
  return [polygon.points, ...(polygon.holes ?? [])];
}

function withRing(polygon: Polygon, which: number, change: (ring: Ring) => void): Shape {
  const [points, ...holes] = ringsOf(polygon).map((ring) => [...ring]);
  change(which === 0 ? points : holes[which - 1]);
  return tidyShape({ kind: 'polygon', points, ...(polygon.holes && { holes }) });
}

/** Edges shorter than `leastEdgeM` have no grip of their own, which would crowd their corners. */
export function handlesOf(shape: Shape, leastEdgeM: number): Handle[] {
  if (shape.kind === 'circle') {
    return [0, 1, 2, 3].map((index) => ({
      kind: 'radius',
      ring: 0,
      index,
      ...pointAt(shape, shape.radiusM, 90 * index),
    }));
  }
  return ringsOf(shape).flatMap((corners, ring) =>
    corners.flatMap(([xM, yM], index): Handle[] => {
      const [nextX, nextY] = corners[(index + 1) % corners.length];
      const corner: Handle = { kind: 'corner', ring, index, xM, yM };
      if (Math.hypot(nextX - xM, nextY - yM) < leastEdgeM) return [corner];
      return [corner, { kind: 'edge', ring, index, xM: (xM + nextX) / 2, yM: (yM + nextY) / 2 }];
    }),
  );
}

export function reshaped(shape: Shape, handle: Handle, to: Point): Shape {
  if (shape.kind === 'circle') return tidyShape({ ...shape, radiusM: Math.max(LEAST_RADIUS_M, distanceM(shape, to)) });
  return withRing(shape, handle.ring, (ring) => {
    if (handle.kind === 'edge') ring.splice(handle.index + 1, 0, [to.xM, to.yM]);
    else ring[handle.index] = [to.xM, to.yM];
  });
}

/** Null when the ring would be left with fewer than three corners. */
export function withoutCorner(shape: Shape, handle: Handle): Shape | null {
  if (shape.kind === 'circle' || handle.kind !== 'corner' || ringsOf(shape)[handle.ring].length <= 3) return null;
  return withRing(shape, handle.ring, (ring) => ring.splice(handle.index, 1));
}
