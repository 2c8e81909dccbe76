import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { villagesProject } from '#shared/examples/villages';
import { LIMITS } from '#shared/limits';
import {
  CLEAN,
  CLEAN_ITEMS,
  errors,
  geoJson,
  HEADER,
  imported,
  items,
  kml,
  point,
  preview,
  sheetXml,
  siteList,
  warnings,
  workbook,
  zipOf,
} from './helpers';

const cells = CLEAN.split('\n').map((row) =>
  row.split(',').map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell)),
);
const pin = (name: string, coordinates: string, more = '') =>
  `<Placemark><name>${name}</name>${more}<LookAt><latitude>1</latitude></LookAt><Point><coordinates>${coordinates}</coordinates></Point></Placemark>`;
const square = (west: number, side: number) => [
  [west, 52.48],
  [west + side, 52.48],
  [west + side, 52.49],
  [west, 52.49],
  [west, 52.48],
];

const GOOGLE_EARTH = kml(`<name>Survey.kml</name>
  ${pin('Water tower', '0.1218,52.2053,0', '<description>Type: eNB\nHeight: 30 m\nPower: 43 dBm</description>')}
  <Folder><name>Proposed relays</name><Folder><name>East</name>
    <Placemark><name>Mill Road</name><description><![CDATA[<table><tr><td>Power</td><td>1&nbsp;W</td></tr></table>]]></description>
    <Point><altitudeMode>relativeToGround</altitudeMode><coordinates>\n 0.1372, 52.2001, 12\n</coordinates></Point></Placemark>
  </Folder></Folder>
  ${pin('Caf&#233; M&#xFC;ller', '0.1172,52.2101', '<ExtendedData><SchemaData><SimpleData name="Class">guaranteed</SimpleData><SimpleData name="Height">1,5</SimpleData></SchemaData></ExtendedData>')}
  ${pin('Barn', '0.11,52.199', '<ExtendedData><Data name="height_m"><value>10</value></Data></ExtendedData>')}
  <Placemark><name>Fibre</name><LineString><coordinates>0,52 1,52</coordinates></LineString></Placemark>
  <NetworkLink><Link><href>more.kml</href></Link></NetworkLink>`);

describe('xlsx', () => {
  test('the sites are found behind a cover sheet, and what is not read is said', () => {
    const book = workbook({
      Cover: sheetXml([['Survey']]),
      Sites: sheetXml([['Title'], [], ...cells]),
      '.Old': sheetXml(cells),
    });
    expect(items(book)).toEqual(CLEAN_ITEMS);
    expect(warnings(book)).toEqual([
      expect.stringContaining('hidden sheet ".Old"'),
      expect.stringContaining('sheet "Cover" was not read'),
    ]);
  });

  test('every sheet is read, with its name as the type, unless one is chosen', () => {
    const book = workbook({
      Relays: sheetXml([
        ['x', 'y'],
        [500, 0],
      ]),
      Users: sheetXml([
        ['y', 'x'],
        [100, 200],
      ]),
    });
    expect(items(book).map((item) => item.slice(0, 4))).toEqual([
      ['relay', 'Relay 7', 500, 0],
      ['user', 'User 1', 200, 100],
    ]);
    expect(items(book, { sheet: 'users' })).toHaveLength(1);
    expect(errors(book, { sheet: 'Masts' })).toEqual([
      'there is no sheet named "Masts"; the file has "Relays", "Users"',
    ]);
  });

  test('cells mean what the sheet shows', () => {
    const rows = [
      ['name', 'type', 'x_m', 'y_m', 'power'],
      ['<c t="s"><v>0</v></c>', 'relay', '<c><f>1+1</f><v>2</v></c>', 1.234, '<c s="1"><v>2</v></c>'],
      [7, '', 5, 6, 20],
    ];
    const book = workbook(
      { Sheet1: sheetXml(rows, '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>') },
      {
        'xl/sharedStrings.xml': '<sst><si><r><t>Mill</t></r><r><t> &amp; Co</t></r><rPh><t>x</t></rPh></si></sst>',
        'xl/styles.xml':
          '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0\\ &quot;W&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
      },
    );
    expect(items(book)).toEqual([
      ['relay', 'Mill & Co', 2, 1.23, 15, 33.0103],
      ['relay', '7', 5, 6, 15, 20],
    ]);
  });

  test.each([
    ['<c t="e"><v>#REF!</v></c>', '#REF!'],
    ['<c s="1"><v>45415</v></c>', '2024/5/3'],
    ['<c><f>A1</f></c>', '(a formula that was never calculated)'],
  ])('%s is no height', (cell, shown) => {
    const styles = '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>';
    const book = workbook(
      {
        S: sheetXml([
          ['type', 'x', 'y', 'height'],
          ['relay', 10, 20, cell],
        ]),
      },
      { 'xl/styles.xml': styles },
    );
    expect(errors(book)).toEqual([`sheet "S", row 2, column "height": "${shown}" is not a number`]);
  });
});

describe('KML', () => {
  test.each([
    ['as Google Earth saves it', GOOGLE_EARTH],
    ['with old Mac line ends', GOOGLE_EARTH.replaceAll('\n', '\r')],
    ['with a prefix on its tags', GOOGLE_EARTH.replace(/<(\/?)(?!table|tr|td)(?=\w)/g, '<$1kml:')],
    [
      'in the encoding that it declares',
      Buffer.from(GOOGLE_EARTH.replace('UTF-8', 'ISO-8859-1').replace('&#233;', 'é'), 'latin1'),
    ],
    ['zipped', zipOf({ 'files/icon.png': 'x', '__MACOSX/._a.kml': 'x', 'Survey.KML': GOOGLE_EARTH })],
  ])('%s', (_, content) => {
    expect(items(content)).toEqual(CLEAN_ITEMS);
    expect(warnings(content)).toContain(
      'placemark 5 ("Fibre"): left out: a LineString is neither a point nor a polygon',
    );
    expect(warnings(content)).toContain('the link to "more.kml" was not followed');
  });

  test('faults are named', () => {
    expect(errors(kml(pin('BS', '0,1218,52,2053,0')))).toEqual([
      expect.stringMatching(/^placemark 1 \("BS"\): .*decimal points/),
    ]);
    expect(() => preview(GOOGLE_EARTH.slice(0, 400))).toThrow(/sites, line \d+: not valid XML/);
    expect(() => preview('<html><body/></html>')).toThrow('this is not KML');
  });

  test('a declared entity is not expanded', () => {
    const text = kml(pin('&a;', '0,52')).replace('<kml', '<!DOCTYPE kml [<!ENTITY a "expanded">]><kml');
    expect(items(text, { type: 'base-station' })[0][1]).toBe('&a;');
  });
});

describe('GeoJSON', () => {
  const features = cells
    .slice(1)
    .map(([name, type, latitude, longitude, height, power, userClass]): [object, object] => [
      {
        fid: 1,
        'Site Name': name,
        Type: type,
        'Height (m)': height,
        power_dbm: power || null,
        class: userClass || null,
      },
      point(Number(longitude), Number(latitude), 0),
    ]);
  const crs = (name: string) => ({ crs: { type: 'name', properties: { name } } });

  test('as QGIS saves it', () => {
    const text = geoJson(features, crs('urn:ogc:def:crs:OGC:1.3:CRS84'));
    expect(items(text)).toEqual(CLEAN_ITEMS);
    expect(warnings(text)).toEqual([]);
  });

  test('an altitude is a height only when the user says so', () => {
    const text = geoJson([[{ type: 'BS' }, point(0.12, 52.2, 85)]]);
    expect(warnings(text)).toEqual(['the column "Altitude (m)" was not read']);
    expect(items(text, { columns: new Map([['Altitude (m)', { field: 'height' }]]) })[0][4]).toBe(85);
  });

  test('the parts of a polygon share its users by area', () => {
    const geometry = { type: 'MultiPolygon', coordinates: [[square(0.01, 0.003)], [square(0.02, 0.001)]] };
    const text = geoJson([[{ name: 'Hamlet', users: 20, class: 'Home' }, geometry]]);
    const zones = imported(text, {}, villagesProject()).scenarios[0].zones.slice(3);
    expect(zones.map(({ counts }) => counts)).toEqual([15, 5].map((count) => [{ classId: 'home', count }]));
    expect(imported(text, { polygonType: 'no-build' }, villagesProject()).noBuildAreas).toHaveLength(4);
  });

  test('a feature that cannot be used is named', () => {
    const odd = geoJson([
      ...features,
      [{ name: 'A' }, null],
      [{}, { type: 'Polygon', coordinates: [1, 2] }],
      [{}, point(303000, 5787000)],
    ]);
    expect(warnings(odd)).toContain('feature 5 ("A"): left out: it has no geometry');
    expect(errors(odd)).toEqual([
      expect.stringMatching(/^feature 6: /),
      expect.stringMatching(/^feature 7: .*projected/),
    ]);
  });
});

describe('limits', () => {
  const over = LIMITS.importRows + 1;
  const statingSize = (size: number) => {
    const zip = Buffer.from(zipOf({ 'doc.kml': kml(Array.from({ length: 100_000 }, (_, index) => index).join()) }));
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
    return zip;
  };
  test.each<[string, () => string | Uint8Array, RegExp]>([
    ['file size', () => new Uint8Array(LIMITS.importBytes + 1), /the limit is 32 MiB/],
    ['unzipped size', () => statingSize(LIMITS.unzippedBytes + 1), /unzipped, .* the limit is 128 MiB/],
    ['a false unzipped size', () => statingSize(1000), /more than it states/],
    ['rows', () => `${HEADER}\n${'a,user,1,2\n'.repeat(over)}`, /100,000 rows/],
    ['rows of a sheet', () => workbook({ S: `<w>${'<row><c><v>1</v></c></row>'.repeat(over + 1)}<` }), /100,000 rows/],
    ['features', () => `{"features":[${'{"type":"Feature"},'.repeat(over)}`, /100,000 features/],
    ['placemarks', () => kml('<Placemark/>'.repeat(over)), /100,000 placemarks/],
    ['points of one feature', () => `{"type":"MultiPoint","coordinates":[${Array(over).fill('[0,52]')}]}`, /100,000/],
    ['columns', () => 'a,'.repeat(2000), /1,000 columns/],
    ['nested JSON', () => '['.repeat(100_000), /64 levels/],
    ['nested XML', () => kml('<Folder>'.repeat(100_000)), /64 levels/],
    ['an old workbook', () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /old \.xls/],
    ['a cut archive', () => zipOf({ 'doc.kml': GOOGLE_EARTH }).slice(0, 200), /damaged/],
    ['an empty file', () => '', /empty/],
  ])('%s', (_, content, message) => expect(() => preview(content())).toThrow(message));

  test('too many relays for a scenario', () => {
    const rows = Array.from({ length: LIMITS.relays }, (_, index) => `relay,${index * 10},5`);
    expect(errors(`type,x,y\n${rows.join('\n')}`)).toEqual(['that would make 134 relays, and the limit is 128']);
  });

  test('a damaged file gives a message or a valid project, never a crash', () => {
    const files = [
      CLEAN,
      GOOGLE_EARTH,
      geoJson([
        [{ type: 'BS' }, point(0, 52.48)],
        [{ users: 3 }, { type: 'Polygon', coordinates: [square(0, 0.01)] }],
      ]),
      workbook({ S: sheetXml(cells) }),
      ...['waypoints.gpx', 'records.json', 'split-degrees.csv'].map(siteList),
      zipSync(unzipSync(siteList('sites.shp.zip')), { level: 0 }),
    ];
    const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('",;\n<>[]{}0-9e. \0é'))), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(fc.constantFrom(...files), damage, (file, changes) => {
        const bytes = Buffer.from(file);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        try {
          const options = { baseStationAt: 'middle' } as const;
          if (!preview(bytes, options).failed) imported(bytes, options);
        } catch (error) {
          expect(error).toHaveProperty('name', 'InputError');
        }
      }),
      { numRuns: 500, seed: 15 },
    );
  });
});

test('a picture is sent to the ground settings', () => {
  expect(() => preview(Uint8Array.of(0xff, 0xd8, 0xff, 0xe0, 0, 16))).toThrow('choose it under Ground');
});
