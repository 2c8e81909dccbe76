import { activeRelays, baseStationsOf, type Scenario } from '../project/scenario';
import type { Mast } from './schema';

/** Rounded, so that the order of the sum cannot make one plan cheaper than another. */
export function totalCost(items: readonly { cost?: number }[]): number {
  return Number(items.reduce((sum, { cost = 0 }) => sum + cost, 0).toPrecision(12));
}

/** The base stations and the relays that are on. A relay's cost has its site and its mast in it. */
export function scenarioCost(scenario: Pick<Scenario, 'baseStation' | 'moreBaseStations' | 'relays'>): number {
  return totalCost([...baseStationsOf(scenario), ...activeRelays(scenario)]);
}

/** The price of the lowest mast that is tall enough. Past the tallest, it rises in step with the height. */
export function mastCost(masts: readonly Mast[], heightM: number): number {
  const rising = [...masts].sort((a, b) => a.heightM - b.heightM);
  const tallest = rising[rising.length - 1];
  return rising.find((mast) => mast.heightM >= heightM)?.cost ?? Math.round((tallest.cost * heightM) / tallest.heightM);
}
