import type { AreaRates, CoverageLayerId } from '#shared/coverage/grid';
import { paintGrid } from '#shared/presentation/coverage/paint';
import { toRuns, type PictureRuns } from '#shared/presentation/coverage/runs';
import { coverageScale } from '#shared/presentation/coverage/scales';
import type { Bounds } from '#shared/geo/plane';
import type { Cell } from '#shared/project/scenario';
import { computeAreaRates, computeCoverage, type CoverageRequest } from './coverage';

export interface PictureRequest extends Omit<CoverageRequest, 'layers'> {
  cell: Cell;
  layer: CoverageLayerId;
  bounds: Bounds;
  magnify: number;
}

export const coverageJobs = {
  coverage: ({ cell, ...request }: CoverageRequest & { cell: Cell }) => computeCoverage(cell, request),

  coveragePicture({ cell, layer, magnify, ...request }: PictureRequest): { picture: PictureRuns; area: AreaRates } {
    const grid = computeCoverage(cell, { ...request, layers: [layer] })[layer];
    const picture = toRuns(paintGrid(grid, coverageScale(layer, cell), { magnify }));
    return { picture, area: computeAreaRates(cell, request.classId) };
  },
};
