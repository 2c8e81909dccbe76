/** What a study is to run. */
import type { AllocatorChoice } from '../allocation/allocation';
import { InputError } from '../errors';
import { proposalIsOutdated } from '../placement/outdated';
import type { Candidate } from '../project/items';
import type { Project } from '../project/project';
import { cellOf, type Cell, type Scenario } from '../project/scenario';
import { distinctAllocators, usesSwarm } from './allocators';
import type { StudyCase, SweepKind } from './result';
import type { StudySettings } from './schema';
import { SWEEP_QUANTITIES, type Variant } from './sweep';

export interface PlannedCase extends Variant {
  value?: number;
  proposed?: StudyCase['proposed'];
}

export interface StudyPlan {
  seed: number;
  drops: number;
  allocators: AllocatorChoice[];
  cases: PlannedCase[];
  vary?: SweepKind;
}

export interface SweepSettings extends Pick<StudySettings, 'seed' | 'drops' | 'allocators'> {
  vary: SweepKind;
  values: number[];
}

/** All of them, should every one be marked as skipped. */
export function comparedScenarios({ scenarios, study }: Project): Scenario[] {
  const chosen = scenarios.filter(({ id }) => !study.skippedScenarioIds?.includes(id));
  return chosen.length > 0 ? chosen : scenarios;
}

function proposedOf(project: Project, scenario: Scenario): PlannedCase['proposed'] {
  const { proposal } = scenario;
  const start = project.scenarios.find((each) => each !== scenario && each.name === proposal?.startName);
  if (!proposal || !start || proposalIsOutdated(project, scenario)) return undefined;
  return { startId: start.id, verdict: proposal.verdict, drops: proposal.drops };
}

export function comparePlan(project: Project): StudyPlan {
  const { seed, drops } = project.study;
  const allocators = distinctAllocators(project.study.allocators);
  const cases = comparedScenarios(project).map((scenario) => ({
    cell: cellOf(project, scenario),
    allocators,
    proposed: proposedOf(project, scenario),
  }));
  return { seed, drops, allocators, cases };
}

function withoutIterations(choice: AllocatorChoice): AllocatorChoice {
  if (!usesSwarm(choice) || !choice.swarm) return choice;
  const { iterations, ...swarm } = choice.swarm;
  return { ...choice, swarm };
}

export function sweepPlan(
  cell: Cell,
  { seed, drops, vary, values, ...settings }: SweepSettings,
  sites: Candidate[] = [],
): StudyPlan & { vary: SweepKind } {
  const quantity = SWEEP_QUANTITIES[vary];
  const chosen = vary === 'iterations' ? settings.allocators.map(withoutIterations) : settings.allocators;
  const base = { cell, allocators: distinctAllocators(chosen) };
  const obstacle = quantity.obstacle?.(base);
  if (obstacle) throw new InputError(`Varying ${quantity.noun} would change nothing: ${obstacle}.`);
  const cases = values.map((value) => ({ ...quantity.apply(base, value, sites), value }));
  return { seed, drops, allocators: base.allocators, cases, vary };
}
