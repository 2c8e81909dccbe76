import { InputError } from '../errors';
import { countOf } from '../presentation/format';
import { LIMITS } from '../limits';
import { copyOfScenario } from '../project/create';
import type { Project } from '../project/project';
import { activeRelays, type Scenario } from '../project/scenario';
import type { CurvePoint, ProposalRecord } from './schema';
import { formatMoney } from '../presentation/money';
import { scenarioCost } from './cost';

/** A scenario that is not yet in the project. It still has the id and the name of the one that it started from. */
export type Proposal = Scenario & { proposal: ProposalRecord };

export function assertRoomForProposal(project: Project): void {
  if (project.scenarios.length < LIMITS.scenarios) return;
  throw new InputError(`The project has ${LIMITS.scenarios} scenarios, which is the limit. Delete one to make room.`);
}

function nameFor({ proposal, ...scenario }: Scenario, currency?: string): string {
  // What tells proposals apart comes first, since lists cut long names.
  if (proposal?.request.question === 'power') return `Least power: ${proposal.startName}`;
  const relays = countOf(activeRelays(scenario).length, 'relay');
  if (proposal?.request.question === 'where') return `Proposed: ${relays}`;
  return `${relays} for ${formatMoney(scenarioCost(scenario), currency)}`;
}

/** The plan at one point of a proposal's cost curve. */
export function planAt(proposed: Scenario, { relays, record, chosen }: CurvePoint): Scenario {
  const { proposal, ...layout } = proposed;
  return chosen ? proposed : { ...layout, relays, ...(record && { proposal: record }) };
}

/** The plan with an id and a name that no scenario of the project has. */
export function asNewScenario<Plan extends Scenario>(
  project: Project,
  plan: Plan,
  name = nameFor(plan, project.currency),
): Plan {
  return { ...plan, ...copyOfScenario(project, plan, name) };
}

/** The answer to the planner's last question, whether or not it has been edited since. */
export function latestProposal(scenarios: readonly Scenario[]): Scenario | undefined {
  return scenarios.filter(({ proposal }) => proposal).at(-1);
}
