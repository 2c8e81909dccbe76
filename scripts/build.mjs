// Builds the targets that are named, or all. One that is up to date is passed over, unless --force is given.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { inRoot } from './lib/paths.mjs';
import { TARGETS } from './lib/targets.mjs';

const BUILD_SETTINGS = ['package.json', 'package-lock.json', 'vite.config.js', 'scripts/lib/targets.mjs'];
const LOCK = inRoot('.cache/build.lock');

function fingerprint({ sources }) {
  const inFolders = sources.flatMap((folder) =>
    readdirSync(inRoot(folder), { recursive: true }).map((file) => `${folder}/${file}`),
  );
  const hash = createHash('sha256');
  for (const file of [...BUILD_SETTINGS, ...inFolders].sort()) {
    if (statSync(inRoot(file), { throwIfNoEntry: false })?.isFile())
      hash.update(file).update(readFileSync(inRoot(file)));
  }
  return hash.digest('hex');
}

function lockIsAbandoned() {
  try {
    process.kill(Number(readFileSync(LOCK, 'utf8')), 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

/** Test files that run side by side each ask for a build, and must not write dist/ at once. */
async function takeLock() {
  for (;;) {
    try {
      writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
      return process.once('exit', () => rmSync(LOCK, { force: true }));
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      if (lockIsAbandoned()) rmSync(LOCK, { force: true });
      else await sleep(100);
    }
  }
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { force: { type: 'boolean' } } });
const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown) {
  console.error(`There is no target "${unknown}". Choose from: ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}

// A test runner's NODE_ENV would otherwise put Vue's development build in the bundle.
process.env.NODE_ENV = 'production';
for (const folder of ['.cache', 'dist']) mkdirSync(inRoot(folder), { recursive: true });
await takeLock();

for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  const target = TARGETS[name];
  const stamp = inRoot(`.cache/built-${name}`);
  const current = fingerprint(target);
  const built = existsSync(inRoot(target.output)) && existsSync(stamp) && readFileSync(stamp, 'utf8');
  if (built === current && !values.force) continue;
  console.error(`Building ${name}…`);
  rmSync(stamp, { force: true });
  await target.build().catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
  writeFileSync(stamp, current);
}
