import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import { serialiseProject } from '#shared/files/project-file';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { msiLines, radioMobileLines } from './files';

const scratch = scratchFolder();

function setUp(files) {
  const cwd = mkdtempSync(scratch('antenna-'));
  writeFileSync(join(cwd, 'plan.relayplan'), serialiseProject(blankProject(), 'plan.relayplan'));
  for (const [name, lines] of Object.entries<string[]>(files)) writeFileSync(join(cwd, name), lines.join('\r\n'));
  const idsIn = (name) => JSON.parse(readFileSync(join(cwd, name), 'utf8')).antennas?.map(({ id }) => id);
  return { cwd, idsIn };
}

it('antenna adds a pattern once, and never hides a built-in one', () => {
  const { cwd, idsIn } = setUp({ 'maker.dat': msiLines(), 'dish.ant': radioMobileLines() });
  const add = (...args) => runCliJson(['antenna', 'plan.relayplan', ...args], { cwd });
  expect(add('maker.dat')).toMatchObject({
    id: 'invented-panel',
    name: 'Invented panel',
    gainDbi: 17.15,
    horizontalBeamwidthDeg: 60,
    verticalBeamwidthDeg: 10,
    electricalTiltDeg: 4,
    peakAzimuthDeg: 20,
    warnings: [expect.stringContaining('measured at 3600 MHz')],
  });
  expect(add('maker.dat').id).toBe('invented-panel');
  expect(add('dish.ant', '--out', 'other.relayplan')).toMatchObject({ id: 'dish-1', gainDbi: null });
  expect(idsIn('plan.relayplan')).toEqual(['invented-panel']);
  expect(idsIn('other.relayplan')).toEqual(['invented-panel', 'dish-1']);
});

it('antenna writes nothing on a dry run or for a broken file', () => {
  const { cwd, idsIn } = setUp({ 'good.msi': msiLines(), 'cut.msi': msiLines().slice(0, 500) });
  expect(runCli(['antenna', 'plan.relayplan', 'good.msi', '--dry-run'], { cwd }).stdout).toMatch(/Electrical tilt +4°/);
  expect(runCli(['antenna', 'plan.relayplan', 'cut.msi'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cut.msi, line 500'),
  });
  expect(idsIn('plan.relayplan')).toBeUndefined();
});
