import type { Project } from '../project/project';
import { cellOf, type Cell, type Scenario } from '../project/scenario';
import { fingerprintOf } from '../study/fingerprint';

/** A proposal gets its id only when it joins the project, so the id does not count. */
export function proposalFingerprint(cell: Cell): string {
  return fingerprintOf({ seed: 0, drops: 0, cases: [{ cell: { ...cell, id: '' }, allocators: [] }] });
}

/** True once a proposed scenario, or a class of its users, was changed in a way that affects the recorded figures. */
export function proposalIsOutdated(project: Project, scenario: Scenario): boolean {
  const { proposal } = scenario;
  return proposal !== undefined && proposal.fingerprint !== proposalFingerprint(cellOf(project, scenario));
}
