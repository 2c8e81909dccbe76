import { LIMITS } from '../limits';
import type { Scenario } from '../project/scenario';

export const DEFAULT_FRESH_DROPS = 200;
/** An interval needs a few drops, and every user's rate in every one of them is kept. */
export const FRESH_DROP_RANGE = { least: 10, most: 10_000 };

/** No budget is taken below a milliwatt. */
export const LEAST_POWER_DBM = 0;

const RELAYS_BEYOND_LOCKED = 6;

export function lockedRelayCount({ relays }: Scenario): number {
  return relays.filter(({ locked, enabled }) => locked && enabled).length;
}

export function defaultMaxRelays(scenario: Scenario): number {
  return Math.min(LIMITS.relays, lockedRelayCount(scenario) + RELAYS_BEYOND_LOCKED);
}

/** A twentieth of the cell's radius. */
export function defaultSpacingM({ cellRadiusM }: Scenario): number {
  return Number((cellRadiusM / 20).toPrecision(2));
}
