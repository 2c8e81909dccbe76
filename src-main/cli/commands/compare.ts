import type { Command } from 'commander';
import { scenarioNamed, type Project } from '#shared/project/project';
import { comparePlan } from '#shared/study/plan';
import { loadProject } from '../../files';
import { addStudyOptions, findBaseline, studySettings, type StudyOptions } from '../study/options';
import { printStudy } from '../study/print';
import { checkOutputs, printModelWarnings, runInTerminal, writeOutputs } from '../study/run';

interface Options extends StudyOptions {
  scenario?: string[];
}

async function compare(file: string, options: Options): Promise<void> {
  const loaded = await loadProject(file);
  const chosen = options.scenario?.map((name) => scenarioNamed(loaded, name)) ?? loaded.scenarios;
  const skippedScenarioIds = loaded.scenarios.filter((scenario) => !chosen.includes(scenario)).map(({ id }) => id);
  const project: Project = { ...loaded, study: { ...studySettings(loaded, options), skippedScenarioIds } };
  const plan = comparePlan(project);
  const baseline = findBaseline(plan, options.baseline);
  await checkOutputs(options, file);

  const result = await runInTerminal(plan, options);
  printModelWarnings(result);
  printStudy(result, baseline, options);
  const saved = { ...project, results: { ...project.results, compare: result } };
  await writeOutputs(result, { saved, reported: saved }, options, file);
}

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description('run every scenario with every allocator, over drops that all of them share')
    .argument('<project>', 'a .relayplan file')
    .option(
      '--scenario <name>',
      'compare only this scenario; repeat it for more (default: all)',
      (name, names: string[] = []) => [...names, name],
    );
  addStudyOptions(command, 'this scenario or allocator').action(compare);
}
