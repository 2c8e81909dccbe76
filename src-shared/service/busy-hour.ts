import type { BusyHourFigures, Estimate } from '../study/result';

export type { BusyHourFigures };

/** A single home's speed is not given from fewer active drops than this. */
export const FEWEST_HOME_SAMPLES = 10;

/** The speeds of users over the drops in which they are active. Null figures mean that nobody was. */
export interface BusyHour {
  drops: number;
  /** Of all the users with a plan. */
  subscribers: BusyHourFigures | null;
  /** By id, for each class that has users. One without a plan is always active. */
  classes: Map<string, BusyHourFigures | null>;
  /** Of the users with a plan, by base station's id. */
  cells: Map<string, BusyHourFigures | null>;
  /** By id, for each fixed user that was ever active. `meanBps` is null where the samples are too few. */
  homes: Map<string, { samples: number; meanBps: Estimate | null }>;
}
