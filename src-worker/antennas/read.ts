/** Pattern files. Their content tells the format, since makers give MSI files any extension, .ant among them. */
import { InputError } from '#shared/errors';
import { markedEncoding } from '#shared/files/text';
import { LIMITS } from '#shared/limits';
import { decodeText } from '../exchange/syntax/encoding';
import { linesOf, type ReadPattern } from './lines';
import { isMsi, readMsi } from './msi';
import { isRadioMobile, readRadioMobile } from './radio-mobile';

export const PATTERN_EXTENSIONS = ['msi', 'pln', 'pla', 'ptn', 'prn', 'txt', 'ant'];

export function isPatternFile(bytes: Uint8Array, fileName: string): boolean {
  if (/\.(msi|pln|pla|ptn|ant)$/i.test(fileName)) return true;
  if (bytes.length > LIMITS.patternBytes) return false;
  return /^HORIZONTAL[\s,;]+\d+[\s,;]*$/im.test(new TextDecoder(markedEncoding(bytes) ?? 'utf-8').decode(bytes));
}

export function readPattern(bytes: Uint8Array, fileName: string): ReadPattern & { kind: 'measured'; name: string } {
  const { text } = decodeText(bytes, fileName);
  if (text.includes('\0')) throw new InputError('this is not a text file, so it is no antenna pattern', fileName);
  const lines = linesOf(text, fileName);
  if (lines.length === 0) throw new InputError('the file is empty', fileName);
  const read = isMsi(lines) ? readMsi : isRadioMobile(lines) ? readRadioMobile : null;
  if (!read) {
    const expected = 'An MSI (Planet) file has a HORIZONTAL line, and a Radio Mobile file one number on each line';
    throw new InputError(`this is not an antenna pattern. ${expected}.`, lines[0].place);
  }
  const pattern = read(lines);
  const name = pattern.name || fileName.replace(/^.*[\\/]|\.[^.\\/]*$/g, '') || 'Antenna';
  return { ...pattern, kind: 'measured', name: name.slice(0, LIMITS.nameLength) };
}
