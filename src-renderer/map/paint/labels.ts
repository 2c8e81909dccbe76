import { clamp, lerp } from 'ol/math';
import type { Point } from '#shared/geo/plane';
import { overlap, type Box, type LabelLayout, type Side } from '#shared/presentation/label-layout';
import type { Pixel } from '../viewport';
import type { Pen } from './pen';

export interface Label {
  at: Point;
  text: string;
  /** A second line, in the plain style. */
  detail?: string;
  clearance: number;
  side?: Side;
  style: keyof typeof STYLES;
  colour?: string;
  /** Of the plain style's text, which is a rate that may be outdated. */
  alpha?: number;
}

const STYLES = {
  node: { font: '600 11.5px', lineHeight: 14 },
  place: { font: '500 11px', lineHeight: 13 },
  area: { font: 'italic 600 11.5px', lineHeight: 14 },
  plain: { font: '450 10px', lineHeight: 12 },
};
const MOST_CHARACTERS = 28;
const PADDING_PX = 2;
const LEADER_STEP_PX = 4;
const CLEARLY_NEARER_PX = 7;
/** A name with no room beside its symbol tries this much further out, on a leader line. */
const LEADERS_PX = [0, 14, 28];

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > MOST_CHARACTERS ? `${characters.slice(0, MOST_CHARACTERS - 1).join('')}…` : text;
}

/** True when the label's own symbol is clearly the nearest, so that it cannot be read as another's. */
function isUnmistakable({ left, top, width, height }: Box, own: Pixel, symbols: readonly Pixel[]): boolean {
  const gap = ([x, y]: Pixel): number => Math.hypot(x - clamp(x, left, left + width), y - clamp(y, top, top + height));
  const leastPx = gap(own) + CLEARLY_NEARER_PX;
  return symbols.every((other) => (other[0] === own[0] && other[1] === own[1]) || gap(other) > leastPx);
}

/** Points a few pixels apart on the line from a symbol's rim to its label. */
function leaderTo({ left, top, width, height }: Box, [x, y]: Pixel, clearance: number): Pixel[] {
  const [endX, endY] = [clamp(x, left, left + width), clamp(y, top, top + height)];
  const lengthPx = Math.hypot(endX - x, endY - y);
  const steps = Math.ceil(lengthPx / LEADER_STEP_PX);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const along = lerp((clearance - 1) / lengthPx, 1, step / steps);
    return [lerp(x, endX, along), lerp(y, endY, along)];
  });
}

function boxAbout([x, y]: Pixel): Box {
  return { left: x - LEADER_STEP_PX / 2, top: y - LEADER_STEP_PX / 2, width: LEADER_STEP_PX, height: LEADER_STEP_PX };
}

/** In order of importance: a label that finds no room is left out. */
export function paintLabels(
  pen: Pen,
  layout: LabelLayout,
  labels: readonly Label[],
  symbols: readonly Point[] = [],
): void {
  const { context, viewport, palette } = pen;
  context.textBaseline = 'middle';
  const symbolPixels = symbols.map((place) => viewport.pixel(place));
  context.setLineDash([]);
  const written: Box[] = [];
  let font = '';
  const use = (style: keyof typeof STYLES): void => {
    if (font !== style) context.font = `${STYLES[style].font} ${palette.font}`;
    font = style;
  };

  for (const label of labels) {
    const texts = [{ text: shortened(label.text), style: label.style }];
    if (label.detail) texts.push({ text: label.detail, style: 'plain' });
    const lines = texts.map(({ text, style }) => {
      use(style);
      return { text, style, width: context.measureText(text).width, height: STYLES[style].lineHeight };
    });
    const [x, y] = viewport.pixel(label.at);
    const width = Math.max(...lines.map((line) => line.width)) + 2 * PADDING_PX;
    const height = lines.reduce((sum, line) => sum + line.height, 0);
    let box: Box | null = null;
    for (const leaderPx of label.style === 'plain' ? [0] : LEADERS_PX) {
      const request = { x, y, clearance: label.clearance + leaderPx, side: label.side, width, height };
      const mayMislead = leaderPx === 0 && label.clearance > 0 && (label.style === 'plain' || label.style === 'place');
      const leader = (place: Box): Pixel[] => (leaderPx > 0 ? leaderTo(place, [x, y], label.clearance) : []);
      const crossesText = (place: Box): boolean =>
        leader(place).some((step) => written.some((text) => overlap(text, boxAbout(step))));
      box = layout.place(request, (place) =>
        mayMislead ? isUnmistakable(place, [x, y], symbolPixels) : !crossesText(place),
      );
      if (box && leaderPx > 0) {
        for (const step of leader(box)) layout.reserve(boxAbout(step));
        pen.casedStroke(new Path2D(`M${leader(box).join('L')}`), { colour: palette.ink, width: 1 });
      }
      if (box) break;
    }
    if (!box) continue;
    written.push(box);
    Object.assign(context, { strokeStyle: palette.halo, lineWidth: 3 });

    // Lines lean towards the symbol.
    const lean = box.left >= x ? 0 : box.left + width <= x ? 1 : 0.5;
    let top = box.top;
    for (const line of lines) {
      use(line.style);
      const left = box.left + PADDING_PX + lean * (width - 2 * PADDING_PX - line.width);
      const alpha = line.style === 'plain' ? (label.alpha ?? 1) : 1;
      context.globalAlpha = 0.85 * alpha;
      context.strokeText(line.text, left, top + line.height / 2);
      context.globalAlpha = alpha;
      context.fillStyle = label.colour ?? palette.ink;
      context.fillText(line.text, left, top + line.height / 2);
      top += line.height;
    }
  }
}
