/** The plan itself: areas, routes, sites, users and their labels. */
import { formatRate } from '#shared/presentation/format';
import { pointAt, shapeBounds, type Point, type Shape } from '#shared/geo/plane';
import type { CoverArea, NoBuildArea, Zone } from '#shared/project/items';
import { noBuildAreaAt } from '#shared/project/plan-items';
import { paintBackhaul, paintLinkBadges } from '../../links/paint-links';
import type { LinkMark, Scene, UserMark } from '../scene';
import type { Viewport } from '../viewport';
import { ringLabel, ringRadiiM } from './backdrop';
import { LabelLayout, type Box } from '#shared/presentation/label-layout';
import { MOST_SYMBOLS, paintCrowd } from './crowd';
import { paintLabels, type Label } from './labels';
import { paintNodes } from './nodes';
import { circle, type Pen } from './pen';
import * as symbols from './symbols';

export interface PlanStyle {
  /** Gives each relay its colour in the best-server layer and the spectrum. */
  colourNodes: boolean;
  /** Parts of the map that panels cover, which labels keep out of. */
  covered: readonly Box[];
}

/** With more of a kind in view than this, they lose their labels. */
const MOST_LABELLED = 60;
/** Homes huddle in hamlets, where their names would hide their status. */
const MOST_NAMED_HOMES = 20;

const RING_LABEL_BEARING_DEG = 165;

function hatching({ context, palette }: Pen): CanvasPattern | string {
  const tile = Object.assign(document.createElement('canvas'), { width: 7, height: 7 });
  const tileContext = tile.getContext('2d') as CanvasRenderingContext2D;
  tileContext.strokeStyle = palette.bad;
  tileContext.stroke(new Path2D('M-1 8 8-1M-1 1 1-1M6 8 8 6'));
  return context.createPattern(tile, 'repeat') ?? palette.bad;
}

/** The top of a shape, where its name goes. Null when the shape is out of view. */
function labelAnchor(shape: Shape, { bounds }: Viewport): Point | null {
  const { westM, southM, eastM, northM } = shapeBounds(shape);
  if (eastM < bounds.westM || westM > bounds.eastM || northM < bounds.southM || southM > bounds.northM) return null;
  return { xM: (westM + eastM) / 2, yM: northM };
}

function paintAreas(pen: Pen, { cell, noBuildAreas, coverAreas, selectedIds }: Scene): Label[] {
  const { ink, bad, good, halo, accent } = pen.palette;
  const hatch = noBuildAreas.length > 0 ? hatching(pen) : bad;
  const labels: Label[] = [];
  const paint = (area: Zone | NoBuildArea | CoverArea): void => {
    const anchor = labelAnchor(area.shape, pen.viewport);
    if (!anchor) return;
    const isZone = 'counts' in area;
    const isCover = 'cover' in area;
    const colour = isZone ? ink : isCover ? good : bad;
    const path = pen.outline(area.shape);
    pen.fill(path, isCover && area.cover !== 'open' ? good : halo, isZone ? 0.3 : 0.2, 'evenodd');
    if (!isZone && !isCover) pen.fill(path, hatch, 0.45, 'evenodd');
    if (selectedIds.has(area.id)) {
      pen.fill(path, accent, 0.14, 'evenodd');
      pen.casedStroke(path, { colour: accent, width: 2 });
    } else pen.stroke(path, isZone ? { colour, width: 1.25, alpha: 0.7, dash: [4, 3] } : { colour, width: 1.25 });
    if (area.locked) pen.at(anchor, () => symbols.drawLock(pen, 0));
    labels.push({ at: anchor, text: area.name, style: 'area', clearance: area.locked ? 7 : 3, side: 'above', colour });
  };
  coverAreas.forEach(paint);
  noBuildAreas.forEach(paint);
  cell.zones.forEach(paint);
  return labels.slice(-MOST_LABELLED);
}

/** A line's width tells its share of the subcarriers. Lines of one width are stroked together. */
export function linkWidthPx({ share }: LinkMark): number {
  return Math.round(2 * (0.6 + 3.4 * Math.sqrt(share))) / 2;
}

function paintLinks(pen: Pen, { links, dropIsCurrent }: Scene): void {
  const colour = pen.palette.ink;
  const byWidth = new Map<number, Path2D>();
  for (const link of links) {
    const width = linkWidthPx(link);
    if (link.userId) byWidth.set(width, pen.line([link.from, link.to], byWidth.get(width)));
  }
  const alpha = (links.length > MOST_LABELLED ? 0.3 : 0.45) * (dropIsCurrent ? 1 : 0.6);
  for (const [width, path] of byWidth) pen.stroke(path, { colour, width, alpha });
  for (const link of links) if (!link.userId) paintBackhaul(pen, link, linkWidthPx(link));
  paintLinkBadges(pen, links);
}

function userLabels(pen: Pen, users: readonly UserMark[], { dropIsCurrent, selectedIds }: Scene): Label[] {
  if (users.length > MOST_LABELLED) return [];
  const hasRoom = (user: UserMark): boolean =>
    users.length <= MOST_NAMED_HOMES || !('outcome' in user) || selectedIds.has(user.id);
  return users.filter(hasRoom).flatMap((user): Label[] => {
    const rate = user.rateBps === null ? undefined : formatRate(user.rateBps);
    const label = {
      at: user,
      clearance: symbols.MARK_RADIUS_PX + (selectedIds.has(user.id) ? 6 : 1),
      colour: user.unmet ? pen.palette.bad : undefined,
      alpha: dropIsCurrent ? 1 : 0.4,
    };
    if (user.fixed) return [{ ...label, text: user.name, detail: rate, style: 'place' }];
    return rate ? [{ ...label, text: rate, style: 'plain' }] : [];
  });
}

export function paintPlan(pen: Pen, scene: Scene, { colourNodes, covered }: PlanStyle): void {
  const { viewport, palette } = pen;
  const { cell, selectedIds, overlays } = scene;
  const areaLabels = paintAreas(pen, scene);
  paintLinks(pen, scene);
  const sites = paintCrowd(pen, scene.candidates, selectedIds, (site) => {
    symbols.drawCandidate(pen);
    if (noBuildAreaAt(scene, site)) symbols.drawNoBuild(pen, symbols.MARK_RADIUS_PX + 1);
  });
  const users = paintCrowd(pen, scene.users, selectedIds, (user) => symbols.drawUser(pen, user));
  const unmet = scene.users.filter((user) => user.unmet && viewport.shows(user)).slice(0, MOST_SYMBOLS);
  if (unmet.length <= MOST_LABELLED) for (const user of unmet) pen.at(user, () => symbols.drawUnmet(pen));
  else
    pen.stroke(
      unmet.reduce((path, user) => circle(...viewport.pixel(user), 5, path), new Path2D()),
      { colour: palette.bad, width: 1.25 },
    );
  const nodeLabels = paintNodes(pen, scene, colourNodes);
  if (!overlays.labels) return;

  const layout = new LabelLayout(viewport.widthPx, viewport.heightPx);
  const reserve = (place: Point, radius: number): void =>
    layout.reserve({
      left: viewport.x(place.xM) - radius,
      top: viewport.y(place.yM) - radius,
      width: 2 * radius,
      height: 2 * radius,
    });
  covered.forEach((box) => layout.reserve(box));
  for (const { at } of nodeLabels) reserve(at, symbols.NODE_RADIUS_PX - 1);
  // In a crowd a node's name matters more than the users that it would hide.
  const marks = [...sites, ...users];
  if (marks.length <= 2 * MOST_LABELLED) for (const mark of marks) reserve(mark, symbols.MARK_RADIUS_PX - 1);

  const ofUsers = userLabels(pen, users, scene);
  const named = ofUsers.filter(({ style }) => style === 'place');
  const rates = ofUsers.filter(({ style }) => style === 'plain');
  const siteLabels = (sites.length <= MOST_LABELLED ? sites : []).map((site): Label => ({
    at: site,
    text: site.name,
    style: 'plain',
    clearance: symbols.MARK_RADIUS_PX + (selectedIds.has(site.id) ? 6 : 1),
    colour: palette.muted,
  }));
  const ringLabels = (overlays.grid ? ringRadiiM(cell.cellRadiusM, viewport.metresPerPx) : []).map(
    (radiusM): Label => ({
      at: pointAt(cell.baseStation, radiusM, RING_LABEL_BEARING_DEG),
      text: ringLabel(radiusM),
      style: 'plain',
      clearance: 0,
      colour: palette.muted,
    }),
  );
  paintLabels(
    pen,
    layout,
    [...nodeLabels, ...named, ...areaLabels, ...rates, ...siteLabels, ...ringLabels],
    [...nodeLabels.map(({ at }) => at), ...marks],
  );
}
