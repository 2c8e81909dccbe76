/** Whether new ground can be used, and what the planner should know about it. */
import { InputError } from '#shared/errors';
import { toPlane, type GeoPosition } from '#shared/geo/earth';
import { bearingDeg, distanceM, type Point } from '#shared/geo/plane';
import { formatDistance, formatFixed, formatPercent } from '#shared/presentation/format';
import { PARTIAL_COVER_ADVICE, someNames } from '#shared/presentation/terrain/sources';
import { activeRelays, baseStationsOf, type Scenario } from '#shared/project/scenario';
import { spacingM } from '#shared/terrain/encoding';
import type { TerrainPlan } from '#shared/terrain/request';
import type { Ground } from '../ground';
import { profileBetween } from '../profile';
import { baseName, type Source } from '../sources/source';
import { groundless, missingShare, type HeightAt } from './extent';
import type { Joined } from './join';
import { MOST_FILL_DEPTH_M } from './voids';

const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];
const CENTRE: Point = { xM: 0, yM: 0 };

function placeText({ latitudeDeg: north, longitudeDeg: east }: GeoPosition): string {
  return `${formatFixed(Math.abs(north), 2)}° ${north < 0 ? 'S' : 'N'}, ${formatFixed(Math.abs(east), 2)}° ${east < 0 ? 'W' : 'E'}`;
}

export function missesText({ name, middle }: Source, origin: GeoPosition): string {
  const missed = `${name} does not cover the plan, which is at ${placeText(origin)}.`;
  if (!middle) return missed;
  const point = toPlane(origin, middle);
  const way = COMPASS[Math.round(bearingDeg(CENTRE, point) / 45) % COMPASS.length];
  return `${missed} Its middle is at ${placeText(middle)}, ${formatDistance(distanceM(CENTRE, point))} to the ${way}.`;
}

export function thinnedText(what: string, { grid, thinnedFromM }: Joined): string[] {
  if (!thinnedFromM) return [];
  const [from, to] = [thinnedFromM, spacingM(grid)].map((valueM) => `${Number(valueM.toPrecision(2))} m`);
  return [`The ${what} is kept about every ${to}, not every ${from} as given, so that the project stays small.`];
}

export function unitWarnings(sources: Source[]): string[] {
  return sources
    .filter(({ measuredInFeet, unitM }) => measuredInFeet && unitM === undefined)
    .map(
      ({ name }) => `${baseName(name)} gives positions in feet and no unit for heights, which were taken as metres.`,
    );
}

export const shareText = (share: number): string => (share < 0.01 ? 'under 1%' : formatPercent(share));

function pathsOverVoids(scenario: Scenario, ground: Ground): string[] {
  const relays = activeRelays(scenario);
  const pathsFrom = (from: Point & { name: string }, ends: (Point & { name: string })[]): string[] =>
    ends
      .filter((to) => profileBetween(ground, from, to).groundM.includes(NaN))
      .map((to) => `the path from "${from.name}" to "${to.name}"`);
  return [
    ...baseStationsOf(scenario).flatMap((station) => pathsFrom(station, [...relays, ...scenario.fixedUsers])),
    ...relays.flatMap((relay) => pathsFrom(relay, scenario.fixedUsers)),
  ];
}

/** Throws if a scenario could not be worked out on this ground. Otherwise warns of what it lacks. */
export function checkCover(plan: TerrainPlan, ground: Ground, names: string): string[] {
  if (!ground.heights.values.includes(NaN)) return [];
  const heightAt: HeightAt = (point) => ground.heightAt(point);
  const share = missingShare(plan.scenarios, heightAt);
  const lacking = plan.scenarios.flatMap((scenario) => groundless(scenario, heightAt));
  const stranded =
    lacking.length > 0 ? lacking : plan.scenarios.flatMap((scenario) => pathsOverVoids(scenario, ground));
  const why = `where the data ends or has voids over ${formatDistance(2 * MOST_FILL_DEPTH_M)} across`;
  const partly = `The heights from ${names} cover only part of the plan: ${shareText(share)} of the cell is missing, ${why}.`;
  if (share === 1)
    throw new InputError(`${names} has no heights where the plan lies, only voids or the edge of its data.`);
  if (stranded.length > 0) {
    throw new InputError(
      `${partly} There is no ground for ${someNames([...new Set(stranded)])}. ${PARTIAL_COVER_ADVICE}`,
    );
  }
  const sites = plan.candidates.filter((site) => Number.isNaN(heightAt(site))).map(({ name }) => `"${name}"`);
  return [
    ...(share > 0 ? [`${partly} Every site has ground, but nothing can be worked out in the missing part.`] : []),
    ...(sites.length > 0
      ? [`These candidate sites lie outside the heights, and cannot be used: ${someNames(sites)}.`]
      : []),
  ];
}
