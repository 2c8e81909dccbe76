/** Spreads drops over the workers, and gathers them in order. */
import { isCancelled } from '#shared/errors';

/** Long enough to dwarf the messages, and short enough for smooth progress and a prompt Cancel. */
const JOB_MS = 100;
const MOST_DROPS_IN_JOB = 32;
/** Results wait for those of earlier drops, so the jobs that may run ahead are limited to keep memory flat. */
const JOBS_AHEAD_PER_WORKER = 6;

export interface DropRange {
  firstDrop: number;
  dropCount: number;
}

export interface DropBatch<Outcome> {
  drops: Outcome[];
  elapsedMs: number;
}

export interface DropProgress {
  /** From 0 to 1. */
  share: number;
  dropsDone: number;
  /** Null until the first drop is done. */
  remainingMs: number | null;
}

interface Gathering<Outcome> {
  drops: number;
  workers: number;
  /** Each has a worker run some drops of one case. */
  cases: ((range: DropRange, signal: AbortSignal) => Promise<DropBatch<Outcome>>)[];
  /** Takes what each case made of one drop, from drop 0 on. */
  add(outcomes: Outcome[]): void;
  signal?: AbortSignal;
  onProgress(progress: DropProgress): void;
}

/** An abort is no failure: it resolves with the drops that are done added. */
export async function gatherDrops<Outcome>(plan: Gathering<Outcome>): Promise<void> {
  const { signal, workers } = plan;
  const caseCount = plan.cases.length;
  const batchesAhead = Math.max(2, Math.ceil((JOBS_AHEAD_PER_WORKER * workers) / caseCount));
  const batches: { outcomes: Promise<Outcome[][]>; stops: AbortController[] }[] = [];
  const startMs = performance.now();
  let dropsSent = 0;
  let dropsDone = 0;
  let caseDropsDone = 0;
  let workMs = 0;
  let warm: { atMs: number; share: number } | null = null;
  let stopped = false;

  function report(): void {
    const share = caseDropsDone / (plan.drops * caseCount);
    // The first drop also pays for starting the workers, so the pace is taken from there on once that is the longer stretch.
    if (dropsDone > 0) warm ??= { atMs: performance.now(), share };
    const from = warm && share >= 2 * warm.share ? warm : { atMs: startMs, share: 0 };
    const remainingMs = warm && ((performance.now() - from.atMs) * (1 - share)) / (share - from.share);
    if (!stopped) plan.onProgress({ share, dropsDone, remainingMs });
  }

  function sendBatch(): void {
    const affordable = caseDropsDone > 0 ? (JOB_MS * caseDropsDone) / Math.max(workMs, 1) : 1;
    // Jobs shrink towards the end, so that the workers finish together.
    const fairShare = (plan.drops - dropsSent) / (2 * workers);
    const dropCount = Math.max(1, Math.floor(Math.min(affordable, fairShare, MOST_DROPS_IN_JOB)));
    // One signal for each job, since Node warns of a leak when many listen to one.
    const stops = plan.cases.map(() => new AbortController());
    const jobs = plan.cases.map(async (run, index) => {
      const { drops, elapsedMs } = await run({ firstDrop: dropsSent, dropCount }, stops[index].signal);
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
    while (dropsDone < plan.drops && !signal?.aborted) {
      while (batches.length < batchesAhead && dropsSent < plan.drops) sendBatch();
      const byCase = await batches[0].outcomes;
      batches.shift();
      byCase[0].forEach((_, offset) => plan.add(byCase.map((drops) => drops[offset])));
      dropsDone += byCase[0].length;
      report();
    }
  } catch (error) {
    if (!isCancelled(error)) throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
