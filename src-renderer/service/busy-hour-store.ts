import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { AllocatorId } from '#shared/allocation/allocation';
import { isCancelled, messageOf } from '#shared/errors';
import { hasSubscribers } from '#shared/project/scenario';
import type { BusyHour } from '#shared/service/busy-hour';
import { busyHourDrops } from '#shared/service/plans';
import { runBusyHour, type BusyHourRequest } from '#worker/service/busy-hour';
import { sameRadio } from '../live/same-radio';
import { useProjectStore } from '../state/project';
import { steady } from '../state/steady';
import { studyPool } from '../state/workers';
import { useServiceStore } from './store';

/** Edits come in bursts, and the map and the live figures get the cores first. */
const SETTLE_MS = 400;
const REDRAW_MS = 500;

const sameRequest = (a: BusyHourRequest, b: BusyHourRequest): boolean =>
  a.seed === b.seed && a.drops === b.drops && a.allocator === b.allocator && sameRadio(a.cell, b.cell);

/** Each home's busy-hour speed, worked out while the Service view is open. */
export const useBusyHourStore = defineStore('busy-hour', () => {
  const plan = useProjectStore();
  const service = useServiceStore();
  const allocatorId = shallowRef<AllocatorId>('certified');
  /** Null until the planner chooses. */
  const chosenDrops = shallowRef<number | null>(null);
  const latest = shallowRef<{ request: BusyHourRequest; result: BusyHour | null; fault?: string } | null>(null);

  // With the study's own settings for it, so that the figures are those of a comparison.
  const allocator = steady(
    () => plan.project.study.allocators.find(({ id }) => id === allocatorId.value) ?? { id: allocatorId.value },
  );
  const request = computed<BusyHourRequest>((previous) => {
    const { cell, project } = plan;
    const drops = chosenDrops.value ?? busyHourDrops(cell, project.study.drops);
    const next = { cell, allocator: allocator.value, seed: project.study.seed, drops };
    return previous && sameRequest(previous, next) ? previous : next;
  });
  const wanted = computed(() => service.inView && !plan.inGesture && hasSubscribers(plan.cell) && !service.fault);

  async function run(asked: BusyHourRequest, signal: AbortSignal): Promise<void> {
    let redrawAtMs = performance.now() + REDRAW_MS;
    const show = (result: BusyHour): void => {
      if (!signal.aborted) latest.value = { request: asked, result };
      redrawAtMs = performance.now() + REDRAW_MS;
    };
    try {
      const onProgress = ({ dropsDone, result }: { dropsDone: number; result(): BusyHour }): void => {
        if (dropsDone > 0 && performance.now() >= redrawAtMs) show(result());
      };
      show(await runBusyHour(asked, studyPool, { signal, onProgress }));
    } catch (error) {
      if (!isCancelled(error) && !signal.aborted)
        latest.value = { request: asked, result: null, fault: messageOf(error) };
    }
  }

  watch(
    () => (wanted.value ? request.value : null),
    (asked, _, onCleanup) => {
      if (!asked || (latest.value?.request === asked && latest.value.result?.drops === asked.drops)) return;
      const abort = new AbortController();
      const timer = setTimeout(() => void run(asked, abort.signal), SETTLE_MS);
      onCleanup(() => {
        clearTimeout(timer);
        abort.abort();
      });
    },
    { immediate: true },
  );
  watch(
    () => plan.loadCount,
    () => {
      latest.value = chosenDrops.value = null;
      allocatorId.value = 'certified';
    },
  );

  const own = computed(() => (wanted.value && latest.value?.request === request.value ? latest.value : null));
  return {
    allocatorId,
    drops: computed({ get: () => request.value.drops, set: (drops) => (chosenDrops.value = drops) }),
    /** The figures so far for the plan as it is. Those of an earlier layout are never shown. */
    result: computed(() => own.value?.result ?? null),
    fault: computed(() => own.value?.fault ?? null),
  };
});
