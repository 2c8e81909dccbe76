import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findPattern } from '#shared/project/antennas';
import { directionOfAngles, directionOfOffset, offBeamDb } from '#worker/radio/pattern';

const sector = findPattern({}, 'sector-65');
const lossDb = (pattern, aim: [number, number], towards: [number, number], byPeak = false) =>
  offBeamDb(pattern, directionOfAngles(...aim), directionOfAngles(...towards), byPeak);
const angle = (limit) => fc.double({ min: -limit, max: limit, noNaN: true });
const cut = (values, rest) => Array.from({ length: 360 }, (_, degree) => values[degree] ?? rest);

describe('a parametric pattern', () => {
  it.each<[string, [number, number], [number, number], number]>([
    ['on the beam', [120, 3], [120, 3], 0],
    ['at the edge of the beam, across north', [350, 0], [22.5, 0], 3],
    ['at the lower edge', [90, 2], [90, 5.5], 3],
    ['at both edges', [0, 0], [-32.5, -3.5], 6],
    ['on a side lobe', [0, 0], [0, 40], 20],
    ['behind', [0, 0], [180, 40], 30],
  ])('loses what it should %s', (_, aim, towards, expectedDb) => {
    expect(lossDb(sector, aim, towards)).toBeCloseTo(expectedDb, 9);
  });

  it('is tilted all round by electrical tilt, and lifted behind by mechanical tilt', () => {
    const omni = findPattern({}, 'omni');
    expect([0, 90, 180].map((to) => lossDb({ ...omni, electricalTiltDeg: 6 }, [0, 0], [to, 6]))).toEqual(
      [0, 0, 0].map((db) => expect.closeTo(db, 9)),
    );
    expect(lossDb(omni, [0, 6], [180, 6])).toBeCloseTo(12, 9);
    expect(lossDb(omni, [0, 6], [90, 0])).toBeCloseTo(0, 9);
  });

  it('agrees with TR 38.901’s own rotation, equations 7.1-7 and 7.1-8', () => {
    const { sin, cos, PI } = Math;
    fc.assert(
      fc.property(angle(360), angle(30), angle(360), angle(55), (azimuth, tilt, bearing, below) => {
        const [beta, phi, zenith] = [tilt, bearing - azimuth, 90 + below].map((degrees) => (degrees * PI) / 180);
        const localZenith = Math.acos(cos(phi) * sin(zenith) * sin(beta) + cos(zenith) * cos(beta));
        const localPhi = Math.atan2(
          sin(phi) * sin(zenith),
          cos(phi) * sin(zenith) * cos(beta) - cos(zenith) * sin(beta),
        );
        const verticalDb = Math.min(12 * (((localZenith * 180) / PI - 90) / 7) ** 2, 20);
        const expectedDb = Math.min(12 * ((localPhi * 180) / PI / 65) ** 2 + verticalDb, 30);
        expect(lossDb(sector, [azimuth, tilt], [bearing, below])).toBeCloseTo(expectedDb, 6);
      }),
      { seed: 13 },
    );
  });
});

describe('a measured pattern', () => {
  const pattern = {
    kind: 'measured',
    horizontalDb: cut({ 359: 4, 0: 2, 30: 0 }, 18),
    verticalDb: cut({ 0: 1, 5: 0, 350: 7, 180: 22 }, 9),
  };

  it('runs clockwise and downwards, between its degrees and across 0', () => {
    expect(lossDb(pattern, [100, 0], [130, 5])).toBeCloseTo(0, 6);
    expect(lossDb(pattern, [100, 0], [130, -10])).toBeCloseTo(7, 6);
    expect(lossDb(pattern, [100, 0], [99.75, 0])).toBeCloseTo(2.5 + 1, 6);
  });

  it('uses the front half of the vertical cut, and stops at the largest value in either cut', () => {
    expect(lossDb(pattern, [0, 0], [180, 0])).toBeCloseTo(18 + 1, 6);
    expect(lossDb(pattern, [0, 0], [180, 20])).toBe(22);
  });

  it('points its peak, not its face, when it aims itself', () => {
    expect(lossDb(pattern, [200, -2], [200, -2], true)).toBeCloseTo(0, 6);
  });
});

it('an offset gives the direction of its angles', () => {
  expect(lossDb(sector, [0, 0], [30, 4])).toBeCloseTo(
    offBeamDb(sector, directionOfAngles(0, 0), directionOfOffset(500, 866.0254, 69.9268)),
    4,
  );
});
