import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvBytes, unguardedText } from '#shared/files/csv-writer';

test('formulas are kept as text, and negative numbers as numbers', () => {
  const text = Buffer.from(csvBytes([['=1+1', '@A1', -3.5, 'a,"b"', null, NaN]])).toString();
  expect(text).toBe(`\uFEFF'=1+1,'@A1,-3.5,"a,""b""",,\r\n`);
});

test('any text comes back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(...'\'=+-@ \t\r\n",;aé基') });
  fc.assert(
    fc.property(text, (name) => {
      const [[cell]] = parse(Buffer.from(csvBytes([[name, 1]])), { bom: true });
      expect(cell).not.toMatch(/^\s*[=+\-@]/);
      expect(unguardedText(cell)).toBe(name);
    }),
  );
});
