/** The achievable rate as outlines of its bands, so that a map stays sharp at any zoom. */
import { contours } from 'd3-contour';
import { gridPoint, shareAtLeast } from '#shared/coverage/grid';
import { coverageScale, type Band } from '#shared/presentation/coverage/scales';
import { type Ring } from '#shared/geo/plane';
import { servedDiscs, squareAbout } from '#shared/project/reach';
import type { Cell } from '#shared/project/scenario';
import { usesTerrain } from '#shared/terrain/request';
import { computeCoverage } from '#worker/coverage/coverage';
import { computeAreaRates } from '#worker/coverage/reception-layers';
import { groundOf } from '#worker/terrain/ground';

export interface CoverageBand extends Band {
  /** Around the ground in this band or above. */
  rings: Ring[];
  /** Of the cell, in this band alone. */
  areaShare: number;
}

const RESOLUTIONS = { level: 150, terrain: 240 };
/** The grid reaches a little past the cell, so that the outlines run straight on to its edge. */
const OVERSHOOT = 1.02;

/** Lowest first. Ground with no route at all counts as the lowest band, and a place with no ground as none. */
export function coverageBands(cell: Cell, classId: string): CoverageBand[] {
  const bounds = squareAbout(servedDiscs(cell), OVERSHOOT);
  const grid = computeCoverage(cell, {
    classId,
    layer: 'rate',
    bounds,
    resolution: RESOLUTIONS[cell.terrain ? 'terrain' : 'level'],
  });
  const ground = usesTerrain(cell) ? groundOf(cell) : undefined;
  const rates = Array.from(grid.values, (rateBps, at) => {
    const place = gridPoint(grid, at % grid.columns, Math.floor(at / grid.columns));
    return ground && Number.isNaN(ground.heightAt(place)) ? -2 : rateBps || 0;
  });
  const tracer = contours().size([grid.columns, grid.rows]);
  const { withRelaysBps } = computeAreaRates(cell, classId);
  const { bands } = coverageScale('rate', cell);
  const shares = bands.map(({ from }) => shareAtLeast(withRelaysBps, from));

  return bands.map((band, index) => ({
    ...band,
    areaShare: shares[index] - (shares[index + 1] ?? 0),
    rings: tracer
      .contour(rates, index === 0 ? -1 : band.from)
      .coordinates.flat()
      .map((ring) =>
        ring.map(([x, y]): [number, number] => {
          const { xM, yM } = gridPoint(grid, x - 0.5, y - 0.5);
          return [xM, yM];
        }),
      ),
  }));
}
