// Makes docs/sample-report.pdf from the villages example, with the commands that a planner would use.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inRoot } from './lib/paths.mjs';

const PROJECT = 'villages.relayplan';
const PROPOSED = 'Proposed: 3 relays';

const folder = mkdtempSync(join(tmpdir(), 'relayplan-sample-'));
const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
const relayplan = (command, file, options) =>
  node(inRoot('dist/cli.cjs'), command, file, ...Object.entries(options).map(([flag, value]) => `--${flag}=${value}`));

try {
  node(inRoot('scripts/build.mjs'), 'cli');
  relayplan('new', 'start.relayplan', { example: 'villages' });
  relayplan('place', 'start.relayplan', { relays: 3, out: 'placed.relayplan' });
  relayplan('sweep', 'placed.relayplan', {
    scenario: PROPOSED,
    vary: 'relay-power',
    values: '10,16,22,28,34,40',
    allocators: 'certified,mdpso,proportional-fair',
    out: PROJECT,
  });
  relayplan('compare', PROJECT, {
    title: 'Relays for three fen villages',
    author: 'Sample report',
    notes: 'The villages and their customers are made up. Each relay site costs 1.',
    pdf: inRoot('docs/sample-report.pdf'),
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
