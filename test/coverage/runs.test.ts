import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromRuns, toRuns } from '#shared/presentation/coverage/runs';

const row = (colours: number[]) => ({
  widthPx: colours.length,
  heightPx: 1,
  rgba: new Uint8ClampedArray(Uint32Array.from(colours).buffer),
});

test('a stretch of one colour is one run', () => {
  expect([...toRuns(row([7, 7, 7, 0, 9, 9])).runs]).toEqual([7, 3, 0, 4, 9, 6]);
});

test('runs give back the same picture', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 1, 0xff00ff80, 0xffffffff)), (colours) => {
      expect(fromRuns(toRuns(row(colours)))).toEqual(row(colours));
    }),
    { seed: 1 },
  );
});
