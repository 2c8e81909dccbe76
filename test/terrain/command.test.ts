import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { serialiseProject } from '#shared/files/project-file';
import { addFixedUser } from '#shared/project/plan-items';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { asc, PATCH, planAt, tiff, WGS84_PRJ } from './files';

const inScratch = scratchFolder();
const ridge = (_north: number, east: number) => (Math.abs(east - 11.51) < 0.002 ? 400 : 300);
const modelsOf = (path: string) =>
  Object.values<{ model: string }>(JSON.parse(readFileSync(path, 'utf8')).scenarios[0].radio.links).map(
    ({ model }) => model,
  );

function written(name: string, content: string | Uint8Array) {
  writeFileSync(inScratch(name), content);
  return inScratch(name);
}

function project(name: string) {
  const plan = planAt();
  for (const xM of [-1500, 1500]) addFixedUser(plan, plan.scenarios[0], { xM, yM: 0 });
  return written(name, serialiseProject(plan, name));
}

it('stores ground that then blocks a link with no other file, takes cover later, and gives it up again', () => {
  const path = project('a.relayplan');
  const files = [written('ridge.asc', asc(PATCH, ridge)), written('ridge.prj', WGS84_PRJ)];
  expect(runCliJson(['terrain', path, files[0]]).warnings).toEqual([expect.stringContaining('optimistic')]);
  files.forEach((file) => rmSync(file));
  expect(modelsOf(path)).toEqual(['p1812', 'p1812', 'p1812']);
  expect(runCliJson(['links', path]).links.map(({ sight }) => sight)).toEqual([true, false]);

  const woods = written(
    'woods.tif',
    tiff(PATCH, () => 10, 8),
  );
  expect(runCliJson(['terrain', path, '--land-cover', woods, '--cover-height', 'trees=20'])).toMatchObject({
    terrain: { landCover: true, coverHeightsM: { trees: 20 } },
    warnings: [],
  });
  expect(runCliJson(['terrain', path, '--remove']).terrain).toBeNull();
  expect(modelsOf(path)).toEqual(['38901-rma', '38901-rma', '38901-rma']);
});

it('leaves the project as it is on a dry run, with --out, and when a file cannot be used', () => {
  const path = project('b.relayplan');
  const before = readFileSync(path, 'utf8');
  const dem = written('dem.asc', asc(PATCH, ridge));
  expect(runCli(['terrain', path, dem])).toMatchObject({ status: 2, stderr: expect.stringContaining('--crs') });
  expect(runCli(['terrain', path, dem, '--crs', '4326', '--dry-run']).stdout).toContain('nothing was written');
  runCliJson(['terrain', path, dem, '--crs', '4326', '--keep-models', '--out', inScratch('c.relayplan')]);
  expect(modelsOf(inScratch('c.relayplan'))).toEqual(modelsOf(path));
  expect(readFileSync(path, 'utf8')).toBe(before);
});

it('opens a project whose terrain is damaged, with a warning, and can mend it', () => {
  const path = project('d.relayplan');
  const dem = written('dem.tif', tiff(PATCH, ridge));
  runCliJson(['terrain', path, dem]);
  const sound = readFileSync(path, 'utf8');
  writeFileSync(path, sound.slice(0, -100));
  expect(runCli(['terrain', path, dem])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('terrain is damaged'),
  });
  expect(readFileSync(path, 'utf8')).toBe(sound);
});
