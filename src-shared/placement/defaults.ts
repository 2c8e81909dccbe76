import { LIMITS } from '../limits';
import { activeUsersPerDrop, hasSubscribers, type Cell, type Scenario } from '../project/scenario';

export const DEFAULT_FRESH_DROPS = 200;
/** Active subscribers over all drops, which tell the busy-hour speed to about 2%. */
const AMPLE_BUSY_USERS = 800;
/** An interval needs a few drops, and every user's rate in every one of them is kept. */
export const FRESH_DROP_RANGE = { least: 10, most: 10_000 };

/** No budget is taken below a milliwatt. */
export const LEAST_POWER_DBM = 0;

const RELAYS_BEYOND_LOCKED = 6;

export function lockedRelayCount({ relays }: Scenario): number {
  return relays.filter(({ locked, enabled }) => locked && enabled).length;
}

/** Homes served need no drops, so a large network of subscribers is judged on fewer. */
export function defaultFreshDrops(cell: Cell): number {
  const ample = hasSubscribers(cell) ? Math.ceil(AMPLE_BUSY_USERS / activeUsersPerDrop(cell)) : Infinity;
  return Math.max(FRESH_DROP_RANGE.least, Math.min(DEFAULT_FRESH_DROPS, ample));
}

/** The search for homes is quick with any number. */
export function defaultMaxRelays(scenario: Scenario, forHomes = false): number {
  if (forHomes) return LIMITS.relays - scenario.relays.filter(({ locked, enabled }) => locked && !enabled).length;
  return Math.min(LIMITS.relays, lockedRelayCount(scenario) + RELAYS_BEYOND_LOCKED);
}

/** A twentieth of the cell's radius. Cost alone keeps apart the relays of the cheapest plan for homes. */
export function defaultSpacingM({ cellRadiusM }: Scenario, forHomes = false): number {
  return forHomes ? 0 : Number((cellRadiusM / 20).toPrecision(2));
}
