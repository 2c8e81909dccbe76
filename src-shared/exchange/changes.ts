import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';

/** Every part of a project that an import may replace. */
export type ImportChanges = Pick<Project, 'origin' | 'classes' | 'candidates' | 'noBuildAreas'> &
  Pick<Scenario, 'baseStation' | 'relays' | 'fixedUsers' | 'zones'>;

/** Changes the project and the scenario that it is given, which are drafts in the interface. */
export function applyImport(project: Project, scenario: Scenario, changes: ImportChanges): void {
  const { baseStation, relays, fixedUsers, zones, ...shared } = changes;
  Object.assign(project, shared);
  Object.assign(scenario, { baseStation, relays, fixedUsers, zones });
}
