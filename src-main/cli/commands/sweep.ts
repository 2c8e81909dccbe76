import { Option, type Command } from 'commander';
import { scenarioNamed } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { sweepPlan } from '#shared/study/plan';
import { SWEEP_KINDS, type SweepKind } from '#shared/study/result';
import { withSweep } from '#shared/study/saved';
import { parseSweepValues } from '#shared/study/sweep';
import { loadProject } from '../../files';
import { scenarioOption } from '../options';
import { addStudyOptions, findBaseline, studySettings, type StudyOptions } from '../study/options';
import { printStudy } from '../study/print';
import { checkOutputs, printModelWarnings, runInTerminal, writeOutputs } from '../study/run';

interface Options extends StudyOptions {
  scenario?: string;
  vary: SweepKind;
  values: string;
}

async function sweep(file: string, options: Options): Promise<void> {
  const { vary } = options;
  const values = parseSweepValues(vary, options.values, '--values');
  const project = await loadProject(file);
  const cell = cellOf(project, scenarioNamed(project, options.scenario));
  const plan = sweepPlan(cell, { ...studySettings(project, options), vary, values }, project.candidates);
  const baseline = findBaseline(plan, options.baseline);
  await checkOutputs(options, file);

  const result = await runInTerminal(plan, options);
  printModelWarnings(result);
  printStudy(result, baseline, options);
  const saved = { ...project, results: withSweep(project.results, result) };
  await writeOutputs(result, { saved, reported: { ...project, results: { sweeps: [result] } } }, options, file);
}

export function register(program: Command): void {
  const command = program
    .command('sweep')
    .description('vary one quantity of a scenario, over drops that all its values share')
    .argument('<project>', 'a .relayplan file')
    .addOption(new Option('--vary <what>', 'the quantity').choices(SWEEP_KINDS).makeOptionMandatory())
    .requiredOption('--values <list>', 'its values, parted by commas; powers in dBm, the radius in metres')
    .addOption(scenarioOption());
  addStudyOptions(command, 'this value or allocator').action(sweep);
}
