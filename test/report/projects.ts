/** Projects with real results, for the report's tests and its benchmark. */
import type { AllocatorId } from '#shared/allocation/allocation';
import { villagesProject } from '#shared/examples/villages';
import { copyOfScenario, newRelays, ringPoints } from '#shared/project/create';
import type { Project } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { comparePlan, sweepPlan } from '#shared/study/plan';
import { inlineRunner } from '#worker/pool/inline';
import { runStudy } from '#worker/study/run';

/** The villages example, with further rings of relays until there are this many scenarios. */
export function villagesWith(scenarioCount: number): Project {
  const project = villagesProject();
  const [bare] = project.scenarios;
  for (let count = project.scenarios.length; count < scenarioCount; count++) {
    const relays = newRelays(bare, ringPoints(bare.baseStation, count + 2, 2250, 15));
    project.scenarios.push({ ...copyOfScenario(project, bare, `Ring of ${count + 2}`), relays });
  }
  project.scenarios.length = scenarioCount;
  return project;
}

export async function compared(
  project: Project,
  drops: number,
  ids: AllocatorId[] = ['proportional-fair', 'round-robin'],
) {
  const planned = { ...project, study: { ...project.study, drops, allocators: ids.map((id) => ({ id })) } };
  const compare = await runStudy(comparePlan(planned), inlineRunner, { withBound: false });
  return { ...planned, results: { ...project.results, compare } };
}

/** Sweeps the relay power of the last scenario. */
export async function swept(project: Project, values: number[]) {
  const cell = cellOf(project, project.scenarios.at(-1)!);
  const plan = sweepPlan(cell, { ...project.study, vary: 'relay-power', values });
  return {
    ...project,
    results: { ...project.results, sweeps: [await runStudy(plan, inlineRunner, { withBound: false })] },
  };
}
