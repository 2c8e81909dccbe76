/** Adding patterns to a project, and taking them out. */
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { patternSchema, patternsOf, type Pattern } from './antennas';
import { numbered, uniqueName } from './create';
import type { RelayEquipment, UserClass } from './items';
import type { Project } from './project';
import { activeRelays, baseStationsOf, type Cell, type Scenario } from './scenario';

const ID_STEM_LENGTH = 48;

/** The pattern under a name and an id that no other has; or the one that the library has, if it is the same. */
export function libraryEntry(project: Project, draft: Omit<Pattern, 'id'>): { pattern: Pattern; isNew: boolean } {
  const patterns = patternsOf(project);
  const textOf = (pattern: Omit<Pattern, 'id'>): string => JSON.stringify(patternSchema.parse({ ...pattern, id: '_' }));
  const text = textOf(draft);
  const same = patterns.find((each) => textOf(each) === text);
  if (same) return { pattern: same, isNew: false };
  if ((project.antennas?.length ?? 0) >= LIMITS.antennas)
    throw new InputError(`A project holds at most ${LIMITS.antennas} antennas. Delete one that is not used.`);
  const words = draft.name.toLowerCase().match(/[a-z\d]+/g) ?? ['antenna'];
  const stem = words.join('-').slice(0, ID_STEM_LENGTH);
  const id = patterns.some((each) => each.id === stem) ? numbered(`${stem}-`, patterns, 'id')() : stem;
  return { pattern: patternSchema.parse({ ...draft, id, name: uniqueName(draft.name, patterns) }), isNew: true };
}

type Mount = Pick<RelayEquipment, 'antenna' | 'backhaulAntennaId'>;

function mountsOf(scenario: Scenario): Mount[] {
  return [...baseStationsOf(scenario), ...scenario.relays, scenario.relayDefaults];
}

function patternIdsOf(mounts: readonly Mount[], classes: readonly UserClass[]): (string | undefined)[] {
  const ofNodes = mounts.flatMap((mount) => [mount.antenna?.id, mount.backhaulAntennaId]);
  return [...ofNodes, ...classes.map(({ antennaId }) => antennaId)];
}

/** In all scenarios. */
export function patternUses({ classes, scenarios }: Project, id: string): number {
  return patternIdsOf(scenarios.flatMap(mountsOf), classes).filter((each) => each === id).length;
}

/** Of the project's own patterns, those that a base station, a relay that is on or a class has. */
export function patternsInUse(cell: Cell): Pattern[] {
  const ids = patternIdsOf([...baseStationsOf(cell), ...activeRelays(cell)], cell.classes);
  return (cell.antennas ?? []).filter(({ id }) => ids.includes(id));
}

/** Whatever had it keeps its gain, in all directions. */
export function removePattern(project: Project, id: string): void {
  project.antennas = project.antennas?.filter((each) => each.id !== id);
  if (project.antennas?.length === 0) delete project.antennas;
  for (const userClass of project.classes) if (userClass.antennaId === id) delete userClass.antennaId;
  for (const mount of project.scenarios.flatMap(mountsOf)) {
    if (mount.antenna?.id === id) delete mount.antenna;
    if (mount.backhaulAntennaId === id) delete mount.backhaulAntennaId;
  }
}
