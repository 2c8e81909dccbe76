/** Autosave, and the offer of what it kept after a crash. */
import { onScopeDispose, watch, type Ref } from 'vue';
import { messageOf } from '#shared/errors';
import { readProject } from '#shared/files/project-file';
import type { Draft, FileVersion } from '#shared/host/host';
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
  /** Null when it is not known what the host has. */
  let keptTerrain: Project['terrain'] | null;

  function cancelTimer(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  async function keepNow(): Promise<void> {
    cancelTimer();
    if (!plan.dirty) {
      keptTerrain = undefined;
      return host.projects.keepDraft(null);
    }
    const { terrain, ...rest } = plan.project;
    const changed = terrain !== keptTerrain && { terrain: JSON.stringify(terrain ?? null) };
    keptTerrain = terrain;
    const draft = { text: JSON.stringify(rest), file: file.value, savedAtMs: Date.now(), scenarioId: plan.scenario.id };
    try {
      await host.projects.keepDraft({ ...draft, ...changed });
    } catch (error) {
      keptTerrain = null;
      throw error;
    }
  }

  async function keepOrWarn(): Promise<void> {
    // The middle of a drag is unchecked, and no moment to spend on a large project. Its end is watched.
    if (plan.inGesture) return cancelTimer();
    try {
      await keepNow();
      failing = false;
    } catch (error) {
      if (!failing) notify(`Autosave is not working, so save your work yourself. ${messageOf(error)}`, 'error');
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

/** The terrain goes where a saved file has it, so that damage to it is survived in the same way. */
function wholeText({ text, terrain = 'null' }: Pick<Draft, 'text' | 'terrain'>): string {
  return terrain === 'null' ? text : `${text.slice(0, -1)},\n  "terrain": ${terrain}}`;
}

/** Offers each draft until one is taken. A draft goes only when the user says so, or once `recover` has kept it anew. */
export async function offerAbandonedDrafts(
  recover: (project: Project, file: FileVersion | null, scenarioId?: string) => Promise<void>,
): Promise<void> {
  for (const { id, file, savedAtMs, scenarioId, ...draft } of await host.projects.abandonedDrafts()) {
    const text = wholeText(draft);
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
