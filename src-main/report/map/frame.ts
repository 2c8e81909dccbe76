import { pointBounds, unionOf, type Bounds, type Point, type Shape } from '#shared/geo/plane';
import type { Box } from '../pdf/sheet';

/** Between the plan and the map's edge, as a share of the shorter side. */
const MARGIN_SHARE = 0.045;
const LEAST_ROOM_M = 250;

/** With room for the marks and their names, and never so small that a lone site would fill it. */
export function boundsAround(places: Point[]): Bounds {
  const { westM, southM, eastM, northM } = unionOf(places.map(pointBounds));
  const roomM = Math.max(LEAST_ROOM_M, MARGIN_SHARE * Math.max(eastM - westM, northM - southM));
  return { westM: westM - roomM, southM: southM - roomM, eastM: eastM + roomM, northM: northM + roomM };
}

/** Puts a part of the plane in a box on the page, north up. */
export class Frame {
  readonly pointsPerM: number;

  constructor(
    private readonly bounds: Bounds,
    readonly box: Box,
  ) {
    const margins = 2 * MARGIN_SHARE * Math.min(box.width, box.height);
    this.pointsPerM = Math.min(
      (box.width - margins) / (bounds.eastM - bounds.westM),
      (box.height - margins) / (bounds.northM - bounds.southM),
    );
  }

  /** Of the part of the plane that was asked for, on the page. */
  get planSize(): { width: number; height: number } {
    const { westM, southM, eastM, northM } = this.bounds;
    return { width: (eastM - westM) * this.pointsPerM, height: (northM - southM) * this.pointsPerM };
  }

  at({ xM, yM }: Point): [x: number, y: number] {
    const { box, bounds, pointsPerM } = this;
    return [
      box.x + box.width / 2 + (xM - (bounds.westM + bounds.eastM) / 2) * pointsPerM,
      box.y + box.height / 2 - (yM - (bounds.southM + bounds.northM) / 2) * pointsPerM,
    ];
  }

  shows({ westM, southM, eastM, northM }: Bounds): boolean {
    const { x, y, width, height } = this.box;
    const [[left, top], [right, bottom]] = [this.at({ xM: westM, yM: northM }), this.at({ xM: eastM, yM: southM })];
    return right >= x && left <= x + width && bottom >= y && top <= y + height;
  }

  showsPoint({ xM, yM }: Point): boolean {
    return this.shows({ westM: xM, eastM: xM, southM: yM, northM: yM });
  }

  /** Adds rings to the path. A hundredth of a point is finer than any printer, and keeps the file small. */
  traceRings(doc: PDFKit.PDFDocument, rings: [number, number][][]): void {
    for (const ring of rings) {
      const corners = ring.map(([xM, yM]) =>
        this.at({ xM, yM })
          .map((value) => value.toFixed(2))
          .join(' '),
      );
      doc.addContent(`${corners[0]} m ${corners.slice(1).join(' l ')} l h`);
    }
  }

  trace(doc: PDFKit.PDFDocument, shape: Shape): PDFKit.PDFDocument {
    if (shape.kind === 'circle') doc.circle(...this.at(shape), shape.radiusM * this.pointsPerM);
    else this.traceRings(doc, [shape.points, ...(shape.holes ?? [])]);
    return doc;
  }
}
