// Makes docs/sample-report.pdf from the hills example, with the commands that a planner would use.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inRoot } from './lib/paths.mjs';

const PROJECT = 'hills.relayplan';

const folder = mkdtempSync(join(tmpdir(), 'relayplan-sample-'));
const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
const relayplan = (command, file, options) =>
  node(
    inRoot('dist/cli.cjs'),
    command,
    file,
    ...Object.entries(options).map(([flag, value]) => (value === true ? `--${flag}` : `--${flag}=${value}`)),
  );

try {
  node(inRoot('scripts/build.mjs'), 'cli');
  relayplan('new', 'start.relayplan', { example: 'hills' });
  relayplan('place', 'start.relayplan', { cheapest: true, 'target-served': 0.97, out: PROJECT });
  relayplan('compare', PROJECT, {
    drops: 100,
    title: 'Broadband for the hidden valleys',
    author: 'Sample report',
    notes: 'The ground, the homes and the prices are invented.',
    pdf: inRoot('docs/sample-report.pdf'),
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
