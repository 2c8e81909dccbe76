/** The few hundred points that a search tries first. */
import { distanceM, pointAt, shapeBounds, shapeCentre, type Point } from '#shared/geo/plane';
import { ringPoints } from '#shared/project/create';
import type { MountedAntenna, NoBuildArea } from '#shared/project/items';
import type { Cell } from '#shared/project/scenario';
import { roundTo } from '#shared/units';
import { drawUsers } from '../radio/users';
import { FIRST_SCREENING_DROP } from './drops';

const LAND_POINTS = 100;
const MOST_LAND_TRIES = 60_000;
/** Tries times corners: keeps the refusal of a closed cell quick, however detailed its outlines. */
const MOST_CORNER_TESTS = 1e8;
const RIM_POINTS = 12;
const EDGE_POINTS = 24;
const MOST_CORNERS_TRIED = 400;
const FIXED_USER_POINTS = 32;
const DRAWN_USER_POINTS = 32;
const MOST_CANDIDATES = 320;
const GOLDEN_ANGLE_DEG = 180 * (3 - Math.sqrt(5));

export interface Site extends Point {
  heightM: number;
  cost: number;
  /** Only a candidate has one. */
  name?: string;
  antenna?: MountedAntenna;
}

export interface Disc {
  centre: Point;
  radiusM: number;
}

export function wholeMetres({ xM, yM }: Point): Point {
  return { xM: roundTo(xM, 0), yM: roundTo(yM, 0) };
}

/** At most `count` entries, evenly spaced through the list. */
export function spreadThrough<Entry>(list: readonly Entry[], count: number): Entry[] {
  if (list.length <= count) return [...list];
  return Array.from({ length: count }, (_, index) => list[Math.round((index * (list.length - 1)) / (count - 1))]);
}

/** A sunflower pattern, which covers a disc evenly for any count. */
function discPoints(centre: Point, radiusM: number, count: number): Point[] {
  return Array.from({ length: count }, (_, index) =>
    wholeMetres(pointAt(centre, radiusM * Math.sqrt((index + 0.5) / count), index * GOLDEN_ANGLE_DEG)),
  );
}

/** Just off the outlines, where a plot too small for any grid to hit has to lie. */
function besideAreas(areas: NoBuildArea[]): Point[] {
  const corners = areas.flatMap(({ shape }) =>
    shape.kind === 'circle'
      ? ringPoints(shape, 12, shape.radiusM)
      : [shape.points, ...(shape.holes ?? [])].flat().map(([xM, yM]) => ({ xM, yM })),
  );
  return spreadThrough(corners, MOST_CORNERS_TRIED).flatMap((corner) => ringPoints(corner, 4, 3, 45).map(wholeMetres));
}

/** Points that are allowed, about equally many however much of the cell is closed. */
export function openLand(disc: Disc, areas: NoBuildArea[], allows: (point: Point) => boolean, density = 1): Point[] {
  const { centre, radiusM } = disc;
  const wanted = density * LAND_POINTS;
  const corners = areas.reduce((sum, { shape }) => sum + (shape.kind === 'polygon' ? shape.points.length : 1), 0);
  const mostTries = Math.max(wanted, Math.min(MOST_LAND_TRIES, MOST_CORNER_TESTS / corners));
  let inland: Point[] = [];
  for (let tries = wanted; inland.length < wanted / 2 && tries <= mostTries; tries *= 2) {
    inland = discPoints(centre, radiusM, tries).filter(allows);
  }
  const rim = ringPoints(centre, density * RIM_POINTS, radiusM - 1).map(wholeMetres);
  return [...inland, ...rim.filter(allows), ...spreadThrough(besideAreas(areas).filter(allows), EDGE_POINTS)];
}

/** A relay's reach can be far shorter than the grid's step, so the places where users gather are tried too. */
export function userHaunts(cell: Cell): Point[] {
  const zoned = { ...cell, spreadCounts: [], fixedUsers: [] };
  const drawn = [0, 1].flatMap((drop) => drawUsers(zoned, 0, FIRST_SCREENING_DROP + drop));
  const centres = cell.zones.map(({ shape }) => shapeCentre(shape));
  return [
    ...spreadThrough([...cell.fixedUsers, ...centres], FIXED_USER_POINTS),
    ...spreadThrough(drawn, DRAWN_USER_POINTS),
  ];
}

/** The tallest and the cheapest in each square of a grid. */
function squareLeaders(candidates: Site[]): Site[] {
  const points = spreadThrough(candidates, 10_000).map(({ xM, yM }): [number, number] => [xM, yM]);
  const { westM, eastM, southM, northM } = shapeBounds({ kind: 'polygon', points });
  let kept: Site[] = [];
  for (let sideM = Math.max(1, eastM - westM, northM - southM); sideM >= 1; sideM /= 1.5) {
    const squares = new Map<string, [tallest: Site, cheapest: Site]>();
    for (const site of candidates) {
      const key = `${Math.floor(site.xM / sideM)} ${Math.floor(site.yM / sideM)}`;
      const [tallest, cheapest] = squares.get(key) ?? [site, site];
      squares.set(key, [site.heightM > tallest.heightM ? site : tallest, site.cost < cheapest.cost ? site : cheapest]);
    }
    const finer = [...new Set([...squares.values()].flat())];
    if (finer.length > MOST_CANDIDATES) break;
    kept = finer;
  }
  return kept;
}

/** Of a long list, those that stand for a grid's squares and those nearest to users. The others are tried near the result. */
export function thinned(candidates: Site[], haunts: Point[]): Site[] {
  if (candidates.length <= MOST_CANDIDATES) return candidates;
  const nearest = haunts.map((haunt) =>
    candidates.reduce((best, site) => (distanceM(site, haunt) < distanceM(best, haunt) ? site : best)),
  );
  return [...new Set([...squareLeaders(candidates), ...nearest])];
}
