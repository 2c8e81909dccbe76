/** New items, with ids and names that nothing else has. */
import { pointAt, type Point } from '../geo/plane';
import { LIMITS } from '../limits';
import { roundTo } from '../units';
import type { Relay } from './items';
import type { Project } from './project';
import { baseStationsOf, type Scenario } from './scenario';

/** Hands out `${stem}1`, `${stem}2` and so on, passing over those that are taken. */
export function numbered(
  stem: string,
  taken: Iterable<{ id: string; name: string }>,
  key: 'id' | 'name',
): () => string {
  const used = new Set(Array.from(taken, (item) => item[key]));
  let last = 0;
  return () => {
    while (used.has(`${stem}${++last}`));
    return `${stem}${last}`;
  };
}

export function uniqueName(wanted: string, taken: readonly { name: string }[]): string {
  const names = new Set(taken.map(({ name }) => name));
  let name = wanted.slice(0, LIMITS.nameLength);
  for (let copy = 2; names.has(name); copy++) {
    const stem = wanted.slice(0, LIMITS.nameLength - 10);
    // A bare number after a figure would read as part of it.
    name = /\d$/.test(stem) ? `${stem} (${copy})` : `${stem} ${copy}`;
  }
  return name;
}

export type ItemIdPrefix = 'relay' | 'user' | 'zone' | 'site' | 'area';

/** Ids for new items of a scenario, or of the ground that all scenarios share. */
export function itemIds(project: Project, prefix: ItemIdPrefix): () => string {
  const inScenarios = project.scenarios.flatMap((each) => [
    ...baseStationsOf(each),
    ...each.relays,
    ...each.fixedUsers,
    ...each.zones,
  ]);
  return numbered(
    `${prefix}-`,
    [...inScenarios, ...project.candidates, ...project.noBuildAreas, ...(project.coverAreas ?? [])],
    'id',
  );
}

/** To the centimetre, which keeps the project file readable. */
export function tidyPoint({ xM, yM }: Point): Point {
  return { xM: roundTo(xM, 2), yM: roundTo(yM, 2) };
}

/**
 * Relays to add to a scenario, with its default equipment. Ids are the lowest that are free in this scenario alone, so
 * the third relay of two scenarios meets the same shadowing and fading in both.
 */
export function newRelays(scenario: Omit<Scenario, 'proposal'>, points: readonly Point[]): Relay[] {
  const { relays, fixedUsers, zones } = scenario;
  const nextId = numbered('relay-', [...baseStationsOf(scenario), ...relays, ...fixedUsers, ...zones], 'id');
  const nextName = numbered('Relay ', relays, 'name');
  return points.map((point) => ({
    id: nextId(),
    name: nextName(),
    locked: false,
    ...tidyPoint(point),
    ...scenario.relayDefaults,
    enabled: true,
  }));
}

export function ringPoints(centre: Point, count: number, radiusM: number, firstBearingDeg = 90): Point[] {
  return Array.from({ length: count }, (_, index) => pointAt(centre, radiusM, firstBearingDeg + (360 * index) / count));
}

/** Items keep their ids, so the copy meets the same drops. The copy shares their objects, which are never changed in place. */
export function copyOfScenario(project: Project, scenario: Scenario, name: string): Scenario {
  const { proposal, ...layout } = scenario;
  return { ...layout, id: numbered('scenario-', project.scenarios, 'id')(), name: uniqueName(name, project.scenarios) };
}
