import { Option, type Command } from 'commander';
import { formatFixed } from '#shared/presentation/format';
import { PATH_LOSS_LABELS, PATH_LOSS_MODEL_IDS, type PathLossModelId, type Sight } from '#shared/project/radio';
import { MIN_DISTANCE_M, type Path } from '#worker/radio/path-loss/model';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import { rangeWarnings } from '#worker/radio/warnings';
import { jsonOption, numberIn } from '../options';
import { printJson, printLine, printWarning } from '../output';

interface Options extends Path {
  model: PathLossModelId;
  sight: Sight;
  json?: boolean;
}

function printPathLoss({ model, sight, json, ...asked }: Options): void {
  const path = { ...asked, distanceM: Math.max(MIN_DISTANCE_M, asked.distanceM) };
  const lossDb = PATH_LOSS_MODELS[model].lossDb(path, sight);
  const warnings = rangeWarnings(model, {
    frequencyMhz: [path.frequencyMhz],
    distanceM: [path.distanceM],
    txHeightM: [path.txHeightM],
    rxHeightM: [path.rxHeightM],
  });
  warnings.forEach(printWarning);
  if (json) return printJson({ lossDb, warnings });
  const sightText = sight === 'los' ? ', in line of sight' : ', no line of sight';
  printLine(
    `${formatFixed(lossDb, 2)} dB (${PATH_LOSS_LABELS[model]}${PATH_LOSS_MODELS[model].lineOfSightChance ? sightText : ''})`,
  );
}

export function register(program: Command): void {
  program
    .command('pathloss')
    .description('print the median path loss at a ground distance')
    .addOption(new Option('--model <id>', 'path-loss model').choices(PATH_LOSS_MODEL_IDS).makeOptionMandatory())
    .requiredOption('--frequency-mhz <f>', 'carrier frequency', numberIn(1, 1e6))
    .requiredOption(
      '--distance-m <d>',
      `ground distance; less than ${MIN_DISTANCE_M} m counts as that`,
      numberIn(0, 1e7),
    )
    .requiredOption('--tx-height-m <h>', 'height of the transmitter', numberIn(0.1, 10_000))
    .requiredOption('--rx-height-m <h>', 'height of the receiver', numberIn(0.1, 10_000))
    .addOption(
      new Option('--sight <sight>', 'line of sight, for the 3GPP models').choices(['los', 'nlos']).default('nlos'),
    )
    .addOption(jsonOption())
    .action(printPathLoss);
}
