import type { Point, Shape } from '#shared/geo/plane';
import { ringsOf } from '../editing/handles';
import type { Viewport } from '../viewport';
import type { Palette } from './palette';

export interface Stroke {
  colour: string;
  width: number;
  alpha?: number;
  dash?: number[];
}

export function circle(x: number, y: number, radius: number, path = new Path2D()): Path2D {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** A canvas with the view and the colours that go with it. */
export class Pen {
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly viewport: Viewport,
    readonly palette: Palette,
  ) {}

  fill(path: Path2D, colour: string | CanvasPattern, alpha = 1, rule: CanvasFillRule = 'nonzero'): void {
    this.context.globalAlpha = alpha;
    this.context.fillStyle = colour;
    this.context.fill(path, rule);
  }

  stroke(path: Path2D, { colour, width, alpha = 1, dash = [] }: Stroke): void {
    Object.assign(this.context, { globalAlpha: alpha, strokeStyle: colour, lineWidth: width });
    this.context.setLineDash(dash);
    this.context.stroke(path);
  }

  /** A line that reads on any background. */
  casedStroke(path: Path2D, stroke: Stroke): void {
    this.stroke(path, { colour: this.palette.halo, width: stroke.width + 2.5, alpha: 0.75 * (stroke.alpha ?? 1) });
    this.stroke(path, stroke);
  }

  line(points: readonly Point[], path = new Path2D()): Path2D {
    points.forEach((point, index) => path[index === 0 ? 'moveTo' : 'lineTo'](...this.viewport.pixel(point)));
    return path;
  }

  outline(shape: Shape): Path2D {
    const { viewport } = this;
    if (shape.kind === 'circle') return circle(...viewport.pixel(shape), shape.radiusM / viewport.metresPerPx);
    const path = new Path2D();
    for (const ring of ringsOf(shape)) {
      ring.forEach(([xM, yM], index) => path[index === 0 ? 'moveTo' : 'lineTo'](viewport.x(xM), viewport.y(yM)));
      path.closePath();
    }
    return path;
  }

  /** Draws with (0, 0) at a place. */
  at(place: Point, draw: () => void): void {
    this.context.save();
    this.context.translate(...this.viewport.pixel(place));
    draw();
    this.context.restore();
  }
}
