/** One seed gives three sets of drops that never overlap. */
import { LIMITS } from '#shared/limits';

/** The drops that a study with the same seed runs, so `compare` repeats a proposal's figures. */
export const FIRST_FRESH_DROP = 0;
/** Where `certified` chooses between layouts: beyond the last drop of any study. */
export const FIRST_SEARCH_DROP = LIMITS.drops;
/** Where the estimate screens layouts. */
export const FIRST_SCREENING_DROP = 2 * LIMITS.drops;
