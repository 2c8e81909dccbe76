import type { z } from 'zod';

export interface SchemaFault {
  path: (string | number)[];
  /** The path as it would be written in code, then the cause. */
  message: string;
}

function valueAt(root: unknown, path: SchemaFault['path']): unknown {
  return path.reduce((value, key) => (value as Record<string | number, unknown> | null | undefined)?.[key], root);
}

function shown(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

const TYPE_NAMES: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
};

function boundCause(direction: string, bound: number | bigint, value: unknown): string {
  if (bound === 1 && (value as { length?: number } | null)?.length === 0) return 'must not be empty';
  if (Array.isArray(value)) return `must have ${direction} ${bound} entries, but has ${value.length}`;
  if (typeof value === 'string') return `must have ${direction} ${bound} characters, but has ${value.length}`;
  return `must be ${direction} ${bound}, but is ${shown(value)}`;
}

function causeOf(issue: z.core.$ZodIssue, value: unknown): string {
  if (value === undefined && issue.code !== 'custom') return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, but is ${shown(value)}`;
    case 'too_small':
      return boundCause(issue.inclusive === false ? 'more than' : 'at least', issue.minimum, value);
    case 'too_big':
      return boundCause(issue.inclusive === false ? 'less than' : 'at most', issue.maximum, value);
    case 'invalid_value':
      return `must be ${issue.values.map(shown).join(' or ')}, but is ${shown(value)}`;
    case 'unrecognized_keys':
      return `has the unknown field ${shown(issue.keys[0])}`;
    case 'invalid_union':
      return 'options' in issue && issue.options
        ? `must be ${issue.options.map(shown).join(' or ')}, but is ${shown(value)}`
        : `cannot be ${shown(value)}`;
    default:
      return `is wrong: ${issue.message}`;
  }
}

/** A misspelt field is both missing and unknown, and the unknown one is what the user has to find. */
function tellingIssue([first, ...others]: z.core.$ZodIssue[], root: unknown): z.core.$ZodIssue {
  if (valueAt(root, first.path as SchemaFault['path']) !== undefined) return first;
  const parent = first.path.slice(0, -1).join();
  return others.find(({ code, path }) => code === 'unrecognized_keys' && path.join() === parent) ?? first;
}

/** The first of a schema's complaints about `root`, in words. */
export function firstFault(error: z.ZodError, root: unknown): SchemaFault {
  const issue = tellingIssue(error.issues, root);
  const path = issue.path as SchemaFault['path'];
  const written = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  return {
    path: issue.code === 'unrecognized_keys' ? [...path, issue.keys[0]] : path,
    message: `${written.replace(/^\./, '') || 'the content'} ${causeOf(issue, valueAt(root, path))}`,
  };
}
