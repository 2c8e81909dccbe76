import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { fromFile } from 'geotiff';
import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { hillsProject } from '#shared/examples/hills';
import { quantile } from '../bench/measure';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';

const inScratch = scratchFolder();
const project = hillsProject();
const exporting = (file: string, ...options: string[]) => [
  'export',
  inScratch('plan.relayplan'),
  inScratch(file),
  ...options,
];

// Homes at the middles of the pixels of a 6 by 6 grid.
beforeAll(() => {
  const [scenario] = project.scenarios;
  const middleM = (step: number) => scenario.cellRadiusM * ((step + 0.5) / 3 - 1);
  scenario.fixedUsers = scenario.fixedUsers.slice(0, 36).map((user, at) => ({
    ...user,
    classId: project.classes[0].id,
    heightM: project.classes[0].heightM,
    xM: middleM(at % 6),
    yM: -middleM(Math.floor(at / 6)),
  }));
  writeFileSync(inScratch('plan.relayplan'), JSON.stringify(project));
});

test('a GeoTIFF holds the SINR that `service` gives at each pixel', async () => {
  expect(runCliJson(exporting('sinr.tiff', '--coverage', 'sinr', '--size', '6'))).toMatchObject({ format: 'tif' });
  const file = await fromFile(inScratch('sinr.tiff'));
  const [pixels] = await (await file.getImage()).readRasters();
  await file.close();
  const { users } = runCliJson(['service', inScratch('plan.relayplan'), '--drops', '0']);
  const errorsDb = users.map(({ sinrDb }, at) => Math.abs(pixels[at] - sinrDb));
  expect(quantile(errorsDb, 0.9)).toBeLessThan(0.5);
  // A radial's steps may fall on the other side of a wood's edge.
  expect(Math.max(...errorsDb)).toBeLessThan(6);
});

test('--size sets the picture of a KMZ too', () => {
  runCliJson(exporting('sight.kmz', '--coverage', 'sight', '--from', 'Black Tor', '--size', '50'));
  const picture = decode(unzipSync(readFileSync(inScratch('sight.kmz')))['files/coverage.png']);
  expect([picture.width, picture.height]).toEqual([50, 50]);
});

test.each([
  [['--coverage', '--size', '5000'], /from 2 to 4096/],
  [['--coverage', 'sight', '--from', 'Nowhere'], /named "Nowhere"/],
  [['--coverage', 'rate', '--mast-height', '20'], /goes with --coverage relay-sites/],
])('%j is refused', (options, cause) => {
  const { status, stderr } = runCli(exporting('bad.tif', ...options));
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
