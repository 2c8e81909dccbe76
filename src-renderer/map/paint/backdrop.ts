/** What lies under the plan: the planner's image or the terrain's tint, the grid, the coverage and the range rings. */
import { formatDistance } from '#shared/presentation/format';
import { isSameSite, type Bounds, type Point } from '#shared/geo/plane';
import type { BackgroundImage } from '#shared/project/background';
import { imageBounds } from '#shared/files/image';
import type { Disc } from '#shared/project/reach';
import type { ReliefImage } from '../background/use-relief';
import type { CoverageImage } from '../layers/use-coverage';
import { roundStep } from '#shared/units';
import { circle, type Pen } from './pen';

export interface Backdrop {
  image: (BackgroundImage & { element: HTMLImageElement }) | null;
  /** Stands in for tiles or an image. */
  relief?: ReliefImage | null;
  coverage: CoverageImage | null;
  /** The coverage is shown within these. */
  discs?: readonly Disc[];
  /** Over tiles or an image, the coverage lets more through and there is no grid. */
  onGround: boolean;
  grid: boolean;
  /** The first has the range rings. */
  centre: Point;
  /** The other towers. */
  otherCentres?: readonly Point[];
  cellRadiusM: number;
}

const LEAST_GRID_PX = 48;
const LEAST_RING_PX = 56;

export function drawWithin({ context, viewport }: Pen, source: CanvasImageSource, bounds: Bounds, alpha: number): void {
  const [left, top] = [viewport.x(bounds.westM), viewport.y(bounds.northM)];
  context.globalAlpha = alpha;
  context.drawImage(source, left, top, viewport.x(bounds.eastM) - left, viewport.y(bounds.southM) - top);
}

function paintGrid({ context, viewport, palette }: Pen): void {
  const { westM, eastM, southM, northM } = viewport.bounds;
  const stepM = roundStep(LEAST_GRID_PX * viewport.metresPerPx);
  context.globalAlpha = 0.055;
  context.fillStyle = palette.ink;
  for (let xM = Math.ceil(westM / stepM) * stepM; xM < eastM; xM += stepM) {
    context.fillRect(Math.round(viewport.x(xM)), 0, 1, viewport.heightPx);
  }
  for (let yM = Math.ceil(southM / stepM) * stepM; yM < northM; yM += stepM) {
    context.fillRect(0, Math.round(viewport.y(yM)), viewport.widthPx, 1);
  }
}

/** Rings at round distances, and the cell's edge last. */
export function ringRadiiM(cellRadiusM: number, metresPerPx: number): number[] {
  const stepM = roundStep(Math.max(LEAST_RING_PX * metresPerPx, cellRadiusM / 12));
  const inner = Array.from(
    { length: Math.max(0, Math.floor(cellRadiusM / stepM - 0.3)) },
    (_, index) => (index + 1) * stepM,
  );
  return [...inner, cellRadiusM];
}

export function ringLabel(radiusM: number): string {
  return formatDistance(radiusM).replace(/\.0+ |(\.\d)0 /, '$1 ');
}

export function paintBackdrop(pen: Pen, backdrop: Backdrop): void {
  const { context, viewport, palette } = pen;
  const { image, relief, coverage, onGround, cellRadiusM, discs = [] } = backdrop;
  const disc = (radiusM: number, centre = backdrop.centre, path?: Path2D): Path2D =>
    circle(...viewport.pixel(centre), radiusM / viewport.metresPerPx, path);
  const centres = [backdrop.centre, ...(backdrop.otherCentres ?? [])];

  if (image) drawWithin(pen, image.element, imageBounds(image), image.opacity);
  if (relief && !onGround) drawWithin(pen, relief.tint, relief.bounds, 1);
  else if (!onGround) {
    for (const centre of centres) pen.fill(disc(cellRadiusM, centre), palette.halo);
    if (backdrop.grid) paintGrid(pen);
  }
  if (coverage) {
    context.save();
    context.clip(discs.reduce((path, each) => disc(each.radiusM, each, path), new Path2D()));
    drawWithin(pen, coverage.canvas, coverage.bounds, onGround ? 0.75 : 1);
    context.restore();
  }
  if (backdrop.grid) {
    for (const radiusM of ringRadiiM(cellRadiusM, viewport.metresPerPx).slice(0, -1)) {
      pen.stroke(disc(radiusM), { colour: palette.ink, width: 1, alpha: 0.14 });
    }
  }
  // The edge of all the cells together: each rim is drawn only outside the other discs.
  for (const centre of centres) {
    context.save();
    for (const other of centres.filter((each) => !isSameSite(each, centre))) {
      const screen = new Path2D(`M0 0h${viewport.widthPx}v${viewport.heightPx}H0Z`);
      context.clip(disc(cellRadiusM, other, screen), 'evenodd');
    }
    pen.stroke(disc(cellRadiusM, centre), { colour: palette.ink, width: 1.25, alpha: 0.5 });
    context.restore();
  }
}
