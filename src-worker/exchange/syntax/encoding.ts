import { InputError } from '#shared/errors';
import { decodeUnicode, markedEncoding, placeInText } from '#shared/files/text';
import type { Source } from '../table/source';

export type DecodedText = { text: string } & Pick<Source, 'guessedEncoding'>;

const EVIDENCE_LENGTH = 200_000;
const NON_ASCII = /\P{ASCII}/u;
/** Bytes 0x80 to 0x9F, which some versions of Node decode as control characters. */
const WINDOWS_1252_UPPER = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Null when the bytes are not text in this encoding. */
function decodeAs(bytes: Uint8Array, label: string): string | null {
  const decoder = new TextDecoder(label, { fatal: true });
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_UPPER[control.charCodeAt(0) - 0x80]);
  } catch {
    return null;
  }
}

export function isKnownEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** Western text has its accents one or two at a time, inside words, and few other signs. */
const ODD_IN_WESTERN =
  /[^\p{ASCII}À-ÿŒœŠšŽž°º’‘“”„–—…€£µ´\xa0ª²«»·©®±]|[^\p{ASCII}\xa0]{4}|[ß-ÿ][À-Þ]|(?<![A-Za-zÀ-ÿ])(?:[À-ÿ]{2,}|[À-ÿ][°-¿]|[°-¿][À-ÿ])(?![A-Za-z])/gu;
/** An accent that is misread as Chinese leaves a lone character stuck to a word, or swallows the letter after it. */
const ODD_IN_CHINESE = /\p{Co}|(?<=[a-z\d])\p{sc=Han}(?!\p{sc=Han})|(?<!\p{sc=Han})\p{sc=Han}(?=[a-z])/gu;

function guessCodePage(bytes: Uint8Array): [label: string, text: string] {
  const western = decodeAs(bytes, 'windows-1252') as string;
  const chinese = decodeAs(bytes, 'gb18030');
  if (chinese === null) return ['windows-1252', western];
  // Four-byte characters have digits in them, which would pass for Western text.
  if (/[\u{1F000}-\u{2FFFF}\uFEFF]/u.test(chinese)) return ['gb18030', chinese];
  const oddities = (text: string, pattern: RegExp): number =>
    text
      .slice(Math.max(0, text.search(NON_ASCII) - 1))
      .slice(0, EVIDENCE_LENGTH)
      .match(pattern)?.length ?? 0;
  const westernOddities = oddities(western, ODD_IN_WESTERN);
  // In the common Chinese characters both bytes are above ASCII, so they never stand alone in the Western reading.
  const loneBytes = oddities(western, /(?<!\P{ASCII})\P{ASCII}(?!\P{ASCII})/gu);
  const chineseOddities = loneBytes + oddities(chinese, ODD_IN_CHINESE) / 2;
  return westernOddities > chineseOddities ? ['gb18030', chinese] : ['windows-1252', western];
}

/** UTF-8 with a few stray bytes would be garbled all through if it were read as a code page. */
function assertNotDamagedUtf8(bytes: Uint8Array, fileName: string): void {
  const lenient = new TextDecoder().decode(bytes);
  const start = lenient.search(NON_ASCII);
  const evidence = lenient.slice(start, start + EVIDENCE_LENGTH);
  const bad = evidence.match(/\uFFFD/g)?.length ?? 0;
  // Chinese bytes often pass for UTF-8 by chance, but seldom for the letters of a Western word.
  const good = evidence.match(/(?<=[A-Za-z])[À-ÿ]|[À-ÿ](?=[a-z])|\p{sc=Han}{3}|[А-я]{4}/gu)?.length ?? 0;
  if (good === 0 || good < bad) return;
  throw new InputError(
    'the file is UTF-8, but this character is in another encoding. Type it again, or choose the encoding.',
    `${fileName}, ${placeInText(lenient, lenient.indexOf('\uFFFD'))}`,
  );
}

/** A few Chinese words are also valid UTF-8, where they come out as letters that no living language uses. */
function isUtf8ByChance(text: string): boolean {
  return /[\u03D8-\u03FF\u0460-\u0481\u0500-\u050F]/.test(text) && !/[\u0800-\uFFFF]|[А-яΑ-ω]{4}/.test(text);
}

function sampleOf(text: string): string {
  const at = text.search(NON_ASCII);
  const before = /[^\n\r\t,;"<>]*$/.exec(text.slice(Math.max(0, at - 20), at))?.[0];
  const after = /^[^\n\r\t,;"<>]*/.exec(text.slice(at, at + 20))?.[0];
  return `${before}${after}`.trim();
}

/** A byte-order mark comes first, then the encoding that was asked for, then UTF-8, and only then a guess. */
export function decodeText(bytes: Uint8Array, fileName: string, label?: string): DecodedText {
  if (markedEncoding(bytes)) return { text: decodeUnicode(bytes, fileName) };
  if (label !== undefined) {
    if (!isKnownEncoding(label)) throw new InputError(`"${label}" is not a known encoding`, fileName);
    const text = decodeAs(bytes, label);
    if (text !== null) return { text };
    const lenient = new TextDecoder(label).decode(bytes);
    throw new InputError(
      `this is not ${label} text`,
      `${fileName}, ${placeInText(lenient, lenient.indexOf('\uFFFD'))}`,
    );
  }
  const utf8 = decodeAs(bytes, 'utf-8');
  const chinese = utf8 !== null && isUtf8ByChance(utf8) ? decodeAs(bytes, 'gb18030') : null;
  if (utf8 !== null && chinese === null) return { text: utf8 };
  if (utf8 === null) assertNotDamagedUtf8(bytes, fileName);
  const [guess, text] = chinese === null ? guessCodePage(bytes) : ['gb18030', chinese];
  return { text, guessedEncoding: { label: guess, sample: sampleOf(text) } };
}
