import { gridPoint, type AreaRates, type CoverageGrid, type CoverageLayerId } from '#shared/coverage/grid';
import { pointAt, shapeBounds, type Bounds } from '#shared/geo/plane';
import type { Cell } from '#shared/project/scenario';
import { linearToDb } from '#shared/units';
import { userReceiver, type Receiver } from '../radio/link';
import { classOf } from '../radio/users';
import { tabulatedPathGain } from './path-gain';
import { receptionOf, type Reception } from './reception';

export interface CoverageRequest<Layer extends CoverageLayerId = CoverageLayerId> {
  /** Whose antenna, height and building loss to assume. */
  classId: string;
  layers: readonly Layer[];
  /** The square about the cell's disc, when not given. */
  bounds?: Bounds;
  /** Grid squares along the longer side. */
  resolution: number;
}

const AREA_SAMPLES = 4000;
const GOLDEN_ANGLE_DEG = 180 * (3 - Math.sqrt(5));
/** Keeps a ratio finite where the base station's signal is lost altogether. */
const MOST_GAIN = 1e6;

const LAYER_VALUES: Record<CoverageLayerId, (reception: Reception) => number> = {
  rate: ({ server, rateBps }) => (server < 0 ? NaN : rateBps),
  snr: ({ server, snr }) => (server < 0 ? NaN : linearToDb(snr)),
  'received-power': ({ receivedDbm }) => receivedDbm,
  'best-server': ({ server }) => (server < 0 ? NaN : server),
  'relay-gain': ({ server, rateBps, directBps }) => {
    if (server < 0) return NaN;
    return server === 0 ? 1 : Math.min(MOST_GAIN, rateBps / directBps);
  },
};

export function classReceiver(cell: Cell, classId: string): Receiver {
  const userClass = classOf(cell, classId);
  return userReceiver({ id: classId, xM: 0, yM: 0, heightM: userClass.heightM }, userClass);
}

export function computeCoverage<Layer extends CoverageLayerId>(
  cell: Cell,
  request: CoverageRequest<Layer>,
): Record<Layer, CoverageGrid> {
  const { xM, yM } = cell.baseStation;
  const bounds = request.bounds ?? shapeBounds({ kind: 'circle', xM, yM, radiusM: cell.cellRadiusM });
  const widthM = bounds.eastM - bounds.westM;
  const heightM = bounds.northM - bounds.southM;
  const squaresAlong = (sideM: number): number =>
    Math.max(1, Math.round((request.resolution * sideM) / Math.max(widthM, heightM)));
  const frame = { bounds, columns: squaresAlong(widthM), rows: squaresAlong(heightM) };
  const grids = request.layers.map((layer) => ({
    layer,
    ...frame,
    values: new Float32Array(frame.columns * frame.rows),
  }));

  const receptionAt = receptionOf(cell, classReceiver(cell, request.classId), tabulatedPathGain(cell));
  for (let row = 0, at = 0; row < frame.rows; row++) {
    for (let column = 0; column < frame.columns; column++, at++) {
      const reception = receptionAt(gridPoint(frame, column, row));
      for (const grid of grids) grid.values[at] = LAYER_VALUES[grid.layer](reception);
    }
  }
  return Object.fromEntries(grids.map((grid) => [grid.layer, grid as CoverageGrid])) as Record<Layer, CoverageGrid>;
}

/** Samples a sunflower spiral, in which every point stands for the same area. */
export function computeAreaRates(cell: Cell, classId: string): AreaRates {
  const receptionAt = receptionOf(cell, classReceiver(cell, classId), tabulatedPathGain(cell));
  const withRelaysBps = new Float32Array(AREA_SAMPLES);
  const directBps = new Float32Array(AREA_SAMPLES);
  for (let index = 0; index < AREA_SAMPLES; index++) {
    const rangeM = cell.cellRadiusM * Math.sqrt((index + 0.5) / AREA_SAMPLES);
    const reception = receptionAt(pointAt(cell.baseStation, rangeM, index * GOLDEN_ANGLE_DEG));
    withRelaysBps[index] = reception.rateBps;
    directBps[index] = reception.directBps;
  }
  return { withRelaysBps: withRelaysBps.sort(), directBps: directBps.sort() };
}
