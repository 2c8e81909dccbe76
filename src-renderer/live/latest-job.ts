import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { isCancelled, isInputError, messageOf } from '#shared/errors';
import type { JobInput, JobName, JobOutput } from '#worker/api';
import { useProjectStore } from '../state/project';
import { livePool } from '../state/workers';

export interface LatestJob<Name extends JobName> {
  /** The newest that has arrived, with the input that it answers. */
  result: ShallowRef<{ input: JobInput<Name>; output: JobOutput<Name> } | null>;
  current: ComputedRef<boolean>;
  fault: ShallowRef<string | null>;
}

/** An outdated job is given this long, since its worker stays busy even when it is cancelled. */
const PATIENCE_MS = 200;

/** How many of these jobs are under way. */
export const awaitedJobs = shallowRef(0);

/** Keeps one job's result up with its input. One runs at a time, and inputs that came and went meanwhile are skipped. */
export function useLatestJob<Name extends JobName>(
  name: Name,
  input: ComputedRef<JobInput<Name> | null>,
): LatestJob<Name> {
  const plan = useProjectStore();
  const result: LatestJob<Name>['result'] = shallowRef(null);
  const fault = shallowRef<string | null>(null);
  let running: { asked: JobInput<Name>; abort: AbortController } | null = null;

  async function catchUp(mayRetry = true): Promise<void> {
    const asked = input.value;
    if (!asked) return;
    const abort = new AbortController();
    running = { asked, abort };
    awaitedJobs.value++;
    let retry = false;
    try {
      result.value = { input: asked, output: await livePool.run(name, asked, abort.signal) };
      fault.value = null;
    } catch (error) {
      // A worker that died has been replaced by now, so one more try is likely to work.
      retry = mayRetry && !isInputError(error);
      if (!retry && !isCancelled(error)) [result.value, fault.value] = [null, messageOf(error)];
    }

    running = null;
    awaitedJobs.value--;
    if (abort.signal.aborted || asked !== input.value) await catchUp();
    else if (retry) await catchUp(false);
  }

  watch(
    [input, () => plan.inGesture, () => plan.loadCount],
    ([next, inGesture, loadCount], [, , previousLoadCount]) => {
      if (!next || loadCount !== previousLoadCount) [result.value, fault.value] = [null, null];
      if (!running) {
        if (result.value?.input !== next) void catchUp();
      } else if (!next || loadCount !== previousLoadCount) running.abort.abort();
      // In a drag even a long job is left to finish, or nothing would arrive until the drag ended.
      else if (!inGesture && running.asked !== next) {
        const { abort } = running;
        setTimeout(() => abort.abort(), PATIENCE_MS);
      }
    },
    // After the live figures have asked for theirs, which matter most.
    { immediate: true, flush: 'post' },
  );
  onScopeDispose(() => running?.abort.abort());

  return { result, fault, current: computed(() => input.value !== null && result.value?.input === input.value) };
}
