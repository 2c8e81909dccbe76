import { highestOf } from '#shared/coverage/grid';
import { coverageScale } from '#shared/presentation/coverage/scales';
import { InputError } from '#shared/errors';
import { exportedPlan } from './export-plan';
import { COVERAGE_WRITERS, FORMATS } from './formats/formats';
import { WRITTEN_FORMAT_NAMES, type CoverageFormatId, type ExportFormatId } from '#shared/exchange/format-names';
import type { GeoPosition } from '#shared/geo/earth';
import type { Bounds } from '#shared/geo/plane';
import type { Project } from '#shared/project/project';
import { cellDiscs, squareAbout } from '#shared/project/reach';
import { cellOf, type Scenario } from '#shared/project/scenario';
import { computeCoverage, type LayerQuestion } from '../coverage/coverage';
import { classOf } from '../radio/users';
import { PROFILE_STEP_M } from '../terrain/profile';

interface ExportRequest<Format> {
  project: Project;
  scenario: Scenario;
  format: Format;
}

const COVERAGE_SQUARES = 256;
const MOST_USUAL_SQUARES = 2048;
/** The grid reaches a little past the cell, so that contours close along its edge. */
const COVERAGE_REACH = 1.02;

function originOf({ project, format }: ExportRequest<ExportFormatId | CoverageFormatId>): GeoPosition {
  if (project.origin) return project.origin;
  throw new InputError(
    `the project has no geographic position, and ${WRITTEN_FORMAT_NAMES[format].name} holds only places on Earth`,
  );
}

export function exportSites(request: ExportRequest<ExportFormatId>): Uint8Array {
  const { project, scenario, format } = request;
  if (format !== 'csv') originOf(request);
  return FORMATS[format].write(exportedPlan(project, scenario));
}

export interface CoverageExport extends ExportRequest<CoverageFormatId>, LayerQuestion {
  /** Squares along each side. */
  size?: number;
}

/** A raster of values has pixels about as fine as a profile's steps. */
function usualSize({ eastM, westM }: Bounds): number {
  return Math.min(MOST_USUAL_SQUARES, Math.max(COVERAGE_SQUARES, Math.ceil((eastM - westM) / PROFILE_STEP_M)));
}

export function exportCoverage(request: CoverageExport): Uint8Array {
  const { project, scenario, format, size, ...question } = request;
  const origin = originOf(request);
  const cell = cellOf(project, scenario);
  const discs = cellDiscs(cell);
  const bounds = squareAbout(discs, format === 'tif' ? 1 : COVERAGE_REACH);
  const resolution = size ?? (format === 'tif' ? usualSize(bounds) : COVERAGE_SQUARES);
  const setting = { noBuildAreas: project.noBuildAreas.map(({ shape }) => shape), seed: project.study.seed };
  const grid = computeCoverage(cell, { ...setting, ...question, bounds, resolution });
  const scale = coverageScale(grid.layer, cell, highestOf(grid));
  const coverage = { origin, grid, discs, scale, sidePx: size, className: classOf(cell, question.classId).name };
  return COVERAGE_WRITERS[format](coverage, exportedPlan(project, scenario));
}
