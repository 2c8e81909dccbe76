/** The sets of places at which coverage is worked out. */
import { gridPoint, type GridFrame } from '#shared/coverage/grid';
import { pointAt, type Point } from '#shared/geo/plane';
import { cellDiscs, nearestOf } from '#shared/project/reach';
import type { Cell } from '#shared/project/scenario';
import { PROFILE_STEP_M } from '../terrain/profile';

export interface Places {
  /** The same for the same places, so that what was worked out for them can be kept. */
  key: string;
  xM: Float64Array;
  yM: Float64Array;
  /** How far apart the radials may lie at the farthest place. */
  radialGapM: number;
  /** Given for a grid whose squares are about as small as a profile's steps, or smaller. */
  fineColumns?: number;
}

const FINE_M = 1.5 * PROFILE_STEP_M;
const AREA_SAMPLES = 4000;
const LEAST_SAMPLES_PER_TOWER = 500;
const GOLDEN_ANGLE_DEG = 180 * (3 - Math.sqrt(5));

/** Row by row. @param rough Lets the radials lie as far apart as the squares, which is enough for the eye. */
export function gridPlaces(frame: GridFrame, rough = false, firstRow = 0, rowCount = frame.rows): Places {
  const { bounds, columns, rows } = frame;
  const eastings = Float64Array.from({ length: columns }, (_, column) => gridPoint(frame, column, 0).xM);
  const xM = new Float64Array(columns * rowCount);
  const yM = new Float64Array(xM.length);
  for (let row = 0; row < rowCount; row++) {
    xM.set(eastings, row * columns);
    yM.fill(gridPoint(frame, 0, firstRow + row).yM, row * columns, (row + 1) * columns);
  }
  const squareM = (bounds.eastM - bounds.westM) / columns;
  const radialGapM = Math.max(FINE_M, rough ? squareM : 0);
  const key = JSON.stringify([bounds, columns, rows, firstRow, rowCount, radialGapM]);
  return { key, xM, yM, radialGapM, fineColumns: squareM <= FINE_M ? columns : undefined };
}

export function placesAt(points: Point[], radialGapM = PROFILE_STEP_M, key = JSON.stringify(points)): Places {
  const along = (axis: keyof Point): Float64Array => new Float64Array(points.map((point) => point[axis]));
  return { key, xM: along('xM'), yM: along('yM'), radialGapM };
}

/** A sunflower spiral about each tower, in which every point stands for the same area. No overlap counts twice. */
export function areaPlaces(cell: Cell): Places {
  const discs = cellDiscs(cell);
  const count = Math.max(LEAST_SAMPLES_PER_TOWER, Math.ceil(AREA_SAMPLES / discs.length));
  const points = discs.flatMap((disc) =>
    Array.from({ length: count }, (_, index) =>
      pointAt(disc, disc.radiusM * Math.sqrt((index + 0.5) / count), index * GOLDEN_ANGLE_DEG),
    ).filter((point) => nearestOf(discs, point) === disc),
  );
  return placesAt(points, Math.max(PROFILE_STEP_M, cell.cellRadiusM / Math.sqrt(count)), JSON.stringify(discs));
}

export function someOf(all: Places, indexes: Int32Array): Places {
  const xM = new Float64Array(indexes.length);
  const yM = new Float64Array(indexes.length);
  let hash = 0x811c9dc5;
  for (let at = 0; at < indexes.length; at++) {
    xM[at] = all.xM[indexes[at]];
    yM[at] = all.yM[indexes[at]];
    hash = Math.imul(hash ^ indexes[at], 0x01000193);
  }
  return { key: `${all.key} ${indexes.length} ${hash}`, xM, yM, radialGapM: all.radialGapM };
}
