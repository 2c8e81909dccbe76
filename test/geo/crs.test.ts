import { expect, test } from 'vitest';
import { resolveCrs } from '#worker/geo/crs';
import { searchCrs } from '#worker/geo/crs-search';

const RIDGE = { latitudeDeg: 54.3215, longitudeDeg: -2.5105 };

test.each([
  27700,
  'EPSG:27700',
  'epsg 27700',
  'urn:ogc:def:crs:EPSG::27700',
  'http://www.opengis.net/def/crs/EPSG/0/27700',
])('%s is the British grid, with its datum shift', async (statement) => {
  // The coordinates are GDAL's.
  expect((await resolveCrs(statement)).toEarth(366892.3, 491889.1)).toEqual({
    latitudeDeg: expect.closeTo(RIDGE.latitudeDeg, 5),
    longitudeDeg: expect.closeTo(RIDGE.longitudeDeg, 5),
  });
});

test.each([
  ['EPSG:1', /EPSG:1 is not a known/],
  ['EPSG:5703', /NAVD88 height.*cannot be turned into positions/],
  ['EPSG:4978', /cannot be turned into positions/],
  ['British', /"British" is not a coordinate system/],
  ['PROJCS["x",', /is not a coordinate system/],
])('%s is refused', (statement, cause) => expect(resolveCrs(statement)).rejects.toThrow(cause));

test.each([
  [[366892, 491889], RIDGE, /:27700/],
  [[-279467, 7231281], RIDGE, /:3857/],
  [[531840, 6019400], RIDGE, /:(32630|25830)/],
  [[652000, 6862000], { latitudeDeg: 48.85, longitudeDeg: 2.35 }, /:2154/],
])('the system that fits %j comes first', async (sample, near, code) => {
  expect((await searchCrs({ sample, near }))[0].code).toMatch(code);
});

test('systems are found by name, area and code', async () => {
  expect((await searchCrs({ query: 'british national' }))[0].code).toBe('EPSG:27700');
  expect((await searchCrs({ query: 'EPSG:2154' }))[0].name).toMatch(/Lambert-93/);
  expect(await searchCrs({ sample: [1, 2] })).toEqual([]);
});
