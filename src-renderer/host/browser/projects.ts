/** A page cannot reach a file again, so it saves by downloading, and its recent projects are copies that it keeps. */
import { createStore, del, entries, get, set } from 'idb-keyval';
import { InputError } from '#shared/errors';
import {
  FILE_NAME_HEADER,
  LAUNCH_PROJECT_ROUTE,
  MOST_RECENTS,
  PROJECT_FILTERS,
  type Draft,
  type FileRef,
  type FileVersion,
  type OpenedFile,
  type PickedFile,
} from '#shared/host/host';
import { LIMITS } from '#shared/limits';
import type { ProjectFiles } from '../host';
import { download, pickFile, readBrowserFile } from './transfer';

const RECENT_NAMES_KEY = 'names';
/** No file's name holds a slash. */
export const LAUNCH_KEY = LAUNCH_PROJECT_ROUTE;

const versionOf = (name: string): FileVersion => ({ key: name, name, location: 'A copy in this browser', digest: '' });
const opened = ({ name, bytes }: PickedFile): OpenedFile => ({ file: versionOf(name), bytes });

async function readLaunchProject(): Promise<OpenedFile> {
  const response = await fetch(LAUNCH_PROJECT_ROUTE);
  if (!response.ok) throw new InputError(await response.text());
  const name = decodeURIComponent(response.headers.get(FILE_NAME_HEADER) ?? '');
  return opened({ name, bytes: new Uint8Array(await response.arrayBuffer()) });
}

export function browserProjects(): ProjectFiles {
  const copies = createStore('relayplan-copies', 'copies');
  const lists = createStore('relayplan-lists', 'lists');
  const drafts = createStore('relayplan-drafts', 'drafts');
  const draftTerrains = createStore('relayplan-draft-terrains', 'terrains');
  const recentNames = async (): Promise<string[]> => (await get(RECENT_NAMES_KEY, lists)) ?? [];

  // A tab holds the lock of its draft while it lives, which tells its draft from an abandoned one.
  const draftId = `draft-${crypto.randomUUID()}`;
  void navigator.locks.request(draftId, () => new Promise(() => undefined));

  async function discardDraft(id: string): Promise<void> {
    await Promise.all([del(id, drafts), del(id, draftTerrains)]);
  }

  return {
    async pickToOpen() {
      const picked = await pickFile(PROJECT_FILTERS, LIMITS.projectBytes);
      return picked && opened(picked);
    },
    pickToSave: async (suggestedName): Promise<FileRef> => versionOf(suggestedName),
    async read(key) {
      if (key === LAUNCH_KEY) return readLaunchProject();
      const bytes = await get<Uint8Array>(key, copies);
      if (!bytes) throw new InputError('this browser no longer has its copy', key);
      return opened({ name: key, bytes });
    },
    readDropped: async (file) => opened(await readBrowserFile(file, LIMITS.projectBytes)),
    async write({ name }, bytes) {
      download(name, bytes);
      return versionOf(name);
    },
    recents: async () => (await recentNames()).map(versionOf),
    async addRecent({ file, bytes }) {
      const names = [...new Set([file.name, ...(await recentNames())])];
      await set(file.name, bytes, copies);
      await set(RECENT_NAMES_KEY, names.slice(0, MOST_RECENTS), lists);
      for (const name of names.slice(MOST_RECENTS)) await del(name, copies);
    },
    async keepDraft(draft) {
      if (!draft) return discardDraft(draftId);
      const { terrain, ...rest } = draft;
      await Promise.all([terrain && set(draftId, terrain, draftTerrains), set(draftId, rest, drafts)]);
    },
    async abandonedDrafts() {
      const { held = [] } = await navigator.locks.query();
      const terrains = new Map(await entries<string, string>(draftTerrains));
      return (await entries<string, Draft>(drafts))
        .filter(([id]) => !held.some((lock) => lock.name === id))
        .map(([id, draft]) => ({ ...draft, id, terrain: terrains.get(id) }))
        .sort((a, b) => b.savedAtMs - a.savedAtMs);
    },
    discardDraft,
  };
}
