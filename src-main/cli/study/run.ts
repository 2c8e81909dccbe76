/** Running a study in a terminal, and writing its files. */
import { basename, resolve } from 'node:path';
import { InputError, isCancelled } from '#shared/errors';
import { csvBytes } from '#shared/files/csv-writer';
import type { Project } from '#shared/project/project';
import { studyCsv } from '#shared/presentation/study/export';
import type { StudyPlan } from '#shared/study/plan';
import { progressText } from '#shared/presentation/study/progress';
import type { StudyResult } from '#shared/study/result';
import { modelWarnings } from '#shared/presentation/study/warnings';
import { runStudy, type ResultOf } from '#worker/study/run';
import { assertWritable, saveProject, writeUserFile } from '../../files';
import { printable, printLine, printProgress, printWarning } from '../output';
import { withPool } from '../pool';
import type { OutputOptions } from './options';

const INTERRUPTED_EXIT_CODE = 130;

/** Before the work, so that a long study is not lost to a wrong path. */
export async function checkOutputs({ csv, cellCsv, pdf, out }: OutputOptions, projectFile?: string): Promise<void> {
  const taken = new Set([projectFile, out].flatMap((file) => (file === undefined ? [] : [resolve(file)])));
  for (const file of [csv, cellCsv, pdf]) {
    if (file === undefined) continue;
    if (taken.has(resolve(file))) throw new InputError('this would overwrite the project or another output', file);
    taken.add(resolve(file));
  }
  for (const file of [csv, cellCsv, pdf, out]) if (file !== undefined) await assertWritable(file);
}

export async function runInTerminal<Plan extends StudyPlan>(
  plan: Plan,
  options: { workers?: number; bound?: boolean },
): Promise<ResultOf<Plan>> {
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop);
  const result = await withPool(options.workers, (pool) =>
    runStudy(plan, pool, {
      signal: interrupt.signal,
      withBound: options.bound,
      onProgress: ({ dropsDone, remainingMs }) => printProgress(progressText(dropsDone, plan.drops, remainingMs)),
    }),
  )
    .finally(() => {
      process.off('SIGINT', stop);
      printProgress('');
    })
    .catch((error: unknown) => {
      if (!isCancelled(error)) throw error;
      printWarning('Stopped before the first drop was done.');
      process.exit(INTERRUPTED_EXIT_CODE);
    });
  if (result.partial) {
    printWarning(`Stopped after ${result.drops} of ${result.dropsAsked} drops; the results are partial.`);
    process.exitCode = INTERRUPTED_EXIT_CODE;
  }
  return result;
}

export function printModelWarnings(result: StudyResult): void {
  for (const warning of modelWarnings(result)) printWarning(printable(warning));
}

/** `saved` is the project for `--out`, and `reported` the one whose results the PDF shows. */
export async function writeOutputs(
  result: StudyResult,
  projects: { saved: Project; reported: Project },
  options: OutputOptions,
  projectFile?: string,
): Promise<void> {
  if (options.csv !== undefined) await writeUserFile(options.csv, csvBytes(studyCsv(result)));
  if (options.cellCsv !== undefined) await writeUserFile(options.cellCsv, csvBytes(studyCsv(result, true)));
  if (options.out !== undefined) await saveProject(options.out, projects.saved);
  if (options.pdf !== undefined) await writeReport(projects.reported, options.pdf, options, projectFile);
}

/** Returns the report's warnings, which it has also printed. */
export async function writeReport(
  project: Project,
  pdf: string,
  options: OutputOptions,
  projectFile?: string,
): Promise<string[]> {
  const { report } = project;
  const { title = report.title, author = report.author, notes = report.notes, paper = report.paper } = options;
  const { renderReport } = await import('../../report/render');
  const { bytes, warnings } = await renderReport(
    { ...project, report: { ...report, title, author, notes, paper } },
    { fileName: projectFile && basename(projectFile) },
  );
  warnings.forEach(printWarning);
  await writeUserFile(pdf, bytes);
  if (!options.json) printLine(`Wrote the report to ${pdf}.`);
  return warnings;
}
