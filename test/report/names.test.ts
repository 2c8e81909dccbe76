import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Sheet } from '#main/report/pdf/sheet';
import { PAPERS, STYLES } from '#main/report/pdf/theme';
import { abridge, wrap } from '#main/report/pdf/wrap';
import { shortName } from '#main/report/report';
import { pagePixels, pageWords } from '../helpers/pdf';
import { expectSoundPages, printer } from './printing';
import { compared, villagesWith } from './projects';

const print = printer();
const unspaced = (text: string) => text.replace(/\s/g, '');
const letterCount = (text: string) => [...text].length;

test('Latin, Greek, Cyrillic and Chinese names can be read back, and are inked', async () => {
  const project = villagesWith(2);
  const names = ['Łódź-Đắk', 'Ψηλορείτης', 'Водокачка', '北山中继站'];
  const { baseStation, relays } = project.scenarios[1];
  project.scenarios[1].baseStation = { ...baseStation, name: names[0] };
  relays.forEach((relay, index) => (relay.name = names[index + 1]));
  project.scenarios[1].name = '環形方案 Ωμέγα Я';
  const { path, pages, warnings } = await print(await compared(project, 2));

  expect(warnings).toEqual([]);
  expect(pages[2]).toContain('環形方案 Ωμέγα Я');
  const { inkShare } = pagePixels(path, 3);
  for (const name of names) {
    // The lowest is in the table of sites, on white paper.
    const [word] = pageWords(path)[2]
      .filter(({ text }) => text === name)
      .sort((a, b) => b.top - a.top);
    expect(inkShare(word), name).toBeGreaterThan(0.15);
  }
});

test('a script that the fonts lack is named in a warning and in the report', async () => {
  const project = villagesWith(1);
  project.scenarios[0].name = 'Site قرية 마을';
  const { pages, text, warnings } = await print(project);
  expect(warnings.at(-1)).toMatch(/fonts lack Arabic and Korean characters \(U\+0642/);
  expect(pages[1]).toContain('Site ���� ��');
  expect(text).toContain('fonts lack Arabic and Korean');
});

test('names and notes of the greatest length wrap, in full, and the summary keeps to its page', async () => {
  const project = villagesWith(3);
  const names = [
    'W'.repeat(500),
    '中继站环形布局方案图'.repeat(50),
    'Poles by the old mill road '.repeat(19).slice(0, 500),
  ];
  project.name = names[1];
  project.classes[2].name = names[2];
  project.scenarios.forEach((scenario, index) => {
    scenario.name = names[index];
    scenario.fixedUsers = scenario.fixedUsers.map((user, at) => ({ ...user, name: names[at] }));
    scenario.relays.forEach((relay, at) => (relay.name = names[at % 3]));
  });
  project.report = {
    title: names[2],
    author: names[0],
    notes: `${'A long note. '.repeat(1500)}The end.`,
    paper: 'letter',
  };
  const report = await print(await compared(project, 2));

  for (const name of names) expect(unspaced(report.text)).toContain(unspaced(name));
  expect(report.text.match(/note\./g)).toHaveLength(1500);
  expect(report.pages[0]).toMatch(/MAIN FINDING.*How surely.*Guarantees at risk/);
  expect(report.pages[1]).toContain('FROM THE AUTHOR');
  expectSoundPages(report);
});

test('any text at all can be measured and written', () => {
  const sheet = new Sheet(PAPERS.a4, {});
  sheet.doc.addPage();
  const marks = fc.constantFrom(
    ...'aeiДα中क \u0301\u0308\u0323\u0327\u0335\u0345\u0361\u0483\u093f\u094d\u1dc4\u20f0\u200d\ufe0f\0\t',
  );
  const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: 'grapheme' }), fc.string({ unit: marks }));
  fc.assert(
    fc.property(texts, fc.boolean(), (text, bold) => {
      expect(sheet.measure(text, { ...STYLES.body, bold })).toBeGreaterThanOrEqual(0);
      sheet.write(text, 0, 0, { ...STYLES.body, bold });
    }),
    { numRuns: 400 },
  );
});

test('wrapping loses nothing and overfills no line', () => {
  const text = fc.string({ unit: fc.constantFrom(...'abc12 -/\n中。“”😀'), maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 30 }), (words, width) => {
      const lines = wrap(words, width, letterCount);
      expect(unspaced(lines.join(''))).toBe(unspaced(words));
      for (const line of lines) expect(letterCount(line)).toBeLessThanOrEqual(width);
      expect(letterCount(abridge(words, width, letterCount))).toBeLessThanOrEqual(width);
    }),
  );
});

test('a line does not end between a number and its unit, nor before a Chinese full stop', () => {
  expect(wrap('a rate of 12 Mbit/s', 16, letterCount)).toEqual(['a rate of', '12 Mbit/s']);
  expect(wrap('一二三四。五', 4, letterCount)).toEqual(['一二三', '四。五']);
  expect(abridge('Northern route, option B', 13, letterCount)).toBe('Northern…on B');
});

test('only names that look alike once cut get a number, and it follows the name', () => {
  const long = (middle: string) => `Northern route past ${middle} the water tower`;
  const scenarios = [long('and over'), long('and under'), 'Southern route, along the river and the railway'].map(
    (name, index) => ({ id: String(index), name }),
  );
  const sheet = {
    measure: letterCount,
    abridge: (text: string, width: number) => abridge(text, width, letterCount),
  };
  const names = scenarios.map(({ id, name }) => shortName({ sheet, scenarios } as never, { scenarioId: id, name }, 22));
  expect(names).toEqual(
    [/^North.*… ?\S* ?\S* \(no\. 1\)$/, /\(no\. 2\)$/, /^Southern.*way$/].map((form) => expect.stringMatching(form)),
  );
  expect(Math.max(...names.map(letterCount))).toBeLessThanOrEqual(22);
});
