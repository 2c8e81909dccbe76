/** Reads and writes a user's files. Every failure of the file system becomes an InputError that names the file. */
import { constants, createReadStream } from 'node:fs';
import { access, open, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, isInputError, messageOf } from '#shared/errors';
import { assertFileFits } from '#shared/files/text';
import type { SeekableFile } from '#worker/terrain/sources/source';
import { errorCode, linkTarget, writeAtomically } from './atomic';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
  EBUSY: 'another program is using it',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'it is larger than the disk allows',
  EROFS: 'the disk is read-only',
};

const READ_CAUSES = { ...CAUSES, ENOENT: 'there is no such file' };
const WRITE_CAUSES = {
  ...CAUSES,
  ENOENT: 'its folder does not exist',
  EACCES: 'the file or its folder is read-only',
  EPERM: 'the file or its folder is read-only, or another program is using it',
};

function explained(error: unknown, path: string, verb: string, causes: Record<string, string>): Error {
  if (isInputError(error)) return error;
  return new InputError(`cannot be ${verb}: ${causes[errorCode(error)] ?? messageOf(error)}`, path);
}

/** A file over `maxBytes` is refused before it is read; a pipe, as soon as it passes that. */
export async function readUserFile(path: string, maxBytes: number): Promise<Uint8Array> {
  try {
    assertFileFits((await stat(path)).size, maxBytes, path);
    const chunks: Buffer[] = [];
    let sizeBytes = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) {
      sizeBytes += chunk.length;
      assertFileFits(sizeBytes, maxBytes, path);
      chunks.push(chunk);
    }
    // A copy of its own: a small Buffer is a view of memory that others share.
    return new Uint8Array(Buffer.concat(chunks));
  } catch (error) {
    throw explained(error, path, 'read', READ_CAUSES);
  }
}

/** For a file of any size, of which only parts are read. */
export async function openUserFile(path: string): Promise<SeekableFile> {
  const fail = (error: unknown): never => {
    throw explained(error, path, 'read', READ_CAUSES);
  };
  const { size: sizeBytes } = await stat(path).catch(fail);
  async function read(offset: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, sizeBytes - offset)));
    const handle = await open(path);
    const { bytesRead } = await handle.read(bytes, 0, bytes.length, offset).finally(() => handle.close());
    return bytes.subarray(0, bytesRead);
  }
  return { name: path, sizeBytes, read: (offset, length) => read(offset, length).catch(fail) };
}

/** Call it before long work, so that a mistyped output path does not waste it. */
export async function assertWritable(path: string): Promise<void> {
  try {
    const existing = await stat(path).catch((error: unknown) => {
      if (errorCode(error) !== 'ENOENT') throw error;
    });
    // Renaming over a device or a read-only file would succeed, and replace it.
    if (existing && !existing.isFile()) {
      throw new InputError(
        `cannot be written: it is ${existing.isDirectory() ? 'a folder' : 'not a plain file'}`,
        path,
      );
    }
    if (existing) await access(path, constants.W_OK);
    await access(dirname(await linkTarget(path)), constants.W_OK);
  } catch (error) {
    throw explained(error, path, 'written', WRITE_CAUSES);
  }
}

/** Atomic: the path holds the old file or the new one, whole. */
export async function writeUserFile(path: string, content: Uint8Array | string): Promise<void> {
  await assertWritable(path);
  try {
    await writeAtomically(path, content);
  } catch (error) {
    throw explained(error, path, 'written', WRITE_CAUSES);
  }
}

export async function fileExists(path: string): Promise<boolean> {
  return access(path).then(
    () => true,
    () => false,
  );
}
