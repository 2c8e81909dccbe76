import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { applyCalibration, setLinkModel } from '#shared/calibration/apply';
import type { CalibrationOptions } from '#shared/calibration/result';
import { calibrationSentences } from '#shared/presentation/calibration/words';
import { newRelays } from '#shared/project/create';
import type { Project } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { previewCalibration } from '#worker/calibration/calibrate';
import { fitCorrection, patchesOf } from '#worker/calibration/fit';
import { epsgIndex } from '#worker/geo/epsg';
import { directLink, LinkBudget, userReceiver } from '#worker/radio/link';
import { linkWarnings, rangeWarnings } from '#worker/radio/warnings';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { onTerrain } from '../helpers/terrain';
import { cost231Db, survey, surveyCsv, surveyedProject, type Sample } from './surveys';

const epsg = await epsgIndex();
const inScratch = scratchFolder();
const firstCell = (project: Project) => cellOf(project, project.scenarios[0]);

function calibrate(bytes: Uint8Array, project: Project = surveyedProject(), options: CalibrationOptions = {}) {
  const request = {
    file: { name: 'folder/drive.csv', bytes },
    cell: firstCell(project),
    origin: project.origin,
    options,
  };
  const { calibration, problems } = previewCalibration(request, epsg);
  return {
    ...calibration!,
    messages: problems.map(({ severity, place, cause }) => `${severity} ${place}: ${cause}`).join('\n'),
  };
}

const TRUE_FIT = {
  offsetDb: expect.closeTo(6, 1),
  slopeDbPerDecade: expect.closeTo(-8, 1),
  after: { rmseDb: expect.closeTo(0, 1) },
};

// 43 dBm + 15 dBi − 2 dB + 3 dBi, over 600 resource elements.
test.each<[string, (sample: Sample) => unknown]>([
  ['path_loss_db', ({ lossDb }) => lossDb],
  ['Measured PL (dB)', ({ lossDb }) => -lossDb],
  ['Rx power (dBm)', ({ lossDb }) => 59 - lossDb],
  ['received_power_dbw', ({ lossDb }) => 29 - lossDb],
  ['RSSI,CPE gain', ({ lossDb }) => `${75 - lossDb},19`],
  ['Serving cell RSRP,RSSI', ({ lossDb }) => `${59 - 27.78 - lossDb},-50`],
  [
    'Path loss,Antenna height (ft)',
    ({ lossDb, distanceM }) => `${lossDb - cost231Db(distanceM) + cost231Db(distanceM, 6.096)},20`,
  ],
])('the correction is recovered from %s', (titles, cells) => {
  expect(calibrate(surveyCsv(survey(), titles, cells))).toMatchObject({ points: 200, ...TRUE_FIT });
});

test('the error held out is that of fitting again without each patch', () => {
  const line = (points: { x: number; y: number }[]) => {
    const [meanX, meanY] = (['x', 'y'] as const).map(
      (key) => points.reduce((sum, point) => sum + point[key], 0) / points.length,
    );
    const moment = (key: 'x' | 'y', mean: number) =>
      points.reduce((sum, point) => sum + (point.x - meanX) * (point[key] - mean), 0);
    return (x: number) => meanY + (moment('y', meanY) / moment('x', meanX)) * (x - meanX);
  };
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const samples = survey({ count: 40, sigmaDb: 8, seed });
      const patches = patchesOf(samples);
      const points = samples.map((each, at) => ({
        x: Math.log10(each.distanceM / 1000),
        y: each.lossDb,
        patch: patches.indexOf[at],
      }));
      const errors = points.map(({ x, y, patch }) => y - line(points.filter((other) => other.patch !== patch))(x));
      const fit = fitCorrection(
        Float64Array.from(points, ({ x }) => x),
        Float64Array.from(points, ({ y }) => y),
        patches,
      );
      expect(fit.after.rmseDb).toBeCloseTo(Math.hypot(...errors) / Math.sqrt(40), 2);
      expect(fit.offsetDb).toBeCloseTo(line(points)(0), 2);
    }),
    { numRuns: 20, seed: 15 },
  );
});

test('copies of a point do not make the error look smaller', () => {
  const few = survey({ count: 10, sigmaDb: 8 });
  const copied = calibrate(surveyCsv(few.flatMap((sample) => Array(50).fill(sample))));
  expect(copied.after.rmseDb).toBeCloseTo(calibrate(surveyCsv(few)).after.rmseDb, 1);
});

test('a ring of points gives an offset alone', () => {
  const fit = calibrate(surveyCsv(survey({ fromM: 900, toM: 1100, sigmaDb: 2 })));
  expect(fit).toMatchObject({ hasSlope: false, slopeDbPerDecade: 0, offsetDb: expect.closeTo(6, 0) });
});

test('over terrain, P.1812 ranks first on losses that follow the ground, and points off it are left out', () => {
  const project = onTerrain(surveyedProject());
  const cell = firstCell(project);
  const lossAt = (sample: Sample) =>
    new LinkBudget(
      cell,
      directLink(cell.baseStation, userReceiver({ ...sample, id: '', heightM: 1.5 }, cell.classes[0])),
    ).lossDb();
  const samples = [
    ...survey().map((each) => ({ ...each, lossDb: lossAt(each) + 4 })),
    ...survey({ count: 3, fromM: 9000, toM: 9500 }),
  ];
  const { ranking, points, messages } = calibrate(surveyCsv(samples), project);
  expect([ranking[0], points]).toMatchObject([{ model: 'p1812', offsetDb: expect.closeTo(4, 1) }, 200]);
  expect(ranking[1].after.rmseDb).toBeGreaterThan(3);
  expect(messages).toMatch(/rows 202–204: left out: its path leaves the terrain/);
});

test.each<[string, Uint8Array, RegExp]>([
  ['three points', surveyCsv(survey({ count: 3 })), /too few points.* has 3/],
  ['only a header', surveyCsv([]), /too few points/],
  ['one place', surveyCsv(Array(50).fill(survey()[0])), /too few places/],
  [
    'another district',
    surveyCsv(survey({ fromM: 40_000, toM: 45_000 })),
    /cannot be measurements of "Base station": they lie about 4\d/,
  ],
  ['a nearer tower', surveyCsv(survey({ offsetDb: -70 })), /cannot be.*less than in free space/],
  ['a tower at the far end', surveyCsv(survey({ slopeDb: -60 })), /cannot be.*stronger away from it/],
  ['no measurements', surveyCsv(survey(), 'speed'), /no column of path loss/],
  [
    'a word for a number',
    strToU8('x,y,path_loss_db\n100,200,weak'),
    /row 2, column "path_loss_db": "weak" is not a number/,
  ],
])('%s is refused', (_, bytes, message) =>
  expect(calibrate(bytes).messages).toMatch(new RegExp(`^error.*${message.source}`)),
);

test('rows with no fix or no signal are left out', () => {
  const bytes = Buffer.concat([
    surveyCsv(survey()),
    strToU8('\n0,0,120\n,,120\n54.32,-2.52,\n54.32,-2.52,999\n54.32,-2.52,0'),
  ]);
  expect(calibrate(bytes)).toMatchObject({ points: 200, ...TRUE_FIT });
});

describe('once applied', () => {
  const project = surveyedProject();
  const { radio } = project.scenarios[0];
  const bytes = surveyCsv(survey({ fromM: 40, toM: 1000, sigmaDb: 5 }));
  const fit = calibrate(bytes, project);
  applyCalibration(radio, fit, { withSigma: true });

  test('calibrating again gives the same', () => expect(calibrate(bytes, project)).toEqual(fit));

  test('it is stated, and warns beyond its distances', () => {
    expect(calibrationSentences(radio)).toEqual([
      expect.stringMatching(
        /COST 231 was calibrated on 200 measurements in drive.csv.* is [45]\.\d dB on points held out/,
      ),
    ]);
    expect(linkWarnings(firstCell(project), 'direct').join()).toMatch(
      /measured from 4\d m to 9\d\d m, but is used beyond that, at 2.5 km/,
    );
    expect(linkWarnings({ ...firstCell(project), cellRadiusM: 900 }, 'direct').join()).not.toMatch(/calibration/);
  });

  test('it goes with its model', () => {
    const link = structuredClone(radio.links.direct);
    setLinkModel(link, 'hata-open');
    expect(link).toEqual({ ...surveyedProject().scenarios[0].radio.links.direct, model: 'hata-open' });
  });
});

test('a range warning keeps the zeros of 100 km', () => {
  const values = { frequencyMhz: [1800], distanceM: [100_000], txHeightM: [30], rxHeightM: [1.5] };
  expect(rangeWarnings('cost231', values)).toEqual([expect.stringMatching(/1 km to 20 km, but is used at 100 km/)]);
});

test("the command saves the correction of the node's links, and nothing after an error", () => {
  const [path, file] = [inScratch('plan.relayplan'), inScratch('drive.csv')];
  const project = surveyedProject();
  const [scenario] = project.scenarios;
  scenario.relays = [{ ...newRelays(scenario, [{ xM: 0, yM: 0 }])[0], name: 'Mill', heightM: 30 }];
  writeFileSync(path, JSON.stringify(project));
  const links = () => JSON.parse(readFileSync(path, 'utf8')).scenarios[0].radio.links;

  writeFileSync(file, surveyCsv(survey({ count: 3 })));
  expect(runCli(['calibrate', path, file])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('too few points'),
  });
  writeFileSync(file, surveyCsv(survey()));
  expect(runCli(['calibrate', path, file, '--dry-run']).stdout).toMatch(/cost231 \(in use\)/);
  expect(links()).toEqual(scenario.radio.links);

  expect(runCliJson(['calibrate', path, file, '--from', 'Mill', '--model', 'cost231'])).toMatchObject({
    points: 200,
    ...TRUE_FIT,
  });
  expect(links()).toMatchObject({
    direct: scenario.radio.links.direct,
    access: { model: 'cost231', correction: { offsetDb: TRUE_FIT.offsetDb }, shadowingSigmaDb: expect.closeTo(0, 1) },
  });
});
