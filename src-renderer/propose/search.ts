import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { isCancelled, messageOf } from '#shared/errors';
import { asNewScenario, assertRoomForProposal, type Proposal } from '#shared/placement/proposal';
import type { PlacementRequest, ProposalRecord } from '#shared/placement/schema';
import { proposalFingerprint } from '#shared/placement/outdated';
import { cellOf, type Scenario } from '#shared/project/scenario';
import { propose } from '#worker/placement/propose';
import type { SearchProgress } from '#worker/placement/session';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { studyPool } from '../state/workers';
import { useWorkspaceStore } from '../state/workspace';

interface Running {
  request: PlacementRequest;
  startName: string;
  stop: AbortController;
  cancel: AbortController;
}

/** The search reports after every job, which is far more often than is worth drawing. */
const REDRAW_MS = 120;

/** The search in progress and its answer. It goes on while the panel is hidden, and ends with the project. */
export const useSearchStore = defineStore('placement-search', () => {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const running = shallowRef<Running | null>(null);
  const stopping = shallowRef(false);
  const progress = shallowRef({ stage: '', share: 0 });
  const failure = shallowRef<string | null>(null);
  /** An answer that changes nothing is shown with the scenario that it was asked of, and not added as a copy. */
  const unchanged = shallowRef<{ scenarioId: string; record: ProposalRecord } | null>(null);

  const panelIsShown = (): boolean => workspace.view === 'plan' && workspace.sidePanel === 'propose';

  /** Returns the id of the proposal's scenario, or undefined if it could not be added. */
  function added(proposal: Scenario): string | undefined {
    const scenario = asNewScenario(plan.project, proposal);
    return plan.edit('Add the proposal', (project) => project.scenarios.push(scenario)) ? scenario.id : undefined;
  }

  function show(scenarioId: string | undefined): void {
    plan.scenarioId = scenarioId ?? plan.scenarioId;
    // Its relays have the ids of others that stood elsewhere.
    workspace.select([]);
  }

  /** Shows a point of a cost curve, which is added as a scenario unless one has that layout already. */
  function open(point: Scenario): void {
    const layoutOf = (scenario: Scenario): string => proposalFingerprint(cellOf(plan.project, scenario));
    const alike = plan.project.scenarios.filter((each) => layoutOf(each) === layoutOf(point));
    show((alike.find((each) => each === point) ?? alike.at(-1))?.id ?? added(point));
  }

  /** An edit in the middle of a drag would become part of it, and be lost if the drag is cancelled. */
  async function untilDragEnds(): Promise<void> {
    if (!plan.inGesture) return;
    await new Promise((resolve) => watch(() => plan.inGesture, resolve, { once: true }));
  }

  function deliver(chosen: Proposal): void {
    const { request, start, proposed } = chosen.proposal;
    if (request.question === 'power' && proposed.powerW >= start.powerW) {
      unchanged.value = { scenarioId: chosen.id, record: chosen.proposal };
      if (!panelIsShown()) notify('The search could not lower any power budget. Propose says why.', 'warning');
    } else if (panelIsShown()) {
      show(added(chosen));
    } else if (added(chosen)) {
      notify(`The search has finished, and added “${plan.project.scenarios.at(-1)?.name}”.`, 'success');
    }
  }

  async function start(request: PlacementRequest, seed: number, drops: number): Promise<void> {
    if (running.value) return;
    const { project, scenario } = plan;
    const run: Running = {
      request,
      startName: scenario.name,
      stop: new AbortController(),
      cancel: new AbortController(),
    };
    running.value = run;
    stopping.value = false;
    progress.value = { stage: 'Starting', share: 0 };
    failure.value = unchanged.value = null;

    let latest: SearchProgress | undefined;
    const redraw = setInterval(() => {
      if (!latest || running.value !== run) return;
      progress.value = latest;
      workspace.searchPreview = { best: latest.best, trying: latest.trying };
      latest = undefined;
    }, REDRAW_MS);
    try {
      assertRoomForProposal(project);
      const found = await propose({ project, scenario, request, seed, drops }, studyPool, {
        stop: run.stop.signal,
        cancel: run.cancel.signal,
        onProgress: (update) => (latest = update),
      });
      await untilDragEnds();
      if (running.value === run) deliver(found);
    } catch (error) {
      if (isCancelled(error) || running.value !== run) return;
      failure.value = messageOf(error);
      if (!panelIsShown()) notify(`The search failed. ${failure.value}`, 'error');
    } finally {
      clearInterval(redraw);
      if (running.value === run) cancel();
    }
  }

  function stop(): void {
    stopping.value = true;
    running.value?.stop.abort();
  }

  function cancel(): void {
    running.value?.cancel.abort();
    running.value = workspace.searchPreview = null;
  }

  watch(
    () => plan.loadCount,
    () => {
      cancel();
      failure.value = unchanged.value = null;
    },
    { flush: 'sync' },
  );
  watch(
    () => plan.cell,
    () => (unchanged.value = null),
    { flush: 'sync' },
  );

  return { running, stopping, progress, failure, unchanged, start, stop, cancel, open };
});
