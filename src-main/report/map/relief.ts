/** The terrain under a map: one shaded picture that all the maps share, and contours as vectors. */
import { encode } from 'jpeg-js';
import type { Bounds } from '#shared/geo/plane';
import { contoursOf, paintHillshade, paintTint, type Contour } from '#shared/presentation/coverage/relief';
import type { Ground } from '#worker/terrain/ground';
import { reliefOf } from '#worker/terrain/relief';
import type { Sheet } from '../pdf/sheet';
import type { Frame } from './frame';
import { openImage, type Picture } from './picture';

export interface ReliefMap extends Picture {
  intervalM: number;
  contours: Contour[];
}

const SIDE_PX = 2000;
const JPEG_QUALITY = 82;
const CONTOUR_COLOUR = '#7a6640';
/** Of a point: closer corners of a contour are left out. */
const LEAST_STEP = 1.2;

/** Null when none of `wanted` has terrain. */
export function reliefMap(doc: PDFKit.PDFDocument, ground: Ground, wanted: Bounds): ReliefMap | null {
  const relief = reliefOf(ground, wanted, SIDE_PX);
  if (!relief) return null;
  const layers = [paintTint(relief, 'light').rgba, paintHillshade(relief, 'light').rgba];
  const data = new Uint8ClampedArray(layers[0].length).fill(255);
  for (const rgba of layers)
    for (let at = 0; at < data.length; at++) data[at] += ((rgba[at] - data[at]) * rgba[at | 3]) / 255;
  const jpeg = encode({ width: relief.columns, height: relief.rows, data }, JPEG_QUALITY).data;
  return { image: openImage(doc, Buffer.from(jpeg)), bounds: relief.bounds, ...contoursOf(relief) };
}

function traceLine(frame: Frame, line: Float32Array): string {
  const steps: string[] = [];
  let last: number[] | null = null;
  for (let at = 0; at < line.length; at += 2) {
    const point = { xM: line[at], yM: line[at + 1] };
    const [x, y] = frame.at(point);
    if (last && at < line.length - 2 && Math.hypot(x - last[0], y - last[1]) < LEAST_STEP) continue;
    const shown = frame.showsPoint(point);
    if (last || shown) steps.push(`${x.toFixed(1)} ${y.toFixed(1)} ${last ? 'l' : 'm'}`);
    last = shown ? [x, y] : null;
  }
  return steps.join(' ');
}

export function drawContours(sheet: Sheet, frame: Frame, { contours }: ReliefMap): void {
  for (const { isIndex, lines } of contours) {
    const path = lines.map((line) => traceLine(frame, line)).join(' ');
    if (path.trim() === '') continue;
    sheet.isolated((doc) => {
      doc
        .lineWidth(isIndex ? 0.5 : 0.25)
        .lineJoin('round')
        .strokeColor(CONTOUR_COLOUR, isIndex ? 0.5 : 0.35);
      doc.addContent(path).stroke();
    });
  }
}
