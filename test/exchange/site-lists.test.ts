// The same three invented places, as real lists write them. Projected coordinates are GDAL's.
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import type { ImportOptions } from '#shared/exchange/options';
import { toEarth, toPlane } from '#shared/geo/earth';
import type { Point } from '#shared/geo/plane';
import { onTerrain, terrainFrom } from '../helpers/terrain';
import { geoJson, kml, point, preview, sheetXml, siteList, workbook, zipOf } from './helpers';

const AT = { latitudeDeg: 54.31, longitudeDeg: -2.52 };
const PLACES = [
  [54.3215, -2.5105],
  [54.3025, -2.5385],
  [54.3055, -2.4995],
];
const GRID = [
  [366892.3, 491889.1],
  [365054.9, 489788.5],
  [367595.1, 490103.6],
];

function read(content: string | Uint8Array, options: ImportOptions = {}, name = 'list.csv', project = blankProject()) {
  const result = preview(content, { baseStationAt: AT, ...options }, project, name);
  const text = (severity: string) =>
    result.problems.flatMap((each) => (each.severity === severity ? `${each.place}: ${each.cause}` : [])).join('\n');
  const items = result.items.map(({ kind, item }) => ({ type: kind, ...item })) as Record<string, unknown>[];
  return {
    ...result,
    items,
    errors: text('error'),
    warnings: text('warning'),
    all: (key: string) => items.map((item) => item[key]),
  };
}

function expectPlaces({ errors, items, changes }: ReturnType<typeof read>, places = PLACES) {
  expect(errors).toBe('');
  const missesM = items.map((item, at) => {
    const { xM, yM } = toPlane(
      { latitudeDeg: places[at]?.[0], longitudeDeg: places[at]?.[1] },
      toEarth(changes.origin!, item as unknown as Point),
    );
    return Math.hypot(xM, yM) < 5 || Math.hypot(xM, yM);
  });
  expect(missesM).toEqual(places.map(() => true));
}

const dms = (degrees: number) => {
  const seconds = Math.round(Math.abs(degrees) * 36000) / 10;
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, Number((seconds % 60).toFixed(1))];
};

/** In a row, a is the latitude and o the longitude: `{a}` signed, `{a+}` unsigned, `{ad}` `{am}` `{as}` its parts, `{aM}` its minutes with decimals. */
function table(header: string, row: string, ...columns: unknown[][]) {
  const rows = PLACES.map(([latitude, longitude], at) =>
    row.replace(/\{(\w)(.?)\}/g, (_, key, part) => {
      if (/\d/.test(key)) return String(columns[key][at]);
      if (/[xyi]/.test(key)) return String({ x: GRID[at][0], y: GRID[at][1], i: at + 1 }[key as 'x']);
      const angle = key === 'a' ? latitude : longitude;
      const [d, m, s] = dms(angle);
      return String({ '': angle, '+': Math.abs(angle), d, m, s, M: (m + s / 60).toFixed(3) }[part as '']);
    }),
  );
  return [header, ...rows].filter(Boolean).join('\n');
}

describe('the sample lists', () => {
  const { cases } = JSON.parse(siteList('expected.json').toString());
  test.each<{ file: string } & Record<string, never>>(cases)('$file', ({ file, flags = [], items, warning }) => {
    const options = flags[0] ? { [String(flags[0]).slice(2)]: flags[1] } : {};
    const result = read(siteList(file), file === 'web-mercator.csv' ? { crs: 'EPSG:3857' } : options, file);
    const wanted = items as Record<string, number>[];
    expectPlaces(result);
    const close = (value: unknown) => (typeof value === 'number' ? expect.closeTo(value, 1) : value);
    expect(result.items).toMatchObject(
      wanted.map(({ latitude, longitude, ...rest }) =>
        Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, close(value)])),
      ),
    );
    expect(Math.max(...(result.all('heightM') as number[]))).toBeLessThan(100);
    expect(result.warnings).toMatch(new RegExp(warning ?? ''));
  });
});

test.each([
  ['name,LatD,LatM,LatS,LatH,LonD,LonM,LonS,LonH', 'A,{ad},{am},{as},N,{od},{om},{os},W'],
  ['name,LAT_DEG,LAT_DIR,LAT_MIN,LAT_SEC,LON_DEG,LON_DIR,LON_MIN,LON_SEC', 'A,{ad},N,{am},{as},{od},W,{om},{os}'],
  ['lat_min,lon_min,lat_deg,lon_deg,lat_sec,lon_sec', '{am},{om},{ad},-{od},{as},{os}'],
  ['c1,c2,c3,c4,c5,c6,c7,c8,c9,c10', '{i},7,{ad},{am},{as},N,{od},{om},{os},W'],
  ['F1;F2;F3;F4;F5;F6;F7;F8', 'W;{od};{om};{os};N;{ad};{am};{as}'],
  ['Name,Latitude,,,,Longitude,,,', 'A,{ad},{am},{as},N,{od},{om},{os},W'],
  ['Name,Latitude,,,Longitude,,\n,Deg,Min,Sec,Deg,Min,Sec', 'A,{ad},{am},{as},-{od},{om},{os}'],
  ['name,d,m,s,d,m,s,height', 'A,{ad},{am},{as},-{od},{om},{os},12'],
  ['nom;lat;min;N/S;lon;min;E/O', 'A;{ad};{aM};Nord;{od};{oM};Ouest'],
  ['nombre,latitud,h1,longitud,h2', 'A,{a+},N,{o+},O'],
  ['name,lat,lon,a,b', 'A,{a+},{o+},north,west'],
  ['GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude', 'N,{a+},W,{o+}'],
  ['name,lat,N/S,lon,E/W', 'A,{a},N,{o},W'],
  ['', 'A,{ad},{am},{as},N,{od},{om},{os},W,12'],
  ['', '{i},3,{od},{om},{os},W,{ad},{am},{as},N'],
  ['', 'A,{o},{a}'],
  ['', '{i},12.50,3.65,{a},{o}'],
  ['', 'A,1.25,30.75,{o},{a},5.80'],
  ['', '7\t{a}\t{o}\t30'],
  ['', 'A,{a+},N,{o+},W'],
  ['', 'A;"{a}, {o}"'],
  ['id,v1,v2,v3', '{i},5.25,{o},{a}'],
  ['nazwa;szerokość geograficzna;długość geograficzna', 'A;{a};{o}'],
  ['Site,TowerLatitudeWGS84,TowerLongitudeWGS84', 'A,{a},{o}'],
  ['Site,Surveyed Lat (NAD83),Surveyed Long (NAD83)', 'A,{a},{o}'],
  ['name\tlat\tlon', `A\t{ad}N{am}'{as}"\t{od}W{om}'{os}"`],
  ['name\tposition', `A\t{ad}N{am}'{as}" {od}W{om}'{os}"`],
  ['name\tlat\tlon', 'A\t{ad} N {am} {as}\t{od} W {om} {os}'],
  ['# CRS: EPSG:27700\nname,E,N', 'A,{x},{y}'],
  ['name,Easting (EPSG:27700),Northing (EPSG:27700)', 'A,{x},{y}'],
  ['name,x,y,epsg', 'A,{x},{y},27700'],
  ['name,wkt', 'A,SRID=27700;POINT({x} {y})'],
  ['site,P_DG_LAT,P_MN_LAT,P_SC_LAT,P_DG_LON,P_MN_LON,P_SC_LON\n,-,-,-,-,-,-', 'A,{ad},{am},{as},-{od},{om},{os}'],
  ['name,N,lat,lon,Least cost', 'A,3,{a},{o},5'],
  ['name,x (EPSG:27700),y,Kabellänge', 'A,{x},{y},40'],
  ['name,easting,northing,lat,lon', 'A,{x},{y},{a},{o}'],
])('a position under "%s" as %s', (header, row) => expectPlaces(read(table(header, row))));

test('any position in parts, in either order, among other small numbers, is found', () => {
  const degrees = (most: number) =>
    fc.integer({ min: -most * 100, max: most * 100 }).map((hundredths) => hundredths / 100 + 0.0013);
  const extras = fc.array(fc.constantFrom('0', '1', '12', '3.5', 'LTE', '1800'), { maxLength: 3 });
  fc.assert(
    fc.property(
      degrees(70),
      degrees(179),
      extras,
      extras,
      fc.boolean(),
      fc.boolean(),
      (north, east, before, after, inParts, eastFirst) => {
        fc.pre(inParts || Math.abs(Math.abs(north) - Math.abs(east)) > 0.02);
        const places = [0, 1, 2].map((step) => [north + step * 0.0021, east + step * 0.0017]);
        const written = (angle: number, letters: string) =>
          inParts ? [...dms(angle), letters[Number(angle < 0)]] : [angle.toFixed(5)];
        const rows = places.map(([latitude, longitude]) => {
          const pair = [written(latitude, 'NS'), written(longitude, 'EW')];
          return [...before, ...(eastFirst ? pair.reverse() : pair).flat(), ...after].join();
        });
        expectPlaces(read(rows.join('\n'), { baseStationAt: { latitudeDeg: north, longitudeDeg: east } }), places);
      },
    ),
    { numRuns: 150, seed: 15 },
  );
});

describe('projected coordinates', () => {
  test.each([
    ['name,easting,northing', 'A,{x},{y}'],
    ['name,X_COORD,Y_COORD', 'A,{x},{y}'],
    ['Name;Rechtswert;Hochwert', 'A;{x};{y}'],
    ['name,OS_Easting_m,OS_Northing_m', 'A,{x},{y}'],
    ['name,lon,lat', 'A,{x},{y}'],
    ['name,geom', 'A,POINT ({x} {y})'],
    ['', 'A,{x},{y},12'],
  ])('under "%s" need their system, and are told those that fit', (header, row) => {
    expect(read(table(header, row)).errors).toMatch(/map projection.*EPSG:27700 \(OSGB36/);
    expectPlaces(read(table(header, row), { crs: 'EPSG:27700' }));
  });

  test('are not metres from the base station, even where it has a row, or the numbers are small', () => {
    expect(read('type,x,y\nBS,-279467,7231281\nrelay,-282584,7227655').errors).toMatch(/projection.*EPSG:3857/);
    const singapore = { baseStationAt: { latitudeDeg: 1.35, longitudeDeg: 103.82 } };
    expect(read('name,x,y\nA,26500,36900\nB,27000,37500', singapore).errors).toMatch(/projection.*SVY21/);
  });

  test('in the wrong order or the wrong system are refused', () => {
    const swapped = table('name,x,y', 'A,{y},{x}');
    expect(read(swapped, { crs: '27700' }).errors).toMatch(/look swapped/);
    expectPlaces(read(swapped, { crs: '27700', swap: true }));
    expect(read(table('name,x,y', 'A,{x},{y}'), { crs: 'EPSG:32630' }).errors).toMatch(/far from the project.*27700/);
  });

  test('in feet are as the grid has them', () => {
    const text = 'name,Easting (ft),Northing (ft)\nA,984250,194315.39';
    expectPlaces(read(text, { crs: 'EPSG:2263', baseStationAt: { latitudeDeg: 40.7, longitudeDeg: -74 } }), [
      [40.70003, -74],
    ]);
  });
});

describe('heights and powers', () => {
  const relays = (titles: string, cells: string, project = blankProject()) =>
    read(`lat;lon;${titles}\n54.3215;-2.5105;${cells}`, { type: 'relay' }, 'list.csv', project);
  test.each([
    ['height;unit;power;unit', '100;ft;2;W'],
    ['Height;Power;Height Units;Power UOM', '100;2000;Feet;mW'],
    ['ant_ht;c4;c5;pwr;c7', '100;ft;AGL;3.0103;dBW'],
    ['Unit;Height;TX power (W)', 'ft;100;2'],
    ['Height (ft);Mount;Power (W)', '100;Ground;2'],
    ['Height;Ground elevation;Unit;Power (W)', '30.48;600;ft;2'],
    ['Höhe;Einheit;Leistung;Einheit', '30,48;m;2;Watt'],
    ['Antennenhöhe über Grund [m];Sendeleistung (W)', '30,48;2'],
    ['Masthöhe ü. Grund;Höhe ü. NN;Max. Ausgangsleistung W', '30,48;412;2'],
    [`Hauteur d'antenne / sol (m);Puissance d'émission (W)`, '30,48;2'],
    ['Altura de la torre (pies);Potencia de transmisión (W)', '100;2'],
    ['antennehoogte_m;zendvermogen_w', '30.48;2'],
    ['Wysokość zawieszenia [m n.p.t.];Moc nadajnika [W]', '30,48;2'],
    ['Высота подвеса, м;Мощность передатчика, Вт', '30,48;2'],
    ['天线安装高度(米);最大发射功率(W)', '30.48;2'],
    ['Rad Center Height AGL ft;Conducted Pwr (mW)', '100;2000'],
    ['STRUC_HGT_FT;TX_PWR_W;Building height', '100;2;8'],
    ['Proposed antenna height (metres above ground level);Radio output power, watts', '30.48;2'],
    ['Height AMSL (m);Height AGL (m);Power supply (W);EIRP (dBm);Tx (W)', '250;30.48;400;50;2'],
  ])('%s', (titles, cells) => {
    expect(relays(titles, cells).items).toMatchObject([{ heightM: 30.48, powerDbm: expect.closeTo(33.01, 2) }]);
  });

  const { heightM, powerDbm } = blankProject().scenarios[0].relayDefaults;
  test.each([
    ['Ground height;Power', '200;Mains'],
    ['Geländehöhe;Power', '200;48V DC'],
    ['Height (floors);Power consumption (W)', '3;60'],
    ['Tree height;Rx power (dBm)', '20;-20'],
    ['Height;Power', 'tall;Solar 200W'],
  ])('%s are not ours', (titles, cells) => {
    expect(relays(titles, cells)).toMatchObject({ errors: '', items: [{ heightM, powerDbm }] });
  });

  const placed = { ...blankProject(), origin: AT };
  const hilly = { ...onTerrain(placed), terrain: terrainFrom(() => 180) };
  test.each([
    ['height;ref', '192;MSL'],
    ['height;unit;datum', '629.92;ft;above sea level'],
    ['height', '192 m ASL'],
    ['Antenna height (m AMSL)', '192'],
    ['height_masl', '192'],
    ['Height above sea level', '192'],
    ['Höhe [m ü. NN]', '192'],
    ['Altura (msnm)', '192'],
    ['天线海拔高度', '192'],
  ])('%s above the sea is converted with terrain, and not used without', (titles, cells) => {
    expect(relays(titles, cells)).toMatchObject({
      items: [{ heightM }],
      warnings: expect.stringMatching(/sea level.*not used/),
    });
    expect(relays(titles, cells, hilly).items).toMatchObject([{ heightM: 12 }]);
  });

  test('each row may have its own reference, and a height under the ground is not used', () => {
    const result = read(
      table('lat,lon,height,type', '{a},{o},{0},{1}', [192, 20, 150], ['AMSL', 'Ground', 'Sea level']),
      {},
      'list',
      hilly,
    );
    expect(result.all('heightM')).toEqual([12, 20, heightM]);
    expect(result.warnings).toMatch(/row 4: .*under the ground/);
  });
});

test.each([
  ['Spare,0,0', /row 5 \("Spare"\): left out.*not been surveyed/],
  ['Spare,0.000000,-0.0', /"Spare"/],
  ['# Old mast,54.314,-2.516', /row 5 \("# Old mast"\): left out.*commented/],
  ['// gone, since 2019, see the notes, page 3', /commented/],
])('the row %s is left out and named', (row, warning) => {
  for (const header of ['name,lat,lon', 'name,Y,X']) {
    const result = read(`${table(header, 'A,{a},{o}')}\n${row}`);
    expectPlaces(result);
    expect(result.warnings).toMatch(warning);
  }
});

test('rows that are all numbered with # are no comments', () => expectPlaces(read(table('#,lat,lon', '#{i},{a},{o}'))));

describe('types', () => {
  const [user, site, base] = ['user', 'candidate', 'base-station'];
  const typed = (words: string[], options: ImportOptions = {}) =>
    read(table('type,lat,lon', '{0},{a},{o}', words), options);
  test.each([
    [['Guyed tower', 'Grain leg', 'Water Tank'], {}, [site, site, site]],
    [['Macro', 'Rooftop', 'Macro'], {}, [site, site, site]],
    [['Tower', 'Tower', 'Rooftop'], {}, [site, site, site]],
    [['A', 'B', 'C'], {}, [site, site, site]],
    [['Rooftop', 'Monopole', 'Tower'], { type: 'relay' }, ['relay', 'relay', 'relay']],
    [['Primary school', 'Businesses', 'Chapel'], {}, [user, user, user]],
    [['Wohnhaus', 'école', 'Poste'], {}, [user, user, site]],
    [['Tower', 'Home', 'Pole'], { baseStationAt: undefined }, [base, user, site]],
    [['Tower', 'Home', 'Pole'], {}, [site, user, site]],
    [['Tower', 'Tower', 'Home'], { baseStations: 'add' }, [base, base, user]],
    [['Silo', 'Mast', 'Home'], { readAs: new Map([['silo', 'relay']]) }, ['relay', site, user]],
  ] as [string[], ImportOptions, string[]][])('%j with %j', (words, options, kinds) => {
    const result = typed(words, options);
    expect([result.errors, result.all('type')]).toEqual(['', kinds]);
  });

  test.each([
    ['T-Mobile sites.csv', site],
    ['mobile.csv', site],
    ['customer_towers.csv', site],
    ['Mill Farm survey.csv', site],
    ['tower-customers.csv', user],
    ['village homes.xlsx', user],
    ['homes near the tower.csv', user],
    ['relay masts.csv', 'relay'],
  ])('a file named %s', (name, kind) =>
    expect(read(table('lat,lon', '{a},{o}'), {}, name).all('type')).toEqual([kind, kind, kind]),
  );
});

describe('other formats', () => {
  const each = <Value>(make: (lat: number, lon: number, at: number) => Value) =>
    PLACES.map(([lat, lon], at) => make(lat, lon, at));
  const height = 12;
  test.each<[string, unknown]>([
    [
      'under a key',
      { count: 3, links: [{ rel: 'next' }], result: { sites: each((lat, lon) => ({ name: 'A', lat, lon, height })) } },
    ],
    ['nested', each((latitude, longitude) => ({ name: 'A', location: { latitude, longitude }, antenna: { height } }))],
    [
      'nested under any key',
      each((lat, lng) => ({ name: 'A', where: { lat, lng }, height: { value: 39.37, unit: 'ft' } })),
    ],
    ['with a pair', each((lat, lon) => ({ name: 'A', coordinates: [lon, lat], height }))],
    ['with a pair the other way', each((lat, lon) => ({ name: 'A', latlng: [lat, lon], height }))],
    ['with a pair as text', each((lat, lon) => ({ name: 'A', location: `${lat},${lon}`, height: '12 m' }))],
    [
      'with a geometry',
      { records: each((lat, lon) => ({ fields: { name: 'A', height, geo_shape: point(lon, lat) } })) },
    ],
    ['by id', Object.fromEntries(each((lat, lon, at) => [`s${at}`, { name: 'A', lat, lon, height }]))],
    [
      'in two lists',
      {
        masts: each((lat, lon) => ({ name: 'A', lat, lon, height })).slice(0, 2),
        homes: [{ name: 'A', lat: 54.3055, lon: -2.4995, height }],
      },
    ],
    [
      'from OpenStreetMap',
      { elements: each((lat, lon, id) => ({ type: 'node', id, lat, lon, tags: { name: 'A', height } })) },
    ],
    [
      'from ArcGIS',
      {
        spatialReference: { wkid: 27700 },
        features: GRID.map(([x, y]) => ({ attributes: { NAME: 'A', height }, geometry: { x, y } })),
      },
    ],
    ['as rows', [['name', 'lat', 'lon', 'height'], ...each((lat, lon) => ['A', lat, lon, height])]],
    ['one on a line', each((lat, lon) => JSON.stringify({ name: 'A', lat, lon, height })).join('\n')],
    [
      'with a stated system',
      geoJson(
        GRID.map((xy) => [{ name: 'A', height }, point(...xy)]),
        { crs: { properties: { name: 'urn:ogc:def:crs:EPSG::27700' } } },
      ),
    ],
  ])('JSON records %s', (_, value) => {
    const result = read(typeof value === 'string' ? value : JSON.stringify(value));
    expectPlaces(result);
    expect(result.items).toMatchObject(each(() => ({ name: 'A', heightM: expect.closeTo(12, 2) })));
  });

  test("a feature's id is its id, and its name if it has none", () => {
    const features = [{}, { name: 'Quarry' }, null].map((properties, at) => ({
      type: 'Feature',
      id: ['N-1', 'N-2', 7][at],
      properties,
      geometry: point(PLACES[at][1], PLACES[at][0]),
    }));
    const { items } = read(JSON.stringify({ type: 'FeatureCollection', features }));
    expect(items).toMatchObject([{ id: 'N-1', name: 'N-1' }, { id: 'N-2', name: 'Quarry' }, { name: '7' }]);
  });

  test.each(['{o} {a}', ' {o} , {a} , 0 ', '{o},{a} 0', '{o}\t{a},0', '- {o+}, {a},'])(
    'KML coordinates as "%s"',
    (form) => {
      const pins = table('', `<Placemark><Point><coordinates>${form}</coordinates></Point></Placemark>`);
      expectPlaces(read(`\n  ${kml(pins)}`));
    },
  );

  test.each([' ', ' 0 '])('a KML polygon with "%s" between its corners and no commas', (gap) => {
    const ring = `${table('', '{o} {a}').replaceAll('\n', gap)}${gap}`;
    const area = `<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${ring}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`;
    expect(read(kml(area)).items).toMatchObject([{ shape: { points: { length: 3 } } }]);
  });

  test('GPX waypoints bring what their descriptions say, and tracks are left', () => {
    const points = table('', '<wpt lat="{a}" lon="{o}"><name>A</name><desc>Height: 9 m</desc><type>Home</type></wpt>');
    const result = read(`<gpx>${points}<trk><trkseg><trkpt lat="1" lon="1"/></trkseg></trk></gpx>`);
    expectPlaces(result);
    expect([result.items[0], result.warnings]).toMatchObject([
      { type: 'user', heightM: 9 },
      expect.stringMatching(/tracks were not read/),
    ]);
  });

  test('a shapefile is found in a folder, and says what is missing or cut', () => {
    const parts = unzipSync(siteList('sites.shp.zip'));
    expectPlaces(
      read(
        zipOf(Object.fromEntries(Object.entries(parts).map(([path, bytes]) => [`gis/${path.toUpperCase()}`, bytes]))),
      ),
    );
    expect(read(zipOf({ 'a.shp': parts['sites.shp'], 'a.prj': parts['sites.prj'] })).warnings).toMatch(/no \.dbf/);
    expect(() => read(zipOf({ ...parts, 'sites.shp': parts['sites.shp'].slice(0, 150) }))).toThrow(/cut short/);
    expect(() => read(parts['sites.shp'], {}, 'sites.shp')).toThrow(/Zip the \.shp/);
  });

  test.each([27, 31, 36, 50, 58, 71, 81])('Excel format %i is a date', (id) => {
    const styles = `<styleSheet><cellXfs><xf numFmtId="${id}"/></cellXfs></styleSheet>`;
    const sheet = sheetXml([
      ['x', 'y', 'height'],
      [100, 200, '<c s="0"><v>45</v></c>'],
    ]);
    expect(read(workbook({ S: sheet }, { 'xl/styles.xml': styles })).errors).toMatch(/"1900\/2\/13" is not a number/);
  });

  test("a workbook's shared strings are where its relationships say", () => {
    const book = workbook(
      {
        S: sheetXml([
          ['name', 'x', 'y'],
          ['<c t="s"><v>0</v></c>', 100, 200],
        ]),
      },
      {
        'xl/_rels/workbook.xml.rels':
          '<Relationships><Relationship Id="r0" Target="/xl/worksheets/sheet0.xml"/><Relationship Id="s" Type="http://x/sharedStrings" Target="../text/words.xml"/></Relationships>',
        'text/words.xml': '<sst><si><t>Mill</t></si></sst>',
      },
    );
    expect(read(book).all('name')).toEqual(['Mill']);
  });
});
