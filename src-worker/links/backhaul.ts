/** A relay's link to its base station, as the maps and the report show it. */
import { isInputError } from '#shared/errors';
import type { LinkProfile } from '#shared/links/profile';
import { nearestTower } from '#shared/project/base-stations';
import type { BaseStation, Relay } from '#shared/project/items';
import type { Cell } from '#shared/project/scenario';
import { backhaulLink, surveyedLossDb } from '../radio/link';
import { baseStationFor } from '../radio/network';
import { linkProfile } from './profile';

export interface Backhaul {
  from: BaseStation;
  to: Relay;
  /** Null where there is no terrain. */
  profile: LinkProfile | null;
  surveyed: boolean;
}

/** A relay that has been dragged off the terrain still gets a line, to the nearest tower. */
function feederOf(cell: Cell, relay: Relay): BaseStation {
  try {
    return baseStationFor(cell, relay);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return nearestTower(cell, relay);
  }
}

export function backhaulOf(cell: Cell, to: Relay): Backhaul {
  const from = feederOf(cell, to);
  const surveyed = surveyedLossDb(cell, backhaulLink(from, to)) !== undefined;
  return { from, to, profile: cell.terrain ? linkProfile(cell, from, to) : null, surveyed };
}
