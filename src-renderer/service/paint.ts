/** Homes on the map, by status. */
import type { Point } from '#shared/geo/plane';
import type { Outcome } from '#shared/presentation/service/summary';
import { Pen } from '../map/paint/pen';
import { thinned } from '../map/viewport';
import { markOf, OUTCOMES } from './marks';

const PATHS = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, new Path2D(markOf(outcome).path)]));
const SMALL_SCALE = 0.62;
const SMALL_PX = 10;
/** In a crowd, one home of each status is drawn in a square of this size. */
const SQUARE_PX = 6;

export function drawHome(pen: Pen, outcome: Outcome, outlined = true): void {
  pen.stroke(PATHS[outcome], { colour: pen.palette.halo, width: outlined ? 3 : 2.5 });
  pen.fill(PATHS[outcome], markOf(outcome).colour);
  if (outlined) pen.stroke(PATHS[outcome], { colour: pen.palette.ink, width: 0.75, alpha: 0.6 });
}

/** Each shape is drawn once and then stamped. Those that need attention go on top. */
export function paintHomeCrowd(pen: Pen, homes: readonly (Point & { outcome?: Outcome | null })[]): void {
  const { context, viewport, palette } = pen;
  const ratio = context.getTransform().a;
  const sidePx = 2 * Math.ceil((SMALL_PX * ratio) / 2);
  context.save();
  context.resetTransform();
  context.globalAlpha = 1;
  for (const outcome of OUTCOMES) {
    const group = homes.filter((home) => home.outcome === outcome);
    if (group.length === 0) continue;
    const stamp = Object.assign(document.createElement('canvas'), { width: sidePx, height: sidePx });
    const stampContext = stamp.getContext('2d') as CanvasRenderingContext2D;
    stampContext.setTransform(SMALL_SCALE * ratio, 0, 0, SMALL_SCALE * ratio, sidePx / 2, sidePx / 2);
    drawHome(new Pen(stampContext, viewport, palette), outcome, false);
    const corner = (px: number): number => Math.round(px * ratio) - sidePx / 2;
    for (const { xM, yM } of thinned(group, viewport, SQUARE_PX))
      context.drawImage(stamp, corner(viewport.x(xM)), corner(viewport.y(yM)));
  }
  context.restore();
}
