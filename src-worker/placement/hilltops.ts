import { distanceM, type Point } from '#shared/geo/plane';
import type { Ground } from '../terrain/ground';
import { wholeMetres, type Disc } from './site-pool';

const SAMPLES_ACROSS_SQUARE = 8;

/** The highest allowed point in each square of a grid over the disc. On level or unknown ground, its middle. */
export function hilltops(
  ground: Ground | undefined,
  { centre, radiusM }: Disc,
  squaresAcross: number,
  allows: (point: Point) => boolean,
): Point[] {
  const sideM = (2 * radiusM) / squaresAcross;
  const shares = Array.from({ length: SAMPLES_ACROSS_SQUARE }, (_, at) => (at + 0.5) / SAMPLES_ACROSS_SQUARE - 0.5);
  const offsets = shares.flatMap((xM) => shares.map((yM) => ({ xM, yM })));
  offsets.sort((a, b) => Math.hypot(a.xM, a.yM) - Math.hypot(b.xM, b.yM));
  const middlesM = Array.from({ length: squaresAcross }, (_, at) => (at + 0.5) * sideM - radiusM);
  return middlesM.flatMap((eastM) =>
    middlesM.flatMap((northM) => {
      const spots = offsets
        .map(({ xM, yM }) => wholeMetres({ xM: centre.xM + eastM + xM * sideM, yM: centre.yM + northM + yM * sideM }))
        .filter((point) => distanceM(centre, point) <= radiusM)
        .map((point) => ({ point, groundM: ground?.heightAt(point) ?? 0 }))
        .filter(({ groundM }) => !Number.isNaN(groundM));
      return spots.sort((a, b) => b.groundM - a.groundM).find(({ point }) => allows(point))?.point ?? [];
    }),
  );
}
