import { expect, test } from 'vitest';
import { plainDegrees, typedPair } from '#renderer/ui/angle-input';

test.each([
  ['47,85', 'latitude', 47.85],
  ['11°08\'24"E', 'longitude', 11.14],
  ['0.1218 W', 'longitude', -0.1218],
  ['47.85, 11.14', 'latitude', 47.85],
  ['47.85, 11.14', 'longitude', 11.14],
] as const)('%s as a %s is %d', (typed, axis, degrees) => {
  expect(Number(plainDegrees(typed, axis))).toBeCloseTo(degrees, 9);
});

test('a decimal comma makes no pair, and the other axis is left to be refused', () => {
  expect(typedPair('47,85')).toBeNull();
  expect(plainDegrees('11.14 E', 'latitude')).toBe('11.14 E');
});
