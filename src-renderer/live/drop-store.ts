import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { AllocatorId } from '#shared/allocation/allocation';
import type { DropRequest, SolvedDrop } from '#worker/live/solved-drop';
import { useProjectStore } from '../state/project';
import { useLatestJob } from './latest-job';
import { cellFault } from './session';
import { useLiveStore } from './store';

/** The drop that the map and the drop viewer show. */
export const useDropStore = defineStore('drop', () => {
  const plan = useProjectStore();
  const live = useLiveStore();
  const dropIndex = shallowRef(0);
  const allocatorId = shallowRef<AllocatorId>('certified');
  const hoveredUserId = shallowRef<string | null>(null);
  const pinnedUserId = shallowRef<string | null>(null);

  const study = computed(() => plan.project.study);
  const refusal = computed(() => cellFault(plan.cell));
  // In a drag the live figures solve this very drop, and solving it twice would halve the pace.
  const followsLive = computed(() => plan.inGesture && dropIndex.value === 0 && allocatorId.value === 'certified');
  const request = computed<DropRequest | null>((last) => {
    if (refusal.value) return null;
    if (followsLive.value && last) return last;
    // With the study's own settings, so that this is the very allocation that the comparison counts.
    const allocator = study.value.allocators.find(({ id }) => id === allocatorId.value) ?? { id: allocatorId.value };
    return { cell: plan.cell, seed: study.value.seed, dropIndex: dropIndex.value, allocator };
  });
  const job = useLatestJob('solveDrop', request);
  const drop = shallowRef<SolvedDrop | null>(null);
  watch(job.result, (result) => (drop.value = result?.output ?? null), { flush: 'sync' });
  watch(
    () => live.draggedDrop,
    (dragged) => dragged && followsLive.value && (drop.value = dragged),
  );
  const dragHasMoved = computed(() => followsLive.value && request.value?.cell !== plan.cell);

  watch(
    () => plan.loadCount,
    () => {
      dropIndex.value = 0;
      allocatorId.value = 'certified';
      pinnedUserId.value = null;
    },
  );

  return {
    dropIndex,
    allocatorId,
    hoveredUserId,
    pinnedUserId,
    focusedUserId: computed(() => hoveredUserId.value ?? pinnedUserId.value),
    drop,
    current: computed(() => (dragHasMoved.value ? live.current && drop.value === live.draggedDrop : job.current.value)),
    fault: computed(() => refusal.value ?? job.fault.value),
  };
});
