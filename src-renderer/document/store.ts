import { defineStore } from 'pinia';
import { computed, shallowRef, watchEffect } from 'vue';
import { COMMANDS, type CommandId } from '#shared/host/commands';
import { messageOf } from '#shared/errors';
import { blankProject } from '#shared/examples/blank';
import { readProject, serialiseProject } from '#shared/files/project-file';
import {
  APP_NAME,
  fileNameFor,
  PROJECT_EXTENSION,
  type FileRef,
  type FileVersion,
  type OpenedFile,
} from '#shared/host/host';
import type { Project } from '#shared/project/project';
import { host } from '../host';
import { commandEnabled, onCommand } from '../state/commands';
import { dismissWarnings, notify, notifyError } from '../state/notices';
import { useProjectStore } from '../state/project';
import { openQuestion } from '../state/question';
import { offerAbandonedDrafts, useAutosave } from './drafts';
import { onProjectDropped } from './drop';
import { runMenuCommand, submitTyping } from './menu';
import { askAboutChangedFile, askAboutUnsavedWork } from './questions';

/** The open project's file: opening, saving, and never losing work on the way. */
export const useDocumentStore = defineStore('document', () => {
  const plan = useProjectStore();
  const file = shallowRef<FileVersion | null>(null);
  const recents = shallowRef<FileRef[]>([]);
  const fileName = computed(() => file.value?.name ?? null);
  const shownName = computed(() => fileName.value ?? plan.project.name);
  const autosave = useAutosave(file);

  // One file action at a time, or a second save would take the first one's write for someone else's.
  let lastAction: Promise<unknown> = Promise.resolve();
  function inTurn(action: () => Promise<unknown>): Promise<boolean> {
    const done = lastAction.then(action).then(
      (result) => result !== false,
      (error: unknown) => (notifyError(error), false),
    );
    lastAction = done;
    return done;
  }

  async function refreshRecents(): Promise<void> {
    // The list is a convenience: failing to keep it must not look like a failed open or save.
    recents.value = await host.projects.recents().catch(() => []);
  }

  async function remember(opened: OpenedFile): Promise<void> {
    await host.projects.addRecent(opened).catch(() => undefined);
    await refreshRecents();
  }

  /** False when the user cancels. */
  async function saveTo(target: FileRef, expectedDigest: string | null): Promise<boolean> {
    const { project } = plan;
    let bytes: Uint8Array;
    let written: FileVersion | null;
    try {
      bytes = serialiseProject(project, target.name);
      written = await host.projects.write(target, bytes, expectedDigest);
    } catch (error) {
      throw new Error(`${messageOf(error)}. Your work is still open: try Save As.`, { cause: error });
    }
    if (!written) {
      const answer = await askAboutChangedFile(target.name);
      return answer === 'overwrite' ? saveTo(target, null) : answer === 'copy' && saveAs();
    }
    file.value = written;
    plan.markSaved(project);
    notify(`${host.kind === 'browser' ? 'Downloaded' : 'Saved'} ${written.name}.`, 'success');
    await remember({ file: written, bytes });
    return true;
  }

  async function saveAs(): Promise<boolean> {
    const suggestedName = fileName.value ?? fileNameFor(plan.project.name, PROJECT_EXTENSION);
    const target = await host.projects.pickToSave(suggestedName, file.value);
    return target !== null && saveTo(target, null);
  }

  const save = (): Promise<boolean> => (file.value ? saveTo(file.value, file.value.digest) : saveAs());

  async function mayLeave(): Promise<boolean> {
    submitTyping();
    // Asks again if the plan was edited while it was being saved.
    while (plan.dirty) {
      const answer = await askAboutUnsavedWork(shownName.value);
      if (answer === 'discard') return true;
      if (answer !== 'save' || !(await save())) return false;
    }
    return true;
  }

  /** Reads before it asks, so a damaged file costs no question and changes nothing. */
  async function open(opened: OpenedFile): Promise<void> {
    let damage: string | undefined;
    let project = readProject(opened.bytes, opened.file.name, (text) => (damage = text));
    const before = file.value;
    if (!(await mayLeave())) return;
    if (file.value !== before && file.value?.key === opened.file.key && host.kind === 'desktop') {
      // The answer was to save, and into this very file.
      opened = await host.projects.read(opened.file.key);
      project = readProject(opened.bytes, opened.file.name);
      damage = undefined;
    }
    file.value = opened.file;
    dismissWarnings();
    plan.load(project);
    if (damage) notify(damage, 'warning');
    await remember(opened);
  }

  const openRecent = (key: string): Promise<boolean> => inTurn(() => host.projects.read(key).then(open));

  /** Resolves with false when the user keeps the open project. */
  function startFrom(project: Project): Promise<boolean> {
    return inTurn(async () => {
      if (!(await mayLeave())) return false;
      file.value = null;
      dismissWarnings();
      plan.load(project);
      return true;
    });
  }

  async function recover(project: Project, origin: FileVersion | null, scenarioId?: string): Promise<void> {
    file.value = origin;
    plan.load(project, { unsaved: true });
    plan.scenarioId = scenarioId ?? plan.scenarioId;
    await autosave.keepNow();
  }

  async function mayClose(): Promise<boolean> {
    if (!(await mayLeave())) return false;
    await autosave.end();
    return true;
  }

  const hasProject = (): boolean => plan.loadCount > 0;
  onCommand('file.new', () => startFrom(blankProject()));
  onCommand('file.open', async () => {
    // Outside the turn: an older browser never tells that its picker was cancelled, which would block saving.
    const picked = await host.projects.pickToOpen();
    if (picked) await inTurn(() => open(picked));
  });
  onCommand('file.save', () => inTurn(save), hasProject);
  onCommand('file.saveAs', () => inTurn(saveAs), hasProject);
  onProjectDropped((dropped) => void inTurn(() => host.projects.readDropped(dropped).then(open)));

  watchEffect(() =>
    host.showState({
      title: hasProject() ? `${plan.dirty ? '• ' : ''}${shownName.value} – ${APP_NAME}` : APP_NAME,
      unsaved: plan.dirty,
      enabledCommands: (Object.keys(COMMANDS) as CommandId[]).filter(commandEnabled),
    }),
  );

  void refreshRecents();
  void inTurn(() => offerAbandonedDrafts(recover));
  host.listen({
    runCommand: runMenuCommand,
    openFile: (key) => void openRecent(key),
    mayClose() {
      // Closing takes the place of a question that is waiting for an answer.
      openQuestion.value?.settle(null);
      return inTurn(mayClose);
    },
    recentsChanged: () => void refreshRecents(),
  });

  return { fileName, recents, openRecent, startFrom };
});
