import { activeRelays, baseStationsOf, type Scenario } from '../project/scenario';

/** Rounded, so that the order of the sum cannot make one plan cheaper than another. */
export function totalCost(items: readonly { cost?: number }[]): number {
  return Number(items.reduce((sum, { cost = 0 }) => sum + cost, 0).toPrecision(12));
}

/** The base stations and the relays that are on. A relay's cost has its site and its mast in it. */
export function scenarioCost(scenario: Pick<Scenario, 'baseStation' | 'moreBaseStations' | 'relays'>): number {
  return totalCost([...baseStationsOf(scenario), ...activeRelays(scenario)]);
}
