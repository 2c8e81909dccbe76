import { describe, expect, test } from 'vitest';
import { referenceProject } from '#shared/examples/reference';
import { villagesProject } from '#shared/examples/villages';
import { toEarth } from '#shared/geo/earth';
import type { Project } from '#shared/project/project';
import { CLEAN, CLEAN_ITEMS, errors, HEADER, imported, items, preview, TOWER, warnings } from './helpers';

const baseStationOf = ({ origin, scenarios }: Project) => toEarth(origin!, scenarios[0].baseStation);
const near = (latitudeDeg: number, longitudeDeg: number) => ({
  latitudeDeg: expect.closeTo(latitudeDeg, 6),
  longitudeDeg: expect.closeTo(longitudeDeg, 6),
});
const WITHOUT_TOWER = CLEAN.replace(`${TOWER}\n`, '');

describe('a project with no place', () => {
  test('is placed by the base station, and its items keep their metres', () => {
    const project = referenceProject();
    Object.assign(project.scenarios[0].baseStation, { xM: 9000, yM: -4000 });
    const after = imported(CLEAN, {}, project);
    expect(baseStationOf(after)).toEqual(near(52.2053, 0.1218));
    expect(after.scenarios[0].baseStation).toMatchObject({ name: 'Water tower', xM: 9000, yM: -4000, powerDbm: 43 });
    expect(after.scenarios[0].relays.slice(0, 6)).toEqual(project.scenarios[0].relays);
    expect(items(CLEAN, {}, project)).toEqual(CLEAN_ITEMS);
  });

  test('takes latitudes only once it is told where the base station stands', () => {
    expect(errors(WITHOUT_TOWER)).toEqual([expect.stringContaining('no geographic position')]);
    expect(items(WITHOUT_TOWER, { baseStationAt: { latitudeDeg: 52.2053, longitudeDeg: 0.1218 } })).toEqual(
      CLEAN_ITEMS.slice(1),
    );
    expect(preview(WITHOUT_TOWER, { baseStationAt: 'middle' }).placedAt).toBe('52.2001, 0.1172');
  });

  test('may lie across the 180th meridian', () => {
    const [, [, , eastM]] = items('type,lat,lon\nBS,0,179.999\nrelay,0,-179.999');
    expect(eastM).toBe(222.64);
  });
});

describe('a placed project', () => {
  const villages = villagesProject();

  test('keeps its items on the ground when the base station moves in the district', () => {
    const after = imported(CLEAN, {}, villages);
    expect(after.origin).toEqual(villages.origin);
    expect(baseStationOf(after)).toEqual(near(52.2053, 0.1218));
    expect(after.scenarios[0].zones).toEqual(villages.scenarios[0].zones);
    expect(after.scenarios[1]).toEqual(villages.scenarios[1]);
    expect(items(CLEAN, {}, villages).map((item) => item.slice(2, 4))).toEqual(
      CLEAN_ITEMS.map((item) => item.slice(2, 4)),
    );
    expect(warnings(CLEAN, {}, villages)).toEqual([
      expect.stringMatching(/^row 2: the base station moved 31.5 km.*stay where they are/),
    ]);
  });

  test('goes with the base station when asked, or when that is in another region', () => {
    const texas = `${HEADER}\nMast,BS,30.25,-97.75`;
    for (const after of [imported(CLEAN, { otherItems: 'follow' }, villages), imported(texas, {}, villages)]) {
      expect(after.origin).not.toEqual(villages.origin);
      expect(after.scenarios[0].baseStation).toMatchObject({ xM: 0, yM: 0 });
      expect(after.scenarios[1]).toEqual(villages.scenarios[1]);
    }
    expect(warnings(texas, {}, villages)).toEqual([
      expect.stringMatching(/^row 2: .* km away, and the whole project went with it/),
    ]);
    expect(errors(texas, { otherItems: 'stay' }, villages)).toEqual([expect.stringContaining('too far')]);
  });

  test('is not moved by a file whose columns are all swapped', () => {
    const swapped = CLEAN.replace('latitude,longitude', 'longitude,latitude');
    expect(errors(swapped, {}, villages)).toEqual([expect.stringMatching(/^row 2, column "latitude": .*swapped/)]);
    expect(imported(swapped, { swap: true }, villages)).toEqual(imported(CLEAN, {}, villages));
  });
});

describe('importing again', () => {
  const once = imported(CLEAN);
  const relayCount = (...given: Parameters<typeof imported>) => imported(...given).scenarios[0].relays.length;

  test('changes nothing, and says so', () => {
    expect(imported(CLEAN, {}, once)).toEqual(once);
    expect(warnings(CLEAN, {}, once)).toEqual(['rows 3–5: already in the project, so not added again']);
    expect(relayCount(CLEAN, { match: 'none' }, once)).toBe(8);
  });

  test('updates what the file gives, and keeps the rest', () => {
    const { relays } = imported('name,type,lat,lon,power_w\nMill Road,relay,52.2001,0.1372,10', {}, once).scenarios[0];
    expect(relays[6]).toEqual({ ...once.scenarios[0].relays[6], powerDbm: 40 });
  });

  test('takes a name at another place for another item, unless told to match by name', () => {
    const moved = CLEAN.replace('52.2001', '52.2011');
    expect(relayCount(moved, {}, once)).toBe(8);
    expect(warnings(moved, {}, once)).toContainEqual(
      expect.stringMatching(/^row 3: added beside a relay of the same name/),
    );
    expect(relayCount(moved, { match: 'name' }, once)).toBe(7);
  });

  test('leaves a locked item alone', () => {
    const locked = structuredClone(once);
    locked.scenarios[0].relays[6].locked = true;
    const louder = CLEAN.replace('12,30', '12,33');
    expect(imported(louder, {}, locked)).toEqual(locked);
    expect(warnings(louder, {}, locked)).toContainEqual(expect.stringMatching(/^row 3: .*locked/));
  });
});

test('a project left at 0°, 0° is asked for its place, unless the sites really are there', () => {
  const project = { ...referenceProject(), origin: { latitudeDeg: 0, longitudeDeg: 0 } };
  expect(preview(WITHOUT_TOWER, {}, project).problems).toMatchObject([{ severity: 'error', option: 'baseStationAt' }]);
  expect(baseStationOf(imported(CLEAN, {}, project))).toEqual(near(52.2053, 0.1218));
  expect(imported(`${HEADER}\nBuoy,candidate,0.001,0.002,10,,`, {}, project).origin).toEqual(project.origin);
});

test('updating a candidate says that the relay on it stays as it is', () => {
  const project = imported(`${HEADER}\n${TOWER}\nBarn,candidate,52.199,0.11,10,,\nOn the barn,relay,52.199,0.11,10,,`);
  expect(warnings(`${HEADER}\nBarn,candidate,52.199,0.11,25,,`, {}, project)).toContain(
    'row 2: a relay already stands on this site, and keeps its own place, height and cost',
  );
});
