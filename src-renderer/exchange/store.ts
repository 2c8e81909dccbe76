import { defineStore } from 'pinia';
import { computed, nextTick, shallowRef, watch } from 'vue';
import { blankProject } from '#shared/examples/blank';
import { applyImport } from '#shared/exchange/changes';
import type { ImportOptions } from '#shared/exchange/options';
import type { ImportPreview, Problem } from '#shared/exchange/preview';
import { importSummary } from '#shared/presentation/exchange/summary';
import type { PickedFile } from '#shared/host/host';
import { useDocumentStore } from '../document/store';
import { notify, notifyError } from '../state/notices';
import { useProjectStore } from '../state/project';
import { livePool } from '../state/workers';
import { useWorkspaceStore } from '../state/workspace';
import { importedBounds } from './preview-scene';
import { pickTable, useReading } from './reading';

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
  const unknownWords = shallowRef<UnknownWord[]>([]);
  const reading = useReading<ImportOptions, ImportPreview>(
    file,
    () => [plan.project, plan.scenario.id],
    (picked, options, signal) => {
      const { results, background, ...project } = plan.project;
      return livePool.run('previewImport', { file: picked, project, scenarioId: plan.scenario.id, options }, signal);
    },
    ({ items, problems }, options) => {
      const hasBaseStation = items.some(({ kind }) => kind === 'base-station');
      const hasSeveral = problems.some(({ option }) => option === 'baseStations');
      // A file with several base stations is shown with all of them.
      if (!hasBaseStation || !hasSeveral || options.baseStations) return undefined;
      return { baseStations: plan.scenario.moreBaseStations?.length ? 'add' : 'replace' };
    },
  );
  const { preview, busy, raised } = reading;

  watch(file, () => (unknownWords.value = []), { flush: 'sync' });
  watch(preview, (result) => {
    const words = new Map(
      [...unknownWords.value, ...(result?.problems ?? []).flatMap(({ unknown }) => unknown ?? [])].map((each) => [
        each.word,
        each,
      ]),
    );
    unknownWords.value = [...words.values()].slice(0, MOST_UNKNOWN_WORDS);
    if (result?.items.some(({ kind }) => kind === 'base-station'))
      raised.value = new Set(raised.value).add('baseStations');
  });

  const changesSomething = computed(
    () =>
      preview.value?.otherItems !== undefined ||
      Boolean(preview.value?.placedAt) ||
      preview.value?.changes.moreBaseStations?.length !== plan.scenario.moreBaseStations?.length ||
      Boolean(preview.value?.items.some(({ outcome }) => outcome !== 'unchanged')),
  );
  const ready = computed(() => !busy.value && preview.value?.failed === false && changesSomething.value);

  const begin = (picked: PickedFile): void => void (queue.value = [...queue.value, picked]);

  /** For a button that says what the file holds, so that its rows need no type. */
  async function pickListOf(type: 'user' | 'candidate'): Promise<void> {
    const picked = await pickTable(type === 'user' ? 'Homes' : 'Sites').catch(notifyError);
    if (!picked) return;
    begin(picked);
    reading.choose({ type });
    raised.value = new Set(['type']);
  }

  const close = (): void => void (queue.value = queue.value.slice(1));

  async function confirm(): Promise<void> {
    const result = preview.value;
    if (!result || !ready.value) return;
    close();
    if (plan.loadCount === 0) await document.startFrom(blankProject());
    if (!plan.edit('Import', (project, scenario) => applyImport(project, scenario, result.changes))) return;
    workspace.view = 'plan';
    workspace.select([]);
    notify(importSummary(result, 'done', plan.project.classes), 'success');
    await nextTick();
    workspace.framed = importedBounds(result, plan.cell);
  }

  return {
    file,
    ...reading,
    ready,
    unknownWords,
    begin,
    pickListOf,
    close,
    confirm,
  };
});
