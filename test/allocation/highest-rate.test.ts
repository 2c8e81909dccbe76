import { describe, expect, it } from 'vitest';
import { ALLOCATOR_IDS, shareOfBest, type AllocatorId } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { readSnapshotFile, snapshotToJson } from '#shared/files/snapshot-file';
import { allocate } from '#worker/allocation/allocate';
import { countSlices } from '#worker/allocation/slices';
import { bestEffort, directSnapshot, guarantee, randomSnapshot, sliced } from './cases';
import { busyHour, plan } from './families';

const solve = (snapshot: Snapshot, id: AllocatorId) => allocate(snapshot, { id }, 'seed');
const flat = (gains: number[], subcarriers: number) => gains.map((gain) => new Array(subcarriers).fill(gain));
const capped = { maxBitsPerHz: 1 };

describe.each(ALLOCATOR_IDS)('%s', (id) => {
  it('gives what a strong user cannot take to a weak one', () => {
    const users = [{ ...bestEffort(1500, 9), maxBps: 2000 }, bestEffort(9000)];
    const { ratesBps } = solve(directSnapshot(users, flat([1e6, 1e3], 12), capped), id).score;
    expect(ratesBps[0]).toBe(2000);
    expect(ratesBps[1]).toBeCloseTo(10_000, 3);
  });

  it('gives a lone user exactly its plan', () => {
    expect([...solve(busyHour(1, 1, 3, 0.1), id).score.ratesBps]).toEqual([0.1 * 100 * 1e5 * 5.55]);
  });

  it('gives identical homes their plan or an even share', () => {
    // The swarm and the dice only come near an even share.
    const isRough = id === 'random' || id.startsWith('mdpso');
    for (const planBps of [3300, 30_000]) {
      const homes = new Array(7).fill(plan(planBps));
      const { ratesBps } = solve(
        sliced(
          directSnapshot(
            homes,
            flat(
              homes.map(() => 1e4),
              40,
            ),
            capped,
          ),
          3,
        ),
        id,
      ).score;
      for (const rateBps of ratesBps) {
        if (planBps < 40_000 / 7) expect(rateBps).toBe(planBps);
        else expect(Math.abs(rateBps - 40_000 / 7)).toBeLessThan(isRough ? 3000 : 334);
      }
    }
  });

  it('never meets a guarantee above its own highest rate', () => {
    const users = [{ ...guarantee(3000), maxBps: 2000 }, { ...guarantee(2000), maxBps: 2000 }, bestEffort(9000)];
    const { score } = solve(directSnapshot(users, flat([1e3, 1e3, 1e3], 12), capped), id);
    expect(score.unmet).toEqual([0]);
    expect(score.ratesBps[0]).toBeLessThanOrEqual(2000);
  });
});

it('certified proves such a guarantee impossible, and spends nothing on it', () => {
  const users = [{ ...guarantee(3000), maxBps: 2000 }, bestEffort(9000)];
  const result = solve(directSnapshot(users, flat([1e3, 1e3], 12), capped), 'certified');
  expect([...result.score.ratesBps]).toEqual([0, 12_000]);
  expect(result.certificate!.guaranteesInfeasible).toBe(true);
  expect(shareOfBest(result.score, result)).toBeGreaterThan(0.999);
});

it.each([0.3, 0.9, 1, 3])('certified comes close to the bound in a cell sold %d times over', (sold) => {
  const result = solve(busyHour(2, 25, 6, sold, 22), 'certified');
  expect(shareOfBest(result.score, result)).toBeGreaterThan(0.997);
  expect(shareOfBest(result.score, result)).toBeLessThanOrEqual(1);
});

it('finds the slices of a time-shared band, and none where one link differs', () => {
  const snapshot = randomSnapshot({ slices: 6 });
  expect(countSlices(snapshot)).toBe(6);
  snapshot.access[snapshot.access.length - 1] *= 2;
  expect(countSlices(snapshot)).toBe(1);
});

it('a snapshot file keeps the highest rates', () => {
  const snapshot = randomSnapshot({ limited: 1 });
  const bytes = new TextEncoder().encode(JSON.stringify(snapshotToJson(snapshot)));
  expect(readSnapshotFile(bytes, 'a.json').users).toEqual(snapshot.users);
});
