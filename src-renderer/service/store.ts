import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { summariseService, type Outcome } from '#shared/presentation/service/summary';
import { hasSubscribers } from '#shared/project/scenario';
import type { FailureReason, UserService } from '#shared/service/result';
import { useLatestJob } from '../live/latest-job';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';

export type HomeFilter = 'all' | 'unserved' | Outcome | FailureReason;

/** Who can be served, kept up with every edit. After an edit the last answer stays until the next one arrives. */
export const useServiceStore = defineStore('service', () => {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  /** The list of homes under the map. */
  const open = shallowRef(false);
  const filter = shallowRef<HomeFilter>('all');
  /** The Service view also answers for fixed users without a plan. */
  const inView = computed(() => workspace.view === 'plan' && (open.value || workspace.sidePanel === 'service'));

  const wanted = computed(() => hasSubscribers(plan.cell) || (inView.value && plan.cell.fixedUsers.length > 0));
  // Needed heights cost more than all the rest, so they wait for the end of a drag.
  const request = computed(() => (wanted.value ? { cell: plan.cell, neededHeights: !plan.inGesture } : null));
  const job = useLatestJob('service', request);
  const answer = computed(() => (job.result.value?.input.cell.id === plan.cell.id ? job.result.value : null));

  function show(only: HomeFilter = 'all'): void {
    workspace.view = 'plan';
    workspace.sidePanel = 'service';
    filter.value = only;
    open.value = true;
  }

  // The list and the table of items take the same place. The list stays while a home is inspected.
  watch(
    () => workspace.sidePanel,
    (panel) => (open.value = panel === 'service' || (open.value && panel === 'inspect')),
  );
  watch(open, () => open.value && (workspace.tableOpen = false));
  watch(
    () => workspace.tableOpen,
    (tableOpen) => tableOpen && (open.value = false),
  );
  watch(
    () => plan.loadCount,
    () => {
      open.value = false;
      filter.value = 'all';
    },
    { flush: 'sync' },
  );

  return {
    open,
    filter,
    inView,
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
