import { findPattern, type Pattern } from './antennas';
import type { Candidate, CoverArea, NoBuildArea, UserClass } from './items';
import { baseStationsOf, type Scenario } from './scenario';

interface Parts {
  classes: UserClass[];
  scenarios: Scenario[];
  candidates: Candidate[];
  noBuildAreas: NoBuildArea[];
  coverAreas?: CoverArea[];
  antennas?: Pattern[];
}

type Path = (string | number)[];

export interface Fault {
  path: Path;
  message: string;
}

function* repeats<Key extends string>(
  list: readonly Record<Key, string>[],
  key: Key,
  path: Path,
  seen = new Set<string>(),
): Generator<Fault> {
  for (const [index, entry] of list.entries()) {
    if (seen.has(entry[key])) yield { path: [...path, index, key], message: `"${entry[key]}" is used twice` };
    seen.add(entry[key]);
  }
}

/** What the schema's shape cannot say: ids are unique, and every class, pattern and base station that is named exists. */
export function* referenceFaults(project: Parts): Generator<Fault> {
  const classIds = new Set<string>();
  yield* repeats(project.classes, 'id', ['classes'], classIds);
  yield* repeats(project.scenarios, 'id', ['scenarios']);
  yield* repeats(project.scenarios, 'name', ['scenarios']);

  const groundIds = new Set<string>();
  yield* repeats(project.candidates, 'id', ['candidates'], groundIds);
  yield* repeats(project.noBuildAreas, 'id', ['noBuildAreas'], groundIds);
  yield* repeats(project.coverAreas ?? [], 'id', ['coverAreas'], groundIds);
  yield* repeats(project.antennas ?? [], 'id', ['antennas']);

  function* unknownPattern(id: string | undefined, path: Path): Generator<Fault> {
    if (id !== undefined && !findPattern(project, id))
      yield { path, message: `there is no antenna with the id "${id}"` };
  }
  function* unknownPatterns(node: Partial<Scenario['relayDefaults']>, path: Path): Generator<Fault> {
    yield* unknownPattern(node.antenna?.id, [...path, 'antenna', 'id']);
    yield* unknownPattern(node.backhaulAntennaId, [...path, 'backhaulAntennaId']);
  }
  for (const [index, { antennaId }] of project.classes.entries())
    yield* unknownPattern(antennaId, ['classes', index, 'antennaId']);

  function* unknownClasses(list: readonly { classId: string }[], path: Path): Generator<Fault> {
    for (const [index, { classId }] of list.entries()) {
      if (!classIds.has(classId)) {
        yield { path: [...path, index, 'classId'], message: `there is no user class with the id "${classId}"` };
      }
    }
  }

  for (const [index, scenario] of project.scenarios.entries()) {
    const at = (...rest: Path): Path => ['scenarios', index, ...rest];
    const ids = new Set(groundIds);
    if (ids.has(scenario.baseStation.id)) {
      yield { path: at('baseStation', 'id'), message: `"${scenario.baseStation.id}" is used twice` };
    }
    ids.add(scenario.baseStation.id);
    for (const list of ['moreBaseStations', 'relays', 'fixedUsers', 'zones'] as const)
      yield* repeats(scenario[list] ?? [], 'id', at(list), ids);
    for (const node of ['baseStation', 'relayDefaults'] as const) yield* unknownPatterns(scenario[node], at(node));
    for (const list of ['moreBaseStations', 'relays'] as const) {
      for (const [place, node] of (scenario[list] ?? []).entries()) yield* unknownPatterns(node, at(list, place));
    }
    for (const [place, { baseStationId }] of scenario.relays.entries()) {
      if (baseStationId !== undefined && !baseStationsOf(scenario).some(({ id }) => id === baseStationId)) {
        yield {
          path: at('relays', place, 'baseStationId'),
          message: `there is no base station with the id "${baseStationId}"`,
        };
      }
    }
    yield* unknownClasses(scenario.fixedUsers, at('fixedUsers'));

    const countLists = [
      { counts: scenario.spreadCounts, path: at('spreadCounts') },
      ...scenario.zones.map(({ counts }, zone) => ({ counts, path: at('zones', zone, 'counts') })),
    ];
    for (const { counts, path } of countLists) {
      yield* unknownClasses(counts, path);
      yield* repeats(counts, 'classId', path);
    }
    if (scenario.minUserDistanceM >= scenario.cellRadiusM) {
      yield { path: at('minUserDistanceM'), message: 'must be less than the cell radius' };
    }
  }
}
