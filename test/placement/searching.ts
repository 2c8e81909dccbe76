import { planAt } from '#shared/placement/proposal';
import type { PlacementRequest } from '#shared/placement/schema';
import type { Project } from '#shared/project/project';
import { propose, type Controls } from '#worker/placement/propose';
import { inlineRunner } from '#worker/pool/inline';
import type { JobRunner } from '#worker/pool/pool';

export const ANYWHERE = { sites: 'anywhere', minSpacingM: 100 } as const;
export const CANDIDATES = { sites: 'candidates', minSpacingM: 100 } as const;

export async function ask(
  project: Project,
  request: PlacementRequest,
  {
    runner = inlineRunner,
    seed = 1,
    drops = 40,
    ...controls
  }: Controls & { runner?: JobRunner; seed?: number; drops?: number } = {},
) {
  const chosen = await propose({ project, scenario: project.scenarios[0], request, seed, drops }, runner, controls);
  return { chosen, curve: (chosen.proposal.curve ?? []).map((point) => planAt(chosen, point)) };
}

/** Tells of each job before it runs. */
export function watched(onJob: (name: string, input: unknown) => unknown, size = 1): JobRunner {
  return {
    size,
    async run(name, input, signal) {
      await onJob(name, input);
      return inlineRunner.run(name, input, signal);
    },
  };
}
