import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serialiseProject } from '#shared/files/project-file';
import { runCli, runCliJson } from '../helpers/cli';
import { pageTexts } from '../helpers/pdf';
import { scratchFolder } from '../helpers/scratch';
import { argumentsOf } from '../helpers/shell';
import { twoTowers } from '../links/two-towers';
import { villagesWith } from './projects';

const inScratch = scratchFolder();

test('the command copied out of a --pdf report gives its numbers again', () => {
  const project = villagesWith(3);
  project.scenarios[1].name = 'Poles by the old mill road, with the farmer’s consent, for $5 a year';
  project.scenarios[2].name = `A "long" name, ${'longer than any line of the report can hold, '.repeat(4)}to be parted`;
  writeFileSync(inScratch('my plan.relayplan'), serialiseProject(project, 'plan'));
  const chosen = project.scenarios.slice(1).flatMap(({ name }) => ['--scenario', name]);
  const options = [
    '--allocators',
    'round-robin,mdpso:iterations=5',
    '--drops',
    '2',
    '--seed',
    '9',
    '--no-bound',
    '--workers',
    '1',
  ];
  const first = runCliJson(['compare', 'my plan.relayplan', ...chosen, ...options, '--pdf', 'report.pdf'], {
    cwd: inScratch(),
  });

  const text = execFileSync('pdftotext', ['-raw', inScratch('report.pdf'), '-'], { encoding: 'utf8' });
  const [command] = /^relayplan compare(.*\\\n)+.*/m.exec(text.replaceAll('\r', ''))!;
  const again = runCliJson([...argumentsOf(command), '--no-bound', '--workers', '1'], { cwd: inScratch() });

  const figures = ({ rows }) => rows.map(({ scenario, utility, throughputBps }) => [scenario, utility, throughputBps]);
  expect(figures(again)).toEqual(figures(first));
});

test('`report` prints a project as it is, and puts the named scenario forward', () => {
  const project = twoTowers();
  project.scenarios.push({ ...project.scenarios[0], id: 'bare', name: 'No relay', relays: [] });
  const [file, pdf] = [inScratch('towers.relayplan'), inScratch('towers.pdf')];
  writeFileSync(file, serialiseProject(project, 'plan'));
  expect(runCliJson(['report', file, pdf, '--scenario', project.scenarios[0].name])).toEqual({
    file: pdf,
    warnings: [],
  });
  expect(pageTexts(pdf)[0]).toMatch(
    /This plan has 1 relay.*The relay adds none.*“No relay” would serve as many homes for 1 less/,
  );
  expect(runCli(['report', file, file]).status).toBe(2);
});
