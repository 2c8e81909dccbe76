import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { useProjectStore } from '../state/project';
import { livePool, warmLiveWorkers } from '../state/workers';
import { useWorkspaceStore } from '../state/workspace';
import { awaitedJobs } from './latest-job';
import { LiveSession, type LiveRuns } from './session';
import { cellFiguresOf, nodeFiguresOf, oneMoreDbOf, summarise, userFiguresOf } from './summary';

/** In a drag, figures are refined only after a rest this long, or the next move would wait for that work. */
const REST_MS = 300;

/** The plan's figures under `certified`, kept up with every edit. */
export const useLiveStore = defineStore('live', () => {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  /** The newest runs with something to show. After an edit they stay, marked as outdated, until new ones arrive. */
  const shown = shallowRef<LiveRuns | null>(null);
  const refining = shallowRef(false);
  const probedNodeId = shallowRef<string>();

  const session = new LiveSession(livePool, (runs) => {
    refining.value = session.refining;
    if (runs.now.drops.length > 0 || runs.now.fault) shown.value = { ...runs, now: { ...runs.now } };
  });

  watch(
    () => workspace.view !== 'plan',
    (hidden) => session.setPaused(hidden),
    { immediate: true },
  );

  watch(() => plan.loadCount, warmLiveWorkers, { immediate: true });

  watch([awaitedJobs, () => plan.inGesture && plan.cell], ([awaited, dragged], _, onCleanup) => {
    session.setYielding(awaited > 0 || dragged !== false);
    if (awaited > 0 || !dragged) return;
    const timer = setTimeout(() => session.setYielding(false), REST_MS);
    onCleanup(() => clearTimeout(timer));
  });

  const subject = computed(() => `${plan.loadCount} ${plan.scenario.id} ${plan.project.study.seed}`);
  watch(
    [subject, () => plan.cell, () => plan.project.study.drops, () => plan.inGesture, probedNodeId],
    ([now, cell, drops, inGesture], [before]) => {
      if (now !== before) shown.value = null;
      session.update(
        { cell, drops, inGesture, seed: plan.project.study.seed, probedNodeId: probedNodeId.value },
        now === before,
      );
    },
    { immediate: true },
  );

  const upToDate = computed(() => shown.value?.now.cell === plan.cell);
  const fault = computed(() => (upToDate.value ? (shown.value?.now.fault ?? null) : null));
  return {
    /** False while the figures are those of an earlier layout, or there are none. */
    current: computed(() => upToDate.value && !fault.value),
    refining,
    fault,
    summary: computed(() => shown.value && summarise(shown.value)),
    nodeFigures: computed(() => (shown.value ? nodeFiguresOf(shown.value.now) : new Map<string, never>())),
    cellFigures: computed(() => (shown.value ? cellFiguresOf(shown.value.now) : new Map<string, never>())),
    /** Drop 0 of a layout that a drag made. */
    draggedDrop: computed(() => shown.value?.now.drops.at(0)?.whole),
    probedNodeId,
    oneMoreDb: computed(() => shown.value && oneMoreDbOf(shown.value)),
    userFigures: computed(() => (shown.value ? userFiguresOf(shown.value.now) : new Map<string, never>())),
    retry: () => session.retry(),
  };
});
