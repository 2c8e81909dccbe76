import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { isCancelled, isInputError, messageOf } from '#shared/errors';
import type { StudyPlan } from '#shared/study/plan';
import { progressText } from '#shared/presentation/study/progress';
import type { SavedResults } from '#shared/study/schema';
import { runStudy, type ResultOf, type StudyProgress } from '#worker/study/run';
import { useProjectStore } from '../state/project';
import { studyPool } from '../state/workers';

const LEAST_REDRAW_MS = 500;
/** Summing up a large study may take only this share of the window's time. */
const MOST_BUSY_SHARE = 0.05;

export interface StudyRun<Result> {
  running: ComputedRef<boolean>;
  /** From 0 to 1. */
  progress: ShallowRef<number>;
  status: ShallowRef<string>;
  /** The figures so far; null until a drop is done, and once the run is over. */
  live: ShallowRef<Result | null>;
  /** Resolves once the results are in the project. While a run is under way, it joins that one. */
  run(): Promise<void>;
  cancel(): void;
}

/** A study that goes on through edits and changes of view, and ends when another project is loaded. */
export function useStudyRun<Plan extends StudyPlan>(
  makePlan: () => Plan,
  keep: (results: SavedResults, result: ResultOf<Plan>) => SavedResults,
): StudyRun<ResultOf<Plan>> {
  const projects = useProjectStore();
  const current = shallowRef<AbortController | null>(null);
  const progress = shallowRef(0);
  const status = shallowRef('');
  const live: ShallowRef<ResultOf<Plan> | null> = shallowRef(null);
  let finished = Promise.resolve();

  function forget(): void {
    current.value = null;
    live.value = null;
  }

  async function execute(plan: Plan, control: AbortController): Promise<void> {
    let resultSoFar = (): ResultOf<Plan> | null => null;
    let redrawAtMs = 0;
    let result: ResultOf<Plan> | null = null;

    function onProgress(state: StudyProgress): void {
      resultSoFar = state.result as typeof resultSoFar;
      progress.value = state.share;
      const nowMs = performance.now();
      if (nowMs < redrawAtMs || state.dropsDone === (live.value?.drops ?? 0)) return;
      status.value = progressText(state.dropsDone, plan.drops, state.remainingMs);
      live.value = resultSoFar();
      redrawAtMs = nowMs + Math.max(LEAST_REDRAW_MS, (performance.now() - nowMs) / MOST_BUSY_SHARE);
    }

    try {
      result = await runStudy(plan, studyPool, { signal: control.signal, onProgress });
    } catch (error) {
      result = resultSoFar();
      if (isInputError(error)) throw error;
      const advice = result ? 'The drops that were done are kept. Run again for the rest.' : 'Run it again.';
      if (!isCancelled(error))
        throw new Error(`The study did not finish. ${messageOf(error)} ${advice}`, { cause: error });
    } finally {
      if (current.value === control) {
        if (result) projects.setResults(keep(projects.project.results, result));
        forget();
      }
    }
  }

  async function run(): Promise<void> {
    if (!current.value) {
      const plan = makePlan();
      current.value = new AbortController();
      progress.value = 0;
      status.value = progressText(0, plan.drops, null);
      finished = execute(plan, current.value);
    }
    return finished;
  }

  const cancel = (): void => current.value?.abort();

  watch(
    () => projects.loadCount,
    () => {
      cancel();
      forget();
    },
    { flush: 'sync' },
  );

  return { running: computed(() => current.value !== null), progress, status, live, run, cancel };
}
