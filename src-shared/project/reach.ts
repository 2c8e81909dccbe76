/** How far a scenario extends from its base station, which may be past the cell's edge. */
import { distanceM, shapeBounds, type Bounds, type Point, type Shape } from '../geo/plane';
import type { Scenario } from './scenario';

const MARGIN = 1.08;

function shapeReachM(from: Point, shape: Shape): number {
  if (shape.kind === 'circle') return distanceM(from, shape) + shape.radiusM;
  return shape.points.reduce((most, [xM, yM]) => Math.max(most, distanceM(from, { xM, yM })), 0);
}

/** To the rim of the farthest cell, or the distance to the farthest fixed user or zone if that is more. */
export function usersReachM({ baseStation, moreBaseStations = [], cellRadiusM, fixedUsers, zones }: Scenario): number {
  let farthestM = cellRadiusM + Math.max(0, ...moreBaseStations.map((other) => distanceM(baseStation, other)));
  for (const user of fixedUsers) farthestM = Math.max(farthestM, distanceM(baseStation, user));
  for (const { shape } of zones) farthestM = Math.max(farthestM, shapeReachM(baseStation, shape));
  return farthestM;
}

/** What a map covers: the cell, or a little more than every relay, user and zone when one lies outside it. */
export function servedRadiusM(scenario: Scenario): number {
  const { baseStation, cellRadiusM, relays } = scenario;
  const farthestM = Math.max(usersReachM(scenario), ...relays.map((relay) => distanceM(baseStation, relay)));
  return farthestM <= cellRadiusM ? cellRadiusM : farthestM * MARGIN;
}

export function discOf({ baseStation: { xM, yM } }: Scenario, radiusM: number): Shape {
  return { kind: 'circle', xM, yM, radiusM };
}

/** The square about what a map covers. */
export function planBounds(scenario: Scenario): Bounds {
  return shapeBounds(discOf(scenario, servedRadiusM(scenario)));
}
