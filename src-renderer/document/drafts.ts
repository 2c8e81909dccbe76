/** Autosave, and the offer of what it kept after a crash. */
import { onScopeDispose, watch, type Ref } from 'vue';
import { messageOf } from '#shared/errors';
import { readProject } from '#shared/files/project-file';
import type { FileVersion } from '#shared/host/host';
import type { Project } from '#shared/project/project';
import { host } from '../host';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { askAboutDraft } from './questions';

const AUTOSAVE_DELAY_MS = 1000;

export interface Autosave {
  keepNow(): Promise<void>;
  /** Drops the draft and keeps no more, since the window is closing. */
  end(): Promise<void>;
}

export function useAutosave(file: Ref<FileVersion | null>): Autosave {
  const plan = useProjectStore();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failing = false;

  function cancelTimer(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function keepNow(): Promise<void> {
    cancelTimer();
    const draft = plan.dirty
      ? { text: JSON.stringify(plan.project), file: file.value, savedAtMs: Date.now(), scenarioId: plan.scenario.id }
      : null;
    return host.projects.keepDraft(draft);
  }

  async function keepOrWarn(): Promise<void> {
    // The middle of a drag is unchecked, and no moment to spend on a large project. Its end is watched.
    if (plan.inGesture) return cancelTimer();
    try {
      await keepNow();
      failing = false;
    } catch (error) {
      if (!failing) notify(`Autosave is not working, so save your work yourself. ${messageOf(error)}`, 'warning');
      failing = true;
    }
  }

  const stopWatching = watch([() => plan.project, () => plan.dirty, () => plan.inGesture, () => plan.loadCount], () => {
    // The timer is not put back by further edits, so steady work is kept too.
    if (plan.dirty) timer ??= setTimeout(keepOrWarn, AUTOSAVE_DELAY_MS);
    else void keepOrWarn();
  });
  const keepIfWaiting = (): void => void (timer && keepOrWarn());
  document.addEventListener('visibilitychange', keepIfWaiting);
  onScopeDispose(() => document.removeEventListener('visibilitychange', keepIfWaiting));

  return {
    keepNow,
    async end() {
      stopWatching();
      cancelTimer();
      await host.projects.keepDraft(null).catch(() => undefined);
    },
  };
}

/** Offers each draft until one is taken. A draft goes only when the user says so, or once `recover` has kept it anew. */
export async function offerAbandonedDrafts(
  recover: (project: Project, file: FileVersion | null, scenarioId?: string) => Promise<void>,
): Promise<void> {
  for (const { id, text, file, savedAtMs, scenarioId } of await host.projects.abandonedDrafts()) {
    const read = (warn?: (text: string) => void): Project =>
      readProject(new TextEncoder().encode(text), 'The autosaved project', warn);
    let name = file?.name;
    try {
      name ??= read().name;
    } catch {
      // Recovering it will give the cause.
    }
    const answer = await askAboutDraft(name ?? 'a project', savedAtMs);
    if (answer === null) return;
    if (answer === 'later') continue;
    if (answer === 'recover')
      await recover(
        read((damage) => notify(damage, 'warning')),
        file,
        scenarioId,
      );
    await host.projects.discardDraft(id);
    if (answer === 'recover') return;
  }
}
