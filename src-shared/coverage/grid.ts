import type { Bounds, Point } from '../geo/plane';

export const COVERAGE_LAYERS = {
  rate: {
    label: 'Achievable rate',
    unit: 'bit/s',
    description: 'For one user with the whole band, on the best route',
  },
  snr: { label: 'SNR', unit: 'dB', description: 'End to end, on the best route' },
  'received-power': { label: 'Received power', unit: 'dBm', description: 'From the strongest node, over the band' },
  'best-server': { label: 'Best server', unit: '', description: 'The node whose route gives the highest rate' },
  'relay-gain': {
    label: 'Gain from relays',
    unit: '×',
    description: 'The rate as a multiple of the base station’s alone',
  },
} as const;

export type CoverageLayerId = keyof typeof COVERAGE_LAYERS;
export const COVERAGE_LAYER_IDS = Object.keys(COVERAGE_LAYERS) as CoverageLayerId[];

export interface CoverageGrid {
  layer: CoverageLayerId;
  /** The outer edges; each value stands for the centre of its square. */
  bounds: Bounds;
  columns: number;
  rows: number;
  /**
   * Row by row from the north-west corner, in the layer's unit; NaN where there is no route. A best server is a node's
   * index: 0 for the base station, then the relays that are switched on.
   */
  values: Float32Array;
}

/** Rates at points spread evenly over the cell's disc, in rising order. */
export interface AreaRates {
  withRelaysBps: Float32Array;
  /** From the base station alone, whether or not the scenario allows the direct route. */
  directBps: Float32Array;
}

/** Takes fractional columns and rows too: (0, 0) is the centre of the north-west square. */
export function gridPoint(grid: Omit<CoverageGrid, 'layer' | 'values'>, column: number, row: number): Point {
  const { westM, southM, eastM, northM } = grid.bounds;
  return {
    xM: westM + ((column + 0.5) * (eastM - westM)) / grid.columns,
    yM: northM - ((row + 0.5) * (northM - southM)) / grid.rows,
  };
}

/** The share of the cell's area with at least this rate. */
export function shareAtLeast(sortedRatesBps: Float32Array, rateBps: number): number {
  const firstReaching = sortedRatesBps.findIndex((each) => each >= Math.fround(rateBps));
  return firstReaching < 0 ? 0 : 1 - firstReaching / sortedRatesBps.length;
}
