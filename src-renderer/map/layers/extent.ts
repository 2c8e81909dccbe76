import { shapeBounds, type Bounds, type Point } from '#shared/geo/plane';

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
