import { LIMITS } from '../limits';
import type { Candidate, Relay } from '../project/items';
import type { Project } from '../project/project';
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

const MOVED = ' (moved)';

/** Off its site a relay keeps that site's price, so its name must not pass for the site's. */
export function nameOffSite({ candidates }: Pick<Project, 'candidates'>, { name }: Relay): string {
  return candidates.some((site) => site.name === name) ? (name + MOVED).slice(0, LIMITS.nameLength) : name;
}

/** What a relay takes from the candidate site that it is put on. Where masts are priced, it keeps its own. */
export function builtOn(
  { masts, candidates }: Pick<Project, 'masts' | 'candidates'>,
  relay: Relay,
  site: Candidate,
): Pick<Relay, 'name' | 'heightM' | 'cost'> {
  const isNamedForSite = candidates.some(({ name }) => relay.name === name || relay.name === name + MOVED);
  return {
    name: isNamedForSite ? site.name : relay.name,
    heightM: masts ? relay.heightM : site.heightM,
    cost: site.cost + (masts ? mastCost(masts, relay.heightM) : 0),
  };
}
