/** Users and candidate sites, of which an import can bring tens of thousands. */
import type { Point } from '#shared/geo/plane';
import type { Outcome } from '#shared/presentation/service/summary';
import { paintHomeCrowd } from '../../service/paint';
import { thinned } from '../viewport';
import type { Palette } from './palette';
import { Pen } from './pen';
import * as symbols from './symbols';

interface Member extends Point {
  id: string;
  locked: boolean;
  colour?: string;
  outcome?: Outcome | null;
}

/** With more of a kind than this in view, they become dots. */
export const MOST_SYMBOLS = 300;
const DOT_SQUARE_PX = 7;

interface CrowdView {
  frame: string;
  palette: Palette;
  inView: Member[];
  dots: HTMLCanvasElement | null;
}

/** A crowd stands still while a relay is dragged through it, so it is sorted out and drawn once for each view. */
const seen = new WeakMap<readonly Member[], CrowdView>();

function paintDots({ context, viewport, palette }: Pen, members: readonly Member[], colourOfAll?: string): void {
  const dots = thinned(members, viewport, DOT_SQUARE_PX);
  const square = ({ xM, yM }: Point, halfPx: number): void =>
    context.fillRect(Math.round(viewport.x(xM)) - halfPx, Math.round(viewport.y(yM)) - halfPx, 2 * halfPx, 2 * halfPx);
  Object.assign(context, { globalAlpha: 0.8, fillStyle: palette.halo });
  for (const dot of dots) square(dot, 3);
  context.globalAlpha = 1;
  for (const dot of dots) {
    context.fillStyle = colourOfAll ?? dot.colour ?? palette.muted;
    square(dot, 2);
  }
}

function sheetOfDots({ context, viewport, palette }: Pen, members: readonly Member[]): HTMLCanvasElement {
  const { width, height } = context.canvas;
  const sheet = Object.assign(document.createElement('canvas'), { width, height });
  const sheetContext = sheet.getContext('2d') as CanvasRenderingContext2D;
  sheetContext.setTransform(context.getTransform());
  const pen = new Pen(sheetContext, viewport, palette);
  paintDots(
    pen,
    members.filter(({ outcome }) => !outcome),
  );
  paintHomeCrowd(pen, members);
  return sheet;
}

function overlay({ context }: Pen, sheet: HTMLCanvasElement): void {
  context.save();
  context.resetTransform();
  context.globalAlpha = 1;
  context.drawImage(sheet, 0, 0);
  context.restore();
}

/** Returns those that got a symbol of their own. */
export function paintCrowd<Each extends Member>(
  pen: Pen,
  members: readonly Each[],
  selectedIds: ReadonlySet<string>,
  drawSymbol: (member: Each) => void,
): Each[] {
  const { viewport, palette, context } = pen;
  const frame = [...Object.values(viewport.bounds), viewport.metresPerPx, context.canvas.width].join();
  let view = seen.get(members);
  if (view?.frame !== frame || view.palette !== palette) {
    const inView = members.filter((member) => viewport.shows(member));
    view = { frame, palette, inView, dots: inView.length > MOST_SYMBOLS ? sheetOfDots(pen, inView) : null };
    seen.set(members, view);
  }
  const inView = view.inView as Each[];
  if (view.dots) overlay(pen, view.dots);

  const selected = selectedIds.size > 0 ? inView.filter(({ id }) => selectedIds.has(id)) : [];
  if (selected.length > MOST_SYMBOLS) {
    paintDots(pen, selected, palette.accent);
    return [];
  }
  for (const member of selected) pen.at(member, () => symbols.drawSelection(pen, symbols.MARK_RADIUS_PX + 5));
  const drawn = view.dots ? selected : inView;
  for (const member of drawn) {
    pen.at(member, () => {
      drawSymbol(member);
      if (member.locked) symbols.drawLock(pen, symbols.MARK_RADIUS_PX + 1);
    });
  }
  return drawn;
}
