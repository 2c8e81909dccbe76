import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '#shared/errors';
import { isProjectFileName, PROJECT_FILTERS, type FileVersion, type OpenedFile } from '#shared/host/host';
import { LIMITS } from '#shared/limits';
import { assertWritable, fileExists, readUserFile, writeUserFile } from '../files';
import { askPathToOpen, askPathToSave } from './dialogs';
import type { Handlers } from './gateway';
import { grant, grantedPath } from './grants';
import { addRecent, recentFiles, removeRecent } from './recents';
import type { Page } from './window';

function versionOf(path: string, bytes: Uint8Array): FileVersion {
  return { ...grant(path), digest: createHash('sha256').update(bytes).digest('hex') };
}

/** Goes by content, since a syncing tool touches files that it has not changed, and a quick edit may keep the time. */
async function hasChanged(path: string, digest: string): Promise<boolean> {
  if (!(await fileExists(path))) return false;
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex') !== digest;
}

async function read(path: string): Promise<OpenedFile> {
  if (!(await fileExists(path))) await removeRecent(path);
  const bytes = await readUserFile(path, LIMITS.projectBytes);
  return { file: versionOf(path, bytes), bytes };
}

export function projectCalls({
  window,
}: Page): Handlers<'pickToOpen' | 'pickToSave' | 'read' | 'readDropped' | 'write' | 'recents' | 'addRecent'> {
  return {
    async pickToOpen() {
      const path = await askPathToOpen(window, PROJECT_FILTERS);
      return path === null ? null : read(path);
    },
    async pickToSave(suggestedName, currentKey) {
      const folder = currentKey === null ? undefined : dirname(grantedPath(currentKey));
      const path = await askPathToSave(window, suggestedName, PROJECT_FILTERS, folder);
      return path === null ? null : grant(path);
    },
    read: (key) => read(grantedPath(key)),
    readDropped(path) {
      if (!isProjectFileName(path)) throw new InputError('Save that project to a folder first, then open it.');
      return read(path);
    },
    async write(key, bytes, expectedDigest) {
      const path = grantedPath(key);
      await assertWritable(path);
      if (expectedDigest !== null && (await hasChanged(path, expectedDigest))) return null;
      await writeUserFile(path, bytes);
      return versionOf(path, bytes);
    },
    recents: recentFiles,
    addRecent: (key) => addRecent(grantedPath(key)),
  };
}
