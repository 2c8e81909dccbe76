import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toEarth, toPlane } from '#shared/geo/earth';
import { bearingDeg, distanceM, pointAt, shapeAreaM2, shapeContains } from '#shared/geo/plane';

/** The straight line between two points of the WGS84 ellipsoid. Up to 60 km it is within 4 ppm of the geodesic. */
function chordM(...positions) {
  const [a, b] = positions.map(({ latitudeDeg, longitudeDeg }) => {
    const [phi, lambda] = [latitudeDeg, longitudeDeg].map((degrees) => (degrees * Math.PI) / 180);
    const e2 = 0.00669437999014;
    const n = 6378137 / Math.sqrt(1 - e2 * Math.sin(phi) ** 2);
    return [n * Math.cos(phi) * Math.cos(lambda), n * Math.cos(phi) * Math.sin(lambda), n * (1 - e2) * Math.sin(phi)];
  });
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}

const metres = fc.integer({ min: -20_000, max: 20_000 });
const point = fc.record({ xM: metres, yM: metres });

describe('the plane on Earth', () => {
  it.each([
    [0, 0],
    [51.48, 0.001],
    [70, 25],
    [70, 179.99],
    [-16.8, -180],
    [89.9, 10],
  ])('keeps distances about %d°, %d°', (latitudeDeg, longitudeDeg) => {
    const origin = { latitudeDeg, longitudeDeg };
    fc.assert(
      fc.property(point, point, (a, b) => {
        const errorM = Math.abs(chordM(toEarth(origin, a), toEarth(origin, b)) - distanceM(a, b));
        expect(errorM).toBeLessThan(1e-5 * distanceM(a, b) + 1e-6);
        expect(distanceM(toPlane(origin, toEarth(origin, a)), a)).toBeLessThan(1e-6);
      }),
    );
  });

  it('has east and north positive, across the date line too', () => {
    const { xM, yM } = toPlane(
      { latitudeDeg: 0, longitudeDeg: 179.995 },
      { latitudeDeg: 0.01, longitudeDeg: -179.995 },
    );
    expect([xM, yM]).toEqual([expect.closeTo(1113.19, 1), expect.closeTo(1105.74, 1)]);
  });
});

describe('the plane', () => {
  it('measures bearings clockwise from north', () => {
    const centre = { xM: 10, yM: 10 };
    expect(bearingDeg(centre, { xM: 0, yM: 10 })).toBe(270);
    expect(pointAt(centre, 2, 30)).toEqual({ xM: expect.closeTo(11), yM: expect.closeTo(10 + Math.sqrt(3)) });
  });

  it('leaves a polygon’s holes out', () => {
    const square = (from, to) => [
      [from, from],
      [to, from],
      [to, to],
      [from, to],
    ];
    const shape = { kind: 'polygon', points: square(0, 10), holes: [square(4, 6)] };
    expect(shapeAreaM2(shape)).toBe(96);
    expect([2, 5, 11].map((at) => shapeContains(shape, { xM: at, yM: at }))).toEqual([true, false, false]);
  });
});
