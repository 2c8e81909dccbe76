// What terrain costs: memory for a 1 GB GeoTIFF, size in the project, and the work of an edit, an autosave and a save.
import { freeze, produce } from 'immer';
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hillsProject } from '#shared/examples/hills';
import { inventedGround } from '#shared/examples/invented-ground';
import { serialiseProject } from '#shared/files/project-file';
import { projectSchema, type Project } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { decodeRaster } from '#shared/terrain/encoding';
import { sameRadio } from '#renderer/live/same-radio';
import { TerrainStore } from '#worker/pool/terrain-transfer';
import { ensureBuilt } from '../helpers/build';
import { CLI } from '../helpers/cli';
import { planAt, tiffHeader } from '../terrain/files';
import { median, report, timeMs } from './measure';

const SIDE = 16_384;
const folder = mkdtempSync(join(tmpdir(), 'relayplan-'));
const invented = inventedGround(1, planAt().origin, 12_000);
const hills = decodeRaster(invented.heights);

/** The invented hills, mirrored as often as it takes, with up to a metre of noise as in measured heights. */
function writeTiff(path: string, cellDeg: number, side: number) {
  const corner = { southDeg: 49.5 - (side * cellDeg) / 2, westDeg: 11.5 - (side * cellDeg) / 2 };
  const { columns } = invented.heights;
  const mirrored = (post: number) => Math.abs((post % (2 * columns - 2)) - columns + 1);
  writeFileSync(path, tiffHeader({ ...corner, cellDeg, side }, 32));
  const heights = new Float32Array(side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++)
      heights[column] = hills[mirrored(row) * columns + mirrored(column)] + Math.random();
    appendFileSync(path, new Uint8Array(heights.buffer));
  }
}

function addTerrain(file: string, radiusM: number) {
  const [path, probe] = ['plan.relayplan', 'probe.cjs'].map((name) => join(folder, name));
  writeFileSync(path, serialiseProject(planAt(49.5, 11.5, radiusM), path));
  writeFileSync(probe, "process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));");
  const before = statSync(path).size;
  const { stdout, stderr, status } = spawnSync(process.execPath, ['-r', probe, CLI, 'terrain', path, file], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stdout.trim().split('\n').at(-1)!);
  return {
    addedMb: (statSync(path).size - before) / 1e6,
    peakMb: maxRSS * 0.001024,
    cpuS: (userCPUTime + systemCPUTime) / 1e6,
  };
}

try {
  ensureBuilt('cli');
  const file = join(folder, 'dem.tif');
  writeTiff(file, 1 / 3600, 1500);
  report('A radius of 10 km at one second of arc: added to the project', addTerrain(file, 10_000).addedMb, 'MB', {
    atMost: 1.5,
  });
  for (const [what, cellDeg, radiusM] of [
    ['1 m lidar, nearly all within the plan', 1e-5, 5000],
    ['30 m heights, for a radius of 45 km', 1 / 3600, 45_000],
  ] as const) {
    writeTiff(file, cellDeg, SIDE);
    const { peakMb, cpuS } = addTerrain(file, radiusM);
    report(`A 1 GB GeoTIFF of ${what}: memory`, peakMb, 'MB', { atMost: 500 });
    report('  processor time', cpuS, 's');
  }
} finally {
  rmSync(folder, { recursive: true });
}

/** What the page does for one edit: the change, its check, the job's message to a worker, and the autosave. */
function editing(start: Project) {
  let project = freeze(start, true);
  const worker = new TerrainStore();
  return () => {
    const before = cellOf(project, project.scenarios[1]);
    project = produce(project, (draft) => void (draft.scenarios[1].relays[0].xM += 0.01));
    projectSchema.parse(project);
    const cell = cellOf(project, project.scenarios[1]);
    if (!sameRadio(before, cell)) structuredClone(worker.pack({ cell }));
    structuredClone(JSON.stringify({ ...project, terrain: undefined }));
  };
}

const projects = [
  { ...hillsProject(), terrain: undefined },
  { ...hillsProject(), terrain: invented },
];
const edits = projects.map(editing);
const rounds = Array.from({ length: 400 }, () => edits.map(timeMs));
const [flatMs, terrainMs] = [0, 1].map((which) => median(rounds.map((round) => round[which])));
report('An edit with its job and its autosave, on a radius of 12 km', terrainMs, 'ms');
report('  against the same without terrain', terrainMs / flatMs, 'times', { atMost: 1.25 });
report('Saving it', median(Array.from({ length: 9 }, () => timeMs(() => serialiseProject(projects[1], 'plan')))), 'ms');
