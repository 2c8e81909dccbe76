import { parse } from 'csv-parse/sync';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readProject, serialiseProject } from '#shared/files/project-file';
import { reproduceCommand } from '#shared/presentation/study/command';
import { isOutdated } from '#shared/study/saved';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { argumentsOf } from '../helpers/shell';
import { smallProject, withoutTimes } from './studies';
import { subscriberProject } from './subscribers';

const inScratch = scratchFolder();
const AWKWARD = `=1+1 it's "$HOME"`;
const project = smallProject('certified,mdpso:10', 6);
project.scenarios[1].name = AWKWARD;
const file = inScratch('plan.relayplan');
writeFileSync(file, serialiseProject(project, file));

const estimate = { mean: expect.any(Number), ci95: expect.any(Number) };
const read = (name: string) => readProject(readFileSync(inScratch(name)), name);

const runAgain = (command: string) => runCliJson(argumentsOf(command), { cwd: inScratch() });

describe('compare', () => {
  it('prints the promised rows, the same on one worker as on three, and writes them as CSV', () => {
    const output = runCliJson(['compare', file, '--workers', '1', '--csv', inScratch('out.csv')]);
    expect(output).toMatchObject({ seed: 3, drops: 6 });
    expect(output.rows).toMatchObject(
      ['Strong', AWKWARD].flatMap((scenario) =>
        ['certified', 'mdpso:iterations=10'].map((allocator) => ({
          ...{ scenario, allocator, edgeRateBps: expect.any(Number), elapsedMs: expect.any(Number) },
          ...{ utility: estimate, throughputBps: estimate, jain: estimate, guaranteesMet: estimate },
        })),
      ),
    );
    expect(withoutTimes(runCliJson(['compare', file, '--workers', '3']))).toEqual(withoutTimes(output));

    const lines = parse<Record<string, string>>(readFileSync(inScratch('out.csv')), { bom: true, columns: true });
    expect(lines.map(({ utility }) => Number(utility))).toEqual(output.rows.map(({ utility }) => utility.mean));
    expect(lines[2].scenario).toBe(`'${AWKWARD}`);
  });

  it('saves current results, whose command gives the same numbers through a shell', () => {
    const options = [
      '--scenario',
      AWKWARD,
      '--allocators',
      'mdpso:5:inertia=0.5,mdpso:9',
      '--drops',
      '3',
      '--seed',
      '8',
    ];
    const output = runCliJson(['compare', file, ...options, '--out', inScratch('saved.relayplan')]);
    const saved = read('saved.relayplan');
    expect(isOutdated(saved, saved.results.compare!)).toBe(false);
    expect(withoutTimes(runAgain(reproduceCommand(project, saved.results.compare!, 'plan.relayplan')))).toEqual(
      withoutTimes(output),
    );
  });

  it('writes a PDF report', () => {
    expect(runCli(['compare', file, '--drops', '2', '--paper', 'letter', '--pdf', inScratch('out.pdf')]).status).toBe(
      0,
    );
    expect(readFileSync(inScratch('out.pdf'), 'latin1')).toMatch(/^%PDF[^]*MediaBox \[0 0 612 792\]/);
  });

  it('prints tables, differences and a verdict for a reader', () => {
    const { stdout } = runCli(['compare', file, '--baseline', 'Strong', '--details']);
    expect(stdout).toMatch(/Allocator +Utility +Share of best possible/);
    expect(stdout).toMatch(/Differences from the baseline[^]*clearly lower[^]*Clinic[^]*Relay 2[^]*“Strong” leads/);
  });
});

it('sweeps, with the scenario’s own value giving the comparison’s numbers', () => {
  const output = runCliJson([
    'sweep',
    file,
    '--vary',
    'bs-power',
    '--values',
    '-5,36',
    '--baseline',
    '36',
    '--out',
    inScratch('swept.relayplan'),
  ]);
  expect(output.rows.map(({ value }) => value)).toEqual([-5, -5, 36, 36]);
  expect(output.rows[0].difference.utility.outcome).toBe('lower');
  expect(output.rows[2].utility).toEqual(runCliJson(['compare', file, '--scenario', 'Strong']).rows[0].utility);
  const again = runAgain(reproduceCommand(project, read('swept.relayplan').results.sweeps![0], 'plan.relayplan'));
  expect(output.rows).toMatchObject(withoutTimes(again.rows));
});

it('gives each cell’s snapshot, figures and CSV lines, within 100 columns', () => {
  const cells = inScratch('cells.relayplan');
  writeFileSync(cells, serialiseProject(subscriberProject([20, 30], 'certified,round-robin', 3), cells));
  const homesOf = (...options: string[]) =>
    new Set(runCliJson(['snapshot', cells, ...options]).users.map(({ id }) => id.slice(0, 6)));
  expect([homesOf(), homesOf('--cell', 'Tower 2')]).toEqual([new Set(['home-0']), new Set(['home-1'])]);
  expect(runCli(['snapshot', cells, '--cell', 'Mast'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Tower 2'),
  });

  const { stdout } = runCli(['compare', cells, '--baseline', 'certified', '--cell-csv', inScratch('cells.csv')]);
  expect(stdout).toMatch(/Homes served[^]*Tower 2 .*15 of 30[^]*30 of 50 homes are served/);
  expect(Math.max(...stdout.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(100);
  expect(parse(readFileSync(inScratch('cells.csv')), { bom: true })).toHaveLength(5);
});

it('runs the paper’s curves and judges its five claims against both baselines', () => {
  const { rows, claims, proportionalRateClaims } = runCliJson([
    'paper',
    '--drops',
    '2',
    '--iterations',
    '100',
    '--relays',
    '7,1,6',
  ]);
  expect(rows.filter(({ value }) => value === 6).map(({ allocator }) => allocator)).toEqual([
    'mdpso:iterations=100',
    'mdpso',
    'mdpso-equal-power',
    'weighted-sum-rate',
    'random',
    'proportional-rate',
  ]);
  expect(proportionalRateClaims[2].checks[0].test).toMatch(/above proportional rate$/);
  expect(claims.map(({ number }) => number)).toEqual([1, 2, 3, 4, 5]);
});

it.each([
  ['compare --allocators best', 'no allocator "best"'],
  ['compare --allocators mdpso:iterations=-1', 'a whole number from 0 to 1000000, not "-1"'],
  ['compare --allocators mdpso:speed=1', 'no setting "speed"'],
  ['compare --allocators random:5', 'has no settings'],
  ['compare --drops 0', '--drops'],
  ['compare --scenario Nowhere', 'no scenario named "Nowhere"'],
  ['compare --baseline random', '"random" is not in this study'],
  ['compare --drops 100000 --csv missing/out.csv', 'missing'],
  ['compare --csv plan.relayplan', 'overwrite the project'],
  ['sweep --vary height --values 1', 'ring-radius'],
  ['sweep --vary relays --values 1,2.5', '--values: each value must be a whole number from 0 to 128, not "2.5"'],
  ['sweep --vary relays --values ,', 'at least one value'],
])('refuses "%s"', (line, cause) => {
  const [command, ...options] = line.split(' ');
  const { status, stdout, stderr } = runCli([command, file, ...options], { cwd: inScratch() });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(cause);
});
