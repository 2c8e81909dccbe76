import { describe, expect, it } from 'vitest';
import { pointAt } from '#shared/geo/plane';
import { allocate } from '#worker/allocation/allocate';
import { makeDrop } from '#worker/radio/drop';
import { firstCell, inFreeSpace, ORIGIN, providerWith } from './networks';

/** 100 blocks of 180 kHz, less 25%, for 74.3% of the time, on two layers at 5.55 bit/s/Hz. */
const CAPACITY_BPS = 100 * 180e3 * 0.75 * 0.743 * 2 * 5.55;

function nearHomes(count: number, contention: number, radio = {}) {
  const project = inFreeSpace(providerWith(Array.from({ length: count }, (_, at) => pointAt(ORIGIN, 400, at))));
  project.classes[0].plan.contention = contention;
  Object.assign(project.scenarios[0].radio, radio);
  return project;
}

const ratesOf = (project, id = 'certified') => [
  ...allocate(makeDrop(firstCell(project), 1, 0).snapshot, { id }, '1').score.ratesBps,
];

describe('activity', () => {
  it('is one in c for each home, independently of the others', () => {
    const cell = firstCell(nearHomes(40, 8, { timeSharing: false, subcarrierCount: 25 }));
    const drops = Array.from({ length: 600 }, (_, drop) => makeDrop(cell, 3, drop).users.map(({ id }) => id));
    const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
    // A binomial count has mean 5 and variance 4.375; the limits are four standard errors.
    expect(Math.abs(mean(drops.map(({ length }) => length)) - 5)).toBeLessThan(0.35);
    expect(Math.abs(mean(drops.map(({ length }) => (length - 5) ** 2)) - 4.375)).toBeLessThan(1.05);
    for (const { id } of cell.fixedUsers)
      expect(Math.abs(drops.filter((active) => active.includes(id)).length - 75)).toBeLessThan(33);
  });

  it('never reaches a home that is not connected, but does one that does not fit, and a user without a plan', () => {
    const project = nearHomes(12, 1);
    project.classes.push({ ...project.classes[0], id: 'guest', plan: undefined });
    const [cutOff, guest] = project.scenarios[0].fixedUsers;
    cutOff.xM = guest.xM = 300_000;
    guest.classId = 'guest';
    const { users, snapshot } = makeDrop(firstCell(project), 1, 0);
    expect(users.map(({ id }) => id)).toEqual(project.scenarios[0].fixedUsers.slice(1).map(({ id }) => id));
    expect(snapshot.users.map(({ utility }) => utility.maxBps)).toEqual([undefined, ...Array(10).fill(25e6)]);
  });

  it('may leave a cell with nobody, which is still a snapshot that can be solved', () => {
    expect(ratesOf(nearHomes(1, 10_000))).toEqual([]);
  });
});

describe('time sharing', () => {
  it('cuts each block into slices with a part of the width and as many times the SNR per watt', () => {
    const [whole, sliced] = [false, true].map((timeSharing) => {
      const project = nearHomes(30, 1, { timeSharing });
      project.scenarios[0].radio.links.direct.fading = 'eva';
      return makeDrop(firstCell(project), 1, 0).snapshot;
    });
    const slices = sliced.subcarrierCount / 100;
    expect(slices).toBeGreaterThan(1);
    expect(whole.subcarrierHz).toBeCloseTo(180e3 * 0.75 * 0.743 * 2);
    expect(sliced.subcarrierHz * slices).toBeCloseTo(whole.subcarrierHz);
    const ratios = sliced.direct.map((gain, at) => gain / whole.direct[Math.floor(at / slices)] / slices);
    expect(ratios.every((ratio) => Math.abs(ratio - 1) < 1e-12)).toBe(true);
  });

  it('starves nobody when the users outnumber the blocks', () => {
    expect(ratesOf(nearHomes(120, 1, { timeSharing: false })).filter((rateBps) => rateBps === 0)).toHaveLength(20);
    for (const rateBps of ratesOf(nearHomes(120, 1)))
      expect(Math.abs((rateBps * 120) / CAPACITY_BPS - 1)).toBeLessThan(0.07);
  });
});
