import { Option, type Command } from 'commander';
import { applyCalibration, sigmaOf } from '#shared/calibration/apply';
import type { Calibration } from '#shared/calibration/result';
import { InputError } from '#shared/errors';
import { MEASUREMENT_FIELD_IDS } from '#shared/exchange/fields';
import { LIMITS } from '#shared/limits';
import {
  biasText,
  correctionText,
  decibels,
  heldOutSentence,
  measuredSentence,
  signedDecibels,
} from '#shared/presentation/calibration/words';
import { scenarioNamed } from '#shared/project/project';
import { LINK_LABELS, PATH_LOSS_LABELS, PATH_LOSS_MODEL_IDS, type PathLossModelId } from '#shared/project/radio';
import { baseStationsOf, cellOf } from '#shared/project/scenario';
import { calibrationJobs } from '#worker/calibration/jobs';
import { chosenClass } from '#worker/exchange/import/classes';
import { named } from '#worker/links/list';
import { calibrationWarnings } from '#worker/radio/warnings';
import { loadProject, readUserFile, saveProject } from '../../files';
import { addTableOptions, failure, problemText, tableOptionsOf, type TableFlags } from '../exchange-options';
import { jsonOption, scenarioOption } from '../options';
import { printJson, printLine, printTable, printText, printWarning } from '../output';

interface Options extends TableFlags {
  scenario?: string;
  from?: string;
  class?: string;
  model?: PathLossModelId;
  keepSigma?: boolean;
  out?: string;
  dryRun?: boolean;
  json?: boolean;
}

function printCalibration(calibration: Calibration, withSigma: boolean): void {
  const { model, kind, before, after, ranking } = calibration;
  printText(`${measuredSentence(calibration)}\n`);
  const rows = ranking.map((fit) => [
    `${fit.model}${fit.model === model ? ' (in use)' : ''}`,
    signedDecibels(fit.before.biasDb),
    decibels(fit.before.rmseDb),
    signedDecibels(fit.offsetDb),
    signedDecibels(fit.slopeDbPerDecade),
    decibels(fit.after.rmseDb),
  ]);
  printTable(['Model', 'Bias before', 'RMS error before', 'Offset', 'Slope per decade', 'RMS error after'], rows);
  printText(`\n${heldOutSentence(calibration)}`);
  printText(
    `\n${LINK_LABELS[kind]}: ${PATH_LOSS_LABELS[model]} was ${biasText(before)}. The correction is ${correctionText(calibration)}. ` +
      `The error goes from ${decibels(before.rmseDb)} to ${decibels(after.rmseDb)}` +
      (withSigma ? `, and the shadowing σ becomes ${decibels(sigmaOf(calibration))}.` : '.'),
  );
}

async function calibrate(projectPath: string, file: string, given: Options): Promise<void> {
  const project = await loadProject(projectPath);
  const scenario = scenarioNamed(project, given.scenario);
  const nodes = named([...baseStationsOf(scenario), ...scenario.relays], given.from, 'base station or relay');
  if (given.from !== undefined && nodes.length > 1)
    throw new InputError(
      `several nodes are named "${given.from}"; give one of the ids ${nodes.map(({ id }) => id).join(', ')}`,
    );
  const classId = chosenClass(project.classes, given.class).id;
  const { calibration, problems } = await calibrationJobs.previewCalibration({
    file: { name: file, bytes: await readUserFile(file, LIMITS.importBytes) },
    cell: cellOf(project, scenario),
    origin: project.origin,
    options: { ...tableOptionsOf(given), fromId: nodes[0].id, classId, model: given.model },
  });
  if (!calibration) throw failure(file, problems, 'Nothing was changed.');

  applyCalibration(scenario.radio, calibration, { withSigma: !given.keepSigma });
  const written = given.out ?? projectPath;
  if (!given.dryRun) await saveProject(written, project);
  const warnings = [
    ...problems.map((problem) => problemText(file, problem)),
    ...calibrationWarnings(cellOf(project, scenario), calibration.kind),
  ];
  warnings.forEach(printWarning);
  const { shown, ...figures } = calibration;
  if (given.json) return printJson({ ...figures, warnings });
  printCalibration(calibration, !given.keepSigma);
  printLine(given.dryRun ? 'This was a dry run: nothing was written.' : `Wrote ${written}.`);
}

export function register(program: Command): void {
  const command = program
    .command('calibrate')
    .description('fit the path-loss model to a drive test or to installed terminals')
    .argument('<project>', 'the project, which gets the correction and the σ')
    .argument('<file>', 'positions with a path loss, a received power or an RSRP, in any format that import reads')
    .addOption(scenarioOption())
    .option('--from <node>', 'the base station or relay that was measured, by name or id (default: the base station)')
    .option('--class <name>', 'the user class whose terminal measured (default: the first)')
    .addOption(
      new Option('--model <id>', "switch to this model (default: keep the link's own)").choices(PATH_LOSS_MODEL_IDS),
    )
    .option('--keep-sigma', 'leave the shadowing σ as it is')
    .option('--dry-run', 'show the fit, and write nothing')
    .option('--out <file>', 'write the project here, and leave the original as it is')
    .addOption(jsonOption());
  addTableOptions(command, MEASUREMENT_FIELD_IDS).action(calibrate);
}
