import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { serialiseProject } from '#shared/files/project-file';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { inFreeSpace, providerWith } from './networks';

const scratch = scratchFolder();

function twoHomes() {
  const project = inFreeSpace(providerWith([400, 300_000].map((xM) => ({ xM, yM: 0 }))));
  project.classes[0].plan.contention = 1;
  project.scenarios[0].fixedUsers[1].name = '=Far, "Farm"';
  writeFileSync(scratch('two.relayplan'), serialiseProject(project, 'two'));
  return scratch('two.relayplan');
}

it('service gives users, cells and classes as JSON, and the users as CSV', () => {
  const csv = scratch('two.csv');
  const { users, cells, classes } = runCliJson([
    'service',
    twoHomes(),
    '--drops',
    '12',
    '--allocator',
    'mdpso',
    '--csv',
    csv,
  ]);
  expect(users).toMatchObject([
    { id: 'user-1', status: 'yes', served: true, server: 'base-station', cell: 'base-station', chance: 1 },
    { id: 'user-2', status: 'no', served: false, reason: 'too-far', neededHeightM: null, busyHourBps: null },
  ]);
  expect(cells[0].downLoad).toBeCloseTo(25 / 111.34, 4);
  expect(classes[0].busyHourBps.mean / 25e6).toBeCloseTo(1, 6);
  const [header, first, second] = readFileSync(csv, 'utf8').split('\r\n');
  expect(first.split(',')[header.split(',').indexOf('busy_hour_samples')]).toBe('12');
  expect(second).toContain(`"'=Far, ""Farm"""`);
});

it('--drops 0 leaves out the busy hour, and the summary fits a terminal', () => {
  expect(runCliJson(['service', twoHomes(), '--drops', '0']).classes[0].busyHourBps).toBeNull();
  const { stdout } = runCli(['service', twoHomes(), '--drops', '9']);
  expect(stdout).toContain('1 of 2 homes can be served');
  expect(stdout).toMatch(/too few\s+.*\(9\)/s);
  expect(Math.max(...stdout.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(100);
});

it('new starts from a tower and a plan, and imported homes are judged by it', () => {
  const [file, homes] = [scratch('own.relayplan'), scratch('homes.csv')];
  writeFileSync(homes, 'name,type,latitude,longitude\nMill,home,-33.902,151.2\n');
  runCliJson(['new', file, '--tower', '-33.9,151.2', '--plan', '50/2.5@10']);
  runCliJson(['import', file, homes]);
  const { users, cells } = runCliJson(['service', file, '--drops', '0']);
  expect(users).toMatchObject([{ name: 'Mill', served: true }]);
  expect(cells).toMatchObject([{ soldDownBps: 5e6, soldUpBps: 0.25e6 }]);
});

it.each([
  [['new', scratch('bad.relayplan'), '--plan', '25'], '25/3@20'],
  [['new', scratch('bad.relayplan'), '--plan', '25/3', '--example', 'urban'], 'cannot be used with'],
  [['service', scratch('two.relayplan'), '--allocator', 'best'], 'is no allocator'],
])('%j is refused with its cause', (args, cause) => {
  expect(runCli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
