import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { isCancelled, messageOf } from '../../src-shared/errors';
import type { JobInput, JobName, JobOutput } from '../../src-worker/api';
import { useProjectStore } from '../state/project';
import { livePool } from '../state/workers';

export interface LatestJob<Name extends JobName> {
  /** The newest that has arrived, with the input that it answers. */
  result: ShallowRef<{ input: JobInput<Name>; output: JobOutput<Name> } | null>;
  current: ComputedRef<boolean>;
  fault: ShallowRef<string | null>;
}

/** Keeps one job's result up with its input. One runs at a time, and inputs that came and went meanwhile are skipped. */
export function useLatestJob<Name extends JobName>(
  name: Name,
  input: ComputedRef<JobInput<Name> | null>,
): LatestJob<Name> {
  const plan = useProjectStore();
  const result: LatestJob<Name>['result'] = shallowRef(null);
  const fault = shallowRef<string | null>(null);
  let running: AbortController | null = null;

  async function catchUp(): Promise<void> {
    const asked = input.value;
    if (!asked) return;
    running = new AbortController();
    try {
      result.value = { input: asked, output: await livePool.run(name, asked, running.signal) };
      fault.value = null;
    } catch (error) {
      if (!isCancelled(error)) [result.value, fault.value] = [null, messageOf(error)];
    }
    const aborted = running.signal.aborted;
    running = null;
    if (aborted || asked !== input.value) await catchUp();
  }

  watch(
    [input, () => plan.inGesture, () => plan.loadCount],
    ([next, inGesture, loadCount], [previous, wasInGesture, previousLoadCount]) => {
      if (!next || loadCount !== previousLoadCount) [result.value, fault.value] = [null, null];
      if (!running) {
        if (result.value?.input !== next) void catchUp();
      } else if (!next || (!inGesture && (next !== previous || wasInGesture))) {
        // In a drag the job is left to finish, or nothing would arrive until the drag ended.
        running.abort();
      }
    },
    // After the live figures have asked for theirs, which matter most.
    { immediate: true, flush: 'post' },
  );
  onScopeDispose(() => running?.abort());

  return { result, fault, current: computed(() => input.value !== null && result.value?.input === input.value) };
}
