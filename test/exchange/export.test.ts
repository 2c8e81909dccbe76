import fc from 'fast-check';
import { decode } from 'fast-png';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { bandIndex, coverageScale } from '#shared/presentation/coverage/scales';
import { blankProject } from '#shared/examples/blank';
import { villagesProject } from '#shared/examples/villages';
import { EXPORT_FORMAT_IDS, type ExportFormatId } from '#shared/exchange/format-names';
import { toEarth } from '#shared/geo/earth';
import { shapeContains, type Point, type Ring } from '#shared/geo/plane';
import { ringPoints } from '#shared/project/create';
import { planItems } from '#shared/project/plan-items';
import type { Project } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { classReceiver } from '#worker/coverage/reception-layers';
import { receptionOf } from '#worker/coverage/reception';
import { exportCoverage, exportSites } from '#worker/exchange/export';
import { imported, preview, warnings } from './helpers';

const exported = (project: Project, format: ExportFormatId) =>
  exportSites({ project, scenario: project.scenarios[0], format });

/** The villages with their relays, and with no field left at its default. */
function plan(origin: Project['origin'] = villagesProject().origin, name = 'Mill Road') {
  const project = { ...villagesProject(), origin };
  const [scenario] = (project.scenarios = [project.scenarios[1]]);
  Object.assign(scenario.baseStation, { heightM: 41.234, powerDbm: 44.123456789, antennaGainDbi: 3, cableLossDb: 0.7 });
  Object.assign(scenario.relays[1], {
    name,
    locked: true,
    enabled: false,
    backhaulSight: 'nlos',
    cost: 1.234,
    powerDbm: -3,
    backhaulGainDbi: 1,
    noiseFigureDb: 2,
  });
  scenario.zones[0].counts.push({ classId: 'business', count: 2 });
  scenario.zones[1].name = name;
  scenario.zones[2].counts = [];
  Object.assign(project.noBuildAreas[0].shape, {
    holes: [
      [
        [-800, 1500],
        [-700, 1700],
        [-600, 1500],
      ],
    ],
  });
  return project;
}

/** With polygons as sets of edges, since an export turns them anticlockwise. */
function contents(project: Project) {
  const edges = (ring: Ring) =>
    ring.map((corner, at) => [corner, ring[(at + 1) % ring.length]].map(String).sort().join(' ')).sort();
  return planItems(project, project.scenarios[0]).map(({ item }) =>
    'shape' in item && item.shape.kind === 'polygon'
      ? { ...item, shape: [item.shape.points, ...(item.shape.holes ?? [])].map(edges) }
      : item,
  );
}

describe.each(EXPORT_FORMAT_IDS)('%s', (format) => {
  test('comes back whole, into the same project or a new one, with any name and anywhere on Earth', () => {
    const origins = fc.record({
      latitudeDeg: fc.integer({ min: -850, max: 850 }).map((tenths) => tenths / 10),
      longitudeDeg: fc.constantFrom(-179.99, -70.5, 0, 116.4, 180),
    });
    const pieces = fc.constantFrom(
      '=1+1',
      '<b>',
      '&amp;',
      ']]>',
      '"',
      "'",
      ',',
      ';',
      '\t',
      '\n',
      ' ',
      '-',
      'Total',
      '#',
      '基',
      '📡',
      'n/a',
    );
    const names = fc.string({ unit: pieces, minLength: 1, maxLength: 4 }).filter((name) => name.trim() !== '');
    fc.assert(
      fc.property(origins, names, (origin, name) => {
        const project = plan(origin, name);
        const bytes = exported(project, format);
        expect(imported(bytes, {}, project)).toEqual(project);
        const fresh = imported(bytes, {}, { ...blankProject(), classes: blankProject().classes.slice(0, 1) });
        expect(contents(fresh)).toEqual(contents(project));
        expect(fresh.classes).toContainEqual(project.classes[2]);
      }),
      { numRuns: 15 },
    );
  });

  test('comes back when the base station is away from the origin', () => {
    const project = plan();
    Object.assign(project.scenarios[0].baseStation, { xM: 812.5, yM: -300 });
    expect(
      preview(exported(project, format), {}, project).items.filter(({ outcome }) => outcome !== 'unchanged'),
    ).toEqual([]);
  });
});

test('a project with no place goes out in metres, and only as CSV', () => {
  const project = plan(null);
  const bytes = exported(project, 'csv');
  expect(contents(imported(bytes, {}, { ...blankProject(), classes: blankProject().classes.slice(0, 1) }))).toEqual(
    contents(project),
  );
  expect(() => exported(project, 'kml')).toThrow('no geographic position');
});

test('an export that was edited updates its items', () => {
  const project = plan(null);
  const edited = strFromU8(exported(project, 'csv'))
    .replace('School,user,470', 'School,user,999')
    .replace('Clinic', 'Surgery');
  const [school, clinic, ...rest] = project.scenarios[0].fixedUsers;
  expect(imported(edited, {}, project).scenarios[0].fixedUsers).toEqual([
    { ...school, xM: 999 },
    { ...clinic, name: 'Surgery' },
    ...rest,
  ]);
});

test('a class that the project lacks is added, and one that it has is kept', () => {
  const bytes = exported(plan(), 'csv');
  expect(imported(bytes, {}, blankProject()).classes.slice(0, 2)).toEqual(blankProject().classes);
  expect(warnings(bytes, {}, blankProject())).toEqual([
    expect.stringContaining('defines the class "Guaranteed" differently'),
    expect.stringContaining('"Home" was added'),
  ]);
});

test('names stay text', () => {
  expect(strFromU8(exported(plan(null, '=1+1'), 'csv'))).toContain("\r\n'=1+1,relay,");
  expect(strFromU8(exported(plan(undefined, '<b>'), 'kml'))).toContain('<name>&lt;b&gt;</name>');
});

describe('coverage shows the rate that the model gives at each place', () => {
  const project = plan({ latitudeDeg: 69.5, longitudeDeg: 19 });
  const [scenario] = project.scenarios;
  Object.assign(scenario.baseStation, { xM: 500, powerDbm: 18 });
  const cell = cellOf(project, scenario);
  const scale = coverageScale('rate', cell);
  const receptionAt = receptionOf(cell, classReceiver(cell, 'home'));
  const bandAt = (point: Point) => bandIndex(scale, receptionAt(point).rateBps);
  const samples = [700, 1500, 2200, 2900]
    .flatMap((rangeM) => ringPoints(scenario.baseStation, 24, rangeM))
    .filter((point) => ringPoints(point, 8, 40).every((beside) => bandAt(beside) === bandAt(point)));
  const request = { project, scenario, layer: 'rate', classId: 'home' } as const;

  test('the samples are many and differ', () => {
    expect(samples.length).toBeGreaterThan(40);
    expect(new Set(samples.map(bandAt)).size).toBeGreaterThan(2);
  });

  test('as a KMZ overlay', () => {
    const files = unzipSync(exportCoverage({ ...request, format: 'kmz' }));
    const text = strFromU8(files['doc.kml']);
    const tag = (name: string) => new RegExp(`<${name}>(.*?)<`).exec(text)![1];
    const [north, south, east, west] = ['north', 'south', 'east', 'west'].map((side) => Number(tag(side)));
    const { width, height, data } = decode(files[tag('href')]);
    const colours = samples.map((point) => {
      const { latitudeDeg, longitudeDeg } = toEarth(project.origin!, point);
      const row = Math.floor(((north - latitudeDeg) / (north - south)) * height);
      const at = 4 * (row * width + Math.floor(((longitudeDeg - west) / (east - west)) * width));
      return `#${Buffer.from(data.slice(at, at + 3)).toString('hex')}`;
    });
    expect(colours).toEqual(samples.map((point) => scale.bands[bandAt(point)].colour));
    expect(data[3]).toBe(0);
  });

  test('as GeoJSON contours', () => {
    const { features } = JSON.parse(strFromU8(exportCoverage({ ...request, format: 'geojson' })));
    const levelAt = (point: Point) => {
      const { latitudeDeg: yM, longitudeDeg: xM } = toEarth(project.origin!, point);
      const holds = ([points, ...holes]: Ring[]) => shapeContains({ kind: 'polygon', points, holes }, { xM, yM });
      return (
        features.findLast((feature: { geometry: { coordinates: Ring[][] } }) =>
          feature.geometry.coordinates.some(holds),
        )?.properties.at_least ?? 0
      );
    };
    expect(samples.map(levelAt)).toEqual(samples.map((point) => Number(scale.bands[bandAt(point)].tick)));
    expect(ringPoints(scenario.baseStation, 12, 3030).map(levelAt)).toEqual(Array(12).fill(0));
  });
});
