import { printParseErrorCode, visit } from 'jsonc-parser';
import type { z } from 'zod';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { firstFault, type SchemaFault } from './schema-fault';
import { assertFileFits, decodeUnicode, placeInText } from './text';

export interface JsonFile {
  name: string;
  text: string;
  value: unknown;
}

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

function assertShallow(name: string, text: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === '\\') at++;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > LIMITS.nesting) {
      throw faultAt({ name, text }, at, `the JSON is nested deeper than the limit of ${LIMITS.nesting} levels`);
    }
  }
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

export function parseJsonText(text: string, name: string): JsonFile {
  if (text.trim() === '') throw new InputError('the file is empty', name);
  assertShallow(name, text);
  try {
    return { name, text, value: JSON.parse(text) };
  } catch {
    return throwSyntaxFault(name, text);
  }
}

export function parseJsonFile(bytes: Uint8Array, name: string, maxBytes: number): JsonFile {
  assertFileFits(bytes.length, maxBytes, name);
  return parseJsonText(decodeUnicode(bytes, name), name);
}

/** An error at the line and column of a value, or of its nearest parent when the value is missing. */
export function jsonFault(file: JsonFile, { path, message }: SchemaFault): InputError {
  let found = 0;
  // Returning false skips whatever is not on the way to the value.
  const enter = (offset: number, here: SchemaFault['path']): boolean => {
    const onTheWay = here.every((key, depth) => key === path[depth]);
    if (onTheWay) found = offset;
    return onTheWay;
  };
  visit(file.text, {
    onObjectBegin: (offset, _length, _line, _column, pathHere) => enter(offset, pathHere()),
    onArrayBegin: (offset, _length, _line, _column, pathHere) => enter(offset, pathHere()),
    onLiteralValue: (_value, offset, _length, _line, _column, pathHere) => void enter(offset, pathHere()),
  });
  return faultAt(file, found, message);
}

export function validateJson<Value>(file: JsonFile, schema: z.ZodType<Value>): Value {
  const result = schema.safeParse(file.value);
  if (result.success) return result.data;
  throw jsonFault(file, firstFault(result.error, file.value));
}
