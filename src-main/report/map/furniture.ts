/** The scale bar and the north arrow. Each returns the room that it took. */
import { toEarth, toPlane, type GeoPosition } from '#shared/geo/earth';
import { bearingDeg, type Point } from '#shared/geo/plane';
import type { Box, Face, Sheet } from '../pdf/sheet';
import { COLOURS } from '../pdf/theme';
import type { Frame } from './frame';
import { drawMark, drawPlate } from './symbols';

const FACE: Face = { size: 6.5, colour: COLOURS.ink };
const INSET = 4;
const MOST_BAR_SHARE = 0.2;

/** The longest of 1, 2 or 5 times a power of ten that is no more than `mostM`. */
export function roundLengthM(mostM: number): number {
  const power = 10 ** Math.floor(Math.log10(mostM));
  return power * ([5, 2].find((digit) => digit * power <= mostM) ?? 1);
}

export function drawScaleBar(sheet: Sheet, { box, pointsPerM }: Frame): Box {
  const lengthM = roundLengthM((MOST_BAR_SHARE * box.width) / pointsPerM);
  const length = lengthM * pointsPerM;
  const label = lengthM >= 1000 ? `${lengthM / 1000} km` : `${lengthM} m`;
  const plate = {
    x: box.x + INSET,
    y: box.y + box.height - INSET - 17,
    width: Math.max(length, sheet.measure(label, FACE)) + 7,
    height: 17,
  };
  const [left, top] = [plate.x + 3.5, plate.y + 11];
  drawPlate(sheet, plate);
  sheet.write(label, left, plate.y + 5.8, FACE);
  sheet.doc.rect(left, top, length, 2.6).lineWidth(0.5).fillAndStroke(COLOURS.white, COLOURS.ink);
  sheet.doc.rect(left, top, length / 2, 2.6).fill(COLOURS.ink);
  return plate;
}

/** Away from the project's origin, true north leans from the plane's. */
export function trueNorthDeg(origin: GeoPosition | null, at: Point): number {
  if (!origin) return 0;
  const here = toEarth(origin, at);
  return bearingDeg(at, toPlane(origin, { ...here, latitudeDeg: Math.min(90, here.latitudeDeg + 0.001) }));
}

export function drawNorthArrow(sheet: Sheet, { box }: Frame, northDeg: number): Box {
  const plate = { x: box.x + box.width - INSET - 15, y: box.y + INSET, width: 15, height: 26 };
  const middleX = plate.x + plate.width / 2;
  drawPlate(sheet, plate);
  sheet.write('N', middleX, plate.y + 6, { ...FACE, bold: true }, 'centre');
  const arrow = (doc: PDFKit.PDFDocument): void => {
    doc.rotate(northDeg).lineWidth(0.5).lineJoin('round');
    doc.path('M0-6.5 4 6 0 3.2-4 6Z').fillAndStroke(COLOURS.white, COLOURS.ink);
    doc.path('M0-6.5V3.2L-4 6Z').fill(COLOURS.ink);
  };
  drawMark(sheet, arrow, [middleX, plate.y + 17]);
  return plate;
}
