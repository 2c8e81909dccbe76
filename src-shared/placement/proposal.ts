import { InputError } from '../errors';
import { countOf } from '../presentation/format';
import { LIMITS } from '../limits';
import { copyOfScenario } from '../project/create';
import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';
import type { ProposalRecord } from './schema';
import { formatCost } from '../presentation/placement/words';

/** A scenario that is not yet in the project. It still has the id and the name of the one that it started from. */
export type Proposal = Scenario & { proposal: ProposalRecord };

export interface Answer {
  chosen: Proposal;
  /** Cost against benefit, cheapest first, with `chosen` among them. Empty for the other two questions. */
  curve: Proposal[];
}

export function assertRoomForProposal(project: Project): void {
  if (project.scenarios.length < LIMITS.scenarios) return;
  throw new InputError(`The project has ${LIMITS.scenarios} scenarios, which is the limit. Delete one to make room.`);
}

function nameFor({ request, proposed, startName }: ProposalRecord): string {
  // What tells proposals apart comes first, since lists cut long names.
  if (request.question === 'power') return `Least power: ${startName}`;
  const relays = countOf(proposed.relays, 'relay');
  return request.question === 'where' ? `Proposed: ${relays}` : `${relays}, cost ${formatCost(proposed.cost)}`;
}

/** The proposal with an id and a name that no scenario of the project has. */
export function asNewScenario(project: Project, proposed: Proposal, name = nameFor(proposed.proposal)): Proposal {
  return { ...copyOfScenario(project, proposed, name), proposal: proposed.proposal };
}
