// Sets up, then runs the unit tests and the end-to-end tests in both hosts. Arguments pick unit tests, and run only those.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { ROOT } from './lib/paths.mjs';
import { runNode } from './lib/run.mjs';
import { setUp } from './lib/set-up.mjs';
import { provideTools } from './lib/system-tools.mjs';

const ELECTRON_DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

const unitTests = (...args) => runNode(['node_modules/vitest/vitest.mjs', 'run', '--project=unit', ...args]);
const endToEnd = (host) => runNode(['node_modules/@playwright/test/cli.js', 'test', `--project=${host}`]);
const verdict = (passed) => (passed ? 'passed' : 'FAILED');

/** Importing the package downloads the binary, the first time. */
function electronFault() {
  const options = {
    cwd: ROOT,
    env: { ELECTRON_GET_USE_PROXY: '1', ...process.env },
    encoding: 'utf8',
    timeout: ELECTRON_DOWNLOAD_TIMEOUT_MS,
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-p', 'require("electron")'], options);
  if (status === 0 && existsSync(stdout.trim().split('\n').at(-1))) return undefined;
  return /^\w*Error: (.+)/m.exec(stderr)?.[1] ?? 'it is missing';
}

function desktopTests(missing) {
  // Whoever packaged the app wants it tested, so then nothing excuses these tests.
  if (process.env.RELAYPLAN_PACKAGED_APP) return verdict(endToEnd('desktop'));
  if (missing.includes('xvfb')) return 'NOT RUN, because Xvfb is missing';
  const fault = electronFault();
  if (fault)
    return `NOT RUN, because Electron’s binary could not be had (${fault}). Behind a proxy, set HTTPS_PROXY; to use another Electron, ELECTRON_OVERRIDE_DIST_PATH`;
  return verdict(endToEnd('desktop'));
}

setUp();
const picked = process.argv.slice(2);
if (picked.length > 0) process.exit(unitTests(...picked) ? 0 : 1);

const missing = await provideTools(['chromium', 'xvfb', 'poppler']);
const results = {
  'Unit tests': verdict(unitTests()),
  'Browser tests': missing.includes('chromium') ? 'FAILED, because Chromium is missing' : verdict(endToEnd('browser')),
  'Desktop tests': desktopTests(missing),
};

console.log();
for (const [name, result] of Object.entries(results)) console.log(`${name}: ${result}.`);
if (Object.values(results).some((result) => result.startsWith('FAILED'))) process.exitCode = 1;
