// GDAL, which QGIS reads and writes with, checks the geographic files in both directions. It needs gdal-bin.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COVERAGE_LAYER_IDS, isReceptionLayer } from '#shared/coverage/grid';
import { hillsProject } from '#shared/examples/hills';
import { villagesProject } from '#shared/examples/villages';
import { EXPORT_FORMAT_IDS } from '#shared/exchange/format-names';
import { toEarth } from '#shared/geo/earth';
import { shapeAreaM2 } from '#shared/geo/plane';
import { planItems } from '#shared/project/plan-items';
import { cellOf } from '#shared/project/scenario';
import { receptionOf } from '#worker/coverage/reception';
import { classReceiver } from '#worker/coverage/reception-layers';
import { exportCoverage, exportSites } from '#worker/exchange/export';
import { CLEAN, CLEAN_ITEMS, imported, items } from '../exchange/helpers';
import { scratchFolder } from '../helpers/scratch';

const inScratch = scratchFolder();
const PLANE = '+proj=aeqd +lat_0=52.48 +lon_0=0.01 +datum=WGS84';
const POINT_COLUMNS = ['-oo', 'X_POSSIBLE_NAMES=longitude', '-oo', 'Y_POSSIBLE_NAMES=latitude'];

const project = villagesProject();
const [scenario] = (project.scenarios = [project.scenarios[1]]);
['=1+1', '<b>水塔 & "Co"</b>'].forEach((name, index) => (scenario.relays[index].name = name));
const planned = planItems(project, scenario);
const guaranteed = scenario.fixedUsers.filter(({ classId }) => classId === 'business');

/** Any warning fails the check. */
function gdal(program: string, ...args: string[]) {
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  expect({ error, status, stderr }).toEqual({ error: undefined, status: 0, stderr: '' });
  return stdout;
}

function written(name: string, content: string | Uint8Array) {
  writeFileSync(inScratch(name), content);
  return inScratch(name);
}

function layersOf(path: string) {
  return [...gdal('ogrinfo', '-ro', '-al', '-so', path).matchAll(/^Layer name: (.*)$/gm)].map(([, name]) => name);
}

/** The values of SQL expressions for every feature, with geometries on the project's plane as PROJ works it out. */
function measured(path: string, expressions: string[]) {
  return layersOf(path).flatMap((layer, index) => {
    if (layer.startsWith('Links')) return [];
    const copy = `${path}.${index}.geojson`;
    gdal('ogr2ogr', '-t_srs', PLANE, '-nln', 'copy', copy, path, layer);
    const sql = `SELECT ${expressions.map((each, at) => `${each} AS c${at}`)} FROM copy`;
    const features = gdal('ogrinfo', '-ro', '-q', '-dialect', 'SQLite', '-sql', sql, copy).split('OGRFeature').slice(1);
    return features.map((text) => [...text.matchAll(/^ {2}c\d+ \(.*?\) = (.*)$/gm)].map(([, value]) => value));
  });
}

test.each(EXPORT_FORMAT_IDS)('ogrinfo finds every item in %s', (format) => {
  const report = gdal('ogrinfo', '-ro', '-al', written(`all.${format}`, exportSites({ project, scenario, format })));
  const links = format.startsWith('km') ? scenario.relays.length + guaranteed.length : 0;
  expect(report.match(/^OGRFeature/gm)).toHaveLength(planned.length + links);
  expect(report.match(/^ {2}POLYGON/gm)).toHaveLength(format === 'csv' ? 2 : 5);
  expect(report).toContain('= <b>水塔 & "Co"</b>\n');
});

test.each(['geojson', 'kml', 'kmz'] as const)('%s is valid, and has each item in its place', (format) => {
  const path = written(`sites.${format}`, exportSites({ project, scenario, format }));
  const rows = measured(path, ['name', 'type', 'ST_IsValid(geometry)', 'X(geometry)', 'Y(geometry)', 'Area(geometry)']);
  expect(rows.map((row) => row.slice(0, 3)).sort()).toEqual(
    planned.map(({ kind, item }) => [item.name, kind, '1']).sort(),
  );
  planned.forEach(({ item }) => {
    const [xM, yM, areaM2] = rows
      .find(([name]) => name === item.name)!
      .slice(3)
      .map(Number);
    if ('shape' in item) expect(areaM2 / shapeAreaM2(item.shape)).toBeCloseTo(1, 2);
    else expect(Math.hypot(xM - item.xM, yM - item.yM)).toBeLessThan(0.002);
  });
});

test.each(COVERAGE_LAYER_IDS.filter(isReceptionLayer))('contours of %s are valid, and lie in the cell', (layer) => {
  const path = written(
    `${layer}.geojson`,
    exportCoverage({ project, scenario, format: 'geojson', layer, classId: 'home' }),
  );
  const rows = measured(path, ['ST_IsValid(geometry)', 'Area(geometry)']);
  expect(rows.length).toBeGreaterThan(2);
  expect(rows.filter(([valid]) => valid !== '1')).toEqual([]);
  const shares = rows.map(([, areaM2]) => Number(areaM2) / (Math.PI * scenario.cellRadiusM ** 2));
  if (layer === 'best-server') expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 1);
  else expect(shares).toEqual([...shares].sort((a, b) => b - a));
  expect(Math.max(...shares)).toBeLessThan(1.001);
});

test('a GeoTIFF has each value where GDAL looks for it', () => {
  const hills = hillsProject();
  const [, relayed] = hills.scenarios;
  // Off the origin, so that the square's corner and the projection's centre are both put to the test.
  Object.assign(relayed, { cellRadiusM: 2000, baseStation: { ...relayed.baseStation, xM: 400, yM: -250 } });
  const request = { project: hills, scenario: relayed, layer: 'received-power', classId: hills.classes[0].id } as const;
  const path = written('power.tif', exportCoverage({ ...request, format: 'tif', size: 80 }));
  const info = JSON.parse(gdal('gdalinfo', '-json', path));
  expect([info.size, info.geoTransform]).toEqual([
    [80, 80],
    [-1600, 50, 0, 1750, 0, -50],
  ]);
  expect(info.bands).toMatchObject([
    { type: 'Float32', unit: 'dBm', noDataValue: 'NaN', description: 'Received power' },
  ]);

  const cell = cellOf(hills, relayed);
  const receptionAt = receptionOf(cell, classReceiver(cell, request.classId));
  const errorsDb = [
    [0, 0],
    [79, 0],
    [3, 79],
    [61, 22],
    [40, 70],
  ].map(([column, row]) => {
    const at = { xM: -1575 + 50 * column, yM: 1725 - 50 * row };
    const { longitudeDeg, latitudeDeg } = toEarth(hills.origin!, at);
    const found = gdal('gdallocationinfo', '-wgs84', path, `${longitudeDeg}`, `${latitudeDeg}`);
    expect(found).toContain(`(${column}P,${row}L)`);
    return Math.abs(Number(/Value: (.*)/.exec(found)![1]) - 10 * Math.log10(receptionAt(at).receivedMw));
  });
  expect(errorsDb.sort((a, b) => a - b)[2]).toBeLessThan(0.5);
});

test('the KMZ overlay is a picture that spans the cell', () => {
  const path = written(
    'overlay.kmz',
    exportCoverage({ project, scenario, format: 'kmz', layer: 'rate', classId: 'home' }),
  );
  const [overlay] = measured(path, [
    'name',
    'MbrMinX(geometry)',
    'MbrMinY(geometry)',
    'MbrMaxX(geometry)',
    'MbrMaxY(geometry)',
  ]);
  expect(overlay[0]).toBe('Achievable rate');
  expect(overlay.slice(1).map(Number)).toEqual([-3000, -3000, 3000, 3000].map((edgeM) => expect.closeTo(edgeM, -1.1)));
  expect(gdal('gdalinfo', `/vsizip/${path}/files/coverage.png`)).toMatch(/Size is 1024, 1024[^]*Alpha/);
});

test.each([
  ['GeoJSON', 'geojson'],
  ['LIBKML', 'kml'],
  ['LIBKML', 'kmz'],
  ['KML', 'old.kml'],
  ['CSV', 'xy.csv', '-lco', 'GEOMETRY=AS_XY', '-lco', 'SEPARATOR=SEMICOLON'],
  ['CSV', 'wkt.csv', '-lco', 'GEOMETRY=AS_WKT'],
  ['XLSX', 'xlsx'],
  ['ESRI Shapefile', 'shp.zip'],
  ['ESRI Shapefile', 'utf8.shp.zip', '-lco', 'ENCODING=UTF-8', '-t_srs', 'EPSG:32631'],
  ['GeoJSON', 'utm.geojson', '-t_srs', 'EPSG:25831'],
])('what the %s driver writes as .%s imports like the clean table', (driver, extension, ...options) => {
  const path = inScratch(`gdal.${extension}`);
  const reading = [
    ...POINT_COLUMNS,
    '-oo',
    'AUTODETECT_TYPE=YES',
    ...(driver === 'XLSX' ? [] : ['-oo', 'KEEP_GEOM_COLUMNS=NO']),
  ];
  gdal(
    'ogr2ogr',
    '-f',
    driver,
    options.includes('-t_srs') ? '-s_srs' : '-a_srs',
    'EPSG:4326',
    ...reading,
    ...options,
    path,
    written('clean.csv', CLEAN),
  );
  expect(items(readFileSync(path))).toEqual(CLEAN_ITEMS);
});

test.each([
  ['GeoJSON', 'geojson'],
  ['LIBKML', 'kml'],
])('an export that is saved again by the %s driver changes nothing', (driver, extension) => {
  const path = inScratch(`again.${extension}`);
  gdal('ogr2ogr', '-f', driver, path, written('first.geojson', exportSites({ project, scenario, format: 'geojson' })));
  expect(imported(readFileSync(path), {}, project)).toEqual(project);
});
