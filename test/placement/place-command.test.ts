import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProject, serialiseProject } from '#shared/files/project-file';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { candidatesAt, FARM, MILL, twoCustomers } from './cells';

const inScratch = scratchFolder();
const project = twoCustomers({ candidates: candidatesAt([FARM, MILL, { xM: 0, yM: -2000 }]) });
const file = inScratch('plan.relayplan');
writeFileSync(file, serialiseProject(project, file));
const scenariosIn = (path: string) => readProject(readFileSync(path), path).scenarios;

test('adds the proposal last, with figures that compare repeats, and the least power goes on from it', () => {
  const out = inScratch('placed.relayplan');
  const drawn = ['--drops', '30', '--seed', '5'];
  const answer = runCliJson(['place', file, '--relays', '2', '--candidates', '--out', out, ...drawn]);
  expect(scenariosIn(out)).toMatchObject([project.scenarios[0], { name: 'Proposed: 2 relays', proposal: { seed: 5 } }]);
  expect(answer).toMatchObject({
    scenario: 'Proposed: 2 relays',
    verdict: 'better',
    nodes: expect.arrayContaining([expect.objectContaining(FARM)]),
  });

  const { rows } = runCliJson(['compare', out, '--allocators', 'certified', ...drawn]);
  [answer.start, answer.proposed].forEach(({ utility }, index) => {
    expect(rows[index].utility).toMatchObject({
      mean: expect.closeTo(utility.mean, 4),
      ci95: expect.closeTo(utility.ci95, 4),
    });
  });

  const target = ['--target-guarantees', '0.9', '--scenario', answer.scenario, '--name', 'Thrifty'];
  const { stdout, stderr } = runCli(['place', out, '--least-power', ...target, '--out', out, ...drawn]);
  expect(stdout).toMatch(/The target holds with .* less than 12\.0 W\.[^]*Proposal \(dBm\)/);
  expect(stderr).not.toMatch(/node:/);
  expect(scenariosIn(out).map(({ name }) => name)).toEqual(['No relays', 'Proposed: 2 relays', 'Thrifty']);
}, 120_000);

test('prints the cost curve, and can add each of its points', () => {
  const out = inScratch('curve.relayplan');
  const question = ['--cheapest', '--candidates', '--target-guarantees', '1', '--max-relays', '2', '--drops', '10'];
  const { stdout } = runCli(['place', file, ...question, '--add-curve', '--out', out]);
  expect(stdout).toMatch(/Missed +0 +0 +0\.0%.*\nMissed +1 +1 +50\.0%.*\nCheapest +2 +2 +100\.0%/);
  expect(scenariosIn(out).map(({ relays }) => relays.length)).toEqual([0, 0, 1, 2]);
}, 120_000);

test('writes nothing in a dry run, or for a target of homes with no --out; other questions need one of the two', () => {
  const out = inScratch('dry.relayplan');
  const before = readFileSync(file, 'utf8');
  const question = ['place', file, '--cheapest', '--target-served', '1', '--drops', '10'];
  expect(runCliJson(question)).toMatchObject({ lowerBoundCost: 2, proposed: { cost: 2, served: 1 } });
  expect(runCli([...question, '--dry-run', '--out', out]).stdout).toContain('This was a dry run');
  expect([existsSync(out), readFileSync(file, 'utf8')]).toEqual([false, before]);
  expect(runCli(['place', file, '--relays', '2'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--out'),
  });
}, 120_000);

test.each([
  [[], 'Ask one question'],
  [['--relays', '4', '--candidates'], 'only 3 candidate sites'],
  [['--relays', '2', '--target-utility', '3'], 'cannot be used with'],
  [['--cheapest'], '--target-guarantees'],
  [['--cheapest', '--target-guarantees', '95'], 'from 0 to 1'],
])(
  '%j exits with 2 and writes nothing',
  (options, cause) => {
    const out = inScratch('refused.relayplan');
    expect(runCli(['place', file, ...options, '--out', out])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
    expect(existsSync(out)).toBe(false);
  },
  60_000,
);
