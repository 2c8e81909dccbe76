import fc from 'fast-check';
import { expect, test } from 'vitest';
import { displayWidth, paragraphLines, tableLines } from '#main/cli/layout';

test('a table that fits is set as it is, with wide letters taking two columns', () => {
  const rows = [
    ['基站', '1.5'],
    ['Zu\u0308rich', '20'],
  ];
  expect(tableLines(['Site', 'Rate'], rows, 1)).toEqual([
    'Site    Rate',
    '------  ----',
    '基站     1.5',
    'Zu\u0308rich    20',
  ]);
});

test('a wide table goes on below, and names its rows again', () => {
  const figures = ['a', 'b', 'c', 'd', 'e', 'f'].map((letter) => letter.repeat(20));
  const lines = tableLines(['Name', 'A', 'B', 'C', 'D', 'E', 'F'], [['Mill', ...figures]], 1);
  expect(lines.filter((line) => line.startsWith('Mill')).map((line) => line.split(/ +/))).toEqual([
    ['Mill', ...figures.slice(0, 4)],
    ['Mill', ...figures.slice(4)],
  ]);
});

test('any table fits 100 columns, and loses no letter', () => {
  const text = fc.string({ unit: fc.constantFrom('x', 'x', 'x', '基', ' '), maxLength: 130, size: 'max' });
  const table = fc
    .integer({ min: 1, max: 9 })
    .chain((length) =>
      fc.array(fc.array(text, { minLength: length, maxLength: length }), { minLength: 1, maxLength: 3 }),
    );
  const letters = (texts: string[]) => texts.join('').replace(/[^x基]/g, '').length;
  fc.assert(
    fc.property(table, (cells) => {
      const [header, ...rows] = cells.map((row) => ['#', ...row]);
      const lines = tableLines(header, rows, 2);
      expect(Math.max(...lines.map(displayWidth))).toBeLessThanOrEqual(100);
      expect(letters(lines)).toBe(letters(cells.flat()));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a paragraph keeps its indent, a figure with its unit, and a long path whole', () => {
  const path = '/a'.repeat(60);
  expect(paragraphLines(`  ${'word '.repeat(18)}is 12.5 Mbit/s in ${path}`)).toEqual([
    `  ${'word '.repeat(18)}is`,
    '  12.5 Mbit/s in',
    `  ${path}`,
  ]);
});

test('a name with no spaces that is wider than the terminal is parted', () => {
  expect(paragraphLines(`  at ${'村'.repeat(60)} today`)).toEqual([
    '  at',
    `  ${'村'.repeat(49)}`,
    `  ${'村'.repeat(11)} today`,
  ]);
});
