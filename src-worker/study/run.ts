/** Spreads a study's drops over the workers, and gathers them in order. */
import { CancelledError, isCancelled } from '#shared/errors';
import type { StudyPlan } from '#shared/study/plan';
import type { StudyResult, SweepResult } from '#shared/study/result';
import type { JobRunner } from '../pool/pool';
import type { DropOutcome } from './drops';
import { StudyTally } from './tally';

/** Long enough to dwarf the messages, and short enough for smooth progress and a prompt Cancel. */
const JOB_MS = 100;
const MOST_DROPS_IN_JOB = 32;
/** Results wait for those of earlier drops, so the jobs that may run ahead are limited to keep memory flat. */
const JOBS_AHEAD_PER_WORKER = 6;

export type ResultOf<Plan> = Plan extends Pick<SweepResult, 'vary'> ? SweepResult : StudyResult;

export interface StudyProgress {
  /** From 0 to 1. */
  share: number;
  dropsDone: number;
  /** Null until the first drop is done. */
  remainingMs: number | null;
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
  options: RunOptions = {},
): Promise<ResultOf<Plan>> {
  const { signal, onProgress, withBound = true } = options;
  const tally = new StudyTally(plan);
  const caseCount = plan.cases.length;
  const batchesAhead = Math.max(2, Math.ceil((JOBS_AHEAD_PER_WORKER * runner.size) / caseCount));
  const batches: { outcomes: Promise<DropOutcome[][]>; stops: AbortController[] }[] = [];
  const startMs = performance.now();
  let dropsSent = 0;
  let caseDropsDone = 0;
  let workMs = 0;
  let warm: { atMs: number; share: number } | null = null;
  let stopped = false;

  function report(): void {
    const share = caseDropsDone / (plan.drops * caseCount);
    // The first drop also pays for starting the workers, so the pace is taken from there on once that is the longer stretch.
    if (tally.drops > 0) warm ??= { atMs: performance.now(), share };
    const from = warm && share >= 2 * warm.share ? warm : { atMs: startMs, share: 0 };
    const remainingMs = warm && ((performance.now() - from.atMs) * (1 - share)) / (share - from.share);
    if (!stopped) onProgress?.({ share, dropsDone: tally.drops, remainingMs, result: () => tally.result() });
  }

  function sendBatch(): void {
    const affordable = caseDropsDone > 0 ? (JOB_MS * caseDropsDone) / Math.max(workMs, 1) : 1;
    // Jobs shrink towards the end, so that the workers finish together.
    const fairShare = (plan.drops - dropsSent) / (2 * runner.size);
    const dropCount = Math.max(1, Math.floor(Math.min(affordable, fairShare, MOST_DROPS_IN_JOB)));
    // One signal for each job, since Node warns of a leak when many listen to one.
    const stops = plan.cases.map(() => new AbortController());
    const jobs = plan.cases.map(async ({ cell, allocators }, index) => {
      const request = { cell, allocators, seed: plan.seed, firstDrop: dropsSent, dropCount, withBound };
      const { drops, elapsedMs } = await runner.run('runDrops', request, stops[index].signal);
      workMs += elapsedMs;
      caseDropsDone += dropCount;
      report();
      return drops;
    });
    const outcomes = Promise.all(jobs);
    // A failure is met when its batch's turn comes, or never if an earlier one ends the study.
    outcomes.catch(() => undefined);
    batches.push({ outcomes, stops });
    dropsSent += dropCount;
  }

  function stop(): void {
    stopped = true;
    for (const { stops } of batches) stops.forEach((each) => each.abort());
  }

  signal?.addEventListener('abort', stop);
  try {
    while (tally.drops < plan.drops && !signal?.aborted) {
      while (batches.length < batchesAhead && dropsSent < plan.drops) sendBatch();
      const byCase = await batches[0].outcomes;
      batches.shift();
      byCase[0].forEach((_, offset) => tally.add(byCase.map((drops) => drops[offset])));
      report();
    }
  } catch (error) {
    if (!isCancelled(error)) throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
  const result = tally.result();
  if (!result) throw new CancelledError();
  return result as ResultOf<Plan>;
}
