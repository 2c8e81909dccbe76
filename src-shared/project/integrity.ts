import type { Candidate, NoBuildArea, UserClass } from './items';
import type { Scenario } from './scenario';

interface Parts {
  classes: UserClass[];
  scenarios: Scenario[];
  candidates: Candidate[];
  noBuildAreas: NoBuildArea[];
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

/** What the schema's shape cannot say: ids are unique, and every class that is named exists. */
export function* referenceFaults(project: Parts): Generator<Fault> {
  const classIds = new Set<string>();
  yield* repeats(project.classes, 'id', ['classes'], classIds);
  yield* repeats(project.scenarios, 'id', ['scenarios']);
  yield* repeats(project.scenarios, 'name', ['scenarios']);

  const groundIds = new Set<string>();
  yield* repeats(project.candidates, 'id', ['candidates'], groundIds);
  yield* repeats(project.noBuildAreas, 'id', ['noBuildAreas'], groundIds);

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
    for (const list of ['relays', 'fixedUsers', 'zones'] as const) yield* repeats(scenario[list], 'id', at(list), ids);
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
