/** How far a scenario extends from its base station, which may be past the cell's edge. */
import { distanceM, shapeBounds, shapeCentre, unionOf, type Bounds, type Point, type Shape } from '../geo/plane';
import { towersOf, type Scenario } from './scenario';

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

export interface Disc extends Point {
  radiusM: number;
}

export function cellDiscs(scenario: Pick<Scenario, 'baseStation' | 'moreBaseStations' | 'cellRadiusM'>): Disc[] {
  return towersOf(scenario).map(([{ xM, yM }]) => ({ xM, yM, radiusM: scenario.cellRadiusM }));
}

export function nearestOf<Place extends Point>(places: readonly Place[], to: Point): Place {
  return places.reduce((best, each) => (distanceM(each, to) < distanceM(best, to) ? each : best));
}

/** Each tower alone, with the relays, users and zones that are nearest to it. */
export function byTower(scenario: Scenario): Scenario[] {
  const towers = towersOf(scenario).map(([first]) => first);
  return towers.map((baseStation) => {
    const isOwn = (place: Point): boolean => nearestOf(towers, place) === baseStation;
    return {
      ...scenario,
      baseStation,
      moreBaseStations: [],
      relays: scenario.relays.filter(isOwn),
      fixedUsers: scenario.fixedUsers.filter(isOwn),
      zones: scenario.zones.filter(({ shape }) => isOwn(shapeCentre(shape))),
    };
  });
}

/** Each is widened to hold what is nearest to its tower. */
export function servedDiscs(scenario: Scenario): Disc[] {
  return byTower(scenario).map((part) => ({
    xM: part.baseStation.xM,
    yM: part.baseStation.yM,
    radiusM: servedRadiusM(part),
  }));
}

/** How far inside the discs a place lies; negative outside them. */
export function depthWithinM(discs: readonly Disc[], place: Point): number {
  let depthM = -Infinity;
  for (const disc of discs) depthM = Math.max(depthM, disc.radiusM - distanceM(disc, place));
  return depthM;
}

export function boundsAbout(discs: readonly Disc[], reach = 1): Bounds {
  return unionOf(discs.map(({ xM, yM, radiusM }) => shapeBounds({ kind: 'circle', xM, yM, radiusM: radiusM * reach })));
}

export function squareAbout(discs: readonly Disc[], reach = 1): Bounds {
  const { westM, southM, eastM, northM } = boundsAbout(discs, reach);
  const widerByM = discs.length === 1 ? 0 : eastM - westM - (northM - southM);
  const [acrossM, upM] = [Math.max(0, -widerByM / 2), Math.max(0, widerByM / 2)];
  return { westM: westM - acrossM, southM: southM - upM, eastM: eastM + acrossM, northM: northM + upM };
}

/** The square about what a map covers. */
export function planBounds(scenario: Scenario): Bounds {
  return squareAbout(servedDiscs(scenario));
}
