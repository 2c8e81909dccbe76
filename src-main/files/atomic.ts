import { randomBytes } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** What Windows, or a share that it serves, answers while a virus scanner or a sync client has the file open. */
const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_DELAYS_MS = [10, 20, 40, 80, 150, 300, 500, 500, 800, 800, 800];

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | null)?.code ?? '';
}

/** Where a link leads. The system's own call fails on some network drives, where Node's walk of the path still works. */
export function linkTarget(path: string): Promise<string> {
  return realpath(path)
    .catch(() => realpathSync(path))
    .catch(() => path);
}

export async function retryWhileHeld(change: () => Promise<void>): Promise<void> {
  for (const delayMs of RETRY_DELAYS_MS) {
    try {
      return await change();
    } catch (error) {
      if (!HELD_CODES.includes(errorCode(error))) throw error;
      await sleep(delayMs);
    }
  }
  return change();
}

/**
 * Writes beside the file, flushes, then renames over it. A link is followed, and the file's mode and owner are kept.
 * The write-file-atomic package will not do: it ignores a short write, so a full disk makes it rename half a file in.
 */
export async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const target = await linkTarget(path);
  const existing = await stat(target).catch(() => null);
  const temporary = join(dirname(target), `.relayplan-${randomBytes(6).toString('hex')}.tmp`);
  const file = await open(temporary, 'wx', existing?.mode);
  try {
    try {
      await file.writeFile(content);
      // Not every user may give a file away, and not every file system has modes.
      if (existing) await Promise.allSettled([file.chown(existing.uid, existing.gid), file.chmod(existing.mode)]);
      await file.sync();
    } finally {
      await file.close();
    }
    await retryWhileHeld(() => rename(temporary, target));
  } catch (error) {
    // A failure to tidy up must not hide why the save failed.
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}
