import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { summariseService } from '#shared/presentation/service/summary';
import { hasSubscribers } from '#shared/project/scenario';
import type { UserService } from '#shared/service/result';
import { useLatestJob } from '../live/latest-job';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';

/** Who can be served, kept up with every edit. After an edit the last answer stays until the next one arrives. */
export const useServiceStore = defineStore('service', () => {
  const plan = useProjectStore();
  /** The Service view, which also answers for fixed users without a plan. */
  const open = shallowRef(false);
  const wanted = computed(() => hasSubscribers(plan.cell) || (open.value && plan.cell.fixedUsers.length > 0));
  // Needed heights cost more than all the rest, so they wait for the end of a drag.
  const request = computed(() => (wanted.value ? { cell: plan.cell, neededHeights: !plan.inGesture } : null));
  const job = useLatestJob('service', request);
  const answer = computed(() => (job.result.value?.input.cell.id === plan.cell.id ? job.result.value : null));

  function show(): void {
    useWorkspaceStore().view = 'plan';
    open.value = true;
  }

  return {
    open,
    show,
    /** The layout that `service` answers for. */
    cell: computed(() => answer.value?.input.cell ?? null),
    service: computed(() => answer.value?.output ?? null),
    summary: computed(() => answer.value && summariseService(answer.value.input.cell, answer.value.output)),
    usersById: computed(() => new Map<string, UserService>(answer.value?.output.users.map((user) => [user.id, user]))),
    current: computed(() => answer.value?.input.cell === plan.cell),
    fault: job.fault,
  };
});
