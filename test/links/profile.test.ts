import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import { profileDrawing } from '#shared/presentation/links/profile-drawing';
import { profileText } from '#shared/presentation/links/words';
import { cellOf } from '#shared/project/scenario';
import { linkProfile } from '#worker/links/profile';
import { readProfile } from '#worker/links/profile-file';
import { groundOf } from '#worker/terrain/ground';
import { terrainPath } from '#worker/terrain/profile';
import { onTerrain, terrainFrom } from '../helpers/terrain';

const cellIn = (project) => cellOf(project, project.scenarios[0]);
const end = (name, xM, yM, heightM) => ({ name, xM, yM, heightM });
const hills = cellIn(onTerrain(blankProject()));

describe('a link’s profile', () => {
  test('finds a ridge, and the masts that clear it', () => {
    const ridge = terrainFrom((xM) => (xM === 900 ? 140 : 100), 3000);
    const cell = cellIn(onTerrain(blankProject(), ridge));
    const profile = linkProfile(
      { ...cell, radio: { ...cell.radio, frequencyMhz: 3000 } },
      end('Tower', 0, 0, 30),
      end('Farm', 2700, 0, 6),
    )!;
    // The ray is at 122 m there, the bulge is 0.09 m, and the Fresnel radius √(0.1·900·1800/2700) = 7.74 m.
    expect(profile.obstacle).toMatchObject({ xM: 900, clearance: 'blocked', gapM: expect.closeTo(-18.09, 1) });
    expect(profile.from.sightHeightM).toBeCloseTo(30 + 18.09 * 1.5, 1);
    expect(profile.to.clearHeightM).toBeCloseTo(6 + (18.09 + 0.6 * 7.74) * 3, 1);
    expect(profileText(profile)).toBe(
      'The ray runs 18.1 m below the top of the ground 900 m out. To clear it takes a mast of 65 m at Tower or 75 m at Farm.',
    );
  });

  test('has the link budget’s clearance, which the advised masts bring to 0.6, and can always be drawn', () => {
    const place = fc.integer({ min: -5000, max: 5000 });
    const height = fc.integer({ min: 2, max: 60 });
    const anEnd = fc.tuple(place, place, height).map((values) => end('End', ...values));
    const clearance = (from, to) => terrainPath(groundOf(hills)!, from, to, hills.radio.frequencyMhz)!.fresnelClearance;
    const property = fc.property(anEnd, anEnd, (from, to) => {
      const profile = linkProfile(hills, from, to)!;
      expect(profile.obstacle!.fresnelClearance).toBeCloseTo(clearance(from, to), 6);
      if (profile.from.clearHeightM > 0)
        expect(clearance({ ...from, heightM: profile.from.clearHeightM }, to)).toBeCloseTo(0.6, 6);
      if (profile.to.sightHeightM > 0)
        expect(clearance(from, { ...to, heightM: profile.to.sightHeightM })).toBeCloseTo(0, 6);
      expect(JSON.stringify(profileDrawing(profile, 400, 160))).not.toMatch(/NaN|Infinity|null/);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('is missing beyond the terrain, and has no verdict without any', () => {
    expect(linkProfile(hills, end('A', 0, 0, 30), end('B', 7000, 0, 5))).toBeNull();
    expect(linkProfile(cellIn(blankProject()), end('A', 0, 0, 30), end('B', 7000, 0, 5))!.obstacle).toBeNull();
  });

  test('shows a tilted beam in front of a sector, and none behind it', () => {
    const sector = { ...end('A', 0, 0, 30), antenna: { id: 'sector-65', azimuthDeg: 90, tiltDeg: 4 } };
    const { belowDeg, attenuationDb } = linkProfile(hills, sector, end('B', 2000, 0, 5))!.beam!;
    expect(belowDeg[attenuationDb.indexOf(0)]).toBe(4);
    expect(attenuationDb[belowDeg.indexOf(7.5)]).toBeCloseTo(3, 6);
    expect(linkProfile(hills, sector, end('B', -2000, 0, 5))!.beam).toBeNull();
  });
});

describe('a profile file', () => {
  const read = (text) => readProfile(new TextEncoder().encode(text), 'path.csv');

  test.each([
    'distance_m,ground_m,cover_m\n0,100,\n250.5,120.25,15\n1500,90,0\n',
    '\ufeffSurvey of May\r\n\r\nGround (m);Note;Distance (km);Cover (m)\r\n100;a;1;0\r\n120,25;b;1,2505;15\r\n90;c;2,5;0\r\n',
    'distance_m,ground_m,cover_m\n0,100,0\n# the ridge\n250.5,120.25 m,15\n"1,500",90,0\n',
  ])('reads %j', (text) => {
    const { distancesM, groundM, coverM } = read(text);
    expect([[...distancesM], [...groundM], [...coverM]]).toEqual([
      [0, 250.5, 1500],
      [100, 120.25, 90],
      [0, 15, 0],
    ]);
  });

  test.each([
    ['a,b\n0,1\n1,2\n2,3', 'needs columns titled distance_m and ground_m'],
    ['distance_m,ground_m\n0,1\n30,2', 'has 2 of the 3'],
    ['distance_m,ground_m\n0,1\n30,2\n30,3', 'row 4: distances must rise'],
    ['distance_m,ground_m\n0,1\n30,\n60,3', 'row 3, column "ground_m": the ground is missing'],
    ['distance_m,ground_m\n0,1\n30,-32768\n60,3', 'must be from -500 to 9000 m'],
    ['distance_m,ground_m\n#N/A,1\n30,2\n60,3\n90,3', '"#N/A" is not a length'],
    ['distance_m,ground_m\n0,1\n30,high\n60,3', '"high" is not a length'],
    ['distance_m,ground_m\n0,1\n30,2,5\n60,3', 'row 3: this row has 3 cells'],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));
});
