/** Uses nothing but Node, since it runs before anything is installed. */
import { existsSync, readFileSync } from 'node:fs';
import { inRoot } from './paths.mjs';
import { fail, run, runNode, TO_STDERR } from './run.mjs';

const readJson = (...path) => JSON.parse(readFileSync(inRoot(...path), 'utf8'));

function assertNodeIsNewEnough({ engines }) {
  const least = engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
    fail(`Relay Planner needs Node ${least} or newer, and this is ${process.versions.node}.`);
  }
}

/** Every version is pinned, so it is enough to compare them. */
function isInstalled([name, version]) {
  const manifest = ['node_modules', name, 'package.json'];
  return existsSync(inRoot(...manifest)) && readJson(...manifest).version === version;
}

function installPackages() {
  const manifest = readJson('package.json');
  assertNodeIsNewEnough(manifest);
  if (Object.entries({ ...manifest.dependencies, ...manifest.devDependencies }).every(isInstalled)) return;

  console.error('Installing packages…');
  const args = [
    existsSync(inRoot('node_modules')) ? 'install' : 'ci',
    ...['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
    // During "npm install --global GIT-URL", npm hands its own settings down to this one.
    ...['--global=false', '--location=project', '--prefix=.'],
  ];
  const options = { stdio: TO_STDERR, shell: process.platform === 'win32' };
  if (!run('npm', args, options)) fail('The packages could not be installed; npm gives the cause above.');
}

export function setUp() {
  installPackages();
  if (!runNode(['scripts/build.mjs'], { stdio: TO_STDERR })) fail('The build failed.');
}
