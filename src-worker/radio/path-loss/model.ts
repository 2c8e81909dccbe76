import type { Point } from '#shared/geo/plane';
import type { Sight } from '#shared/project/radio';

/** No model holds in the near field, so shorter paths count as this long. */
export const MIN_DISTANCE_M = 10;

export interface Antenna extends Point {
  heightM: number;
}

export interface Path {
  frequencyMhz: number;
  /** Along the ground. */
  distanceM: number;
  txHeightM: number;
  rxHeightM: number;
}

export type Interval = readonly [least: number, most: number];

export interface PathLossModel {
  /** The link budget takes loss and sight from the profile; `lossDb` is then the loss over level ground. */
  overTerrain?: true;
  /** Median loss. Models without `lineOfSightChance` ignore `sight`. */
  lossDb(path: Path, sight: Sight): number;
  shadowingSigmaDb(path: Path, sight: Sight): number;
  lineOfSightChance?(path: Path): number;
  /** Inputs that a planner would expect to count, and that do not. */
  ignores?: string;
  /** The one mast for which it is stated, where it states no range. */
  statedTxHeightM?: number;
  /** What the model was fitted to. */
  range: Partial<Record<keyof Path, Interval>>;
}

export const log = Math.log10;
