import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { CLEAN } from './helpers';

const inScratch = scratchFolder();

function setUp(name: string, table = CLEAN) {
  const [project, file] = [inScratch(`${name}.relayplan`), inScratch(`${name}.csv`)];
  runCliJson(['new', project, '--example', 'reference']);
  writeFileSync(file, table);
  return { project, file, before: readFileSync(project, 'utf8') };
}

test('import prints the items, writes only when asked, and reads what export writes', () => {
  const { project, file, before } = setUp('clean');
  const { items, warnings } = runCliJson(['import', project, file, '--dry-run']);
  expect(items.slice(1, 3)).toEqual([
    { type: 'relay', name: 'Mill Road', xM: 1052.92, yM: -578.5, heightM: 12, powerDbm: 30, class: null },
    { type: 'user', name: 'Café Müller', xM: -314.44, yM: 534.11, heightM: 1.5, powerDbm: null, class: 'Guaranteed' },
  ]);
  expect(warnings).toEqual([]);
  expect(readFileSync(project, 'utf8')).toBe(before);

  expect(runCli(['import', project, file]).stdout).toContain('Added 1 relay, 1 fixed user and 1 candidate site.');
  expect(runCliJson(['export', project, inScratch('out.KML')])).toMatchObject({ format: 'kml', count: 10 });
  expect(runCliJson(['import', project, inScratch('out.KML')]).items).toEqual(expect.arrayContaining(items));
}, 60_000);

test('a failed import changes nothing, and names the option that settles it', () => {
  const { project, file, before } = setUp('wrong', CLEAN.replace('Guaranteed', 'Gold').replace('height_m', 'Mast'));
  const { status, stdout, stderr } = runCli(['import', project, file]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/wrong\.csv, row 4, column "class": "Gold" is an unknown class.*--read-as/);
  expect(readFileSync(project, 'utf8')).toBe(before);
  const { items } = runCliJson(['import', project, file, '--read-as', 'Gold=Heavy', '--column', 'Mast=height:m']);
  expect(items[2]).toMatchObject({ class: 'Heavy', heightM: 1.5 });
}, 60_000);

test('export refuses what it cannot write', () => {
  const { project } = setUp('plain');
  expect(runCli(['export', project, inScratch('a.shp')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.geojson'),
  });
  const contours = ['export', project, inScratch('a.geojson'), '--coverage'];
  expect(runCli(contours)).toMatchObject({ status: 2, stderr: expect.stringContaining('--base-station-at') });
  expect(existsSync(inScratch('a.geojson'))).toBe(false);
  expect(runCliJson([...contours, '--base-station-at', '-33.9,18'])).toMatchObject({
    coverage: 'rate',
    class: 'Light',
  });
}, 60_000);
