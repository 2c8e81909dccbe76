// The cheapest plan for 2,000 homes from 200 sites with three masts, through the command line and all its workers.
// Name a project to use its terrain, which must reach 10 km from its origin. Otherwise the ground is invented.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rollingHills, terrainFrom } from '../helpers/terrain';
import { hamletsProject } from '../placement/subscribers';

const MOST_SECONDS = 30;
const MOST_GAP = 0.05;
const CASES = [
  { name: 'Room to spare', contention: 1000, share: 0.95 },
  { name: 'Cell nearly full', contention: 290, share: 0.88 },
];

const [file] = process.argv.slice(2);
const terrain = file
  ? { ...JSON.parse(readFileSync(file, 'utf8')).terrain, origin: null }
  : terrainFrom((xM, yM) => 2 * rollingHills(xM, yM), 10_500, 60);
const folder = mkdtempSync(join(tmpdir(), 'relayplan-'));
const path = join(folder, 'plan.relayplan');
execFileSync(process.execPath, ['scripts/build.mjs', 'cli']);

for (const { name, contention, share } of CASES) {
  const plan = { downBps: 10e6, upBps: 1e6, contention };
  writeFileSync(
    path,
    JSON.stringify(hamletsProject({ seed: 2, homes: 2000, sites: 200, terrain, radiusM: 9000, hamlets: 300, plan })),
  );
  const question = ['--cheapest', '--target-served', String(share), '--mast-heights', '10:2000,20:5500,30:9700'];
  const start = performance.now();
  const output = execFileSync(process.execPath, ['dist/cli.cjs', 'place', path, ...question, '--json', '--out', path], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const seconds = (performance.now() - start) / 1000;
  const { proposed, lowerBoundCost } = JSON.parse(output);
  const gap = lowerBoundCost === null ? NaN : proposed.cost / lowerBoundCost - 1;
  console.log(
    `${name}: ${proposed.homes.served} homes with ${proposed.relays} relays for ${proposed.cost}, ` +
      `${(100 * gap).toFixed(1)}% over the bound, in ${seconds.toFixed(1)} s`,
  );
  if (!(gap <= MOST_GAP && seconds <= MOST_SECONDS)) process.exitCode = 1;
}
rmSync(folder, { recursive: true });
