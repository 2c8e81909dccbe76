import { describe, expect, it } from 'vitest';
import { pointAt } from '#shared/geo/plane';
import { summariseService } from '#shared/presentation/service/summary';
import { HOME_COLUMNS, homeRows } from '#shared/presentation/service/table';
import { formatChance, remedyText, roomSentence, servedSentence } from '#shared/presentation/service/words';
import { blankProject } from '#shared/examples/blank';
import { busyHourDrops, STARTING_PLAN, utilityFollowsPlan, withPlan } from '#shared/service/plans';
import { judgeNewcomer, routeWithRoom, serviceOf } from '#worker/service/service';
import { listedHomes } from '#renderer/service/home-list';
import { onTerrain, terrainFrom } from '../helpers/terrain';
import { firstCell, homesAt, inFreeSpace, ORIGIN, providerWith } from './networks';

const DOWN_BPS = 100 * 180e3 * 0.75 * 0.743 * 2 * 5.55;
const UP_BPS = 100 * 180e3 * 0.75 * 0.2 * 5.55;
const near = (count: number) => Array.from({ length: count }, (_, at) => pointAt(ORIGIN, 400, at));
const summaryOf = (cell) => summariseService(cell, serviceOf(cell));

describe('load', () => {
  it('sets what is sold against what is carried, and takes homes up to the limit', () => {
    const summary = summaryOf(firstCell(inFreeSpace(providerWith(near(120)))));
    const [{ down, up }] = summary.cells;
    expect([down.soldBps, up.soldBps]).toEqual([150e6, 18e6]);
    expect(down.carriedBps).toBeCloseTo(DOWN_BPS);
    expect(up.carriedBps).toBeCloseTo(UP_BPS);
    // 0.8 × 111.3 Mbit/s holds 71 homes of 1.25 Mbit/s.
    expect(servedSentence(summary)).toBe('71 of 120 homes can be served; none of them needs a survey.');
    expect(roomSentence(summary.cells[0], 0.8)).toBe('Oversold by 49 homes at the load limit of 80%.');
    expect(summary.failures.map(({ reason, users }) => [reason, users.length])).toEqual([['cell-full', 49]]);
  });

  it('says how many more fit, and a newcomer is taken exactly while one does', () => {
    const newcomer = { ...homesAt([{ xM: 0, yM: -400 }])[0], id: '' };
    const answers = [50, 70, 71].map((count) => {
      const cell = firstCell(inFreeSpace(providerWith(near(count))));
      return [summaryOf(cell).moreHomes, judgeNewcomer(cell, serviceOf(cell), newcomer).reason];
    });
    expect(answers).toEqual([
      [21, null],
      [1, null],
      [0, 'cell-full'],
    ]);
  });

  it('names another cell that has room for a home that its own turns away', () => {
    const project = inFreeSpace(providerWith(near(72)));
    const [scenario] = project.scenarios;
    const roomFor = (powerDbm: number) => {
      scenario.moreBaseStations = [{ ...scenario.baseStation, id: 'far', name: 'Far', xM: 3000, channel: 2, powerDbm }];
      const cell = firstCell(structuredClone(project));
      const service = serviceOf(cell);
      const full = cell.fixedUsers.filter((_, at) => service.users[at].reason === 'cell-full');
      return full.map((home) => routeWithRoom(cell, service, home)?.server);
    };
    expect([roomFor(scenario.baseStation.powerDbm), roomFor(-20)]).toEqual([['far'], [undefined]]);
  });

  it('charges a relayed home for both hops', () => {
    const project = inFreeSpace(providerWith(near(10), [{ xM: 100, yM: 100 }]));
    project.scenarios[0].radio.allowDirect = false;
    const [relay] = summaryOf(firstCell(project)).relays;
    expect(relay.connected).toBe(10);
    expect(relay.downAirtime).toBeCloseTo((2 * 12.5e6) / DOWN_BPS, 9);
    expect(relay.upAirtime).toBeCloseTo((2 * 1.5e6) / UP_BPS, 9);
  });
});

describe('behind a bank', () => {
  const bank = terrainFrom((xM) => (xM > 2780 && xM < 2840 ? 14 : 0), 3300);
  const cell = firstCell(onTerrain(providerWith([{ xM: 2900, yM: 0 }, ...near(2)]), bank));
  cell.fixedUsers[1].name = 'Café 10';
  cell.fixedUsers[2].name = 'Café 9';
  const service = serviceOf(cell);

  it('a home is blocked, and the mast that is named is the lowest that works', () => {
    const [home] = service.users;
    const statusAt = (heightM) =>
      serviceOf({ ...cell, fixedUsers: [{ ...cell.fixedUsers[0], heightM }] }).users[0].status;
    expect(remedyText(home)).toBe(`Blocked; ${home.neededHeightM} m mast fixes it`);
    expect(statusAt(home.neededHeightM)).toBe('yes');
    expect(statusAt(home.neededHeightM! - 1)).not.toBe('yes');
  });

  it('the list finds, filters and sorts, and withholds a speed that has too few samples', () => {
    const homes = new Map([
      ['user-2', { samples: 9, meanBps: null }],
      ['user-3', { samples: 10, meanBps: { mean: 21.26e6, ci95: 1e6 } }],
    ]);
    const rows = homeRows(cell, service, { homes });
    const names = (search, filter, column?, direction = 1) =>
      listedHomes(rows, search, filter, column ? { column, direction } : null).map(({ user }) => user.name);
    expect(rows.map(HOME_COLUMNS.busyHour.text)).toEqual(['–', 'too few (9)', '21.3 (10)']);
    expect(names('CAFE', 'all', 'name')).toEqual(['Café 9', 'Café 10']);
    expect(names('', 'blocked')).toEqual(['Home 1']);
    for (const direction of [1, -1]) expect(names('', 'all', 'busyHour', direction)[0]).toBe('Café 9');
  });
});

describe('a plan', () => {
  const planned = withPlan(blankProject().classes[0], STARTING_PLAN);
  const faster = { ...STARTING_PLAN, downBps: 100e6 };

  it('takes an indoor class to the roof, with a utility that follows it', () => {
    expect(planned).toMatchObject({ heightM: 6, buildingLossDb: 0, utility: { kind: 'logarithmic', scaleBps: 2.5e6 } });
    const weighted = { ...planned, heightM: 3, utility: { ...planned.utility, weight: 4 } };
    expect(withPlan(weighted, faster)).toMatchObject({ heightM: 3, utility: { scaleBps: 10e6, weight: 4 } });
  });

  it('leaves an expert’s utility alone', () => {
    const own = { ...planned, utility: { kind: 'best-effort', weight: 1, scaleBps: 2.5e6 } };
    expect(utilityFollowsPlan(own)).toBe(false);
    expect(withPlan(own, faster).utility).toEqual(own.utility);
  });

  it('gets enough drops for each home, unless the network is large', () => {
    expect([120, 5000].map((count) => busyHourDrops(firstCell(providerWith(near(count))), 50))).toEqual([400, 50]);
  });
});

it('never shows a chance as reaching a status that it misses', () => {
  expect([0.4996, 0.5, 0.57, 0.8999, 0.9, 1].map(formatChance)).toEqual(['49%', '50%', '57%', '89%', '90%', '100%']);
});
