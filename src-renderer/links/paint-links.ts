/** A backhaul's clearance shows in its dashes and its badge as well as its colour. */
import type { Point } from '#shared/geo/plane';
import type { Clearance, Obstacle } from '#shared/links/profile';
import { CLEARANCE_STYLES, SURVEY_BADGE } from '#shared/presentation/links/map-marks';
import { CLEARANCES } from '#shared/presentation/links/words';
import { circle, type Pen } from '../map/paint/pen';
import type { LinkMark } from '../map/scene';

const BADGE = circle(0, 0, 6.5);
/** On a shorter line a badge would lie under a node. */
const LEAST_BADGED_PX = 44;

function badge(pen: Pen, place: Point, colour: string, sign: string): void {
  pen.at(place, () => {
    pen.stroke(BADGE, { colour: pen.palette.halo, width: 2.5 });
    pen.fill(BADGE, colour);
    pen.stroke(new Path2D(sign), { colour: pen.palette.halo, width: 1.6 });
  });
}

function along({ from, to }: LinkMark, share: number): Point {
  return { xM: from.xM + share * (to.xM - from.xM), yM: from.yM + share * (to.yM - from.yM) };
}

const colourOf = (pen: Pen, clearance: Clearance): string => pen.palette[CLEARANCES[clearance].tone];

export function paintBackhaul(pen: Pen, link: LinkMark, width: number): void {
  const path = pen.line([link.from, link.to]);
  if (!link.obstacle) {
    const alpha = link.share > 0 ? 0.6 : 0.3;
    return pen.stroke(path, { colour: pen.palette.ink, width: Math.max(1, width), alpha, dash: [5, 3 + width] });
  }
  const { clearance } = link.obstacle;
  pen.casedStroke(path, { colour: colourOf(pen, clearance), width: 2.25, dash: CLEARANCE_STYLES[clearance].dash });
}

export function paintLinkBadges(pen: Pen, links: readonly LinkMark[]): void {
  for (const link of links) {
    const lengthPx = Math.hypot(link.to.xM - link.from.xM, link.to.yM - link.from.yM) / pen.viewport.metresPerPx;
    if (lengthPx < LEAST_BADGED_PX) continue;
    const clearance = link.obstacle?.clearance;
    if (clearance) badge(pen, along(link, 0.5), colourOf(pen, clearance), CLEARANCE_STYLES[clearance].badge);
    if (link.surveyed) badge(pen, along(link, clearance ? 0.5 + 15 / lengthPx : 0.5), pen.palette.accent, SURVEY_BADGE);
  }
}

/** The same dot as on the profile. */
export function paintObstacle(pen: Pen, obstacle: Obstacle): void {
  const colour = colourOf(pen, obstacle.clearance);
  pen.at(obstacle, () => {
    pen.casedStroke(circle(0, 0, 7), { colour, width: 1.5 });
    pen.fill(circle(0, 0, 3.5), colour);
  });
}
