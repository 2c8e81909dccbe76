import { expect, it } from 'vitest';
import { AIR_INTERFACE_PRESETS, TERMINAL_PRESETS } from '#shared/project/presets';
import { projectSchema } from '#shared/project/project';
import { baseStationsOf } from '#shared/project/scenario';
import { homeClass, STARTING_PLAN } from '#shared/service/plans';
import { randomStream } from '#worker/random';
import { serviceOf } from '#worker/service/service';
import { rollingHills, terrainFrom } from '../helpers/terrain';
import { firstCell, providerWith, scattered, sectors } from './networks';
import { plainService } from './plain';

const CASES = 150;
const terrain = terrainFrom((xM, yM) => 0.6 * rollingHills(xM, yM), 3300, 60);
const cut = (widthDeg: number, peakDeg: number) =>
  Array.from({ length: 360 }, (_, deg) => Math.min(28, 12 * ((((deg - peakDeg + 540) % 360) - 180) / widthDeg) ** 2));
const measured = { id: 'file', name: 'File', kind: 'measured', horizontalDb: cut(80, 10), verticalDb: cut(9, 3) };

function randomProject(seed: number) {
  const random = randomStream(seed, 'service');
  const between = (least: number, most: number) => least + random() * (most - least);
  const oneOf = <Value>(...values: Value[]) => values[Math.floor(random() * values.length)];
  const project = providerWith(scattered(10, 3000, `homes ${seed}`), scattered(oneOf(0, 1, 3), 2500, `${seed}`));
  const [scenario] = project.scenarios;
  const { radio, relays, fixedUsers } = scenario;
  project.antennas = [measured];
  if (random() < 0.5) project.terrain = terrain;

  Object.assign(
    radio,
    AIR_INTERFACE_PRESETS[oneOf('lte-10', 'lte-tdd1-20', 'lte-tdd2-20', 'nr-40', 'reference')].values,
    {
      protocol: oneOf('df', 'af'),
      allowDirect: relays.length < 3 || random() < 0.7,
      fadeMarginDb: oneOf(undefined, 3),
      maxLoad: oneOf(undefined, 0.8, 0.15),
      neighbourLoad: oneOf(undefined, 0.3),
    },
  );
  for (const link of Object.values<object>(radio.links)) {
    Object.assign(link, {
      model: project.terrain && random() < 0.85 ? 'p1812' : oneOf('38901-rma', '38901-rma', '36814-macro', 'erceg-c'),
      shadowingSigmaDb: oneOf(null, null, 0, 4),
      correction: oneOf(undefined, { offsetDb: between(-8, 4), slopeDbPerDecade: between(-5, 5) }),
    });
  }
  if (random() < 0.65) {
    const channels = oneOf(1, 3);
    const towers = scattered(oneOf(1, 2), 2000, `towers ${seed}`);
    Object.assign(
      scenario,
      sectors(scenario.baseStation, towers, oneOf(1, 3), (sector) => 1 + (sector % channels)),
    );
  }
  const stations = baseStationsOf(scenario);
  for (const station of stations) {
    station.noiseFigureDb = oneOf(undefined, 3);
    if (station.antenna)
      Object.assign(station.antenna, { id: oneOf('sector-65', 'omni', 'file'), tiltDeg: between(-2, 6) });
  }
  for (const relay of relays) {
    Object.assign(relay, {
      enabled: relay === relays[0] || random() < 0.8,
      powerDbm: between(24, 40),
      cableLossDb: between(0, 2),
      backhaulSight: oneOf('auto', 'auto', 'los', 'nlos'),
      backhaulAntennaId: oneOf(undefined, 'dish'),
      baseStationId: oneOf(undefined, undefined, oneOf(...stations).id),
      antenna: oneOf(undefined, { id: 'sector-120', azimuthDeg: between(0, 360), tiltDeg: between(0, 5) }),
    });
  }
  const handset = { ...TERMINAL_PRESETS.router.values, plan: undefined, antennaId: undefined, powerDbm: undefined };
  project.classes = [
    homeClass({ downBps: between(2e6, 40e6), upBps: between(0.2e6, 4e6), contention: between(3, 25) }),
    homeClass({ downBps: between(1e6, 90e6), upBps: 0, contention: 5 }, { id: 'shop', name: 'Shop', powerDbm: 30 }),
    {
      ...homeClass(STARTING_PLAN),
      ...handset,
      id: 'sure',
      name: 'Sure',
      utility: { kind: 'rate-constrained', weight: 1, minBps: 1e6 },
    },
    {
      ...homeClass(STARTING_PLAN),
      ...handset,
      id: 'free',
      name: 'Free',
      utility: { kind: 'best-effort', weight: 1, scaleBps: 1e6 },
    },
  ];
  for (const user of fixedUsers) {
    user.classId = oneOf('home', 'home', 'home', 'shop', 'sure', 'free');
    user.heightM = oneOf(2, 4.5, 6, 16);
    user.antennaGainDbi = oneOf(undefined, undefined, 19);
  }
  scenario.surveyedLosses = [...fixedUsers, ...relays]
    .filter(() => random() < 0.15)
    .map((to) => ({
      fromId: oneOf(...stations, ...(relays.includes(to) ? [] : relays)).id,
      toId: to.id,
      lossDb: between(100, 135),
    }));
  return projectSchema.parse(JSON.parse(JSON.stringify(project)));
}

/** Rates to a part in a million, the other figures to four decimals, and the rest exactly. */
const nearly = (fields: object) =>
  Object.fromEntries(
    Object.entries(fields).map(([key, value]) => {
      if (typeof value !== 'number') return [key, value];
      return [key, expect.closeTo(value, key.endsWith('Bps') ? -Math.log10(2e-6 * value + 1e-3) : 4)];
    }),
  );

it('service agrees with a plain implementation of its rules, on random networks', () => {
  const met: Record<string, number> = {};
  for (let seed = 0; seed < CASES; seed++) {
    const cell = firstCell(randomProject(seed));
    const [engine, plain] = [serviceOf(cell), plainService(cell)];
    engine.users.forEach((user, at) => expect(user, `seed ${seed}`).toMatchObject(nearly(plain.users[at])));
    expect(engine.cells, `seed ${seed}`).toEqual(plain.cells.map(nearly));
    for (const { status, reason, served, server, cell: own, surveyed, neededHeightM } of engine.users) {
      const relayed = served && server !== own && `served through ${cell.radio.protocol}`;
      for (const kind of [status, reason, relayed, surveyed && 'surveyed', neededHeightM && 'taller'])
        if (kind) met[kind] = (met[kind] ?? 0) + 1;
    }
  }
  // The cases must reach every kind of answer, or the agreement would say little.
  const statuses = ['yes', 'survey', 'no', 'taller', 'surveyed', 'served through df', 'served through af'];
  const reasons = ['blocked', 'too-far', 'interference', 'uplink', 'backhaul', 'plan-too-fast', 'cell-full'];
  for (const kind of [...statuses, ...reasons]) expect(met[kind], kind).toBeGreaterThanOrEqual(3);
});
