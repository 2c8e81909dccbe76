// Several base stations, antennas and subscribers, in and out.
import { strFromU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import { hillsProject } from '#shared/examples/hills';
import { villagesProject } from '#shared/examples/villages';
import { EXPORT_FORMAT_IDS, type ExportFormatId } from '#shared/exchange/format-names';
import { BUILT_IN_PATTERNS } from '#shared/project/antennas';
import type { Project } from '#shared/project/project';
import { baseStationsOf, cellOf } from '#shared/project/scenario';
import { exportSites } from '#worker/exchange/export';
import { descendantsNamed, readXml, type XmlElement } from '#worker/exchange/syntax/xml';
import { serviceOf } from '#worker/service/service';
import { errors, geoJson, imported, preview, warnings } from './helpers';

const SECTORS = `name,type,lat,lon,azimuth (°),Mech. tilt,channel,HBW
Hill A,BS,52.49,0.02,0,2,1,
Hill B,BS,52.49,0.02,120°,2,2,90
Dale,BS,52.46,0.05,omni,,3,`;
const stations = (project: Project) =>
  baseStationsOf(project.scenarios[0]).map(({ name, antenna, channel }) => [
    name,
    antenna && Object.values(antenna).join(),
    channel,
  ]);
const FROM_FILE = [
  ['Hill A', 'sector-65,0,2', 1],
  ['Hill B', 'sector-90,120,2', 2],
  ['Dale', undefined, 3],
];
const exported = (project: Project, format: ExportFormatId, scenario = project.scenarios[0]) =>
  exportSites({ project, scenario, format });

describe('base stations', () => {
  const villages = villagesProject();
  const added = imported(SECTORS, { baseStations: 'add' }, villages);

  test('are one, unless the user says what to do with several', () => {
    expect(preview(SECTORS, {}, villages).problems[0]).toMatchObject({
      severity: 'error',
      place: 'row 4',
      option: 'baseStations',
    });
    expect(stations(imported(SECTORS, { skipInvalid: true }, villages))).toEqual(FROM_FILE.slice(0, 1));
  });

  test('are added once, beside those of the scenario', () => {
    expect(stations(added)).toEqual([...stations(villages), ...FROM_FILE]);
    expect(added.scenarios[0].baseStation).toEqual(villages.scenarios[0].baseStation);
    expect(imported(SECTORS, { baseStations: 'add' }, added)).toEqual(added);
  });

  test('replace those of the scenario, whose relays then choose again', () => {
    expect(stations(imported(SECTORS, { baseStations: 'replace' }, villages))).toEqual(FROM_FILE);
    const project = imported('type,x,y\nrelay,100,100', {}, added);
    project.scenarios[0].relays[0].baseStationId = project.scenarios[0].moreBaseStations![2].id;
    const [scenario] = imported(
      'name,type,lat,lon\nOnly,BS,52.48,0.01',
      { baseStations: 'replace' },
      project,
    ).scenarios;
    expect([scenario.moreBaseStations, scenario.relays[0].baseStationId]).toEqual([undefined, undefined]);
  });

  test('move as a tower', () => {
    const tower = imported(SECTORS, { baseStations: 'replace' }, villages);
    const [a, b, dale] = baseStationsOf(imported('type,lat,lon\nBS,52.5,0.02', {}, tower).scenarios[0]);
    expect([b.yM, dale]).toEqual([a.yM, tower.scenarios[0].moreBaseStations![1]]);
  });

  test('have a limit', () => {
    const rows = Array.from({ length: 64 }, (_, at) => `BS,${at * 50 + 50},0`);
    expect(errors(`type,x,y\n${rows.join('\n')}`, { baseStations: 'add' })).toEqual([
      'that would make 65 base stations, and the limit is 64',
    ]);
  });

  test.each(EXPORT_FORMAT_IDS)('come back from %s with their patterns, into a new project', (format) => {
    const project = imported('name,type,x,y\nMill,relay,100,100', {}, added);
    const [scenario] = project.scenarios;
    project.antennas = [{ ...BUILT_IN_PATTERNS[1], id: 'own', name: 'Our, "own"' }];
    Object.assign(scenario.moreBaseStations![0], {
      antenna: { id: 'own', azimuthDeg: -15.5, tiltDeg: -1 },
      cost: 900,
      noiseFigureDb: 3,
    });
    Object.assign(scenario.relays[0], { baseStationId: scenario.moreBaseStations![1].id, backhaulAntennaId: 'dish' });
    scenario.fixedUsers[0].antennaGainDbi = 19;
    const bytes = exported(project, format);
    expect(imported(bytes, {}, project)).toEqual(project);
    const fresh = imported(bytes, {}, { ...blankProject(), classes: blankProject().classes.slice(0, 1) });
    const { baseStation, moreBaseStations, relays, fixedUsers } = scenario;
    expect(fresh).toMatchObject({
      antennas: project.antennas,
      scenarios: [{ baseStation, moreBaseStations, relays, fixedUsers }],
    });
  });
});

describe('homes', () => {
  const HOMES = 'Customer name,x,y,CPE gain (dBi)\nAda,100,0,19\nBo,0,300,';

  test('land in the class with a plan, at its height, and keep their gains', () => {
    const project = blankProject();
    Object.assign(project.classes[1], { plan: { downBps: 25e6, upBps: 3e6, contention: 20 }, heightM: 6 });
    const [ada, bo] = imported(HOMES, {}, project).scenarios[0].fixedUsers;
    expect(ada).toMatchObject({ name: 'Ada', classId: 'guaranteed', heightM: 6, antennaGainDbi: 19 });
    expect(bo).not.toHaveProperty('antennaGainDbi');
  });

  test('replace the random users only when asked', () => {
    expect(preview(HOMES, {}, blankProject()).spreadUsers).toBe(12);
    expect(preview('x,y\n100,0', {}, blankProject()).spreadUsers).toBeUndefined();
    expect(imported(HOMES, {}, blankProject()).scenarios[0].spreadCounts).toHaveLength(1);
    expect(imported(HOMES, { removeSpreadUsers: true }, blankProject()).scenarios[0].spreadCounts).toEqual([]);
  });
});

test('a site in a no-build area is flagged, whichever came first', () => {
  const [area, site] = [
    'name,type,x,y,radius_m\nMarsh,no-build,500,0,100',
    'name,type,x,y\nBarn,candidate,520,0\nHill,candidate,700,0',
  ];
  expect(warnings(site, {}, imported(area))).toEqual(['row 2 ("Barn"): it stands inside the no-build area "Marsh"']);
  expect(warnings(area, {}, imported(site, {}, blankProject()))).toEqual([
    `row 2: this no-build area holds the project's site "Barn"`,
  ]);
});

describe('KML for a site visit', () => {
  function placemarks(bytes: Uint8Array) {
    const found: Record<string, string>[] = [];
    const text = (element: XmlElement, name: string) => descendantsNamed(element, name)[0]?.text;
    const Placemark = (element: XmlElement, ancestors: readonly XmlElement[]) => {
      const folder = ancestors
        .slice(2)
        .map(({ children }) => children[0].text)
        .join('/');
      const [name, style, description, coordinates] = ['name', 'styleUrl', 'description', 'coordinates'].map((tag) =>
        text(element, tag),
      );
      found.push({ folder, name, style, description, coordinates });
    };
    readXml(strFromU8(bytes), 'export', { Placemark }, ['name']);
    return found;
  }

  test('has each home in the folder and the style of its status, with where to point, and the links', () => {
    const project = hillsProject();
    const scenario = { ...project.scenarios[1], relays: project.scenarios[1].relays.slice(0, 1) };
    scenario.relays[0].name = '<b>$[x]';
    const all = placemarks(exported(project, 'kml', scenario));
    const { users } = serviceOf(cellOf(project, scenario));
    const unserved = users.filter(({ status }) => status === 'no').map(({ name }) => name);
    expect(unserved.length).toBeGreaterThan(0);
    expect(all.filter(({ folder }) => folder === 'Fixed users: no service')).toMatchObject(
      unserved.map((name) => ({ name, style: '#no' })),
    );
    expect(all.filter(({ folder }) => folder.startsWith('Links to users'))).toHaveLength(users.length);
    expect(all.filter(({ folder }) => folder === 'Links: backhauls')).toHaveLength(1);

    const at = users.findIndex(({ server, status }) => server === scenario.baseStation.id && status === 'yes');
    const [home, tower] = [scenario.fixedUsers[at], scenario.baseStation];
    const bearingDeg = ((Math.atan2(tower.xM - home.xM, tower.yM - home.yM) * 180) / Math.PI + 360) % 360;
    const { description } = all.find(({ name }) => name === home.name)!;
    expect(Math.abs(Number(/(\d+)° from true north/.exec(description)![1]) - bearingDeg)).toBeLessThan(1);
    expect(all.map((each) => each.description).join()).not.toMatch(/<b>|\$\[/);
  });

  test('still comes out when a home lies outside the terrain', () => {
    const project = hillsProject();
    project.scenarios[0].fixedUsers[0].xM = 90_000;
    expect(strFromU8(exported(project, 'kml'))).toMatch(/Statuses and links are left out.*outside the terrain/);
  });

  test('has no longitude beyond 180°', () => {
    const ring = [
      [179.99, 0],
      [180.02, 0],
      [180.02, 0.01],
    ];
    const project = imported(
      geoJson([
        [{ type: 'BS' }, { type: 'Point', coordinates: [179.99, 0] }],
        [{}, { type: 'Polygon', coordinates: [ring] }],
      ]),
    );
    const longitudes = placemarks(exported(project, 'kml')).flatMap(({ coordinates }) =>
      coordinates.split(' ').map(parseFloat),
    );
    expect(longitudes).toContainEqual(expect.closeTo(-179.98, 6));
    expect(Math.max(...longitudes)).toBeLessThanOrEqual(180);
  });
});
