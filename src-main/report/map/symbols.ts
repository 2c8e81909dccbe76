/** The marks of the map and its legend. As on screen, each kind has a shape of its own, so none depends on colour. */
import type { Clearance } from '#shared/links/profile';
import { CLEARANCE_STYLES, SURVEY_BADGE } from '#shared/presentation/links/map-marks';
import { CLEARANCES } from '#shared/presentation/links/words';
import type { Box, Sheet } from '../pdf/sheet';
import { COLOURS, TONES } from '../pdf/theme';

type Doc = PDFKit.PDFDocument;
export type Spot = [x: number, y: number];
/** Draws about (0, 0). */
export type Mark = (doc: Doc) => void;
export type Outline = (doc: Doc) => Doc;

export const SITE_RADIUS = 7.5;
export const SPOT_RADIUS = 3.8;
const HATCH_PITCH = 4;
const BADGE_SCALE = 0.6;

const TRIANGLE = 'M0-6.4 6 4.2H-6Z';
const MAST =
  'M-2 4.4 0-1.2 2 4.4M-1.4 2.8h2.8M-2-3.2a2.8 2.8 0 0 0 0 3.6M2-3.2a2.8 2.8 0 0 1 0 3.6M-3.7-4.2a4.8 4.8 0 0 0-.2 5.2M3.7-4.2a4.8 4.8 0 0 1 .2 5.2';

function cased(doc: Doc, path: string, fill: string, edge: string): void {
  doc.lineJoin('round').path(path).lineWidth(2.4).stroke(COLOURS.white);
  doc.path(path).lineWidth(0.8).fillAndStroke(fill, edge);
}

export const MARKS = {
  baseStation(doc) {
    doc.circle(0, 0, SITE_RADIUS).lineWidth(1.1).fillAndStroke(COLOURS.ink, COLOURS.white);
    doc.path(MAST).lineWidth(0.75).lineCap('round').lineJoin('round').stroke(COLOURS.white);
  },
  relay(doc) {
    cased(doc, TRIANGLE, COLOURS.navy, COLOURS.navy);
    doc.circle(0, 0.6, 1.5).fill(COLOURS.white);
  },
  relayOff(doc) {
    cased(doc, TRIANGLE, COLOURS.white, COLOURS.muted);
    doc.path('M-5.5 6 5.5-4.5').stroke(COLOURS.muted);
  },
  guaranteedUser: (doc) => cased(doc, 'M-2.6-2.6h5.2v5.2h-5.2Z', '#d1580a', COLOURS.ink),
  user: (doc) => void doc.rect(-2, -2, 4, 4).lineWidth(0.7).fillAndStroke(COLOURS.white, COLOURS.ink),
  candidate: (doc) => void doc.path('M0-3 3 0 0 3-3 0Z').lineWidth(0.7).fillAndStroke(COLOURS.white, COLOURS.muted),
} satisfies Record<string, Mark>;

export function drawMark(sheet: Sheet, mark: Mark, [x, y]: [number, number], scale = 1): void {
  sheet.isolated((doc) => mark(doc.translate(x, y).scale(scale)));
}

export function drawZone(sheet: Sheet, outline: Outline): void {
  sheet.isolated((doc) => outline(doc).fillColor(COLOURS.white, 0.2).fill('even-odd'));
  sheet.isolated((doc) => outline(doc).lineWidth(0.9).dash(2.6, { space: 1.7 }).stroke(COLOURS.ink));
}

/** Hatched within `reach`, which is the part of the page that the outline can show on. */
export function drawNoBuild(sheet: Sheet, outline: Outline, reach: Box): void {
  sheet.isolated((doc) => outline(doc).fillColor(COLOURS.white, 0.55).fill('even-odd'));
  sheet.isolated((doc) => {
    outline(doc).clip('even-odd');
    for (let along = 0; along < reach.width + reach.height; along += HATCH_PITCH) {
      doc.moveTo(reach.x + along, reach.y).lineTo(reach.x + along - reach.height, reach.y + reach.height);
    }
    doc.lineWidth(0.4).stroke(TONES.bad.colour);
  });
  sheet.isolated((doc) => outline(doc).lineWidth(0.7).lineJoin('round').stroke(TONES.bad.colour));
}

function drawBadge(sheet: Sheet, at: Spot, colour: string, sign: string, scale: number): void {
  const badge: Mark = (doc) => {
    doc.circle(0, 0, 6.5).lineWidth(1.2).fillAndStroke(colour, COLOURS.white);
    doc.path(sign).lineWidth(1.6).lineCap('round').lineJoin('round').stroke(COLOURS.white);
  };
  drawMark(sheet, badge, at, BADGE_SCALE * scale);
}

function along(from: Spot, to: Spot, share: number): Spot {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

export function drawSurveyedLink(sheet: Sheet, from: Spot, to: Spot, scale = 1): void {
  sheet.isolated((doc) => doc.polygon(from, to).lineWidth(0.5).stroke(COLOURS.accent));
  drawBadge(sheet, along(from, to, 0.5), COLOURS.accent, SURVEY_BADGE, scale);
}

/** A clear one is a plain line, so that only the doubtful ones catch the eye. */
export function drawBackhaul(
  sheet: Sheet,
  from: Spot,
  to: Spot,
  {
    clearance = 'clear',
    surveyed = false,
    scale = 1,
  }: { clearance?: Clearance; surveyed?: boolean; scale?: number } = {},
): void {
  const { dash, badge } = CLEARANCE_STYLES[clearance];
  const colour = clearance === 'clear' ? COLOURS.navy : TONES[CLEARANCES[clearance].tone].colour;
  sheet.isolated((doc) => {
    if (dash.length > 0) doc.dash(dash[0] / 2, { space: dash[1] / 2 });
    doc.moveTo(...from).lineTo(...to);
    doc
      .lineWidth(dash.length > 0 ? 1.2 : 0.8)
      .lineCap('round')
      .strokeColor(colour, 0.85)
      .stroke();
  });
  if (clearance !== 'clear') drawBadge(sheet, along(from, to, 0.5), colour, badge, scale);
  if (surveyed) drawBadge(sheet, along(from, to, 0.7), COLOURS.accent, SURVEY_BADGE, scale);
}

export function drawLobe(sheet: Sheet, rim: Spot[]): void {
  sheet.isolated((doc) => {
    doc.fillColor(COLOURS.accent, 0.22).strokeColor(COLOURS.navy, 0.8).lineWidth(0.5).lineJoin('round');
    doc.polygon(...rim).fillAndStroke();
  });
}

/** A pale plate that parts small print from the map below it. */
export function drawPlate(sheet: Sheet, { x, y, width, height }: Box): void {
  sheet.isolated((doc) => doc.roundedRect(x, y, width, height, 2).fillColor(COLOURS.white, 0.86).fill());
}
