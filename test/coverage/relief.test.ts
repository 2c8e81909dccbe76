import { expect, test } from 'vitest';
import { contoursOf, paintHillshade, paintTint } from '#shared/presentation/coverage/relief';
import { groundOf } from '#worker/terrain/ground';
import { reliefOf } from '#worker/terrain/relief';
import { terrainFrom } from '../helpers/terrain';

const square = (radiusM: number) => ({ westM: -radiusM, southM: -radiusM, eastM: radiusM, northM: radiusM });
const reliefFrom = (heightAt: (xM: number, yM: number) => number, within = square(3000)) =>
  reliefOf(groundOf({ terrain: terrainFrom(heightAt, 1500) })!, within, 200);
const cone = (xM: number, yM: number) => 400 - Math.hypot(xM, yM) / 10;
const pixel = ({ rgba, widthPx }, column: number, row: number) => [
  ...rgba.slice(4 * (row * widthPx + column)).slice(0, 4),
];

test('the contours of a cone are circles, which end where the ground does', () => {
  const { intervalM, contours } = contoursOf(reliefFrom((x, y) => (x > 600 ? NaN : cone(x, y)))!);
  expect(intervalM).toBe(10);
  expect(contours.filter(({ isIndex }) => isIndex).map(({ heightM }) => heightM)).toEqual([200, 250, 300, 350]);
  const points = contours.flatMap(({ heightM, lines }) =>
    lines.flatMap((line) =>
      Array.from({ length: line.length / 2 }, (_, at) => cone(line[2 * at], line[2 * at + 1]) - heightM),
    ),
  );
  expect(points.length).toBeGreaterThan(1000);
  expect(Math.max(...points.map(Math.abs))).toBeLessThan(1);
});

test('slopes that face north-west are lit, the others are in shadow, and level ground is left alone', () => {
  const shade = paintHillshade(reliefFrom(cone)!, 'light');
  const [lit, dark] = [pixel(shade, 25, 25), pixel(shade, 75, 75)];
  expect([lit[0] > 200, dark[0] < 60, lit[3] > 20, dark[3] > 20]).toEqual([true, true, true, true]);
  expect(
    pixel(
      paintHillshade(
        reliefFrom(() => 7)!,
        'light',
      ),
      50,
      50,
    )[3],
  ).toBe(0);
});

test('missing ground is clear', () => {
  const tint = paintTint(
    reliefFrom((x, y) => (x > 600 ? NaN : cone(x, y)))!,
    'dark',
  );
  expect([pixel(tint, 20, 50)[3], pixel(tint, 90, 50)[3]]).toEqual([255, 0]);
  expect(reliefFrom(cone, { ...square(3000), westM: 2000 })).toBeNull();
});
