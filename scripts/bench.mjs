// Runs every test/bench/*.bench.ts, or those named. Each is bundled first, so it is timed as the product runs.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { build } from 'vite';

const SUFFIX = '.bench.ts';
const known = readdirSync('test/bench')
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const [wanted, ...options] = process.argv.slice(2);

if (wanted && !known.includes(wanted)) {
  console.error(`There is no benchmark "${wanted}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

for (const name of wanted ? [wanted] : known) {
  await build({
    configFile: false,
    logLevel: 'error',
    // Node cannot load these as they are published.
    ssr: { noExternal: ['epsg-index', 'proj4'] },
    build: {
      ssr: `test/bench/${name}${SUFFIX}`,
      outDir: '.cache/bench',
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: `${name}.mjs` } },
    },
  });
  console.log(`\n== ${name}`);
  const run = spawnSync(process.execPath, ['--expose-gc', `.cache/bench/${name}.mjs`, ...options], {
    stdio: 'inherit',
  });
  if (run.status !== 0) process.exitCode = 1;
}
