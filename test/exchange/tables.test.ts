import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { hillsProject } from '#shared/examples/hills';
import { referenceProject } from '#shared/examples/reference';
import { CLEAN, CLEAN_ITEMS, errors, HEADER, items, preview, TOWER, warnings } from './helpers';

const rows = CLEAN.split('\n');
const body = rows.slice(1).join('\n');
const european = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const withRow = (row: string) => `${HEADER}\n${TOWER}\n${row}`;

test('a clean table imports with no warning', () => {
  expect(items(CLEAN)).toEqual(CLEAN_ITEMS);
  expect(warnings(CLEAN)).toEqual([]);
});

test.each<[string, string | Uint8Array]>([
  ['a byte-order mark', `\uFEFF${CLEAN}`],
  ['UTF-16 with tabs', iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf16le', { addBOM: true })],
  ['big-endian UTF-16 with no mark', iconv.encode(CLEAN, 'utf16be')],
  ['Windows-1252', iconv.encode(CLEAN, 'cp1252')],
  ['GB18030', iconv.encode(CLEAN, 'gb18030')],
  ['mixed line ends', `${rows[0]}\r${rows[1]}\r\n${rows[2]}\n\n${rows[3]}\r${rows[4]}\r\n\x1a`],
  ['semicolons and decimal commas', european],
  ['quoted decimal commas', CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"')],
  ['a sep= line', `sep=|\r\n${CLEAN.replaceAll(',', '|')}`],
  ['a title with other separators', `Sites, relays, users, 2024\n\n${european}\n;;;;;;\n`],
  ['a title that opens a quote', `"North" survey\n${CLEAN}`],
  ['spaces around quoted cells', CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
  ['a row of units', `name,type,lat,lon,height,power,class\n,,deg,deg,(m),dBm,\n${body}`],
  ['group names above the header', `Site,,Position,,Radio,,\n${CLEAN}`],
  ['a row of totals and a footnote', `${CLEAN}\nTotal,,208.8,0.48,53.5,73,\n\nSource: survey of 2024`],
  ['a repeated header', `${CLEAN.replace('\nBarn', `\n${HEADER}\nBarn`)}`],
  ['titles merged over two rows', `Name,Type,Position,,Height (m),Power (dBm),Class\n,,Lat,Lon,,,\n${body}`],
  ['no header', body],
  ['synonyms', `Site Name,NODE TYPE,Lat.,Lng,Antenna Height [m AGL],TxPower(dBm),Service Class\n${body}`],
  ['Chinese titles', `站名,类型,纬度,经度,天线挂高（米）,发射功率(dBm),用户类别\n${body}`],
  ['X and Y in degrees', `name,type,Y,X,heightM,powerDbm,class\n${body}`],
  ['other words for the types', CLEAN.replace('base-station', 'eNB').replace('relay', 'RS').replace('user', 'CPE')],
  ['reversed and extra columns', rows.map((row, at) => [at ? 'x' : 'Owner', ...row.split(',').reverse()]).join('\n')],
  ['an id before the name', rows.map((row, at) => `${at || 'ID'},${row}`).join('\n')],
  [
    'a site type beside the role',
    rows.map((row, at) => `${at ? 'Rooftop' : 'Type'},${row.replace(',type', ',Role')}`).join('\n'),
  ],
  [
    'one column for both coordinates',
    CLEAN.replace('latitude,longitude', 'Location').replace(/(52\.\d+),(0\.\d+)/g, '"$1, $2"'),
  ],
  ['both in one cell with decimal commas', european.replace('latitude;longitude', 'GPS').replace(/(52,\d+);/g, '$1 ')],
  ['decomposed accents and no-break spaces', CLEAN.normalize('NFD').replace('Mill Road', 'Mill\xa0Road')],
])('%s gives the same items', (_, content) => {
  expect(items(content)).toEqual(CLEAN_ITEMS);
});

describe('a code page is told from its text, and the guess is said', () => {
  const western = [
    'Müller',
    'Estação',
    'Größe',
    'L’Étang – €5',
    'Jyväskylä',
    'Hämeenpää',
    'Peña',
    'Ås',
    'Mast à Ré',
    '12°N',
  ];
  const chinese = ['水塔', '东山基站', '村', 'A区1号', '中继3', '𠮷野家', '昂暴第雷', '陳家村', '学校'];
  test.each([...western.map((name) => [name, 'cp1252']), ...chinese.map((name) => [name, 'gb18030'])])(
    '%s',
    (name, encoding) => {
      const bytes = iconv.encode(withRow(`${name},relay,52.2,0.13`), encoding);
      expect(items(bytes)[1][1]).toBe(name);
      expect(warnings(bytes)).toEqual([expect.stringContaining(name)]);
    },
  );

  test('another one can be chosen', () => {
    const bytes = iconv.encode(withRow('Мост,relay,52.2,0.13'), 'cp1251');
    expect(items(bytes, { encoding: 'windows-1251' })[1][1]).toBe('Мост');
  });

  test('one stray byte in UTF-8 is refused at its place', () => {
    const bytes = Buffer.concat([Buffer.from(`${CLEAN}\nPe`), Buffer.from([0xf1]), Buffer.from('a,relay,52.2,0.13')]);
    expect(() => preview(bytes)).toThrow(/line 6, column 3.*another encoding/);
  });
});

describe('coordinates', () => {
  const placedAt = (latitude: string, longitude: string, header = 'lat\tlon') =>
    preview(`type\t${header}\nBS\t${latitude}\t${longitude}`).placedAt;
  test.each([
    ['52.2053N', '0.1218 W'],
    ['N 52,2053°', 'W0,1218°'],
    ['+52.2053', '−0.1218'],
    [`52°12'19.08"N`, `0°07'18.48"W`],
    ['52º 12′ 19,08″ N', '0˚ 7’ 18.48’’ w'],
    ['52 12 19.08', '-0 7 18.48'],
    ['52:12:19.08', '-0:07:18.48'],
    ['52-12-19.08N', '000-07-18.48W'],
    ['52d12m19.08s', '0d 7m 18.48s W'],
    [`N52°12.318'`, `W000°07.308'`],
    ['521219.08N', '0000718.48W'],
    ['52.2053 north', '0.1218 deg West'],
    ['北纬52度12分19.08秒', '西经0度7分18.48秒'],
    ['５２．２０５３', '-1.218e-1'],
  ])('%s, %s', (latitude, longitude) => expect(placedAt(latitude, longitude)).toBe('52.2053, -0.1218'));

  test('the hemisphere may be in the title, or the parts in columns of their own', () => {
    expect(placedAt('33.5', '70.25', 'Lat (°S)\tLong W')).toBe('-33.5, -70.25');
    const split = 'Lat Deg\tLat Min\tLat Sec\tN/S\tLon Deg\tLon Min\tLon Sec\tE/W';
    expect(placedAt('33\t30\t0\tS', '70\t15\t0\tW', split)).toBe('-33.5, -70.25');
  });

  test('x and y are from the base station, in any unit of length', () => {
    expect(items('name,type,X (km),y\nA,relay,0.5,-100 ft')[0].slice(2, 4)).toEqual([500, -30.48]);
    expect(items('name,type,x,y\nA,relay,50,-20\nB,relay,-80.25,10')[1].slice(2, 4)).toEqual([-80.25, 10]);
    expect(items('type,x,y\nBS,0,0\nrelay,0.5,1.25')[1].slice(2, 4)).toEqual([0.5, 1.25]);
    const grid = 'name,type,Easting (m),Northing (m)\nB,BS,303000,5787000\nA,relay,303400,5786900';
    expect(items(grid, { crs: 'local' })[1].slice(2, 4)).toEqual([400, -100]);
    expect(warnings(grid, { crs: 'local' })).toEqual([expect.stringMatching(/^row 2: .*measured from there/)]);
  });
});

describe('units', () => {
  const relay = (header: string, cells: string) => items(`type;x_m;y_m;${header}\nrelay;1;2;${cells}`)[0].slice(4);
  test.each([
    ['Height (ft);Power (W)', '100;2', 30.48, 33.0103],
    ['height;power', '30 m;500mW', 30, 26.9897],
    ['Height (m);Power (W)', `50';30 dBm`, 15.24, 30],
    [`Mast ht (');Max Tx Power Level (W)`, '100;1', 30.48, 30],
    ['Height of antenna (m a.g.l.);power [kW]', '9;0,01', 9, 40],
    ['HEIGHTFT;power_dBW', '10;-3,5', 3.048, 26.5],
    ['Height in metres;Power, watts', '12,5;0,1', 12.5, 20],
  ])('%s with %s', (header, cells, heightM, powerDbm) => expect(relay(header, cells)).toEqual([heightM, powerDbm]));

  test('a unit that is assumed is said, and can be chosen', () => {
    const table = 'type,x_m,y_m,Power,Size (ft)\nrelay,1,2,10,100';
    expect(warnings(table)).toEqual([
      'the column "Size (ft)" was not read',
      'column "Power": no unit is given, so it was read as dBm',
    ]);
    const columns = new Map([
      ['power', { field: 'power', unit: 'W' }],
      ['5', { field: 'height' }],
    ] as const);
    expect(items(table, { columns })[0].slice(4)).toEqual([30.48, 40]);
  });

  test('1,250 is read by the other numbers, and by the separator only with a warning', () => {
    const x = (table: string, options = {}) => [items(table, options)[0][2], warnings(table, options).length];
    expect(x('type;x_m;y_m\nrelay;1,250;3,5')).toEqual([1.25, 0]);
    expect(x('type;x_m;y_m\nrelay;1,250;3.5')).toEqual([1250, 0]);
    expect(x('type;x_m;y_m\nrelay;1.250;3,5')).toEqual([1250, 1]);
    expect(x('type;x_m;y_m\nrelay;1.250,5;3')).toEqual([1250.5, 0]);
    expect(x('type,x_m,y_m\nrelay,"1,250",3')).toEqual([1250, 1]);
    expect(x('type,x_m,y_m\nrelay,"1,250",3', { decimalMark: ',' })).toEqual([1.25, 0]);
  });
});

test.each([
  ['A,relay,0.13,52.2', /^row 3, column "latitude": latitude and longitude look swapped/],
  ['A,relay,116.4,39.9', /^row 3, column "latitude": .*swapped/],
  ['A,relay,0.13E,52.2N', /^row 3, column "latitude": .*swapped/],
  ['A,relay,5787000,303000', /^row 3, column "latitude": .*projected/],
  ['A,relay,-52.2,0.13', /^row 3, column "latitude": .*wrong sign/],
  ['A,relay,55.2,0.13', /^row 3, column "latitude": it lies 333 km from the base station/],
  ['A,relay,52.2,', /^row 3, column "longitude": the longitude is missing/],
  ['A,relay,,', /^row 3, column "latitude": the position is missing/],
  ['A,relay,about 52,0.13', /^row 3, column "latitude": "about 52" is not a latitude/],
  [`A,relay,52°72'N,0.13`, /^row 3, column "latitude": .*60 or more/],
  ['A,relay,-52.2N,0.13', /^row 3, column "latitude": .*disagree/],
  ['A,user,52.2,0.13,,,Gold', /^row 3, column "class": "Gold" is an unknown class; the project has "Light"/],
  ['A,realy,52.2,0.13', /^row 3, column "type": "realy" is an unknown type/],
  ['A,relay,52.2,0.13,2 W', /^row 3, column "height_m": "2 W" is not in a unit of height/],
  ['A,relay,52.2,0.13,10-12', /^row 3, column "height_m": "10-12" is not a number/],
  ['A,relay,52.2,0.13,-5', /^row 3, column "height_m": the height must be from 0.5 to 1000 m, but is -5 m/],
  ['A,relay,52.2,0.13,10,0 W', /^row 3, column "power_dbm": the power must be/],
  ['A,relay,52,2,0,13,10,30,', /^row 3: this row has 9 cells, and the header has 7/],
  ['A,BS,52.2,0.13', /^row 3: this is a second base station, after that of row 2/],
  ['A,zone,52.2,0.13', /^row 3, column "type": .*polygon, or a point with a radius/],
])('%s is refused by row, column and cause', (row, message) => {
  expect(errors(withRow(row))).toEqual([expect.stringMatching(message)]);
  expect(items(withRow(row), { skipInvalid: true })).toHaveLength(1);
  expect(warnings(withRow(row), { skipInvalid: true })).toEqual([expect.stringMatching(/^row 3.*left out/)]);
});

test('rows are counted as a spreadsheet counts them', () => {
  const table = `Title\n\n${HEADER}\n${TOWER}\n"Two\nlines",relay,52.2,0.13\n\nA,relay,x,0.13`;
  expect(errors(table)).toEqual([expect.stringMatching(/^row 7,/)]);
  expect(() => preview(withRow('"A,relay,52.2,0.13'))).toThrow('sites, row 3: a quote is opened here and never closed');
});

test('a wrong base station is blamed, and not the rows that agree with each other', () => {
  expect(errors(CLEAN.replace('52.2053,0.1218', '0.1218,52.2053'), { skipInvalid: true })).toEqual([
    expect.stringMatching(/^row 2, column "latitude": latitude and longitude look swapped/),
  ]);
  expect(errors(CLEAN.replace('52.2053', 'n/a'))).toEqual(['row 2, column "latitude": "n/a" is not a latitude']);
});

test('a missing type or class is said, and can be chosen', () => {
  const table = 'name,x_m,y_m,class\nBarn,100,0,\nRS 2,200,0,\nShop,300,0,Heavy';
  expect(items(table).map(([kind]) => kind)).toEqual(['candidate', 'relay', 'user']);
  expect(warnings(table).map((text) => text.slice(0, 23))).toEqual(
    [2, 3, 4].map((row) => `row ${row}: no type is given`),
  );
  expect(items(table, { type: 'user', className: 'medium' }).map((item) => item[5])).toEqual([
    'medium',
    'medium',
    'heavy',
  ]);
  const readAs = new Map([
    ['gold', 'Guaranteed'],
    ['house', 'user'],
  ]);
  expect(items(withRow('A,House,52.2,0.13,,,Gold'), { readAs })[1][5]).toBe('guaranteed');
});

test('a table with no position or no rows says so', () => {
  expect(errors('name,type,Up,Along\nA,relay,52.2,0.1')).toEqual([expect.stringContaining('"Up", "Along"')]);
  expect(errors(HEADER)).toEqual(['the file has no sites, users or zones to import']);
  expect(errors(CLEAN, { columns: new Map([['Mast', { field: 'height' }]]) })[0]).toMatch(/no column "Mast"/);
});

test('a first column of addresses gives the names, and one of figures does not', () => {
  const namesOf = (first: string, second: string) =>
    preview(`Property,Lat,Long,Type\n${first},52.2,0.13,home\n${second},52.21,0.12,home`).changes.fixedUsers.map(
      ({ name }) => name,
    );
  expect(namesOf('1 Bridgend', '2 Bridgend')).toEqual(['1 Bridgend', '2 Bridgend']);
  expect(namesOf('12 m', '14 m')).toEqual(['User 1', 'User 2']);
});

test.each([
  ['Pole (m)', 20],
  ['Mast ft', 6.096],
  ['Pole no', undefined],
  ['Pole distance (m)', undefined],
])('"%s" of 20 is a height of %s m', (title, heightM) => {
  const heightWith = (more: string, value: string) =>
    preview(`Name,Type,Lat,Long${more}\nKnowe,candidate,52.2,0.13${value}`).changes.candidates[0].heightM;
  expect(heightWith(`,${title}`, ',20')).toBeCloseTo(heightM ?? heightWith('', ''), 1);
});

test('a home beyond the terrain is named', () => {
  const text = 'Name,Type,x,y\nNear,home,100,100\nFar,home,9500,0';
  const named = warnings(text, {}, hillsProject()).filter((each) => each.includes('outside the terrain'));
  expect(named).toEqual([expect.stringContaining('Far')]);
});

describe('a list of poles with prices', () => {
  const poles = (title: string, price: string) =>
    `Pole,Lat,Long,${title}\nHigh Knowe,52.2,0.13,${price}\nMill Brae,52.21,0.12,${price}`;

  test.each([
    ['Quote (£)', '"£4,700"', 'GBP'],
    ['Installed cost', '4700 €', 'EUR'],
    ['Total price (NZD)', '"$4,700.00"', 'NZD'],
    ['Cost', '4700', undefined],
  ])('gives names, costs and a currency from %s', (title, price, currency) => {
    const { changes } = preview(poles(title, price));
    expect(changes.candidates.map(({ name, cost }) => `${name} ${cost}`)).toEqual([
      'High Knowe 4700',
      'Mill Brae 4700',
    ]);
    expect(changes.currency).toBe(currency);
  });

  test.each(['Monthly cost', 'Quote ref', 'Cost centre'])('does not take %s for a price', (title) => {
    expect(preview(poles(title, '4700')).changes.candidates[0].cost).not.toBe(4700);
  });

  test.each(['£4,700', '4.700 €'])('reads %s as thousands beside either decimal mark', (price) => {
    for (const place of ['52,2001;0,1372', '52.2001;0.1372'])
      expect(preview(`Name;Lat;Long;Cost\nKnowe;${place};${price}`).changes.candidates[0].cost).toBe(4700);
  });

  test('prices other sites at the median of a project’s first prices', () => {
    const text = `${poles('Cost', '£4700')}\nLaw,52.22,0.12,£900\nRig,52.23,0.12,£9000\nDod,52.24,0.12,£50\nCairn,52.25,0.12,`;
    const { changes } = preview(text);
    expect([changes.relayDefaults.cost, changes.candidates[5].cost]).toEqual([4700, 4700]);
    expect(warnings(text)).toContain('a site with no price of its own now costs £4,700, the median of these');
    expect(
      preview(text.replace(/\nDod.*/, '\nDod,52.24,0.12,£50\nTop,52.26,0.12,£60')).changes.relayDefaults.cost,
    ).toBe(2800);
    expect(preview(text, {}, { ...referenceProject(), currency: 'GBP' }).changes.relayDefaults.cost).toBe(1);
  });

  test('leaves a project its own currency, and says so', () => {
    const given = [poles('Cost', '£4700'), {}, { ...referenceProject(), currency: 'EUR' }] as const;
    expect(preview(...given).changes.currency).toBe('EUR');
    expect(warnings(...given)).toContain('the costs are in GBP and the project is in EUR; nothing was converted');
  });
});
