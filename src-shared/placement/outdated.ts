import type { Project } from '../project/project';
import { cellOf, type Cell, type Scenario } from '../project/scenario';
import { fingerprintOf, hashOf } from '../study/fingerprint';
import { scenarioCost } from './cost';
import type { PlacementRequest } from './schema';

/** A proposal gets its id only when it joins the project, so the id does not count. */
export function proposalFingerprint(cell: Cell): string {
  return fingerprintOf({ seed: 0, drops: 0, cases: [{ cell: { ...cell, id: '' }, allocators: [] }] });
}

/** Of all that a search starts from. */
export function basisFingerprint(project: Project, start: Scenario, { question }: PlacementRequest): string {
  const locked = start.relays.filter((relay) => relay.locked);
  const sites = question !== 'power' && [
    project.candidates.map(({ xM, yM, heightM, cost }) => [xM, yM, heightM, cost]),
    project.noBuildAreas.map(({ shape }) => shape),
    project.masts?.map(({ heightM, cost }) => [heightM, cost]),
    [
      start.relayDefaults,
      start.relayDefaults.cost,
      locked.map(({ id }) => id),
      scenarioCost({ ...start, relays: locked }),
    ],
  ];
  return hashOf([proposalFingerprint(cellOf(project, start)), sites]);
}

/** Why a proposal's record no longer holds, or null while it does. */
export function whyOutdated(project: Project, scenario: Scenario): string | null {
  const { proposal } = scenario;
  if (!proposal) return null;
  if (
    proposal.fingerprint !== proposalFingerprint(cellOf(project, scenario)) ||
    proposal.proposed.cost !== scenarioCost(scenario)
  ) {
    return 'This scenario has changed since it was proposed, so the figures that came with it no longer apply.';
  }
  const start = project.scenarios.find(({ id }) => id === proposal.basis?.scenarioId);
  if (
    !start ||
    start.id === scenario.id ||
    proposal.basis?.fingerprint === basisFingerprint(project, start, proposal.request)
  )
    return null;
  return `“${start.name}” or the sites and their prices have changed since this was proposed, so another plan may now be better. Ask again.`;
}

export function proposalIsOutdated(project: Project, scenario: Scenario): boolean {
  return whyOutdated(project, scenario) !== null;
}
