import type { UserClass } from '../project/items';
import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';

const OF_PROJECT = ['origin', 'classes', 'antennas', 'candidates', 'noBuildAreas', 'coverAreas', 'currency'] as const;
const OF_SCENARIO = [
  'baseStation',
  'moreBaseStations',
  'relays',
  'relayDefaults',
  'fixedUsers',
  'zones',
  'spreadCounts',
  'surveyedLosses',
] as const;

/** Every part of a project that an import may replace. */
export type ImportChanges = Pick<Project, (typeof OF_PROJECT)[number]> & Pick<Scenario, (typeof OF_SCENARIO)[number]>;

/** What an import starts from. */
export function unchangedParts(project: Pick<Project, (typeof OF_PROJECT)[number]>, scenario: Scenario): ImportChanges {
  const parts = [...OF_PROJECT.map((key) => [key, project[key]]), ...OF_SCENARIO.map((key) => [key, scenario[key]])];
  return Object.fromEntries(parts) as ImportChanges;
}

/** Changes the project and the scenario that it is given, which are drafts in the interface. */
export function applyImport(project: Project, scenario: Scenario, changes: ImportChanges): void {
  const copy = <Key extends keyof ImportChanges>(keys: readonly Key[], into: Pick<ImportChanges, Key>): void => {
    for (const key of keys) {
      if (changes[key] === undefined) Reflect.deleteProperty(into, key);
      else into[key] = changes[key];
    }
  };
  copy(OF_PROJECT, project);
  copy(OF_SCENARIO, scenario);
}

/** Of imported users that state none. They are subscribers, if any class has a plan. */
export const usualClass = (classes: readonly UserClass[]): UserClass => classes.find(({ plan }) => plan) ?? classes[0];
