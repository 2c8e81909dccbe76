/** What a field stands for when it is left out. These are never written into a project, so old results stay current. */
export const DEFAULTS = {
  downlinkShare: 1,
  uplinkShare: 1,
  layers: 1,
  fadeMarginDb: 0,
  maxLoad: 1,
  neighbourLoad: 1,
  channel: 1,
  baseStationNoiseFigureDb: 5,
  userPowerDbm: 23,
} as const;

/** A relay's cost until it is given a price, so that the cheapest plan is the one with the fewest. */
export const UNPRICED_COST = 1;
