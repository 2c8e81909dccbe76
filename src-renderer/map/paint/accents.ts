/** What follows the pointer: hover, grips, sketches, the probed route and a search's sites. */
import { shapeCentre, type Point } from '#shared/geo/plane';
import { baseStationsOf } from '#shared/project/scenario';
import { paintObstacle } from '../../links/paint-links';
import { handlesOf } from '../editing/handles';
import { LEAST_EDGE_PX } from '../editing/pick';
import type { Hit } from '../scene';
import { reshapable, type Accents, type Scene, type Sketch } from '../scene';
import { thinned } from '../viewport';
import { LabelLayout } from '#shared/presentation/label-layout';
import { paintLabels } from './labels';
import { circle, type Pen } from './pen';
import { linkWidthPx } from './plan';
import * as symbols from './symbols';

const GRIP = new Path2D('M-4-4h8v8h-8Z');
const EDGE_GRIP = circle(0, 0, 3);
const TARGET = circle(0, 0, 4);

function grip(pen: Pen, place: Point, path: Path2D): void {
  pen.at(place, () => {
    pen.fill(path, pen.palette.halo);
    pen.stroke(path, { colour: pen.palette.accent, width: 1.5 });
  });
}

function ringAround(pen: Pen, place: Point, radiusPx: number): void {
  pen.casedStroke(circle(...pen.viewport.pixel(place), radiusPx), { colour: pen.palette.accent, width: 1.5 });
}

function paintHover(pen: Pen, { cell, candidates, noBuildAreas, coverAreas, selectedIds }: Scene, hit: Hit): void {
  if (hit.kind !== 'item' || selectedIds.has(hit.item.id)) return;
  const isHovered = ({ id }: { id: string }): boolean => id === hit.item.id;
  const area = cell.zones.find(isHovered) ?? noBuildAreas.find(isHovered) ?? coverAreas.find(isHovered);
  if (area) return pen.stroke(pen.outline(area.shape), { colour: pen.palette.accent, width: 2 });
  const node = [...baseStationsOf(cell), ...cell.relays].find(isHovered);
  if (node) return ringAround(pen, node, symbols.NODE_RADIUS_PX + 5);
  const site = candidates.find(isHovered);
  if (site) ringAround(pen, site, symbols.MARK_RADIUS_PX + 5);
}

export function hasAccents(scene: Scene, { probedRoute, ...others }: Accents): boolean {
  return probedRoute.length > 0 || Object.values(others).some(Boolean) || Boolean(reshapable(scene));
}

/** These go under the plan, so that they cross no symbol or label. */
export function paintHighlightedRoutes(
  pen: Pen,
  { links }: Scene,
  { hovered, focusedUserId, probedRoute, probedHop }: Accents,
): void {
  const highlight = (route: Point[], width: number): void =>
    pen.casedStroke(pen.line(route), { colour: pen.palette.accent, width });
  for (const link of links) {
    if (!focusedUserId || link.userId !== focusedUserId) continue;
    const backhaul = links.find(({ userId, nodeId }) => userId === null && nodeId === link.nodeId);
    highlight([backhaul?.from ?? link.from, link.from, link.to], linkWidthPx(link) + 1.5);
  }
  if (hovered?.kind === 'link') highlight([hovered.link.from, hovered.link.to], linkWidthPx(hovered.link) + 1.5);
  if (probedHop) pen.stroke(pen.line(probedHop.ends), { colour: pen.palette.accent, width: 11, alpha: 0.3 });
  highlight(probedRoute, 2.5);
}

function paintSketch(pen: Pen, sketch: Sketch, userColour: string): void {
  const { accent, ink } = pen.palette;
  if (sketch.kind === 'ghost') {
    return pen.at(sketch.at, () => {
      if (sketch.of === 'tower') symbols.drawBaseStation(pen);
      else if (sketch.of === 'relay') symbols.drawRelay(pen, ink, 0.6);
      else if (sketch.of === 'user') symbols.drawUser(pen, { fixed: true, colour: userColour }, 0.7);
      else symbols.drawCandidate(pen, 0.7);
    });
  }
  const path = sketch.kind === 'shape' ? pen.outline(sketch.shape) : pen.line(sketch.points);
  pen.fill(path, accent, 0.14, 'evenodd');
  pen.casedStroke(path, { colour: accent, width: 1.5 });
  if (sketch.kind === 'line') for (const corner of sketch.points) grip(pen, corner, GRIP);
  if (!sketch.label) return;
  const at = sketch.kind === 'shape' ? shapeCentre(sketch.shape) : sketch.points[sketch.points.length - 1];
  const layout = new LabelLayout(pen.viewport.widthPx, pen.viewport.heightPx);
  paintLabels(pen, layout, [{ at, text: sketch.label, style: 'node', clearance: sketch.kind === 'line' ? 12 : 0 }]);
}

export function paintAccents(pen: Pen, scene: Scene, accents: Accents, newUserColour: string): void {
  const { viewport, palette } = pen;
  const { probedRoute, searchPreview } = accents;
  for (const place of searchPreview?.trying ?? []) {
    pen.casedStroke(circle(...viewport.pixel(place), 8), { colour: palette.accent, width: 1.5, dash: [2, 4] });
  }
  for (const place of searchPreview?.best ?? []) pen.at(place, () => symbols.drawRelay(pen, palette.accent));

  if (accents.hovered) paintHover(pen, scene, accents.hovered);
  const user = accents.focusedUserId && scene.users.find(({ id }) => id === accents.focusedUserId);
  if (user) ringAround(pen, user, symbols.MARK_RADIUS_PX + 5);
  if (accents.probedHop?.obstacle) paintObstacle(pen, accents.probedHop.obstacle);
  const probed = probedRoute.at(-1);
  if (probed) {
    ringAround(pen, probed, 'enabled' in probed ? symbols.NODE_RADIUS_PX + 4 : symbols.MARK_RADIUS_PX + 5);
    if (!('id' in probed)) grip(pen, probed, TARGET);
  }

  const area = reshapable(scene);
  const handles = area ? handlesOf(area.shape, LEAST_EDGE_PX * viewport.metresPerPx) : [];
  for (const handle of thinned(handles, viewport, 12)) grip(pen, handle, handle.kind === 'edge' ? EDGE_GRIP : GRIP);
  if (accents.sketch) paintSketch(pen, accents.sketch, newUserColour);
}
