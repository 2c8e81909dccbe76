/** Finds the user class that a word of the file names. */
import { z } from 'zod';
import { InputError } from '#shared/errors';
import { parseJsonText } from '#shared/files/json-file';
import { LIMITS } from '#shared/limits';
import { findPattern, type Pattern } from '#shared/project/antennas';
import { userClassSchema, type ClassCount, type UserClass } from '#shared/project/items';
import { usualClass } from '#shared/exchange/changes';
import { kindNamed } from './kind-words';
import type { CellReader } from '../table/cells';
import type { FieldId } from '#shared/exchange/fields';
import { parseNumber } from '../table/numbers';
import type { ImportOptions } from '#shared/exchange/options';
import { quoted, type ProblemLog } from '../table/problems';
import { keyOf } from '../table/words';

export function classNamed(classes: readonly UserClass[], word: string): UserClass | undefined {
  const key = keyOf(word);
  const [exact, alike] = [
    classes.filter(({ name }) => name === word),
    classes.filter(({ name }) => key && keyOf(name) === key),
  ];
  const byId = classes.find(({ id }) => id === word);
  return exact.length === 1 ? exact[0] : (byId ?? alike[0] ?? classes.find(({ id }) => key && keyOf(id) === key));
}

/** The first when no name is given. */
export function chosenClass(classes: readonly UserClass[], name?: string, place?: string): UserClass {
  const found = name === undefined ? classes[0] : classNamed(classes, name);
  if (found) return found;
  throw new InputError(
    `there is no class named "${name}"; the project has ${classes.map((each) => quoted(each.name)).join(', ')}`,
    place,
  );
}

/** What the user has said that a word stands for, or else the word. */
export function standsFor(word: string, { readAs }: ImportOptions): string {
  if (!readAs?.size) return word;
  return (
    readAs.get(word) ?? [...readAs].find(([from]) => keyOf(from) !== '' && keyOf(from) === keyOf(word))?.[1] ?? word
  );
}

export class ClassFinder {
  /** The project's, then those that the file defined and used. */
  readonly classes: UserClass[];
  private defined: UserClass[] = [];
  private readonly found = new Map<string, UserClass | undefined>();

  constructor(
    own: readonly UserClass[],
    private readonly options: ImportOptions,
    private readonly log: ProblemLog,
  ) {
    this.classes = [...own];
  }

  get names(): string {
    return this.classes.map(({ name }) => quoted(name)).join(', ');
  }

  /** Takes the definitions that one of our own exports carries. */
  define(json: string, column: string, antennas: Pattern[] | undefined): void {
    try {
      this.defined = z.array(userClassSchema).max(LIMITS.classes).parse(parseJsonText(json, column).value);
      for (const each of this.defined) if (!findPattern({ antennas }, each.antennaId)) delete each.antennaId;
    } catch {
      this.log.warn(null, 'the definitions of user classes are damaged, and were not read', { column });
    }
  }

  private add(definition: UserClass): UserClass {
    let { id } = definition;
    for (let copy = 2; this.classes.some((each) => each.id === id); copy++)
      id = `${definition.id.slice(0, 60)}-${copy}`;
    this.classes.push({ ...definition, id });
    this.log.warn(null, `the user class ${quoted(definition.name)} was added to the project, as the file defines it`);
    return this.classes[this.classes.length - 1];
  }

  private find(word: string): UserClass | undefined {
    const meant = standsFor(word, this.options);
    const definition = meant === word ? classNamed(this.defined, word) : undefined;
    if (!definition) return classNamed(this.classes, meant);
    const namesakes = this.classes.filter(({ name }) => name === definition.name);
    const twins = this.defined.filter(({ name }) => name === definition.name).length > 1;
    const own = namesakes.find(({ id }) => id === definition.id) ?? (twins ? undefined : namesakes[0]);
    if (!own) return this.add(definition);
    const settings = (each: UserClass): string =>
      JSON.stringify({ ...userClassSchema.parse(each), id: '', colour: '' });
    if (settings(own) !== settings(definition)) {
      this.log.warn(null, `the file defines the class ${quoted(own.name)} differently, and the project's own was kept`);
    }
    return own;
  }

  private named(word: string, reader: CellReader, field: FieldId): UserClass {
    if (!this.found.has(word)) this.found.set(word, this.find(word));
    const found = this.found.get(word);
    if (found) return found;
    const cause = `${quoted(word)} is an unknown class; the project has ${this.names}`;
    throw reader.fault(field, cause, { option: 'readAs', unknown: { field: 'class', word } });
  }

  /** The row's own class, the one chosen for rows that have none, or the one that its type names, as "Business" may. */
  statedIn(reader: CellReader): UserClass | undefined {
    const written = reader.text('class')?.trim();
    const word =
      written && (reader.filled('class') || classNamed(this.classes, written)) ? written : this.options.className;
    if (word !== undefined) return this.named(word, reader, 'class');
    const type = reader.text('type')?.trim();
    if (type === undefined || kindNamed(type)) return undefined;
    if (!this.found.has(type)) this.found.set(type, classNamed(this.classes, type));
    return this.found.get(type);
  }

  /** Reads `Home: 7; Mobile: 2`, or one number for the row's class. */
  countsIn(reader: CellReader): ClassCount[] | undefined {
    const text = reader.filled('users')?.cell.toString().trim();
    if (text === undefined) return undefined;
    if (text === '0') return [];
    const counts = new Map<string, number>();
    for (const part of text.split(';').filter((each) => each.trim())) {
      const colon = part.lastIndexOf(':');
      const count = parseNumber(part.slice(colon + 1), part.includes(',') ? ',' : '.');
      if (!count || count.suffix || !Number.isInteger(count.value) || count.value < 0) {
        throw reader.fault(
          'users',
          `${quoted(text)} is neither a number of users nor a list like "Home: 7; Mobile: 2"`,
        );
      }
      let userClass = colon < 0 ? this.statedIn(reader) : this.named(part.slice(0, colon).trim(), reader, 'users');
      if (!userClass) {
        userClass = usualClass(this.classes);
        reader.warn(`no class is given, so ${quoted(userClass.name)} was used`, { option: 'className' });
      }
      const total = (counts.get(userClass.id) ?? 0) + count.value;
      if (total > LIMITS.usersPerDrop)
        throw reader.fault('users', `a zone can have at most ${LIMITS.usersPerDrop} users of a class`);
      counts.set(userClass.id, total);
    }
    return [...counts].map(([classId, count]) => ({ classId, count }));
  }
}
