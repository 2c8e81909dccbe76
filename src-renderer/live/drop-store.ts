import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { AllocatorId } from '#shared/allocation/allocation';
import { useProjectStore } from '../state/project';
import { useLatestJob } from './latest-job';
import { cellFault } from './session';

/** The drop that the map and the drop viewer show. */
export const useDropStore = defineStore('drop', () => {
  const plan = useProjectStore();
  const dropIndex = shallowRef(0);
  const allocatorId = shallowRef<AllocatorId>('certified');
  const hoveredUserId = shallowRef<string | null>(null);
  const pinnedUserId = shallowRef<string | null>(null);

  const study = computed(() => plan.project.study);
  const refusal = computed(() => cellFault(plan.cell));
  const request = computed(() => {
    if (refusal.value) return null;
    // With the study's own settings, so that this is the very allocation that the comparison counts.
    const allocator = study.value.allocators.find(({ id }) => id === allocatorId.value) ?? { id: allocatorId.value };
    return { cell: plan.cell, seed: study.value.seed, dropIndex: dropIndex.value, allocator };
  });
  const job = useLatestJob('solveDrop', request);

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
    drop: computed(() => job.result.value?.output ?? null),
    current: job.current,
    fault: computed(() => refusal.value ?? job.fault.value),
  };
});
