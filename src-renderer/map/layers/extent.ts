import { distanceM, shapeBounds, type Bounds, type Point, type Shape } from '../../../src-shared/geo/plane';
import type { Cell } from '../../../src-shared/project/scenario';

const MARGIN = 1.08;

function reachM(from: Point, shape: Shape): number {
  if (shape.kind === 'circle') return distanceM(from, shape) + shape.radiusM;
  return shape.points.reduce((most, [xM, yM]) => Math.max(most, distanceM(from, { xM, yM })), 0);
}

/** The cell's radius, or more when a relay, a user or a zone lies outside it. */
export function servedRadiusM({ baseStation, cellRadiusM, relays, fixedUsers, zones }: Cell): number {
  let farthestM = 0;
  for (const list of [relays, fixedUsers]) {
    for (const place of list) farthestM = Math.max(farthestM, distanceM(baseStation, place));
  }
  for (const { shape } of zones) farthestM = Math.max(farthestM, reachM(baseStation, shape));
  return farthestM <= cellRadiusM ? cellRadiusM : farthestM * MARGIN;
}

/** The part of a disc's square that is in view, with some to spare for panning. Null when none is. */
export function boundsToCover(centre: Point, radiusM: number, inView: Bounds): Bounds | null {
  const disc = shapeBounds({ kind: 'circle', xM: centre.xM, yM: centre.yM, radiusM });
  const spareM = (inView.northM - inView.southM) / 5;
  const westM = Math.max(disc.westM, inView.westM - spareM);
  const eastM = Math.min(disc.eastM, inView.eastM + spareM);
  const southM = Math.max(disc.southM, inView.southM - spareM);
  const northM = Math.min(disc.northM, inView.northM + spareM);
  return westM < eastM && southM < northM ? { westM, southM, eastM, northM } : null;
}
