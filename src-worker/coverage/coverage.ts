/** Any layer, on a grid. */
import { frameOver, type CoverageGrid, type CoverageLayerId } from '#shared/coverage/grid';
import type { Bounds } from '#shared/geo/plane';
import { cellDiscs, squareAbout } from '#shared/project/reach';
import { nodesOf, type Cell } from '#shared/project/scenario';
import type { Antenna } from '../radio/path-loss/model';
import { classOf } from '../radio/users';
import { gridPlaces, type Places } from './places';
import { RECEPTION_VALUES, receptionValues } from './reception-layers';
import { RelaySites, type SiteQuestion } from './relay-sites';
import { clearances } from './sight';

export interface LayerQuestion extends SiteQuestion {
  layer: CoverageLayerId;
  /** Whose antenna, height and building loss to assume. */
  classId: string;
  /** Whose line of sight to show; the first base station's when not given. */
  viewpoint?: Antenna;
}

export interface CoverageRequest extends LayerQuestion {
  /** The square about the cells' discs, when not given. */
  bounds?: Bounds;
  /** Grid squares along the longer side. */
  resolution: number;
}

/** A large grid is worked through in bands of rows, each with at most this many values in all its fields. */
const MOST_HELD_VALUES = 16e6;
/** What sorting the places into wedges takes, counted in fields. */
const WORKING_FIELDS = 5;

function layerValues(cell: Cell, question: LayerQuestion): (places: Places) => ArrayLike<number> {
  const { layer, classId, viewpoint = cell.baseStation } = question;
  if (layer === 'sight') return (places) => clearances(cell, viewpoint, classOf(cell, classId).heightM, places);
  if (layer !== 'relay-sites') return (places) => receptionValues(cell, classId, places, RECEPTION_VALUES[layer]);
  const sites = new RelaySites(cell, question);
  return (places) => sites.usersReached(places);
}

export function computeCoverage(cell: Cell, request: CoverageRequest): CoverageGrid {
  const frame = frameOver(request.bounds ?? squareAbout(cellDiscs(cell)), request.resolution);
  const { columns, rows } = frame;
  const valuesAt = layerValues(cell, request);
  const values = new Float32Array(columns * rows);
  const bandRows = Math.ceil(MOST_HELD_VALUES / (WORKING_FIELDS + 2 * nodesOf(cell).length) / columns);
  for (let row = 0; row < rows; row += bandRows)
    values.set(valuesAt(gridPlaces(frame, false, row, Math.min(bandRows, rows - row))), row * columns);
  return { layer: request.layer, ...frame, values };
}
