import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError, isInputError } from '#shared/errors';
import { LIMITS } from '#shared/limits';

/** Deflate expands at most about a thousandfold, so one step unpacks no more than 16 MiB. */
const STEP_BYTES = 16 * 1024;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

function unzipped(
  bytes: Uint8Array,
  fileName: string,
  filter: Parameters<typeof unzipSync>[1],
): Map<string, Uint8Array> {
  try {
    return new Map(Object.entries(unzipSync(bytes, filter)));
  } catch {
    throw new InputError('the archive is damaged or cut short', fileName);
  }
}

/** The path and the stated size of each entry, with nothing unpacked. */
export function zipEntries(bytes: Uint8Array, fileName: string): Map<string, number> {
  const sizes = new Map<string, number>();
  unzipped(bytes, fileName, { filter: ({ name, originalSize }) => !sizes.set(name, originalSize) });
  return sizes;
}

/**
 * Unpacks the wanted entries. A first pass keeps nothing: it holds each entry to the size that the archive states, and
 * shows its text piece by piece to `inspect`, which may refuse it.
 */
export function unzipWithinLimits(
  bytes: Uint8Array,
  fileName: string,
  wanted: RegExp,
  inspect: (text: string) => void,
): Map<string, Uint8Array> {
  const sizes = new Map([...zipEntries(bytes, fileName)].filter(([path]) => wanted.test(path)));
  const totalBytes = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  if (totalBytes > LIMITS.unzippedBytes) {
    const [total, limit] = [totalBytes, LIMITS.unzippedBytes].map((size) => Math.ceil(size / 2 ** 20));
    throw new InputError(`unzipped, the file is ${total} MiB, and the limit is ${limit} MiB`, fileName);
  }

  const decoder = new TextDecoder();
  const trial = new Unzip((entry) => {
    let bytesLeft = sizes.get(entry.name) ?? -1;
    if (bytesLeft < 0) return;
    entry.ondata = (error, piece) => {
      if (error) throw error;
      bytesLeft -= piece.length;
      if (bytesLeft < 0) throw new InputError('the archive is damaged: it unzips to more than it states', fileName);
      inspect(decoder.decode(piece));
    };
    entry.start();
  });
  trial.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES) trial.push(bytes.subarray(at, at + STEP_BYTES));
  } catch (error) {
    // A sound archive can defeat reading from the front. A damaged one fails again below.
    if (isInputError(error)) throw error;
  }
  return unzipped(bytes, fileName, { filter: ({ name }) => sizes.has(name) });
}
