import { describe, expect, test } from 'vitest';
import { gridPoint, shareAtLeast, type CoverageGrid } from '#shared/coverage/grid';
import { hillsProject } from '#shared/examples/hills';
import { pointAt } from '#shared/geo/plane';
import { fromRuns } from '#shared/presentation/coverage/runs';
import { newRelays } from '#shared/project/create';
import { cellDiscs, squareAbout } from '#shared/project/reach';
import { cellOf, type Cell } from '#shared/project/scenario';
import { computeCoverage } from '#worker/coverage/coverage';
import { gainFields } from '#worker/coverage/path-gain';
import { coveragePicture } from '#worker/coverage/picture';
import { gridPlaces } from '#worker/coverage/places';
import { receptionOf } from '#worker/coverage/reception';
import { classReceiver, computeAreaRates } from '#worker/coverage/reception-layers';
import { directLink, LinkBudget } from '#worker/radio/link';
import { baseStationFor } from '#worker/radio/network';
import { serviceOf } from '#worker/service/service';
import { groundOf } from '#worker/terrain/ground';
import { terrainPath } from '#worker/terrain/profile';
import { quantile } from '../bench/measure';
import { rollingHills, terrainFrom } from '../helpers/terrain';

const hills = hillsProject();
const [towerOnly, withRelays] = hills.scenarios.map((scenario) => cellOf(hills, scenario));
const classId = hills.classes[0].id;
const on = (terrain: Cell['terrain'], cell = towerOnly): Cell => ({ ...cell, terrain, origin: null, coverAreas: [] });
const samplesOf = (grid: CoverageGrid, every = 1) =>
  Array.from(grid.values, (value, at) => ({
    value,
    ...gridPoint(grid, at % grid.columns, Math.floor(at / grid.columns)),
  })).filter((_, at) => at % every === 0);

describe('pixels against point-to-point links', () => {
  const corrected = (cell: Cell, frequencyMhz: number): Cell => {
    const direct = { ...cell.radio.links.direct, correction: { offsetDb: 4, slopeDbPerDecade: 7 } };
    const baseStation = { ...cell.baseStation, antenna: { id: 'sector-65', azimuthDeg: 70, tiltDeg: 2 } };
    return { ...cell, baseStation, radio: { ...cell.radio, frequencyMhz, links: { ...cell.radio.links, direct } } };
  };
  const crags = terrainFrom((x, y) => 4 * rollingHills(x, y) + 12 * Math.sin(x / 41) * Math.sin(y / 53), 4200);
  test.each([
    ['wooded hills', () => towerOnly],
    ['crags, with a sector and a correction', () => corrected({ ...on(crags), cellRadiusM: 4000 }, 5800)],
    [
      'a plain past the horizon',
      () => corrected({ ...on(terrainFrom(() => 3, 41_000, 1000)), cellRadiusM: 40_000 }, 200),
    ],
  ])('over %s', (_, cellFor) => {
    const cell = cellFor();
    const grid = computeCoverage(cell, { layer: 'received-power', classId, resolution: 160 });
    const errorsDb = samplesOf(grid, 13).map(({ value, xM, yM }) => {
      const budget = new LinkBudget(cell, directLink(cell.baseStation, { ...classReceiver(cell, classId), xM, yM }));
      return Math.abs(cell.baseStation.powerDbm + budget.equipmentGainDb - budget.lossDb() - value);
    });
    expect(errorsDb.filter(Number.isNaN)).toEqual([]);
    expect(quantile(errorsDb, 0.5)).toBeLessThan(0.2);
    expect(quantile(errorsDb, 0.9)).toBeLessThan(1.5);
  });

  test('on the diagonals and axes through the tower, and at its foot', () => {
    const grid = computeCoverage(towerOnly, { layer: 'received-power', classId, resolution: 5 });
    const receptionAt = receptionOf(towerOnly, classReceiver(towerOnly, classId));
    const exact = samplesOf(grid).map((at) => expect.closeTo(10 * Math.log10(receptionAt(at).receivedMw), -0.5));
    expect([...grid.values]).toEqual(exact);
  });

  test('line of sight from a relay', () => {
    const [viewpoint] = withRelays.relays;
    const { heightM } = hills.classes[0];
    const samples = samplesOf(computeCoverage(withRelays, { layer: 'sight', classId, viewpoint, resolution: 200 }), 17);
    const kindOf = (clearance: number) => Number(clearance > 0) + Number(clearance >= 0.6);
    const exact = samples.map((at) =>
      kindOf(
        terrainPath(groundOf(withRelays)!, viewpoint, { ...at, heightM }, withRelays.radio.frequencyMhz)!
          .fresnelClearance,
      ),
    );
    expect(new Set(exact).size).toBe(3);
    expect(samples.filter(({ value }, at) => kindOf(value) === exact[at]).length / samples.length).toBeGreaterThan(
      0.98,
    );
  });
});

describe('missing ground', () => {
  const patchy = terrainFrom((x, y) => (Math.hypot(x - 1000, y) < 100 ? NaN : rollingHills(x, y)), 2000);
  const cell = { ...on(patchy), cellRadiusM: 3000 };

  test('has no value, nor has what lies behind it', () => {
    const samples = samplesOf(computeCoverage(cell, { layer: 'rate', classId, resolution: 60 }));
    const outside = samples.filter(({ xM, yM }) => Math.max(Math.abs(xM), Math.abs(yM)) > 2000);
    const behind = samples.filter(({ xM, yM }) => xM > 900 && Math.abs(yM) < 60);
    const west = samples.filter(({ xM, yM }) => xM < 0 && xM > -1980 && Math.abs(yM) < 1980);
    expect(new Set([...outside, ...behind].map(({ value }) => value))).toEqual(new Set([NaN]));
    expect(west.every(({ value }) => value > 0)).toBe(true);
    expect(receptionOf(cell, classReceiver(cell, classId))({ xM: 2500, yM: 0 }).server).toBe(-1);
    expect(shareAtLeast(computeAreaRates(cell, classId).withRelaysBps, 1e-9)).toBe(1);
  });

  test('takes a node that stands on it off the map, and leaves the others their numbers', () => {
    const relays = newRelays(cell, [
      { xM: 2500, yM: 0 },
      { xM: -1200, yM: 900 },
    ]);
    const moreBaseStations = [{ ...cell.baseStation, id: 'far', yM: 5000 }];
    const radio = { ...cell.radio, allowDirect: false };
    const { values } = computeCoverage(
      { ...cell, radio, relays, moreBaseStations },
      { layer: 'best-server', classId, resolution: 30 },
    );
    expect(new Set(values)).toEqual(new Set([NaN, 3]));
  });
});

describe('kept fields', () => {
  const frame = { bounds: squareAbout(cellDiscs(withRelays)), columns: 40, rows: 40 };
  const fieldOf = (cell: Cell) =>
    gainFields(cell, gridPlaces(frame))(directLink(cell.baseStation, classReceiver(cell, classId)));

  test('serve again after a change that does not touch them, and only then', () => {
    const first = fieldOf({ ...withRelays });
    expect(fieldOf({ ...withRelays, relays: [] })).toBe(first);
    const { baseStation, radio, classes, terrain } = withRelays;
    const changes: Partial<Cell>[] = [
      { baseStation: { ...baseStation, heightM: 12 } },
      { baseStation: { ...baseStation, xM: 40 } },
      { baseStation: { ...baseStation, antenna: { id: 'dish', azimuthDeg: 0, tiltDeg: 0 } } },
      { radio: { ...radio, frequencyMhz: 900 } },
      { classes: [{ ...classes[0], heightM: 2 }] },
      { terrain: { ...terrain!, coverHeightsM: { trees: 30 } } },
    ];
    for (const change of changes) expect(fieldOf({ ...withRelays, ...change })).not.toEqual(first);
  });

  test('make a moved relay a draft until it is refined, and a turned sector no draft at all', () => {
    const request = {
      layer: 'rate',
      classId,
      bounds: frame.bounds,
      resolution: 90,
      magnify: 1,
      theme: 'light',
    } as const;
    const picture = (cell: Cell, refineMs = 0) => coveragePicture({ ...request, cell, refineMs });
    expect(picture({ ...withRelays }, Infinity).isDraft).toBe(false);
    const antenna = { id: 'sector-90', azimuthDeg: 200, tiltDeg: 0 };
    expect(picture({ ...withRelays, baseStation: { ...withRelays.baseStation, antenna } }).isDraft).toBe(false);

    const moved = {
      ...withRelays,
      relays: withRelays.relays.map((relay, k) => (k ? relay : { ...relay, xM: relay.xM + 60 })),
    };
    const [draft, sharp] = [picture(moved), picture(moved, Infinity)];
    expect([draft.isDraft, sharp.isDraft, picture(moved).isDraft]).toEqual([true, false, false]);
    const [a, b] = [draft, sharp].map((each) => new Uint32Array(fromRuns(each.picture).rgba.buffer));
    expect(a.filter((pixel, at) => pixel === b[at]).length / a.length).toBeGreaterThan(0.85);
  });
});

describe('where a relay could stand', () => {
  const mastM = 20;
  const request = { layer: 'relay-sites', classId, mastM, resolution: 30 } as const;

  test.each([
    ['one cell', towerOnly],
    [
      'two cells',
      { ...towerOnly, moreBaseStations: [{ ...towerOnly.baseStation, id: 'b', channel: 2, xM: 900, yM: -700 }] },
    ],
  ])('with %s, counts the users that building it there makes sure', (_, cell) => {
    const sureIn = (each: Cell) =>
      serviceOf(each, { neededHeights: false }).users.filter(({ status }) => status === 'yes').length;
    const sites = samplesOf(computeCoverage(cell, { ...request }))
      .filter(({ value }) => value >= 0)
      .sort((a, b) => b.value - a.value);
    expect(sites[0].value).toBeGreaterThan(5);
    const tried = sites.filter((_, rank) => rank < 8 || rank % 25 === 0);
    const errors = tried.map((site) => {
      const relay = { ...newRelays(cell, [site])[0], heightM: mastM };
      const backhaul = terrainPath(groundOf(cell)!, baseStationFor(cell, relay), relay, cell.radio.frequencyMhz);
      expect(backhaul!.fresnelClearance).toBeGreaterThan(0);
      return Math.abs(sureIn({ ...cell, relays: [relay] }) - sureIn(cell) - site.value);
    });
    expect(quantile(errors, 0.75)).toBe(0);
    expect(quantile(errors, 1)).toBeLessThanOrEqual(2);
  });

  test('a taller mast finds more places, and none lies in a no-build area', () => {
    const placesFor = (more: object) =>
      samplesOf(computeCoverage(towerOnly, { ...request, ...more })).filter(({ value }) => value >= 0);
    const all = placesFor({});
    expect(placesFor({ mastM: 5 }).length).toBeLessThan(all.length);
    const centre = pointAt(all[0], 1, 0);
    expect(placesFor({ noBuildAreas: [{ kind: 'circle', ...centre, radiusM: 10 }] }).length).toBe(all.length - 1);
  });
});
