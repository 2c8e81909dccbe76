import { describe, expect, it } from 'vitest';
import { referenceProject } from '#shared/examples/reference';
import { shapeContains } from '#shared/geo/plane';
import { newRelays } from '#shared/project/create';
import { FADING_PROFILE_IDS } from '#shared/project/radio';
import { cellOf } from '#shared/project/scenario';
import { makeDrop } from '#worker/radio/drop';
import { createFader } from '#worker/radio/fading';
import { drawUsers } from '#worker/radio/users';
import { cellWarnings } from '#worker/radio/warnings';
import { randomStream } from '#worker/random';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const covariance = (a, b) => mean(a.map((value, index) => value * b[index])) - mean(a) * mean(b);
const correlation = (a, b) => covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
const db = (ratio) => 10 * Math.log10(ratio);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function referenceCell(relayCount = 6) {
  const project = referenceProject(relayCount);
  return cellOf(project, project.scenarios[0]);
}

/** One relay 500 m east, one user 1 km east, and nothing random. */
function steadyCell(model = 'free-space') {
  const cell = referenceCell(0);
  cell.relays = newRelays(cell, [{ xM: 500, yM: 0 }]);
  cell.spreadCounts = [];
  cell.fixedUsers = [{ id: 'user-1', name: 'Farm', locked: false, xM: 1000, yM: 0, heightM: 2, classId: 'light' }];
  Object.assign(cell.radio, { frequencyMhz: 2000, subcarrierCount: 1, subcarrierWidthHz: 10_000 });
  for (const link of Object.values(cell.radio.links))
    Object.assign(link, { model, fading: 'none', shadowingSigmaDb: 0 });
  return cell;
}

describe('a drop', () => {
  it('adds up the link budget of each hop', () => {
    const cell = steadyCell();
    Object.assign(cell.radio, { overhead: 0.25, implementationLossDb: 2, interferenceMarginDb: 3, maxBitsPerHz: 5 });
    cell.baseStation.cableLossDb = 1;
    Object.assign(cell.relays[0], { backhaulGainDbi: 12, cableLossDb: 0.5 });
    const { snapshot } = makeDrop(cell, 1, 0);
    // Free space at 2 GHz is 98.468 dB at 1 km and 92.448 dB at 500 m. Thermal noise in 10 kHz is −134 dBm.
    expect(db(snapshot.direct[0])).toBeCloseTo(30 + 8 - 1 - 98.468 - 20 - 2 - (-134 + 7 + 3), 2);
    expect(db(snapshot.backhaul[0])).toBeCloseTo(30 + 8 - 1 + 12 - 0.5 - 92.448 - 2 - (-134 + 5 + 3), 2);
    expect(db(snapshot.access[0])).toBeCloseTo(30 + 5 - 0.5 - 92.448 - 20 - 2 - (-134 + 7 + 3), 2);
    expect(snapshot).toMatchObject({ subcarrierHz: 7500, maxBitsPerHz: 5 });
    expect([...snapshot.powerBudgetW]).toEqual([expect.closeTo(3.981, 3), 1]);
  });

  it('repeats with its seed, and differs with another seed or index', () => {
    const cell = referenceCell(2);
    expect(makeDrop(cell, 7, 3)).toEqual(makeDrop(cell, 7, 3));
    expect(makeDrop(cell, 8, 3).users[0].xM).not.toBe(makeDrop(cell, 7, 3).users[0].xM);
    expect(makeDrop(cell, 1, 12).users[0].xM).not.toBe(makeDrop(cell, 11, 2).users[0].xM);
  });

  it('leaves all other draws alone when a relay is switched off or a user is added', () => {
    const cell = referenceCell(2);
    const before = makeDrop(cell, 1, 0);
    cell.relays[0].enabled = false;
    cell.spreadCounts[0].count++;
    const after = makeDrop({ ...cell }, 1, 0);
    const row = (gains, index) => gains.slice(index * 128, (index + 1) * 128);
    expect(after.relays.map(({ id }) => id)).toEqual(['relay-2']);
    expect(after.snapshot.backhaul).toEqual(row(before.snapshot.backhaul, 1));
    before.users.forEach((user, was) => {
      const now = after.users.findIndex(({ id }) => id === user.id);
      expect(after.users[now]).toEqual(user);
      expect(row(after.snapshot.direct, now)).toEqual(row(before.snapshot.direct, was));
      expect(row(after.snapshot.access, now)).toEqual(row(before.snapshot.access, 16 + was));
    });
  });

  it.each([0, 0.5])('shadows with the model’s σ, and a correlation of %d between one user’s links', (rho) => {
    const cell = steadyCell('erceg-b');
    const medianDb = db(makeDrop(cell, 1, 0).snapshot.direct[0]);
    cell.radio.shadowingCorrelation = rho;
    for (const link of Object.values(cell.radio.links)) link.shadowingSigmaDb = null;
    const snapshots = times(4000, (index) => makeDrop(cell, 1, index).snapshot);
    const [direct, access, backhaul] = ['direct', 'access', 'backhaul'].map((kind) =>
      snapshots.map((each) => db(each[kind][0])),
    );
    expect(Math.abs(mean(direct) - medianDb)).toBeLessThan(0.5);
    expect(Math.abs(Math.sqrt(covariance(direct, direct)) - 9.6)).toBeLessThan(0.35);
    expect(Math.abs(correlation(direct, access) - rho)).toBeLessThan(0.05);
    expect(Math.abs(correlation(direct, backhaul))).toBeLessThan(0.05);
    expect(Math.abs(correlation(direct.slice(1), direct.slice(0, -1)))).toBeLessThan(0.05);
  });

  it('draws line of sight by its chance, unless it is forced', () => {
    const cell = steadyCell('36814-backhaul');
    cell.relays[0].xM = 240;
    const clearShare = (sight) => {
      cell.relays[0].backhaulSight = sight;
      // Without line of sight the SNR per watt is 69.3 dB, and with it 85.9 dB.
      return mean(times(2000, (index) => Number(db(makeDrop(cell, 1, index).snapshot.backhaul[0]) > 78)));
    };
    expect(Math.abs(clearShare('auto') - Math.exp(-1))).toBeLessThan(0.035);
    expect([clearShare('los'), clearShare('nlos')]).toEqual([1, 0]);
  });

  it('refuses a cell that is too large before making it', () => {
    const cell = referenceCell();
    cell.spreadCounts[0].count = 9000;
    cell.radio.subcarrierCount = 16_384;
    expect(() => makeDrop(cell, 1, 0)).toThrow(/"Reference".*channel gains, and the limit is 32,000,000/);
  });
});

describe('users', () => {
  it('spread evenly over the cell, about the base station', () => {
    const cell = referenceCell();
    Object.assign(cell.baseStation, { xM: 300, yM: -200 });
    cell.spreadCounts = [{ classId: 'light', count: 8000 }];
    const users = drawUsers(cell, 1, 0);
    const ranges = users.map(({ xM, yM }) => Math.hypot(xM - 300, yM + 200));
    expect(Math.min(...ranges)).toBeGreaterThanOrEqual(35);
    expect(Math.max(...ranges)).toBeLessThanOrEqual(1000);
    expect(Math.abs(mean(ranges.map((range) => Number(range < 500))) - 0.249)).toBeLessThan(0.015);
    expect(Math.abs(mean(users.map(({ xM, yM }) => Number(xM > 300 && yM > -200))) - 0.25)).toBeLessThan(0.015);
  });

  it('fill a concave zone evenly, and name a zone that has no area', () => {
    const cell = referenceCell();
    const shape = {
      kind: 'polygon',
      points: [
        [0, 0],
        [200, 0],
        [200, 100],
        [100, 100],
        [100, 200],
        [0, 200],
      ],
    };
    cell.spreadCounts = [];
    cell.zones = [{ id: 'zone-1', name: 'Corner', locked: false, shape, counts: [{ classId: 'heavy', count: 3000 }] }];
    const users = drawUsers(cell, 1, 0);
    expect(users.filter((user) => !shapeContains(shape, user) || (user.xM > 100 && user.yM > 100))).toEqual([]);
    expect(Math.abs(mean(users.map(({ xM }) => Number(xM > 100))) - 1 / 3)).toBeLessThan(0.03);

    shape.points = [
      [0, 0],
      [100, 0],
      [200, 0],
    ];
    expect(() => drawUsers(cell, 1, 0)).toThrow(/"Corner" has next to no area/);
  });
});

describe('fading', () => {
  function draw(fading, riceFactorDb) {
    const fade = createFader({ subcarrierCount: 2, subcarrierWidthHz: 180_000 }, { fading, riceFactorDb });
    const random = randomStream('fading');
    const gains = new Float64Array(2);
    const pairs = times(20_000, () => (fade(random, 1, gains, 0), [...gains]));
    return [pairs.map(([first]) => first), pairs.map(([, second]) => second)];
  }

  it.each(FADING_PROFILE_IDS.filter((id) => id !== 'none'))('%s is Rayleigh with unit mean', (profile) => {
    const [gains] = draw(profile, null);
    expect(Math.abs(mean(gains) - 1)).toBeLessThan(0.03);
    expect(Math.abs(mean(gains.map((gain) => Number(gain < 0.1))) - (1 - Math.exp(-0.1)))).toBeLessThan(0.008);
  });

  it('has the variance (1 + 2K)/(1 + K)² under a Rice factor K', () => {
    const [gains] = draw('pedestrian-b', 10);
    expect(Math.abs(mean(gains) - 1)).toBeLessThan(0.01);
    expect(Math.abs(covariance(gains, gains) - 21 / 121)).toBeLessThan(0.008);
  });

  // |Σ pᵢ·exp(−j2π·Δf·τᵢ)|² at Δf = 180 kHz, worked out apart from the product.
  it.each([
    ['pedestrian-a', 0.997],
    ['pedestrian-b', 0.657],
    ['vehicular-a', 0.857],
    ['epa', 0.998],
    ['eva', 0.869],
    ['etu', 0.664],
  ])('%s correlates neighbouring resource blocks by its delay profile', (profile, expected) => {
    expect(Math.abs(correlation(...draw(profile, null)) - expected)).toBeLessThan(0.02);
  });
});

describe('range warnings', () => {
  it('are absent for the reference cell', () => {
    expect(cellWarnings(referenceCell())).toEqual([]);
  });

  it('name the link, the range and the value', () => {
    const cell = referenceCell();
    cell.radio.links.direct.model = 'hata-urban';
    cell.relays[2].heightM = 5;
    cell.relays[3].backhaulSight = 'los';
    expect(cellWarnings(cell)).toEqual([
      'Base station to user: Hata, urban holds for frequencies of 150 MHz to 1500 MHz, but is used at 2500 MHz.',
      'Base station to user: Hata, urban holds for distances of 1 km to 20 km, but is used at 35 m.',
      'Base station to relay: Erceg D, above rooftops does not tell line of sight from none, so forcing either has no effect.',
      'Relay to user: Erceg B, intermediate holds for transmitter heights of 10 m to 80 m, but is used at 5 m.',
    ]);
  });

  it('say when nobody has a route', () => {
    expect(cellWarnings(referenceCell(0))).toEqual([expect.stringContaining('No user can be served')]);
  });
});
