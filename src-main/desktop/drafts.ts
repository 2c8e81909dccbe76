/** Unsaved work, one file for each page that has had some. Only one app runs, so any other page's is abandoned. */
import { app } from 'electron';
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Draft } from '#shared/host/host';
import { writeUserFile } from '../files';
import { retryWhileHeld } from '../files/atomic';
import { draftSchema, type Handlers } from './gateway';
import { grant, grantedPath } from './grants';
import type { Page } from './window';

export function draftCalls(page: Page): Handlers<'keepDraft' | 'abandonedDrafts' | 'discardDraft'> {
  const folder = join(app.getPath('userData'), 'drafts');
  const pathOf = (id: string): string => join(folder, `${id}.json`);
  const terrainPathOf = (id: string): string => join(folder, `${id}.terrain`);
  let ownId: string = randomUUID();
  let lastChange: Promise<unknown> = Promise.resolve();
  page.onGone(() => (ownId = randomUUID()));

  /** In order, so that a slow write cannot bring back a draft that was dropped after it. */
  function change(id: string, draft: Draft | null): Promise<void> {
    const changed = lastChange.then(async () => {
      if (!draft) {
        for (const path of [pathOf(id), terrainPathOf(id)]) await retryWhileHeld(() => rm(path, { force: true }));
        return;
      }
      const { terrain, ...rest } = draft;
      await mkdir(folder, { recursive: true });
      if (terrain !== undefined) await writeUserFile(terrainPathOf(id), terrain);
      await writeUserFile(pathOf(id), JSON.stringify(rest));
    });
    lastChange = changed.catch(() => undefined);
    return changed;
  }

  async function read(id: string): Promise<(Draft & { id: string })[]> {
    try {
      const draft = draftSchema.parse(JSON.parse(await readFile(pathOf(id), 'utf8')));
      if (draft.file) grant(draft.file.key);
      return [{ ...draft, id, terrain: await readFile(terrainPathOf(id), 'utf8').catch(() => undefined) }];
    } catch {
      // Drafts are written atomically, so this is not one. It is left where it is.
      return [];
    }
  }

  return {
    keepDraft(draft) {
      // Recovering a draft grants its file, so a draft must not name one that was never granted.
      if (draft?.file) grantedPath(draft.file.key);
      return change(ownId, draft);
    },
    async abandonedDrafts() {
      await lastChange;
      const names = await readdir(folder).catch(() => []);
      const ids = names.filter((name) => name.endsWith('.json')).map((name) => basename(name, '.json'));
      const drafts = await Promise.all(ids.filter((id) => id !== ownId).map(read));
      return drafts.flat().sort((a, b) => b.savedAtMs - a.savedAtMs);
    },
    discardDraft: (id) => change(id, null),
  };
}
