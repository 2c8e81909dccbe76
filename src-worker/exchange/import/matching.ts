/** Recognises the items that a project already has, so that importing a file twice does not double them. */
import { distanceM, type Point, type Ring, type Shape } from '#shared/geo/plane';
import { positionOf, type Item } from '#shared/project/plan-items';
import { SAME_PLACE_M } from './anchor';
import type { ImportOptions } from '#shared/exchange/options';

/** A position that has been through a spreadsheet has often lost a digit or two. */
const NEAR_M = 1;

export interface Sought {
  id?: string;
  name?: string;
  point: Point;
}

function sameRing(a: Ring, b: Ring): boolean {
  const close = ([x, y]: Ring[number], [otherX, otherY]: Ring[number]): boolean =>
    Math.hypot(x - otherX, y - otherY) < SAME_PLACE_M;
  const forwards = (corner: Ring[number], at: number): boolean => close(corner, b[at]);
  const backwards = (corner: Ring[number], at: number): boolean => close(corner, b[(b.length - at) % b.length]);
  return a.length === b.length && (a.every(forwards) || a.every(backwards));
}

/** Whichever way round its corners go. */
export function sameShape(a: Shape, b: Shape): boolean {
  if (a.kind === 'circle' || b.kind === 'circle') {
    return a.kind === 'circle' && b.kind === 'circle' && a.radiusM === b.radiusM && distanceM(a, b) < SAME_PLACE_M;
  }
  const [ringsA, ringsB] = [a, b].map(({ points, holes = [] }) => [points, ...holes]);
  return ringsA.length === ringsB.length && ringsA.every((ring, index) => sameRing(ring, ringsB[index]));
}

/**
 * For each sought item, the index of the existing one that it is, or undefined. Any two of id, name and place must
 * agree, or the place alone when the file gives no name. Each existing item is matched at most once.
 */
export function matchItems(
  existing: readonly Item[],
  sought: readonly Sought[],
  match: ImportOptions['match'],
): (number | undefined)[] {
  const matches = sought.map((): number | undefined => undefined);
  if (match === 'none' || existing.length === 0) return matches;
  const points = existing.map(positionOf);
  const taken = new Set<number>();
  const isNear = (index: number, { point }: Sought): boolean => distanceM(points[index], point) <= NEAR_M;

  const pass = (
    keyOfItem: (index: number) => string,
    keysOf: (wanted: Sought) => string[],
    agrees: typeof isNear,
  ): void => {
    const index = new Map<string, Set<number>>();
    existing.forEach((_, at) => {
      if (!taken.has(at)) index.set(keyOfItem(at), (index.get(keyOfItem(at)) ?? new Set<number>()).add(at));
    });
    sought.forEach((wanted, row) => {
      if (matches[row] !== undefined) return;
      for (const key of keysOf(wanted)) {
        for (const at of index.get(key) ?? []) {
          if (!agrees(at, wanted)) continue;
          index.get(key)?.delete(at);
          taken.add((matches[row] = at));
          return;
        }
      }
    });
  };
  const square = ({ xM, yM }: Point, east = 0, north = 0): string =>
    `${Math.round(xM / NEAR_M) + east} ${Math.round(yM / NEAR_M) + north}`;
  const squaresAround = (point: Point): string[] =>
    [0, -1, 1].flatMap((east) => [0, -1, 1].map((north) => square(point, east, north)));

  pass(
    (at) => existing[at].id,
    ({ id }) => (id ? [id] : []),
    (at, wanted) => existing[at].name === wanted.name || isNear(at, wanted),
  );
  pass(
    (at) => `${square(points[at])} ${existing[at].name}`,
    ({ name, point }) => (name ? squaresAround(point).map((key) => `${key} ${name}`) : []),
    isNear,
  );
  pass(
    (at) => square(points[at]),
    ({ name, point }) => (name ? [] : squaresAround(point)),
    isNear,
  );
  if (match === 'name')
    pass(
      (at) => existing[at].name,
      ({ name }) => (name ? [name] : []),
      () => true,
    );
  return matches;
}
