import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paginate, type Block } from '#main/report/pdf/flow';

const PAGE = 100;
const block = (height: number, rest: Partial<Block> = {}): Block => ({ height, draw() {}, ...rest });
const heights = (blocks: Block[]) => paginate(blocks, PAGE).map((page) => page.map(({ height }) => height));

test('every block is placed once, in order, and inside its page', () => {
  const header = block(10);
  const any = fc.record({
    height: fc.integer({ min: 1, max: 70 }),
    grow: fc.nat(40),
    spaceBefore: fc.nat(15),
    keepWithNext: fc.boolean(),
    needsShare: fc.constantFrom(0, 0, 0.6, 1),
    continuation: fc.constantFrom(undefined, header),
  });
  fc.assert(
    fc.property(fc.array(any, { maxLength: 40, size: 'max' }), (specs) => {
      const blocks = specs.map((spec) => block(spec.height, spec));
      const pages = paginate(blocks, PAGE);
      expect(
        pages
          .flat()
          .map((placed) => placed.block)
          .filter((each) => each !== header),
      ).toEqual(blocks);
      for (const page of pages) {
        const ends = page.map(({ y, height }) => y + height);
        page.forEach(({ y }, index) => expect(y).toBeGreaterThanOrEqual(ends[index - 1] ?? 0));
        expect(ends.at(-1)).toBeLessThanOrEqual(PAGE + 1e-9);
      }
    }),
  );
});

test('a heading moves to the next page with what it heads', () => {
  expect(heights([block(70), block(10, { keepWithNext: true }), block(30)])).toEqual([[70], [10, 30]]);
});

test('a row that starts a page gets its header again', () => {
  const continuation = block(5);
  expect(heights([30, 20, 20, 60].map((height) => block(height, { continuation })))).toEqual([
    [5, 30, 20, 20],
    [5, 60],
  ]);
});

test('blocks grow into the room that is left, but no further than they may', () => {
  expect(heights([block(20, { grow: 60 }), block(40, { grow: 20 })])).toEqual([[50, 50]]);
  expect(heights([block(20, { grow: 10 })])).toEqual([[30]]);
});
