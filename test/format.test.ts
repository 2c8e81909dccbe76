import { expect, it } from 'vitest';
import { formatDuration, formatFixed, formatPercent, formatPower, formatRate } from '#shared/presentation/format';

it('writes three significant digits in the unit that fits after rounding', () => {
  expect([0, 950, 999_960, 12_340_000].map(formatRate)).toEqual(['0 bit/s', '950 bit/s', '1.00 Mbit/s', '12.3 Mbit/s']);
  expect([0.25, 39.81].map(formatPower)).toEqual(['250 mW', '39.8 W']);
  expect([12.34, 999.9, 180_000].map(formatDuration)).toEqual(['12.3 ms', '1.00 s', '3 min']);
});

it('never rounds a share up to 100%, or puts a sign on zero', () => {
  expect([formatPercent(0.999), formatPercent(0.99999, 1), formatPercent(1)]).toEqual(['99%', '99.9%', '100%']);
  expect([formatFixed(-0.004, 2), formatFixed(-1.5, 1)]).toEqual(['0.00', '−1.5']);
});
