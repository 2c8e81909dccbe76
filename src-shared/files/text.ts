import { InputError } from '../errors';

/** The Unicode encoding that a file's first bytes show: a byte-order mark, or the zero bytes of unmarked UTF-16. */
export function markedEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | null {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return null;
}

export function placeInText(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) {
      line++;
      lineStart = at + 1;
    }
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** UTF-8 or UTF-16, with or without a byte-order mark. Anything else is refused, so no name is garbled in silence. */
export function decodeUnicode(bytes: Uint8Array, fileName: string): string {
  const encoding = markedEncoding(bytes) ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder(encoding).decode(bytes);
    const place = placeInText(lenient, lenient.indexOf('\uFFFD'));
    throw new InputError(
      `this is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`,
      `${fileName}, ${place}`,
    );
  }
}

export function assertFileFits(sizeBytes: number, maxBytes: number, fileName: string): void {
  if (sizeBytes <= maxBytes) return;
  const inMib = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;
  throw new InputError(`the file is ${inMib(sizeBytes)}, and the limit is ${inMib(maxBytes)}`, fileName);
}
