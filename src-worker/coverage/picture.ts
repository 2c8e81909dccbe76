/** A layer as the map shows it. */
import { frameOver, highestOf, isReceptionLayer, type AreaRates, type CoverageGrid } from '#shared/coverage/grid';
import type { Bounds } from '#shared/geo/plane';
import { paintGrid } from '#shared/presentation/coverage/paint';
import { toRuns, type PictureRuns } from '#shared/presentation/coverage/runs';
import type { Theme } from '#shared/presentation/coverage/scales';
import { screenScale } from '#shared/presentation/coverage/screen-scale';
import type { Cell } from '#shared/project/scenario';
import { classOf } from '../radio/users';
import type { CoverageRequest } from './coverage';
import { gridPlaces } from './places';
import { computeAreaRates, draftFields, RECEPTION_VALUES, receptionValues } from './reception-layers';
import { RelaySites } from './relay-sites';
import { clearances } from './sight';

export interface PictureRequest extends CoverageRequest {
  cell: Cell;
  bounds: Bounds;
  magnify: number;
  theme: Theme;
  /** How long to go on working out new paths in full. The nodes that are left get a draft. */
  refineMs: number;
}

export interface CoveragePicture {
  picture: PictureRuns;
  /** Asking again, with time to refine, makes it sharper. */
  isDraft: boolean;
  area?: AreaRates;
  sites?: { grid: CoverageGrid; most: number; poorCount: number; userCount: number };
}

/** Beyond these a clearance says nothing more, and would push the bands' edges about. */
const SHOWN_CLEARANCE = [-1, 1.6];

export function coveragePicture(request: PictureRequest): CoveragePicture {
  const { cell, layer, classId, magnify, theme, viewpoint = cell.baseStation } = request;
  const frame = frameOver(request.bounds, request.resolution);
  const places = gridPlaces(frame, true);
  const painted = (values: Float32Array, most?: number): PictureRuns =>
    toRuns(paintGrid({ layer, ...frame, values }, screenScale(layer, cell, theme, most), { magnify }));

  if (isReceptionLayer(layer)) {
    let isDraft = false;
    let deadline: number | undefined;
    const fields = draftFields(cell, frame, places, () => {
      const now = performance.now();
      return (isDraft = now >= (deadline ??= now + request.refineMs));
    });
    const picture = painted(receptionValues(cell, classId, places, RECEPTION_VALUES[layer], fields));
    return { picture, isDraft, area: computeAreaRates(cell, classId) };
  }
  if (layer === 'sight') {
    const [least, most] = SHOWN_CLEARANCE;
    const field = clearances(cell, viewpoint, classOf(cell, classId).heightM, places);
    return {
      picture: painted(new Float32Array(field).map((each) => Math.min(most, Math.max(least, each)))),
      isDraft: false,
    };
  }
  const sites = new RelaySites(cell, request);
  const grid = { layer, ...frame, values: sites.usersReached(places) };
  const [most, { poorCount, userCount }] = [highestOf(grid), sites];
  return { picture: painted(grid.values, most), isDraft: false, sites: { grid, most, poorCount, userCount } };
}
