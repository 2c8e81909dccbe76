/** The whole `place` command on two workers, from start-up to the written file. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { villagesProject } from '#shared/examples/villages';
import { serialiseProject } from '#shared/files/project-file';
import type { Project } from '#shared/project/project';
import { runCli, runCliJson } from '../helpers/cli';
import { withScatteredCandidates } from '../placement/cells';
import { report, timeMs } from './measure';

const folder = mkdtempSync(join(tmpdir(), 'relayplan-bench-'));
const file = join(folder, 'plan.relayplan');

function secondsToPlace(project: Project, ...options: string[]) {
  writeFileSync(file, serialiseProject(project, file));
  return timeMs(() => runCliJson(['place', file, '--out', file, '--workers', '2', ...options])) / 1000;
}

// Builds the command line if it is stale, which must not be timed.
runCli(['--version']);
report('Three relays on villages', secondsToPlace(villagesProject(), '--relays', '3'), 's', { atMost: 20 });
const crowded = withScatteredCandidates(villagesProject(), 200, 1);
report('Six of 200 candidates', secondsToPlace(crowded, '--relays', '6', '--candidates'), 's', { atMost: 60 });
rmSync(folder, { recursive: true });
