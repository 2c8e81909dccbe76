import type { CoverageLayerId } from '#shared/coverage/grid';
import { coverageScale } from '#shared/presentation/coverage/scales';
import { InputError } from '#shared/errors';
import { exportedPlan } from './export-plan';
import { COVERAGE_WRITERS, FORMATS } from './formats/formats';
import { FORMAT_NAMES, type CoverageFormatId, type ExportFormatId } from '#shared/exchange/format-names';
import type { GeoPosition } from '#shared/geo/earth';
import { shapeBounds } from '#shared/geo/plane';
import type { Project } from '#shared/project/project';
import { cellOf, type Scenario } from '#shared/project/scenario';
import { computeCoverage } from '../coverage/coverage';
import { classOf } from '../radio/users';

interface ExportRequest<Format> {
  project: Project;
  scenario: Scenario;
  format: Format;
}

const COVERAGE_SQUARES = 256;
/** The grid reaches a little past the cell, so that contours close along its edge. */
const COVERAGE_REACH = 1.02;

function originOf({ project, format }: ExportRequest<ExportFormatId>): GeoPosition {
  if (project.origin) return project.origin;
  throw new InputError(
    `the project has no geographic position, and ${FORMAT_NAMES[format].name} holds only latitudes and longitudes`,
  );
}

export function exportSites(request: ExportRequest<ExportFormatId>): Uint8Array {
  const { project, scenario, format } = request;
  if (format !== 'csv') originOf(request);
  return FORMATS[format].write(exportedPlan(project, scenario));
}

export function exportCoverage(
  request: ExportRequest<CoverageFormatId> & { layer: CoverageLayerId; classId: string },
): Uint8Array {
  const { project, scenario, format, layer, classId } = request;
  const origin = originOf(request);
  const cell = cellOf(project, scenario);
  const disc = { xM: cell.baseStation.xM, yM: cell.baseStation.yM, radiusM: cell.cellRadiusM };
  const bounds = shapeBounds({ kind: 'circle', ...disc, radiusM: disc.radiusM * COVERAGE_REACH });
  const grid = computeCoverage(cell, { classId, layers: [layer], bounds, resolution: COVERAGE_SQUARES })[layer];
  const coverage = { origin, grid, disc, scale: coverageScale(layer, cell), className: classOf(cell, classId).name };
  return COVERAGE_WRITERS[format](coverage, exportedPlan(project, scenario));
}
