import { describe, expect, it } from 'vitest';
import { referenceProject } from '#shared/examples/reference';
import { distanceM } from '#shared/geo/plane';
import { newRelays } from '#shared/project/create';
import { cellOf } from '#shared/project/scenario';
import { makeDrops } from '#worker/radio/drop';
import { baseStationFor } from '#worker/radio/network';
import { drawUsers } from '#worker/radio/users';
import { cellWarnings } from '#worker/radio/warnings';

const db = (ratio) => 10 * Math.log10(ratio);
const mw = (dbm) => 10 ** (dbm / 10);
const at = (xM, yM = 0) => ({ xM, yM });
const facing = (azimuthDeg) => ({ antenna: { id: 'sector-65', azimuthDeg, tiltDeg: 0 } });
const freeSpaceDb = (rangeM) => 20 * Math.log10((4 * Math.PI * rangeM * 2e9) / 299_792_458);

/** Free space with nothing random. Every antenna is 10 m high with no gain, and every node has 0 dBm for each of 10 blocks. */
function network({ stations, relays = [], users = [], radio = {}, link = {}, terminal = {} }) {
  const project = referenceProject(0);
  const cell = cellOf(project, project.scenarios[0]);
  const plain = { heightM: 10, powerDbm: 10, antennaGainDbi: 0, cableLossDb: 0 };
  const [baseStation, ...moreBaseStations] = stations.map((own, index) => ({
    ...cell.baseStation,
    ...plain,
    id: 'abcd'[index],
    ...own,
  }));
  const steady = {
    ...cell.radio.links.direct,
    model: 'free-space' as const,
    fading: 'none' as const,
    shadowingSigmaDb: 0,
    ...link,
  };
  return {
    ...cell,
    baseStation,
    moreBaseStations,
    classes: cell.classes.map((each) => ({
      ...each,
      antennaGainDbi: 0,
      noiseFigureDb: 4,
      buildingLossDb: 0,
      ...terminal,
    })),
    relays: newRelays(cell, relays).map((relay, index) => ({
      ...relay,
      ...plain,
      backhaulGainDbi: 0,
      noiseFigureDb: 4,
      ...relays[index],
    })),
    spreadCounts: [],
    fixedUsers: users.map((place, index) => ({
      id: `user-${index}`,
      name: 'Home',
      locked: false,
      heightM: 10,
      classId: 'light',
      ...place,
    })),
    radio: {
      ...cell.radio,
      frequencyMhz: 2000,
      subcarrierCount: 10,
      subcarrierWidthHz: 1e6,
      allowDirect: true,
      implementationLossDb: 0,
      interferenceMarginDb: 0,
      links: { direct: steady, backhaul: steady, access: steady },
      ...radio,
    },
  };
}

const NOISE_MW = mw(-174 + 60 + 4);
const heardMw = (rangeM, offBeamDb = 0) => mw(-freeSpaceDb(rangeM) - offBeamDb);
/** A snapshot holds the SINR for a watt, and each block has a milliwatt. */
const sinrDb = (gains) => db(gains[0] / 1000);

describe('interference', () => {
  const stations = [at(0), at(3000)];

  it('adds a neighbour’s share of power to the noise, without the implementation loss', () => {
    const radio = { neighbourLoad: 0.4, implementationLossDb: 2, interferenceMarginDb: 3 };
    const [own, other] = makeDrops(network({ stations, users: [at(1000)], radio }), 1, 0);
    const expectedDb = db(heardMw(1000) / (NOISE_MW * mw(3) + 0.4 * heardMw(2000))) - 2;
    expect(sinrDb(own.snapshot.direct)).toBeCloseTo(expectedDb, 2);
    expect(other.users).toEqual([]);
  });

  it('does not cross channels', () => {
    const [own] = makeDrops(network({ stations: [at(0), { ...at(3000), channel: 2 }], users: [at(1000)] }), 1, 0);
    expect(sinrDb(own.snapshot.direct)).toBeCloseTo(db(heardMw(1000) / NOISE_MW), 2);
  });

  it('comes from another cell’s relays at half power, and never from the cell’s own', () => {
    const [own] = makeDrops(network({ stations, relays: [at(-500), at(2500)], users: [at(1000)] }), 1, 0);
    const atUserMw = NOISE_MW + heardMw(2000) + heardMw(1500) / 2;
    expect(own.relays.map(({ xM }) => xM)).toEqual([-500]);
    expect(sinrDb(own.snapshot.direct)).toBeCloseTo(db(heardMw(1000) / atUserMw), 2);
    expect(sinrDb(own.snapshot.access)).toBeCloseTo(db(heardMw(1500) / atUserMw), 2);
    expect(sinrDb(own.snapshot.backhaul)).toBeCloseTo(
      db(heardMw(500) / (NOISE_MW + heardMw(3500) + heardMw(3000) / 2)),
      2,
    );
  });

  it('is weakened by the pattern at each end', () => {
    const turned = [at(0), { ...at(3000), ...facing(270 + 65) }];
    const [own] = makeDrops(network({ stations: turned, users: [at(1000)], terminal: { antennaId: 'panel' } }), 1, 0);
    // 12 dB at one beamwidth from the neighbour's aim, and the panel's 25 dB from front to back.
    const expectedDb = db(heardMw(1000) / (NOISE_MW + heardMw(2000, 12 + 25)));
    expect(sinrDb(own.snapshot.direct)).toBeCloseTo(expectedDb, 4);
  });
});

describe('a relay', () => {
  const stations = [{ ...at(0), ...facing(90) }, { ...at(0), ...facing(270) }, at(-3000)];
  const feedOf = (relay) => {
    const cell = network({ stations, relays: [relay] });
    return baseStationFor(cell, cell.relays[0]).id;
  };

  it('belongs to the base station that it receives best, which need not be the nearest', () => {
    expect([at(500), at(-500), at(-2000), at(0, 1000)].map(feedOf)).toEqual(['a', 'b', 'c', 'c']);
  });

  it('belongs to the one that the planner chose', () => {
    expect(feedOf({ ...at(500), baseStationId: 'c' })).toBe('c');
  });
});

describe('shadowing', () => {
  const loud = { link: { shadowingSigmaDb: 8 }, users: [at(100)] };
  const sinrsDb = (stations) =>
    Array.from({ length: 30 }, (_, drop) => {
      const cell = network({ ...loud, stations: stations.map((each) => ({ ...each, powerDbm: 80 })) });
      return sinrDb(makeDrops(cell, 1, drop).find(({ users }) => users.length > 0).snapshot.direct) + 70;
    });

  it('is shared by the sectors of one tower, so their ratio never changes', () => {
    for (const each of sinrsDb([
      { ...at(0), ...facing(90) },
      { ...at(0), ...facing(155) },
    ]))
      expect(each).toBeCloseTo(12, 3);
  });

  it('differs between towers, and a user without a plan joins the better one in each drop', () => {
    const values = sinrsDb([at(0), at(200)]);
    expect(Math.min(...values)).toBeGreaterThan(0);
    expect(Math.max(...values)).toBeGreaterThan(10);
  });
});

describe('spread users', () => {
  const spread = (stations, count) => ({
    ...network({ stations }),
    cellRadiusM: 1000,
    minUserDistanceM: 0,
    spreadCounts: [{ classId: 'light', count }],
  });

  it('are even over all the towers’ discs, however many sectors each has', () => {
    const users = drawUsers(spread([at(0), at(0), at(0), at(1000)], 6000), 1, 0);
    const shareWhere = (holds) => users.filter(holds).length / users.length;
    const within = (user, xM) => distanceM(user, at(xM)) <= 1000;
    const lens = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;
    expect(shareWhere((user) => within(user, 0) || within(user, 1000))).toBe(1);
    expect(
      Math.abs(shareWhere((user) => within(user, 0) && within(user, 1000)) - lens / (2 * Math.PI - lens)),
    ).toBeLessThan(0.02);
    expect(Math.abs(shareWhere(({ xM }) => xM > 500) - 0.5)).toBeLessThan(0.02);
  });

  it('are each in one cell’s snapshot: the nearest, in free space', () => {
    const [west, east] = makeDrops(spread([at(0), at(1000)], 40), 1, 0);
    expect(west.snapshot.users.length + east.snapshot.users.length).toBe(40);
    expect([west.users.every(({ xM }) => xM < 500), east.users.every(({ xM }) => xM > 500)]).toEqual([true, true]);
  });
});

it('range warnings go by each user’s own tower, and by every mast', () => {
  const stations = [
    { ...at(0), heightM: 25 },
    { ...at(20_000), heightM: 60 },
  ];
  const cell = network({ stations, users: [at(1000), at(21_000)], link: { model: '38901-uma' } });
  expect(cellWarnings(cell)).toEqual([
    'Base station to user: TR 38.901, urban macro is stated for a 25 m mast, but is used at 60 m.',
  ]);
});
