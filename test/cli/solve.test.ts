import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { snapshotToJson } from '#shared/files/snapshot-file';
import type { Snapshot } from '#shared/allocation/snapshot';
import { makeDrop } from '#worker/radio/drop';
import { FAMILIES } from '../allocation/families';
import { rescore } from '../allocation/oracle';
import { bestEffort, directSnapshot, guarantee } from '../allocation/cases';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';

const inScratch = scratchFolder();
function saved(snapshot: Snapshot, edit = (text: string) => text) {
  const file = inScratch('snapshot.json');
  writeFileSync(file, edit(JSON.stringify(snapshotToJson(snapshot))));
  return file;
}

const { snapshot } = makeDrop(FAMILIES.crowded(), 1, 0);
const overloaded = directSnapshot(
  [guarantee(1e6), bestEffort(1000)],
  [
    [5, 0],
    [5, 0],
  ],
);

it('prints an allocation that scores the same when it is worked out again', () => {
  const result = runCliJson(['solve', saved(snapshot), '--allocator', 'certified', '--repeat', '2']);
  const column = (key: string, unused: number) => result.subcarriers.map((entry) => entry?.[key] ?? unused);
  const plain = rescore(snapshot, {
    user: column('user', -1),
    relay: column('relay', 0),
    bsPowerW: column('bsPowerW', 0),
    relayPowerW: column('relayPowerW', 0),
  });
  expect(result).toMatchObject({ allocator: 'certified', unmet: [], guaranteesInfeasible: false });
  expect(plain.unmet).toEqual([]);
  expect(result.utility).toBeCloseTo(plain.utility, 10);
  plain.rates.forEach((rateBps, m) => expect(result.ratesBps[m]).toBeCloseTo(rateBps, 4));
  expect(result.upperBound).toBeGreaterThan(result.utility);
  expect(result.utilityPerWatt).toHaveLength(7);
  expect(result.elapsedMs).toBeGreaterThan(0);
});

it('passes the seed and the iterations to MDPSO', () => {
  const run = (seed: string) =>
    runCliJson(['solve', saved(snapshot), '--allocator', 'mdpso', '--iterations', '3', '--seed', seed]);
  const first = run('1');
  expect(first.convergence).toHaveLength(4);
  expect(first).not.toHaveProperty('upperBound');
  expect(run('2').subcarriers).not.toEqual(first.subcarriers);
});

it('says what one more dB buys by solving again, where the price would not', () => {
  // The guarantee needs 1.1 W on its subcarrier. With 1.26 W it is served, and the other user keeps 0.16 W.
  const tight = directSnapshot(
    [guarantee(1000), bestEffort(1000)],
    [
      [1 / 1.1, 0],
      [0, 3],
    ],
  );
  const change = 1 + Math.exp(-2) - Math.exp(-Math.log2(1 + 3 * (10 ** 0.1 - 1.1)));
  expect(runCli(['solve', saved(tight)]).stdout).toContain(`+${change.toFixed(3)} utility, +1 guarantee`);
});

it('names who is left out, and says that it is proved', () => {
  const result = runCliJson(['solve', saved(overloaded)]);
  expect(result).toMatchObject({
    unmet: ['u0'],
    guaranteesInfeasible: true,
    subcarriers: [{ user: 1, relay: 0 }, null],
  });
  const { stdout } = runCli(['solve', saved(overloaded)]);
  expect(stdout).toContain('0 of 1 met; meeting all is proved impossible');
  expect(stdout).toMatch(/u0 +1\.00 Mbit\/s, NOT MET/);
});

it.each([
  [() => [inScratch('absent.json')], /absent\.json: cannot be read: there is no such file/],
  [() => [saved(snapshot, (text) => text.slice(0, 5000))], /snapshot\.json, line 1, column \d+: .*truncated/],
  [() => [saved(overloaded), '--allocator', 'best'], /Allowed choices are certified, mdpso/],
])('exits with 2 and the cause on bad input %#', (args, cause) => {
  const { status, stdout, stderr } = runCli(['solve', ...args()]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(cause);
});
