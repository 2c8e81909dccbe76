import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/**
 * Writes beside the file, flushes, then renames over it. A link is followed, and the file's mode and owner are kept.
 * The write-file-atomic package will not do: it ignores a short write, so a full disk makes it rename half a file in.
 */
export async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path);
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
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
