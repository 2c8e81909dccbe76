import type { Bounds, Point } from '#shared/geo/plane';

/** In CSS pixels from the map's top left corner. */
export type Pixel = readonly [x: number, y: number];

/** The part of the plane that is on screen. North is always up. */
export class Viewport {
  readonly bounds: Bounds;

  constructor(
    readonly centre: Point,
    readonly metresPerPx: number,
    readonly widthPx: number,
    readonly heightPx: number,
  ) {
    const [acrossM, upM] = [(widthPx * metresPerPx) / 2, (heightPx * metresPerPx) / 2];
    this.bounds = {
      westM: centre.xM - acrossM,
      eastM: centre.xM + acrossM,
      southM: centre.yM - upM,
      northM: centre.yM + upM,
    };
  }

  x(xM: number): number {
    return (xM - this.bounds.westM) / this.metresPerPx;
  }

  y(yM: number): number {
    return (this.bounds.northM - yM) / this.metresPerPx;
  }

  pixel({ xM, yM }: Point): Pixel {
    return [this.x(xM), this.y(yM)];
  }

  shows({ xM, yM }: Point, marginPx = 20): boolean {
    const { westM, eastM, southM, northM } = this.bounds;
    const marginM = marginPx * this.metresPerPx;
    return xM >= westM - marginM && xM <= eastM + marginM && yM >= southM - marginM && yM <= northM + marginM;
  }
}

/** Of the points on screen, the first in each square of a grid that is fixed to the ground, so panning does not shimmer. */
export function thinned<Place extends Point>(places: readonly Place[], viewport: Viewport, squarePx: number): Place[] {
  const squareM = squarePx * viewport.metresPerPx;
  const firstColumn = Math.floor(viewport.bounds.westM / squareM);
  const firstRow = Math.floor(viewport.bounds.southM / squareM);
  const columns = Math.ceil(viewport.widthPx / squarePx) + 1;
  const rows = Math.ceil(viewport.heightPx / squarePx) + 1;
  const taken = new Uint8Array(columns * rows);
  const kept: Place[] = [];
  for (const place of places) {
    const column = Math.floor(place.xM / squareM) - firstColumn;
    const row = Math.floor(place.yM / squareM) - firstRow;
    if (column < 0 || column >= columns || row < 0 || row >= rows || taken[row * columns + column]) continue;
    taken[row * columns + column] = 1;
    kept.push(place);
  }
  return kept;
}
