/** Hillshade and contours, which lie over the coverage so that the hills show through any colour. */
import { formatInteger } from '#shared/presentation/format';
import type { ReliefImage } from '../background/use-relief';
import type { Pixel } from '../viewport';
import { drawWithin } from './backdrop';
import type { Pen } from './pen';

const LABEL_GAP_PX = 190;
/** A height is written where a contour runs straight for this many points either way. */
const LABEL_REACH = 5;
const LEAST_STRAIGHTNESS = 0.97;

function pixelsOf({ viewport }: Pen, line: Float32Array): Pixel[] {
  return Array.from({ length: line.length / 2 }, (_, at) => [viewport.x(line[2 * at]), viewport.y(line[2 * at + 1])]);
}

/** Through the middle of each segment, which rounds off the grid's corners. */
function traceSmoothly(path: Path2D, pixels: Pixel[]): void {
  path.moveTo(...pixels[0]);
  for (let at = 1; at < pixels.length - 1; at++) {
    const [[x, y], [nextX, nextY]] = [pixels[at], pixels[at + 1]];
    path.quadraticCurveTo(x, y, (x + nextX) / 2, (y + nextY) / 2);
  }
  path.lineTo(...pixels[pixels.length - 1]);
}

const apartPx = (a: Pixel, b: Pixel): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** Writes the height along the line, and adds its places to `taken`. */
function writeHeights({ context }: Pen, pixels: Pixel[], text: string, taken: Pixel[], gaps: Path2D): void {
  for (let at = LABEL_REACH; at < pixels.length - LABEL_REACH; at += LABEL_REACH) {
    const [before, here, after] = [pixels[at - LABEL_REACH], pixels[at], pixels[at + LABEL_REACH]];
    if (apartPx(before, after) < LEAST_STRAIGHTNESS * (apartPx(before, here) + apartPx(here, after))) continue;
    if (taken.some((other) => apartPx(other, here) < LABEL_GAP_PX)) continue;
    taken.push(here);
    const angle = Math.atan((after[1] - before[1]) / (after[0] - before[0]));
    context.save();
    context.translate(...here);
    context.rotate(angle);
    context.fillText(text, 0, 0);
    context.restore();
    gaps.addPath(new Path2D('M-12 -4h24v8h-24z'), new DOMMatrix().translate(...here).rotate((180 * angle) / Math.PI));
  }
}

export function paintRelief(pen: Pen, { bounds, shade, contours }: ReliefImage, labelled: boolean): void {
  const { context, viewport, palette } = pen;
  drawWithin(pen, shade, bounds, 1);
  const [minor, index, betweenLabels] = [new Path2D(), new Path2D(), new Path2D()];
  betweenLabels.rect(0, 0, viewport.widthPx, viewport.heightPx);
  const taken: Pixel[] = [];
  const font = `500 8.5px ${palette.font}`;
  Object.assign(context, {
    font,
    textAlign: 'center',
    textBaseline: 'middle',
    fillStyle: palette.ink,
    globalAlpha: 0.55,
  });
  for (const { heightM, isIndex, lines } of contours) {
    for (const line of lines) {
      const pixels = pixelsOf(pen, line);
      traceSmoothly(isIndex ? index : minor, pixels);
      if (isIndex && labelled) writeHeights(pen, pixels, formatInteger(heightM), taken, betweenLabels);
    }
  }
  context.clip(betweenLabels, 'evenodd');
  // Lines of a pixel or less are drawn many times faster than wider ones.
  const width = 1 / context.getTransform().a;
  pen.stroke(minor, { colour: palette.ink, width, alpha: 0.1 });
  pen.stroke(index, { colour: palette.ink, width, alpha: 0.26 });
}
