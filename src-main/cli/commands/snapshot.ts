import type { Command } from 'commander';
import { snapshotToJson } from '#shared/files/snapshot-file';
import { LIMITS } from '#shared/limits';
import { scenarioNamed } from '#shared/project/project';
import { baseStationsOf, cellOf } from '#shared/project/scenario';
import { named } from '#worker/links/list';
import { makeDrops } from '#worker/radio/drop';
import { cellWarnings } from '#worker/radio/warnings';
import { loadProject } from '../../files';
import { integerIn, jsonOption, scenarioOption, seedOption } from '../options';
import { printJson, printWarning } from '../output';

interface Options {
  scenario?: string;
  cell?: string;
  drop: number;
  seed?: number;
}

async function printSnapshot(file: string, options: Options): Promise<void> {
  const project = await loadProject(file);
  const cell = cellOf(project, scenarioNamed(project, options.scenario));
  const stations = baseStationsOf(cell);
  const index = stations.indexOf(named(stations, options.cell, 'base station')[0]);
  const { snapshot } = makeDrops(cell, options.seed ?? project.study.seed, options.drop)[index];
  cellWarnings(cell).forEach(printWarning);
  printJson(snapshotToJson(snapshot));
}

export function register(program: Command): void {
  program
    .command('snapshot')
    .description("print one drop's channels as JSON, for `solve` or for your own allocator")
    .argument('<project>', 'a .relayplan file')
    .addOption(scenarioOption())
    .option('--cell <node>', "which base station's, by name or id (default: the first)")
    .option('--drop <n>', 'which drop, counting from 0', integerIn(0, LIMITS.drops - 1), 0)
    .addOption(seedOption())
    .addOption(jsonOption().hideHelp())
    .action(printSnapshot);
}
