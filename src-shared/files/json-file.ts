import { printParseErrorCode, visit } from 'jsonc-parser';
import type { z } from 'zod';
import { InputError } from '../errors';
import { passedLimit, type ListLimits } from './json-limits';
import { firstFault, type SchemaFault } from './schema-fault';
import { assertFileFits, decodeUnicode, placeInText } from './text';

export interface JsonFile {
  name: string;
  text: string;
  value: unknown;
}

const LARGE_TEXT_LENGTH = 200_000;

const SYNTAX_CAUSES: Record<string, string> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  ValueExpected: 'a value is missing, or a comma is left over',
  PropertyNameExpected: 'a field name in double quotes is missing, or a comma is left over',
  CloseBraceExpected: 'a closing brace is missing',
  CloseBracketExpected: 'a closing bracket is missing',
  EndOfFileExpected: 'there is more text after the end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a closing quote is missing',
};

function faultAt({ name, text }: Omit<JsonFile, 'value'>, offset: number, cause: string): InputError {
  return new InputError(cause, `${name}, ${placeInText(text, offset)}`);
}

/** JSON.parse is quick but does not say where it failed, so a second parser finds the place. */
function throwSyntaxFault(name: string, text: string): never {
  visit(
    text,
    {
      onError(code, offset, length) {
        const cutShort = text.slice(offset + length).trim() === '' && !/[}\]]\s*$/.test(text.slice(offset));
        const found = JSON.stringify(text.slice(offset, offset + Math.min(length, 20)));
        const cause = cutShort
          ? 'the file ends too soon, so it may be truncated'
          : (SYNTAX_CAUSES[printParseErrorCode(code)] ?? `${found} cannot stand here`);
        throw faultAt({ name, text }, offset, `not valid JSON: ${cause}`);
      },
    },
    { disallowComments: true },
  );
  throw new InputError('not valid JSON', name);
}

export function parseJsonText(text: string, name: string, listLimits: ListLimits = new Map()): JsonFile {
  if (text.trim() === '') throw new InputError('the file is empty', name);
  const passed = passedLimit(text, listLimits);
  if (passed) throw faultAt({ name, text }, passed.offset, passed.cause);
  try {
    return { name, text, value: JSON.parse(text) };
  } catch {
    return throwSyntaxFault(name, text);
  }
}

export function parseJsonFile(bytes: Uint8Array, name: string, maxBytes: number, listLimits?: ListLimits): JsonFile {
  assertFileFits(bytes.length, maxBytes, name);
  return parseJsonText(decodeUnicode(bytes, name), name, listLimits);
}

/** Where the value at a path starts, or its nearest parent when it is missing. */
function offsetOf(text: string, path: SchemaFault['path']): number {
  const here: SchemaFault['path'] = [];
  let found = 0;
  const atValue = (offset: number): void => {
    const last = here.length - 1;
    if (typeof here[last] === 'number') here[last]++;
    if (here.every((key, depth) => key === path[depth])) found = offset;
  };
  // The visitor's own paths are copied for each value, and go wrong once a value has been skipped.
  visit(text, {
    onObjectBegin: (offset) => void (atValue(offset), here.push('')),
    onArrayBegin: (offset) => void (atValue(offset), here.push(-1)),
    onObjectProperty: (key) => void (here[here.length - 1] = key),
    onLiteralValue: (_value, offset) => atValue(offset),
    onObjectEnd: () => void here.pop(),
    onArrayEnd: () => void here.pop(),
  });
  return found;
}

export function jsonFault(file: JsonFile, { path, message }: SchemaFault): InputError {
  return faultAt(file, offsetOf(file.text, path), message);
}

export function validateJson<Value>(file: JsonFile, schema: z.ZodType<Value>): Value {
  // A large damaged file may have millions of faults. In a small one, the later faults help to explain the first.
  const abortEarly = file.text.length > LARGE_TEXT_LENGTH;
  const result = schema.safeParse(file.value, { abortEarly } as z.core.ParseContext<z.core.$ZodIssue>);
  if (result.success) return result.data;
  throw jsonFault(file, firstFault(result.error, file.value));
}
