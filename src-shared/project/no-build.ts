import { shapeBounds, shapeContains, type Point } from '../geo/plane';
import type { NoBuildArea } from './items';

/** Finds the no-build area that a site stands in. */
export function noBuildFinder(areas: readonly NoBuildArea[]): (site: Point) => NoBuildArea | undefined {
  const boxed = areas.map((area) => ({ area, ...shapeBounds(area.shape) }));
  return ({ xM, yM }) =>
    boxed.find(
      ({ area, westM, southM, eastM, northM }) =>
        xM >= westM && xM <= eastM && yM >= southM && yM <= northM && shapeContains(area.shape, { xM, yM }),
    )?.area;
}
