/** What lies under the pointer, or inside a box. */
import { squaredSegmentDistance } from 'ol/math';
import { distanceM, shapeBounds, shapeContains, type Bounds, type Point, type Shape } from '#shared/geo/plane';
import { sectorsAt } from '#shared/project/base-stations';
import type { Item } from '#shared/project/plan-items';
import { baseStationsOf } from '#shared/project/scenario';
import { aimGrips } from '../lobes';
import { reshapable, type Hit, type LinkMark, type Scene } from '../scene';
import { handlesOf, ringsOf } from './handles';

export const LEAST_EDGE_PX = 36;
const NODE_REACH_PX = 12;
const MARK_REACH_PX = 8;
const LINE_REACH_PX = 4;

export function nearest<Place extends Point>(places: readonly Place[], to: Point, withinM: number): Place | null {
  let best: Place | null = null;
  let bestM = withinM;
  for (const place of places) {
    if (Math.abs(place.xM - to.xM) > bestM) continue;
    const awayM = distanceM(place, to);
    if (awayM <= bestM) [best, bestM] = [place, awayM];
  }
  return best;
}

function distanceToOutlineM(shape: Shape, point: Point): number {
  if (shape.kind === 'circle') return Math.abs(distanceM(shape, point) - shape.radiusM);
  let least = Infinity;
  for (const ring of ringsOf(shape)) {
    ring.forEach(([x, y], index) => {
      const [nextX, nextY] = ring[(index + 1) % ring.length];
      least = Math.min(least, squaredSegmentDistance(point.xM, point.yM, x, y, nextX, nextY));
    });
  }
  return Math.sqrt(least);
}

function nearestLink(links: readonly LinkMark[], { xM, yM }: Point, withinM: number): LinkMark | null {
  let best: LinkMark | null = null;
  let bestSquared = withinM ** 2;
  for (const link of links) {
    const squared = squaredSegmentDistance(xM, yM, link.from.xM, link.from.yM, link.to.xM, link.to.yM);
    if (squared <= bestSquared) [best, bestSquared] = [link, squared];
  }
  return best;
}

/** Small things win over large ones: grips, nodes, users, sites, outlines, links, then the insides of areas. */
export function hitAt(scene: Scene, at: Point, metresPerPx: number): Hit | null {
  const { cell } = scene;
  const area = reshapable(scene);
  const handle = area && nearest(handlesOf(area.shape, LEAST_EDGE_PX * metresPerPx), at, MARK_REACH_PX * metresPerPx);
  if (handle) return { kind: 'handle', item: area, handle };

  const grip = nearest(aimGrips(scene, metresPerPx), at, NODE_REACH_PX * metresPerPx);
  if (grip) return { kind: 'aim', item: grip.node };

  const node = nearest([...baseStationsOf(cell), ...cell.relays], at, NODE_REACH_PX * metresPerPx);
  if (node) return { kind: 'item', item: node, inside: false };
  const mark = nearest([...scene.candidates, ...scene.users], at, MARK_REACH_PX * metresPerPx);
  if (mark)
    return 'fixed' in mark && !mark.fixed
      ? { kind: 'drawn-user', user: mark }
      : { kind: 'item', item: mark, inside: false };

  const areas = [...scene.coverAreas, ...scene.noBuildAreas, ...cell.zones].reverse();
  const outlined = areas.find(({ shape }) => distanceToOutlineM(shape, at) <= LINE_REACH_PX * metresPerPx);
  if (outlined) return { kind: 'item', item: outlined, inside: false };
  const around = areas.filter(({ shape }) => shapeContains(shape, at));
  const selected = around.find(({ id }) => scene.selectedIds.has(id));
  const link = selected ? null : nearestLink(scene.links, at, LINE_REACH_PX * metresPerPx);
  if (link) return { kind: 'link', link };
  return around.length > 0 ? { kind: 'item', item: selected ?? around[0], inside: true } : null;
}

/** What a click on an item selects: a tower is all its sectors. */
export function idsOfSite({ cell }: Scene, id: string): string[] {
  const station = baseStationsOf(cell).find((each) => each.id === id);
  return station ? sectorsAt(cell, station).map((sector) => sector.id) : [id];
}

/** An area counts only when all of it is inside. */
export function idsWithin(items: readonly Item[], box: Bounds): string[] {
  const holds = (xM: number, yM: number): boolean =>
    xM >= box.westM && xM <= box.eastM && yM >= box.southM && yM <= box.northM;
  const isWithin = (item: Item): boolean => {
    if (!('shape' in item)) return holds(item.xM, item.yM);
    const { westM, southM, eastM, northM } = shapeBounds(item.shape);
    return holds(westM, southM) && holds(eastM, northM);
  };
  return items.filter(isWithin).map(({ id }) => id);
}
