import type { Command } from 'commander';
import { InputError } from '#shared/errors';
import { scenarioNamed } from '#shared/project/project';
import type { ReportSettings } from '#shared/study/schema';
import { loadProject } from '../../files';
import { jsonOption } from '../options';
import { printJson } from '../output';
import { addReportOptions } from '../study/options';
import { checkOutputs, writeReport } from '../study/run';

interface Options extends Partial<ReportSettings> {
  scenario?: string;
  json?: boolean;
}

async function report(projectFile: string, pdf: string, options: Options): Promise<void> {
  if (!/\.pdf$/i.test(pdf)) throw new InputError('the report is a PDF, so its name must end in .pdf', pdf);
  await checkOutputs({ pdf }, projectFile);
  const project = await loadProject(projectFile);
  if (options.scenario !== undefined) project.report.scenarioId = scenarioNamed(project, options.scenario).id;
  const warnings = await writeReport(project, pdf, options, projectFile);
  if (options.json) printJson({ file: pdf, warnings });
}

export function register(program: Command): void {
  const command = program
    .command('report')
    .description('write the PDF report of a project, with the results that are saved in it')
    .argument('<project>', 'a .relayplan file')
    .argument('<file>', 'the PDF to write')
    .option('--scenario <name>', 'the scenario that a report for subscribers puts forward')
    .addOption(jsonOption());
  addReportOptions(command).action(report);
}
