import type { Sight } from '#shared/project/radio';

export interface Path {
  frequencyMhz: number;
  /** Along the ground. */
  distanceM: number;
  txHeightM: number;
  rxHeightM: number;
}

export type Interval = readonly [least: number, most: number];

export interface PathLossModel {
  /** Median loss. Models without `lineOfSightChance` ignore `sight`. */
  lossDb(path: Path, sight: Sight): number;
  shadowingSigmaDb(path: Path, sight: Sight): number;
  lineOfSightChance?(path: Path): number;
  /** Inputs that a planner would expect to count, and that do not. */
  ignores?: string;
  /** What the model was fitted to. */
  range: Partial<Record<keyof Path, Interval>>;
}

export const log = Math.log10;
