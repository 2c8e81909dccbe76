import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { isCancelled, messageOf } from '#shared/errors';
import { blankProject } from '#shared/examples/blank';
import { applyImport } from '#shared/exchange/changes';
import type { ImportOptions } from '#shared/exchange/options';
import type { ImportPreview } from '#worker/exchange/import/preview';
import type { Problem } from '#worker/exchange/table/problems';
import { importSummary } from '#shared/presentation/exchange/summary';
import type { PickedFile } from '#shared/host/host';
import { servedRadiusM } from '#shared/project/reach';
import { useDocumentStore } from '../document/store';
import { runCommand } from '../state/commands';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { livePool } from '../state/workers';
import { useWorkspaceStore } from '../state/workspace';

type UnknownWord = NonNullable<Problem['unknown']>;

const MOST_UNKNOWN_WORDS = 12;

/** The import that is being previewed. Nothing reaches the project before `confirm`. */
export const useImportStore = defineStore('import', () => {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const document = useDocumentStore();
  /** Files that were dropped together take their turns. */
  const queue = shallowRef<PickedFile[]>([]);
  const file = computed(() => queue.value.at(0));
  const options = shallowRef<ImportOptions>({});
  const preview = shallowRef<ImportPreview | null>(null);
  /** Why the file cannot be read at all. */
  const refusal = shallowRef<string | null>(null);
  const busy = shallowRef(false);
  // A question stays on show once it has come up, so that its answer can be changed.
  const raised = shallowRef<ReadonlySet<keyof ImportOptions>>(new Set());
  const unknownWords = shallowRef<UnknownWord[]>([]);

  function noteQuestions({ problems }: ImportPreview): void {
    const questions = new Set(raised.value);
    const words = [...unknownWords.value];
    for (const { option, skippable, unknown } of problems) {
      if (option) questions.add(option);
      if (skippable) questions.add('skipInvalid');
      if (unknown && words.length < MOST_UNKNOWN_WORDS && !words.some(({ word }) => word === unknown.word))
        words.push(unknown);
    }
    raised.value = questions;
    unknownWords.value = words;
  }

  watch(
    file,
    () => {
      options.value = {};
      preview.value = refusal.value = null;
      raised.value = new Set();
      unknownWords.value = [];
    },
    { flush: 'sync' },
  );

  watch(
    () => file.value && ([file.value, options.value, plan.project, plan.scenario.id] as const),
    async (request, _, onCleanup) => {
      if (!request) return;
      const [picked, chosen, { origin, classes, candidates, noBuildAreas, scenarios }, scenarioId] = request;
      const stale = new AbortController();
      onCleanup(() => stale.abort());
      busy.value = true;
      try {
        const project = { origin, classes, candidates, noBuildAreas, scenarios };
        preview.value = await livePool.run(
          'previewImport',
          { file: picked, project, scenarioId, options: chosen },
          stale.signal,
        );
        refusal.value = null;
        noteQuestions(preview.value);
      } catch (error) {
        if (isCancelled(error)) return;
        preview.value = null;
        refusal.value = messageOf(error);
        if (/encoding|is not \S+ text/.test(refusal.value)) raised.value = new Set(raised.value).add('encoding');
      }
      busy.value = false;
    },
  );

  const changesSomething = computed(
    () =>
      preview.value?.otherItems !== undefined ||
      Boolean(preview.value?.placedAt) ||
      Boolean(preview.value?.items.some(({ outcome }) => outcome !== 'unchanged')),
  );
  const ready = computed(() => !busy.value && preview.value?.failed === false && changesSomething.value);

  const close = (): void => void (queue.value = queue.value.slice(1));

  async function confirm(): Promise<void> {
    const result = preview.value;
    if (!result || !ready.value) return;
    close();
    if (plan.loadCount === 0) await document.startFrom(blankProject());
    const radiusBeforeM = servedRadiusM(plan.cell);
    if (!plan.edit('Import', (project, scenario) => applyImport(project, scenario, result.changes))) return;
    workspace.view = 'plan';
    workspace.select([]);
    notify(importSummary(result, 'done'), 'success');
    if (result.otherItems || servedRadiusM(plan.cell) > radiusBeforeM) await runCommand('view.fit');
  }

  return {
    file,
    options,
    preview,
    refusal,
    busy,
    ready,
    raised,
    unknownWords,
    begin: (picked: PickedFile): void => void (queue.value = [...queue.value, picked]),
    choose: (choice: ImportOptions): void => void (options.value = { ...options.value, ...choice }),
    close,
    confirm,
  };
});
