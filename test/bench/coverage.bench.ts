// Coverage over terrain against SPLAT!, on one tile: `npm run bench -- coverage [TILE.hgt.zip]`. It needs splat and bash.
import { unzipSync } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gridPoint } from '#shared/coverage/grid';
import { blankProject } from '#shared/examples/blank';
import { cellDiscs, squareAbout } from '#shared/project/reach';
import { cellOf } from '#shared/project/scenario';
import { classReceiver } from '#worker/coverage/reception-layers';
import { directLink, LinkBudget } from '#worker/radio/link';
import { rollingHills } from '../helpers/terrain';
import { median, quantile, report } from './measure';

const RADIUS_KM = 20;
const SIZE = Math.ceil((2000 * RADIUS_KM) / 30);
const POSTS = 1201;
const ROUNDS = 3;
const [MAST_M, RECEIVER_M, FREQUENCY_MHZ] = [30, 6, 3600];
const CLI = resolve('dist/cli.cjs');
const folder = mkdtempSync(join(tmpdir(), 'relayplan-bench-'));

/** The tile that is named, the reference data's, or failing both an invented one. */
function tile(): [name: string, bytes: Uint8Array] {
  const reference = process.env.RELAYPLAN_REFERENCE_DATA;
  const path = process.argv[2] ?? (reference && join(reference, 'terrain/N49E011.hgt.zip'));
  if (path) return Object.entries(unzipSync(readFileSync(path))).find(([name]) => name.endsWith('.hgt'))!;
  console.log('No tile was given, so the ground is invented.');
  const bytes = Buffer.alloc(2 * POSTS ** 2);
  for (let at = 0; at < POSTS ** 2; at++)
    bytes.writeInt16BE(Math.round(rollingHills(60 * (at % POSTS), 93 * Math.floor(at / POSTS))), 2 * at);
  return ['N49E011.hgt', bytes];
}

/** User and system time, of all the command's threads. */
function processorSeconds(...command: string[]): number {
  const times = execFileSync('bash', ['-c', '"$@" >/dev/null && times', '-', ...command], {
    cwd: folder,
    encoding: 'utf8',
  });
  const [, , user, system] = [...times.matchAll(/(\d+)m([\d.]+)s/g)].map(([, m, s]) => 60 * Number(m) + Number(s));
  return user + system;
}

execFileSync(process.execPath, ['scripts/build.mjs', 'cli']);
const [name, bytes] = tile();
const [, northOrSouth, latitude, eastOrWest, longitude] = /([NS])(\d+)([EW])(\d+)/i.exec(name)!;
const latitudeDeg = (/N/i.test(northOrSouth) ? 1 : -1) * Number(latitude) + 0.5;
const longitudeDeg = (/E/i.test(eastOrWest) ? 1 : -1) * Number(longitude) + 0.5;
const blank = blankProject();
Object.assign(blank.scenarios[0], { cellRadiusM: 1000 * RADIUS_KM });
blank.scenarios[0].baseStation.heightM = MAST_M;
blank.scenarios[0].radio.frequencyMhz = FREQUENCY_MHZ;
blank.classes[0].heightM = RECEIVER_M;
const files = {
  [name]: bytes,
  'plan.relayplan': JSON.stringify({ ...blank, origin: { latitudeDeg, longitudeDeg } }),
  // SPLAT! counts longitude westwards.
  'tower.qth': `Tower\n${latitudeDeg}\n${(360 - longitudeDeg) % 360}\n${MAST_M}m\n`,
  'tower.lrp': `15\n0.005\n301\n${FREQUENCY_MHZ}\n5\n1\n0.5\n0.5\n`,
};
for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
processorSeconds('srtm2sdf', '-d', '/dev/null', name);
processorSeconds(process.execPath, CLI, 'terrain', 'plan.relayplan', name);

// Start-up is what each takes for next to no points.
const splat = (radiusKm: number) =>
  processorSeconds(...`splat -t tower -L ${RECEIVER_M} -R ${radiusKm} -metric -olditm -N -o map`.split(' '));
const ours = (size: number) =>
  processorSeconds(
    process.execPath,
    CLI,
    ...`export plan.relayplan map.tif --coverage received-power --size ${size}`.split(' '),
  );
const rounds = Array.from({ length: ROUNDS }, () => [splat(RADIUS_KM) - splat(0.2), -ours(2) + ours(SIZE)]);
const [splatSeconds, ourSeconds] = [0, 1].map((side) => median(rounds.map((round) => round[side])));

// SPLAT! works out each post within the radius once.
const postM = 111_195 / (POSTS - 1);
const splatRate =
  (Math.PI * (1000 * RADIUS_KM) ** 2) / (postM ** 2 * Math.cos((latitudeDeg * Math.PI) / 180)) / splatSeconds;
report(`SPLAT! on ${name}, ${RADIUS_KM} km`, splatRate, 'points/s');
report(`GeoTIFF of ${SIZE} by ${SIZE}`, SIZE ** 2 / ourSeconds, 'points/s');
report('Points for a second of processor time, against SPLAT!', SIZE ** 2 / ourSeconds / splatRate, '×', {
  atLeast: 5,
});

const project = JSON.parse(readFileSync(join(folder, 'plan.relayplan'), 'utf8'));
const cell = cellOf(project, project.scenarios[0]);
const image = await (await fromArrayBuffer(new Uint8Array(readFileSync(join(folder, 'map.tif'))).buffer)).getImage();
const [pixels] = (await image.readRasters()) as unknown as Float32Array[];
const frame = { bounds: squareAbout(cellDiscs(cell)), columns: SIZE, rows: SIZE };
const errorsDb = Array.from({ length: 10_000 }, (_, sample) => {
  const at = (sample * 104_729) % pixels.length;
  const to = { ...classReceiver(cell, cell.classes[0].id), ...gridPoint(frame, at % SIZE, Math.floor(at / SIZE)) };
  const budget = new LinkBudget(cell, directLink(cell.baseStation, to));
  return Math.abs(cell.baseStation.powerDbm + budget.equipmentGainDb - budget.lossDb() - pixels[at]);
});
report('Pixels against point-to-point, median', median(errorsDb), 'dB', { atMost: 0.5 });
report('Pixels against point-to-point, 90%', quantile(errorsDb, 0.9), 'dB', { atMost: 3 });
rmSync(folder, { recursive: true });
