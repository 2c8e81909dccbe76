/** Users and candidate sites, of which an import can bring tens of thousands. */
import type { Point } from '../../../src-shared/geo/plane';
import { thinned, type Viewport } from '../viewport';
import type { Pen } from './pen';
import * as symbols from './symbols';

interface Member extends Point {
  id: string;
  locked: boolean;
  colour?: string;
}

interface Dots {
  halos: Path2D;
  byColour: Map<string | undefined, Path2D>;
}

/** With more of a kind than this in view, they become dots. */
export const MOST_SYMBOLS = 300;
const DOT_SQUARE_PX = 7;

/** A crowd stands still while a relay is dragged through it, so it is sorted out once for each view. */
const seen = new WeakMap<readonly Member[], { frame: string; inView: Member[]; dots: Dots | null }>();

function dotsOf(members: readonly Member[], viewport: Viewport): Dots {
  const dots: Dots = { halos: new Path2D(), byColour: new Map() };
  for (const { xM, yM, colour } of thinned(members, viewport, DOT_SQUARE_PX)) {
    const [x, y] = [Math.round(viewport.x(xM)), Math.round(viewport.y(yM))];
    const path = dots.byColour.get(colour) ?? new Path2D();
    dots.byColour.set(colour, path);
    dots.halos.rect(x - 3, y - 3, 6, 6);
    path.rect(x - 2, y - 2, 4, 4);
  }
  return dots;
}

function paintDots(pen: Pen, { halos, byColour }: Dots, colourOfAll?: string): void {
  pen.fill(halos, pen.palette.halo, 0.8);
  for (const [colour, path] of byColour) pen.fill(path, colourOfAll ?? colour ?? pen.palette.muted);
}

/** Returns those that got a symbol of their own. */
export function paintCrowd<Each extends Member>(
  pen: Pen,
  members: readonly Each[],
  selectedIds: ReadonlySet<string>,
  drawSymbol: (member: Each) => void,
): Each[] {
  const { viewport } = pen;
  const frame = Object.values(viewport.bounds).join() + viewport.metresPerPx;
  let view = seen.get(members);
  if (view?.frame !== frame) {
    const inView = members.filter((member) => viewport.shows(member));
    view = { frame, inView, dots: inView.length > MOST_SYMBOLS ? dotsOf(inView, viewport) : null };
    seen.set(members, view);
  }
  const inView = view.inView as Each[];
  if (view.dots) paintDots(pen, view.dots);

  const selected = selectedIds.size > 0 ? inView.filter(({ id }) => selectedIds.has(id)) : [];
  if (selected.length > MOST_SYMBOLS) {
    paintDots(pen, dotsOf(selected, viewport), pen.palette.accent);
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
