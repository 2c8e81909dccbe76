import type { Bounds, Point } from '../geo/plane';

export const COVERAGE_LAYERS = {
  rate: {
    label: 'Achievable rate',
    unit: 'bit/s',
    description: 'For one user with the whole band, on the best route',
  },
  snr: { label: 'SNR', unit: 'dB', description: 'End to end on the best route, leaving out the other cells' },
  sinr: { label: 'SINR', unit: 'dB', description: 'On the user’s own hop, with the other cells’ interference' },
  'received-power': { label: 'Received power', unit: 'dBm', description: 'From the strongest node, over the band' },
  'best-server': { label: 'Best server', unit: '', description: 'The node whose route gives the highest rate' },
  'relay-gain': {
    label: 'Gain from relays',
    unit: '×',
    description: 'The rate as a multiple of the base station’s alone',
  },
  sight: {
    label: 'Line of sight',
    unit: 'Fresnel radii',
    description: 'Where one antenna can see a user’s, over the ground and its cover',
  },
  'relay-sites': {
    label: 'Where could a relay stand?',
    unit: 'users',
    description: 'Places with a good backhaul, by the poorly served users that a relay there would reach',
  },
} as const;

export type CoverageLayerId = keyof typeof COVERAGE_LAYERS;
export const COVERAGE_LAYER_IDS = Object.keys(COVERAGE_LAYERS) as CoverageLayerId[];

/** The layers that tell what a user receives from the plan as it stands. */
export type ReceptionLayerId = Exclude<CoverageLayerId, 'sight' | 'relay-sites'>;

export function isReceptionLayer(layer: CoverageLayerId): layer is ReceptionLayerId {
  return layer !== 'sight' && layer !== 'relay-sites';
}

export const MOST_EXPORTED_SQUARES = 4096;

export interface GridFrame {
  /** The outer edges; each value stands for the centre of its square. */
  bounds: Bounds;
  columns: number;
  rows: number;
}

export interface CoverageGrid extends GridFrame {
  layer: CoverageLayerId;
  /**
   * Row by row from the north-west corner, in the layer's unit; NaN where there is no route, or no ground. A best server
   * is a place in `nodesOf`.
   */
  values: Float32Array;
}

/** Rates at points spread evenly over the cells' discs, in rising order. Points outside the terrain are left out. */
export interface AreaRates {
  withRelaysBps: Float32Array;
  /** From the base stations alone, whether or not the scenario allows the direct route. */
  directBps: Float32Array;
}

/** @param resolution Squares along the longer side. */
export function frameOver(bounds: Bounds, resolution: number): GridFrame {
  const widthM = bounds.eastM - bounds.westM;
  const heightM = bounds.northM - bounds.southM;
  const squaresAlong = (sideM: number): number =>
    Math.max(1, Math.round((resolution * sideM) / Math.max(widthM, heightM)));
  return { bounds, columns: squaresAlong(widthM), rows: squaresAlong(heightM) };
}

/** Takes fractional columns and rows too: (0, 0) is the centre of the north-west square. */
export function gridPoint(grid: GridFrame, column: number, row: number): Point {
  const { westM, southM, eastM, northM } = grid.bounds;
  return {
    xM: westM + ((column + 0.5) * (eastM - westM)) / grid.columns,
    yM: northM - ((row + 0.5) * (northM - southM)) / grid.rows,
  };
}

/** Of the square that holds the place; NaN outside the grid. */
export function valueAt({ bounds, columns, rows, values }: CoverageGrid, { xM, yM }: Point): number {
  const column = Math.floor((columns * (xM - bounds.westM)) / (bounds.eastM - bounds.westM));
  const row = Math.floor((rows * (bounds.northM - yM)) / (bounds.northM - bounds.southM));
  return column < 0 || column >= columns ? NaN : (values[row * columns + column] ?? NaN);
}

export function highestOf({ values }: CoverageGrid): number {
  let highest = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > highest) highest = values[at];
  return highest;
}

/** The share of the cell's area with at least this rate. */
export function shareAtLeast(sortedRatesBps: Float32Array, rateBps: number): number {
  const firstReaching = sortedRatesBps.findIndex((each) => each >= Math.fround(rateBps));
  return firstReaching < 0 ? 0 : 1 - firstReaching / sortedRatesBps.length;
}
