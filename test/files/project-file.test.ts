import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { EXAMPLES } from '#shared/examples/examples';
import { readProject, serialiseProject } from '#shared/files/project-file';
import { fileNameFor } from '#shared/host/host';
import { projectSchema, type Project } from '#shared/project/project';

const NAME = 'plan.relayplan';
const textOf = (project: Project) => Buffer.from(serialiseProject(project, NAME)).toString();
const read = (text: string) => readProject(Buffer.from(text), NAME);
const reference = textOf(EXAMPLES.reference.create());
const versionOne = readFileSync('test/fixtures/version-1.relayplan', 'utf8');
const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split('\n').length;

// Users have files like this one. Once released it never changes: a new format gets a migration and a new fixture.
test('a project of version 1 opens with all that it holds', () => {
  const { format, version, ...content } = JSON.parse(versionOne);
  expect(read(versionOne)).toMatchObject(content);
  expect(Object.keys(content.results)).toEqual(['compare', 'sweeps', 'paper']);
  expect(content.scenarios[1].proposal.request.question).toBe('power');
});

describe('save and open', () => {
  const starts = [read(versionOne), ...Object.values(EXAMPLES).map((example) => example.create())];

  function places(value: object): [Record<string, unknown>, string][] {
    return Object.entries(value).flatMap(([key, field]) => [
      [value as Record<string, unknown>, key],
      ...(field && typeof field === 'object' ? places(field) : []),
    ]);
  }

  const awkward = fc.constantFrom(
    '"',
    '\\',
    '\\"[{,',
    '\n',
    '\u0000',
    '\ud800',
    '\ufeff',
    '\u2028',
    '</script>',
    '基站',
  );
  const change = fc.record({
    place: fc.nat(),
    text: fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: awkward })),
    factor: fc.double({ min: -2, max: 2, noNaN: true }),
    share: fc.double({ min: 0, max: 1, noNaN: true }),
  });

  /** Changes any field of any kind, and keeps each change that leaves a valid project. */
  const anyProject = fc
    .tuple(fc.constantFrom(...starts), fc.array(change, { minLength: 10, maxLength: 30 }))
    .map(([start, changes]) => {
      const project: Project = JSON.parse(JSON.stringify(start));
      const all = places(project);
      for (const { place, text, factor, share } of changes) {
        const [parent, key] = all[place % all.length];
        const before = parent[key];
        if (typeof before === 'string') parent[key] = text;
        // Adding zero turns −0, which JSON cannot hold, into 0.
        else if (typeof before === 'number') parent[key] = before * factor + share + 0;
        else if (typeof before === 'boolean') parent[key] = !before;
        else parent[key] = Array.isArray(before) ? before.slice(0, before.length * share) : null;
        if (!projectSchema.safeParse(project).success) parent[key] = before;
      }
      return project;
    });

  test('give back the same project, and saving that gives the same bytes', () => {
    fc.assert(
      fc.property(anyProject, (project) => {
        const opened = readProject(serialiseProject(project, NAME), NAME);
        expect(opened).toStrictEqual(project);
        expect(textOf(read(textOf(opened)))).toBe(textOf(opened));
      }),
    );
  });

  test('put each site on a line of its own', () => {
    expect(reference.match(/^ +\{ "id": "relay-\d", .* \},?$/gm)).toHaveLength(6);
  });

  test('refuse to write what could not be opened', () => {
    const project = EXAMPLES.reference.create();
    project.scenarios[0].baseStation.powerDbm = NaN;
    expect(() => serialiseProject(project, NAME)).toThrow('baseStation.powerDbm must be a finite number');
  });
});

describe('a project edited by hand', () => {
  const project = { ...EXAMPLES.villages.create(), name: 'Zürich 基站 📡' };
  const text = textOf(project);
  const utf16 = (from: string) => Buffer.from(from, 'utf16le');

  test.each([
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16 LE', utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16 BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 and no BOM', utf16(text)],
  ])('opens with %s', (_name, bytes) => expect(readProject(bytes, NAME)).toEqual(project));

  test('is refused in a legacy code page, at the first letter that would be garbled', () => {
    const bytes = Buffer.from(textOf({ ...project, name: 'Zürich' }), 'latin1');
    expect(() => readProject(bytes, NAME)).toThrow(/line 4, column 13: this is not UTF-8 text/);
  });
});

describe('a damaged project', () => {
  test.each([
    ['"protocol": "df"', '"protocol": "xx"', 'scenarios[0].radio.protocol must be "df" or "af", but is "xx"'],
    ['"allowDirect"', '"zz": 1, "allowDirect"', 'scenarios[0].radio has the unknown field "zz"'],
    ['"id": "relay-2"', '"id": "relay-1"', 'scenarios[0].relays[1].id is wrong: "relay-1" is used twice'],
    ['"version": 2', '"version": "2"', 'version must be a whole number'],
    ['"version": 2,', '"version": 2,,', 'not valid JSON'],
  ])('names the line and the cause when %s becomes %s', (from, to, cause) => {
    const damaged = reference.replace(from, to);
    expect(() => read(damaged)).toThrow(`${NAME}, line ${lineOf(reference, from)}, column`);
    expect(() => read(damaged)).toThrow(cause);
  });

  test('names a misspelt field rather than the one that it leaves missing', () => {
    const damaged = reference.replace('"cellRadiusM"', '"cellRadius"');
    expect(() => read(damaged)).toThrow(
      new RegExp(`line ${lineOf(damaged, '"cellRadius"')},.*unknown field "cellRadius"`),
    );
  });

  test('is called truncated wherever it is cut', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: reference.length - 2 }), (length) => {
        expect(() => read(reference.slice(0, length))).toThrow(/line \d+, column \d+: .*truncated/);
      }),
    );
  });

  test('gives an InputError, or opens, whichever byte is changed', () => {
    fc.assert(
      fc.property(fc.nat(reference.length - 1), fc.nat(255), (offset, byte) => {
        const bytes = Buffer.from(reference);
        bytes[offset] = byte;
        let outcome = 'opened';
        try {
          readProject(bytes, NAME);
        } catch (error) {
          outcome = String(error);
        }
        expect(outcome).toMatch(/^(opened$|InputError: plan\.relayplan)/);
      }),
      { numRuns: 400 },
    );
  });

  test.each(['null', '[]', '7', '{"format": "relayplan-snapshot"}'])('is told from %s', (text) => {
    expect(() => read(text)).toThrow('this is not a Relay Planner project');
  });

  test('is told from one of a newer version, whatever that holds', () => {
    expect(() => read('{"format": "relayplan-project", "version": 3, "terrain": {}}')).toThrow(
      /newer version.*format 3/,
    );
  });
});

test.each([
  ['nesting', '['.repeat(1e6), 'nested deeper than the limit of 64 levels'],
  ['relays', `{"relays": [${'{},'.repeat(128)}{}]}`, 'column 12: relays has more than the limit of 128 entries'],
  ['users', `{"a": "\\\\", "fixedUsers": [${'0,'.repeat(1e5)}0]}`, 'fixedUsers has more than the limit of 100,000'],
  ['objects', `[${`[${'{},'.repeat(9999)}{}],`.repeat(200)}0]`, 'the limit of 2,000,000 lists and objects'],
])('the limit on %s is applied before the text is parsed', (_name, text, cause) => {
  const parse = vi.spyOn(JSON, 'parse');
  expect(() => read(text)).toThrow(cause);
  expect(parse).not.toHaveBeenCalled();
});

test('a list at its limit opens, and brackets in a name do not count', () => {
  const project = EXAMPLES.reference.create();
  const [scenario] = project.scenarios;
  const name = `\\"${'[{,'.repeat(100)}\\`;
  scenario.relays = Array.from({ length: 128 }, (_, index) => ({ ...scenario.relays[0], id: `r${index}`, name }));
  expect(read(textOf(project))).toEqual(project);
});

test.each([
  ['North / South: 2?', 'North South 2.pdf'],
  ['../..', 'Untitled.pdf'],
  ['基站', '基站.pdf'],
])('the project %s is offered as %s', (name, fileName) => expect(fileNameFor(name, 'pdf')).toBe(fileName));
