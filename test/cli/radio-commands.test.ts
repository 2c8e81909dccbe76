import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';

const inScratch = scratchFolder();
const pathloss = (model, ...rest) => [
  'pathloss',
  '--model',
  model,
  '--frequency-mhz',
  '2000',
  '--distance-m',
  '100',
  '--tx-height-m',
  '25',
  '--rx-height-m',
  '2',
  ...rest,
];

it('`new` and `snapshot` give the reference cell’s drops, by number and seed', async () => {
  const file = inScratch('reference.relayplan');
  await runCliJson(['new', file, '--example', 'reference', '--json']);
  const snapshot = await runCliJson(['snapshot', file]);
  expect(snapshot).toMatchObject({
    format: 'relayplan-snapshot',
    protocol: 'df',
    allowDirect: false,
    subcarrierHz: 9765.625,
  });
  const { access } = snapshot.snrPerWatt;
  expect([access.length, access[0].length, access[0][0].length]).toEqual([6, 16, 128]);
  expect(snapshot.users.filter(({ utility }) => utility.minBps === 1e6)).toHaveLength(2);
  expect(await runCliJson(['snapshot', file, '--drop', '0', '--seed', '1'])).toEqual(snapshot);
  expect((await runCliJson(['snapshot', file, '--drop', '1'])).snrPerWatt).not.toEqual(snapshot.snrPerWatt);

  const refused = await runCli(['snapshot', file, '--scenario', 'Other']);
  expect(refused).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('no scenario named "Other"'),
  });
});

it('`new` replaces a file only when forced, and allows the direct route', async () => {
  const file = inScratch('mine.relayplan');
  writeFileSync(file, 'a week of work');
  expect(await runCli(['new', file])).toMatchObject({ status: 2, stderr: expect.stringContaining('already exists') });
  expect(readFileSync(file, 'utf8')).toBe('a week of work');
  expect((await runCli(['new', file, '--force'])).status).toBe(0);
  expect((await runCliJson(['snapshot', file])).allowDirect).toBe(true);
});

it('`pathloss` prints the loss with its warnings, and refuses an unknown model', async () => {
  expect(await runCliJson(pathloss('36814-macro', '--sight', 'los', '--json'))).toEqual({
    lossDb: expect.closeTo(79.2),
    warnings: [],
  });
  expect((await runCli(pathloss('36814-macro'))).stdout).toContain('88.30 dB');
  expect((await runCliJson(pathloss('hata-urban', '--json'))).warnings).toHaveLength(3);
  expect(await runCli(pathloss('okumura'))).toMatchObject({ status: 2, stderr: expect.stringContaining('okumura') });
});
