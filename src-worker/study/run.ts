import { CancelledError } from '#shared/errors';
import type { StudyPlan } from '#shared/study/plan';
import type { StudyResult, SweepResult } from '#shared/study/result';
import type { JobRunner } from '../pool/pool';
import type { DropOutcome } from './drops';
import { gatherDrops, type DropProgress } from './gather';
import { StudyTally } from './tally';

export type ResultOf<Plan> = Plan extends Pick<SweepResult, 'vary'> ? SweepResult : StudyResult;

export interface StudyProgress extends DropProgress {
  /** The statistics so far, worked out when asked for. */
  result(): StudyResult | null;
}

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?(progress: StudyProgress): void;
  /** False saves solving for the bound when the certified allocator is not in the study. */
  withBound?: boolean;
}

/**
 * Gives the same figures on any number of workers, run times apart. An abort returns the drops that are done, marked
 * as partial, and throws a CancelledError if there is none.
 */
export async function runStudy<Plan extends StudyPlan>(
  plan: Plan,
  runner: JobRunner,
  { signal, onProgress, withBound = true }: RunOptions = {},
): Promise<ResultOf<Plan>> {
  const tally = new StudyTally(plan);
  await gatherDrops<DropOutcome>({
    drops: plan.drops,
    workers: runner.size,
    cases: plan.cases.map(
      ({ cell, allocators }) =>
        (range, stop) =>
          runner.run('runDrops', { cell, allocators, seed: plan.seed, withBound, ...range }, stop),
    ),
    add: (outcomes) => tally.add(outcomes),
    signal,
    onProgress: (progress) => onProgress?.({ ...progress, result: () => tally.result() }),
  });
  const result = tally.result();
  if (!result) throw new CancelledError();
  return result as ResultOf<Plan>;
}
