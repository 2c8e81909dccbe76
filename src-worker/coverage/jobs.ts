import type { AreaRates, CoverageLayerId } from '../../src-shared/coverage/grid';
import { paintGrid } from '../../src-shared/coverage/paint';
import { toRuns, type PictureRuns } from '../../src-shared/coverage/runs';
import { coverageScale } from '../../src-shared/coverage/scales';
import type { Bounds } from '../../src-shared/geo/plane';
import type { Cell } from '../../src-shared/project/scenario';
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
