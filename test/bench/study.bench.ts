/** A study of 1,000 drops of the reference cell with all nine allocators: two workers against one, and its memory. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { referenceProject } from '#shared/examples/reference';
import { comparePlan } from '#shared/study/plan';
import { inlineRunner } from '#worker/pool/inline';
import { runStudy } from '#worker/study/run';
import { CLI, runCli } from '../helpers/cli';
import { report } from './measure';

const MB = 1e6;
const PRINT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

const folder = mkdtempSync(join(tmpdir(), 'relayplan-bench-'));
const file = join(folder, 'reference.relayplan');
runCli(['new', file, '--example', 'reference']);

function compare(drops: number, workers: number) {
  const options = ['--drops', String(drops), '--workers', String(workers), '--json'];
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--import', PRINT_USAGE, CLI, 'compare', file, ...options], {
    encoding: 'utf8',
  });
  if (run.status !== 0) throw new Error(run.stderr);
  const usage = JSON.parse(run.stderr.trim().split('\n').at(-1)!);
  return {
    seconds: (performance.now() - start) / 1000,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    peakMb: (usage.maxRSS * 1024) / MB,
    figures: run.stdout.replace(/"elapsedMs":[^,]+/g, ''),
  };
}

const [one, two, short] = [compare(1000, 1), compare(1000, 2), compare(250, 2)];
rmSync(folder, { recursive: true });
if (one.figures !== two.figures) throw new Error('One worker and two gave different figures.');
report('1,000 drops on one worker, start-up included', one.seconds, 's');
report('1,000 drops on two workers', two.seconds, 's');
report('Two workers against one', one.seconds / two.seconds, 'times', { atLeast: 1.7 });
report('Processor time on one worker', one.cpuSeconds, 's');
report('Processor time on two workers', two.cpuSeconds, 's');
report('Peak memory, 250 drops on two workers', short.peakMb, 'MB');
report('Peak memory, 1,000 drops on two workers', two.peakMb, 'MB');
report('Peak memory, 1,000 drops against 250', two.peakMb / short.peakMb, 'times', { atMost: 1.2 });

// The peak is mostly garbage that waits to be collected, so what a study really holds is weighed on its own.
const project = referenceProject();
project.study = { seed: 1, drops: 5000, allocators: [{ id: 'round-robin' }, { id: 'proportional-fair' }] };
const heldBytes: number[] = [];
await runStudy(comparePlan(project), inlineRunner, {
  withBound: false,
  onProgress({ dropsDone }) {
    if (dropsDone < [1000, 4500, Infinity][heldBytes.length]) return;
    gc!();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    heldBytes.push(heapUsed + arrayBuffers);
  },
});
report('Memory held after 4,500 drops less that after 1,000', (heldBytes[1] - heldBytes[0]) / MB, 'MB', { atMost: 1 });
