import { shapeBounds, unionOf, type Bounds, type Point } from '#shared/geo/plane';

/** What the controls take from each side of the map, at the usual size of the interface. */
const EDGES_PX = { top: 16, bottom: 30, tools: 60, cardWidth: 266, cardHeight: 150, notes: 56 };
const SYMBOL_PX = 12;
const SHRINK_STEP_PX = 10;
/** In a crowd someone is always under the card, so only the shorter lists count. */
const MOST_KEPT_CLEAR = 60;

/**
 * Top, right, bottom and left padding for a square. On a narrow map it moves towards the tools, out from under the
 * layer card, and shrinks if the card would still hide one of the places in the lists.
 */
export function fitPadding(
  widthPx: number,
  heightPx: number,
  square: Bounds,
  lists: readonly Point[][],
  withNotes = false,
): number[] {
  const { top, tools, cardWidth, cardHeight } = EDGES_PX;
  const bottom = EDGES_PX.bottom + (withNotes ? EDGES_PX.notes : 0);
  const places = lists.filter(({ length }) => length <= MOST_KEPT_CLEAR).flat();
  const sideM = square.eastM - square.westM;
  const fullPx = heightPx - top - bottom;
  const leastPx = Math.max(fullPx / 2, widthPx - tools - cardWidth);
  for (let sidePx = fullPx; ; sidePx -= SHRINK_STEP_PX) {
    const sparePx = widthPx - sidePx;
    const left = Math.max(tools, Math.min(sparePx / 2, sparePx - cardWidth));
    const gapPx = (fullPx - sidePx) / 2;
    const isHidden = ({ xM, yM }: Point): boolean =>
      left + (sidePx * (xM - square.westM)) / sideM > widthPx - cardWidth - SYMBOL_PX &&
      top + gapPx + (sidePx * (square.northM - yM)) / sideM < cardHeight + SYMBOL_PX;
    if (sidePx <= leastPx || !places.some(isHidden)) {
      return [top + gapPx, Math.max(top, sparePx - left), bottom + gapPx, left];
    }
  }
}

const LEAST_HALF_SIDE_M = 200;
const MARGIN = 1.1;

/** With a margin, and never so small that a lone site would fill it. */
export function squareToShow(boxes: readonly Bounds[]): Bounds {
  const { westM, southM, eastM, northM } = unionOf(boxes);
  const radiusM = MARGIN * Math.max(LEAST_HALF_SIDE_M, (eastM - westM) / 2, (northM - southM) / 2);
  return shapeBounds({ kind: 'circle', xM: (westM + eastM) / 2, yM: (southM + northM) / 2, radiusM });
}
