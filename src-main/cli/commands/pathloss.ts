import { Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import { LIMITS } from '#shared/limits';
import { formatDistance, formatFixed } from '#shared/presentation/format';
import { PATH_LOSS_LABELS, PATH_LOSS_MODEL_IDS, type PathLossModelId, type Sight } from '#shared/project/radio';
import { clearanceOf } from '#worker/links/profile';
import { readProfile } from '#worker/links/profile-file';
import { MIN_DISTANCE_M, type Path } from '#worker/radio/path-loss/model';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import { p1812LossDb, pathGeometry } from '#worker/radio/path-loss/p1812';
import { rangeWarnings } from '#worker/radio/warnings';
import { readUserFile } from '../../files';
import { jsonOption, numberIn } from '../options';
import { printJson, printLine, printWarning } from '../output';

interface Options extends Omit<Path, 'distanceM'> {
  model: PathLossModelId;
  distanceM?: number;
  profile?: string;
  sight: Sight;
  json?: boolean;
}

interface Loss {
  lossDb: number;
  distanceM: number;
  /** What follows the model's name. */
  remark: string;
  /** Only over a profile. */
  terrain?: { sight: boolean; fresnelClearance: number };
}

function atDistance({ model: id, sight, distanceM: askedM, ...rest }: Options): Loss {
  if (askedM === undefined)
    throw new InputError("required option '--distance-m <d>' or '--profile <file>' not specified");
  const model = PATH_LOSS_MODELS[id];
  const distanceM = Math.max(MIN_DISTANCE_M, askedM);
  const sightText = sight === 'los' ? ', in line of sight' : ', no line of sight';
  const remark = model.overTerrain ? ' that is level and bare' : model.lineOfSightChance ? sightText : '';
  return { lossDb: model.lossDb({ ...rest, distanceM }, sight), distanceM, remark };
}

async function overProfile(file: string, { model, txHeightM, rxHeightM, frequencyMhz }: Options): Promise<Loss> {
  if (!PATH_LOSS_MODELS[model].overTerrain)
    throw new InputError(`${model} takes no account of the ground. Use --model p1812, or give --distance-m.`);
  const profile = readProfile(await readUserFile(file, LIMITS.importBytes), file);
  const geometry = pathGeometry(profile, txHeightM, rxHeightM, frequencyMhz);
  const { fresnelClearance } = geometry;
  const distanceM = profile.distancesM[profile.steps];
  return {
    lossDb: p1812LossDb(geometry),
    distanceM,
    remark: `; ${formatDistance(distanceM)}, ${clearanceOf(fresnelClearance)}, Fresnel clearance ${formatFixed(fresnelClearance, 2)}`,
    terrain: { sight: fresnelClearance > 0, fresnelClearance },
  };
}

async function printPathLoss(options: Options): Promise<void> {
  const { model, profile } = options;
  const { lossDb, distanceM, remark, terrain } =
    profile === undefined ? atDistance(options) : await overProfile(profile, options);
  const warnings = rangeWarnings(model, {
    frequencyMhz: [options.frequencyMhz],
    distanceM: [distanceM],
    txHeightM: [options.txHeightM],
    rxHeightM: [options.rxHeightM],
  });
  warnings.forEach(printWarning);
  if (options.json) printJson({ lossDb, warnings, ...(terrain && { distanceM, ...terrain }) });
  else printLine(`${formatFixed(lossDb, 2)} dB (${PATH_LOSS_LABELS[model]}${remark})`);
}

export function register(program: Command): void {
  program
    .command('pathloss')
    .description('print the median path loss at a ground distance, or over a profile')
    .addOption(new Option('--model <id>', 'path-loss model').choices(PATH_LOSS_MODEL_IDS).makeOptionMandatory())
    .requiredOption('--frequency-mhz <f>', 'carrier frequency', numberIn(1, 1e6))
    .option('--distance-m <d>', `ground distance; less than ${MIN_DISTANCE_M} m counts as that`, numberIn(0, 1e7))
    .addOption(
      new Option('--profile <file>', 'for p1812: a table of distance_m, ground_m and, optionally, cover_m').conflicts(
        'distanceM',
      ),
    )
    .requiredOption('--tx-height-m <h>', 'height of the transmitter', numberIn(0.1, 10_000))
    .requiredOption('--rx-height-m <h>', 'height of the receiver', numberIn(0.1, 10_000))
    .addOption(
      new Option('--sight <sight>', 'line of sight, for the 3GPP models').choices(['los', 'nlos']).default('nlos'),
    )
    .addOption(jsonOption())
    .action(printPathLoss);
}
