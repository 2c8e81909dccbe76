import { expect, test } from 'vitest';
import type { CoverageGrid, CoverageLayerId } from '#shared/coverage/grid';
import { paintGrid, type Picture } from '#shared/presentation/coverage/paint';
import { bandIndex, coverageScale } from '#shared/presentation/coverage/scales';
import { referenceProject } from '#shared/examples/reference';
import { villagesProject } from '#shared/examples/villages';

const [cell] = referenceProject().scenarios;

function row(layer: CoverageLayerId, values: number[]): CoverageGrid {
  const bounds = { westM: 0, eastM: values.length, southM: 0, northM: 1 };
  return { layer, bounds, columns: values.length, rows: 1, values: Float32Array.from(values) };
}

/** The top row, with null where it is clear. */
function colours({ widthPx, rgba }: Picture) {
  return Array.from({ length: widthPx }, (_, x) =>
    rgba[4 * x + 3] === 0 ? null : `#${Buffer.from(rgba.slice(4 * x, 4 * x + 3)).toString('hex')}`,
  );
}

test('a value on a step belongs to the band above it, as the labels say', () => {
  const scale = coverageScale('snr', cell);
  const labelAt = (db: number) => scale.bands[bandIndex(scale, db)]?.label;
  expect([-40, 0, 4.99, 30, NaN].map(labelAt)).toEqual([
    'Below −5 dB',
    '0 to 5 dB',
    '0 to 5 dB',
    '30 dB or more',
    undefined,
  ]);
});

test('the rate scale suits the width of the band', () => {
  const ticks = (scenario: typeof cell) => {
    const { bands, unit } = coverageScale('rate', scenario);
    return `${bands.map(({ tick }) => tick).join(' ')} ${unit}`.trim();
  };
  expect(ticks(cell)).toBe('0.2 0.3 0.5 1 2 3 5 10 Mbit/s');
  expect(ticks(villagesProject().scenarios[0])).toBe('0.5 1 2 3 5 10 20 30 Mbit/s');
  expect(ticks({ ...cell, radio: { ...cell.radio, subcarrierCount: 1 } })).toBe('1 2 3 5 10 20 30 50 kbit/s');
});

test.each(['rate', 'snr', 'received-power'] as const)('the %s scale can be read by lightness alone', (layer) => {
  const lumas = coverageScale(layer, cell).bands.map(({ colour }) =>
    [0.299, 0.587, 0.114].reduce(
      (sum, weight, at) => sum + weight * parseInt(colour.slice(1 + 2 * at, 3 + 2 * at), 16),
      0,
    ),
  );
  lumas.slice(1).forEach((luma, index) => expect(luma - lumas[index]).toBeGreaterThan(10));
});

test('magnifying interpolates values, so the bands between two samples appear', () => {
  const scale = coverageScale('snr', cell);
  const painted = new Set(colours(paintGrid(row('snr', [1, 14]), scale, { magnify: 20 })));
  expect([...painted]).toEqual(scale.bands.slice(2, 5).map(({ colour }) => colour));
});

test('magnifying never invents a server between two others', () => {
  const scale = coverageScale('best-server', cell);
  const [first, , third] = scale.bands.map(({ colour }) => colour);
  expect(colours(paintGrid(row('best-server', [0, 2]), scale, { magnify: 2 }))).toEqual([first, first, third, third]);
});

test('no route, no gain and what lies outside the clip stay clear', () => {
  const clip = [{ xM: 0, yM: 0.5, radiusM: 3 }];
  const picture = paintGrid(row('relay-gain', [3, 1, NaN, 3]), coverageScale('relay-gain', cell), {
    clip,
    opacity: 0.5,
  });
  expect(colours(picture).map(Boolean)).toEqual([true, false, false, false]);
  expect(picture.rgba[3]).toBe(128);
});
