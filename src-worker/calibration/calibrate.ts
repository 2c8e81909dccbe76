/** Fits each path-loss model to a file of measurements, and changes nothing. */
import type { Calibration, CalibrationOptions, CalibrationPreview } from '#shared/calibration/result';
import { MEASUREMENT_FIELD_IDS } from '#shared/exchange/fields';
import { toEarth, type GeoPosition } from '#shared/geo/earth';
import type { PickedFile } from '#shared/host/host';
import { LIMITS } from '#shared/limits';
import { biasText } from '#shared/presentation/calibration/words';
import { countOf, formatDistance, formatPercent } from '#shared/presentation/format';
import { correctionSchema, PATH_LOSS_LABELS, PATH_LOSS_MODEL_IDS, type PathLossModelId } from '#shared/project/radio';
import { baseStationsOf, type Cell } from '#shared/project/scenario';
import { roundTo } from '#shared/units';
import { outsideCellM } from '../exchange/table/context';
import { median } from '../exchange/table/numbers';
import { ProblemLog, quoted } from '../exchange/table/problems';
import { readTables } from '../exchange/table/tables';
import type { EpsgIndex } from '../geo/epsg';
import { LinkBudget } from '../radio/link';
import { MIN_DISTANCE_M } from '../radio/path-loss/model';
import { PATH_LOSS_MODELS, pathBetween } from '../radio/path-loss/models';
import { groundOf } from '../terrain/ground';
import { terrainPath, type TerrainPath } from '../terrain/profile';
import { correlation, fitCorrection, patchesOf } from './fit';
import { QUANTITIES, readMeasurements, type Measurement, type Quantity, type Survey } from './measurements';

export interface CalibrationRequest {
  file: PickedFile;
  cell: Cell;
  origin: GeoPosition | null;
  options: CalibrationOptions;
}

const LEAST_POINTS = 8;
const LEAST_PATCHES = 3;
const MOST_SHOWN = 4000;
const FARTHEST_M = 100_000;
/** Reflections and a gain that was misjudged can bring one loss this far under free space's, or most of them the lesser. */
const UNDER_FREE_SPACE_DB = { one: 40, most: 15 };
/** No receiver measures more, so this is its mark for no signal. */
const MOST_LOSS_DB = 250;
const STRONG_CORRELATION = 0.5;
const SUSPECT_BIAS_DB = 35;
const OFF_BEAM = { lossDb: 15, share: 0.25 };

const middleOf = (points: Measurement[], read: (point: Measurement) => number): number => median(points.map(read));

/** Those that can be this transmitter's. If the others are the most, the file is refused. */
function plausible(all: Measurement[], { cell, link: { from }, log }: Survey): Measurement[] {
  const refuse = (why: string): [] => {
    log.fail(null, `these points cannot be measurements of ${quoted(from.name)}: ${why}`, { option: 'fromId' });
    return [];
  };
  const nearestM = all.reduce((least, { distanceM }) => Math.min(least, distanceM), Infinity);
  if (nearestM > outsideCellM(cell) || middleOf(all, ({ distanceM }) => distanceM) > FARTHEST_M) {
    const typical = formatDistance(middleOf(all, ({ distanceM }) => distanceM));
    return refuse(
      `they lie about ${typical} away from it, far outside its cell. Check the transmitter, and where the project stands.`,
    );
  }
  const overFreeSpaceDb = ({ receiver, lossDb }: Measurement): number =>
    lossDb - PATH_LOSS_MODELS['free-space'].lossDb(pathBetween(from, receiver, cell.radio.frequencyMhz), 'los');
  const shortfallDb = -middleOf(all, overFreeSpaceDb);
  if (shortfallDb > UNDER_FREE_SPACE_DB.most)
    return refuse(
      `their losses are about ${Math.round(shortfallDb)} dB less than in free space. Check the transmitter, its power and frequency, and what the column holds.`,
    );
  if (middleOf(all, ({ lossDb }) => lossDb) > MOST_LOSS_DB)
    return refuse(`their losses are over ${MOST_LOSS_DB} dB. Check what the column holds.`);

  return all.filter((point) => {
    let reason: string | undefined;
    if (point.distanceM > FARTHEST_M) reason = `it lies more than ${formatDistance(FARTHEST_M)} from the transmitter`;
    else if (!(point.lossDb <= MOST_LOSS_DB) || overFreeSpaceDb(point) < -UNDER_FREE_SPACE_DB.one)
      reason = 'no such loss can be measured there, so its value may stand for no signal';
    if (reason) log.warn(point.row, `left out: ${reason}`);
    return !reason;
  });
}

/** Through the one link budget, with the model in the link's place and no correction. */
function predictedLosses(
  model: PathLossModelId,
  points: Measurement[],
  paths: TerrainPath[],
  { cell, link }: Survey,
): Float64Array {
  const { radio } = cell;
  const links = { ...radio.links, [link.kind]: { ...radio.links[link.kind], model, correction: undefined } };
  const bare = { ...cell, radio: { ...radio, links }, surveyedLosses: undefined };
  const from = { ...link.from, antenna: undefined };
  const losses = new Float64Array(points.length);
  for (let at = 0; at < points.length; at++)
    losses[at] = new LinkBudget(
      bare,
      { kind: link.kind, from, to: points[at].receiver, sight: 'auto' },
      paths[at],
    ).lossDb();
  return losses;
}

function fitModels(
  usable: Measurement[],
  model: PathLossModelId,
  survey: Survey,
): Omit<Calibration, 'source' | 'quantity'> | null {
  const { cell, link, log } = survey;
  const { frequencyMhz } = cell.radio;
  const refuse = (cause: string, option?: 'fromId' | 'model'): null => (log.fail(null, cause, { option }), null);
  const ground = groundOf(cell);
  const { overTerrain } = PATH_LOSS_MODELS[model];
  if (overTerrain && !ground) return refuse('the P.1812 model needs terrain, and the project has none', 'model');
  const allPaths = usable.map(({ receiver }) => ground && terrainPath(ground, link.from, receiver, frequencyMhz));
  const points = usable.filter(
    ({ row }, at) => !overTerrain || allPaths[at] || log.warn(row, 'left out: its path leaves the terrain'),
  );
  const paths = allPaths.flatMap((path) => path ?? []);

  if (points.length < LEAST_POINTS) {
    const outside =
      usable.length > points.length ? ` (${usable.length - points.length} more lie outside the terrain)` : '';
    return refuse(
      `there are too few points: a calibration needs at least ${LEAST_POINTS}, and the file has ${points.length} that can be used${outside}`,
    );
  }
  const patches = patchesOf(points.map(({ receiver }) => receiver));
  if (patches.count < LEAST_PATCHES)
    return refuse(
      `there are too few places: the ${countOf(points.length, 'point')} lie so close together that none can be held out to test the fit`,
    );

  const logDistances = Float64Array.from(points, ({ distanceM }) =>
    Math.log10(Math.max(MIN_DISTANCE_M, distanceM) / 1000),
  );
  const measured = Float64Array.from(points, ({ lossDb }) => lossDb);
  const predicted = predictedLosses(model, points, paths, survey);
  const fitOf = (losses: Float64Array): ReturnType<typeof fitCorrection> =>
    fitCorrection(
      logDistances,
      measured.map((lossDb, at) => lossDb - losses[at]),
      patches,
    );
  const fit = fitOf(predicted);
  const { offsetDb, slopeDbPerDecade } = fit;
  const rises = (losses: Float64Array): number => (fit.hasSlope ? correlation(logDistances, losses) : 0);
  if (rises(measured) < -STRONG_CORRELATION && rises(predicted) > STRONG_CORRELATION)
    return refuse(
      `these points cannot be measurements of ${quoted(link.from.name)}: the signal grows stronger away from it`,
      'fromId',
    );
  if (!correctionSchema.safeParse({ offsetDb, slopeDbPerDecade }).success)
    return refuse(
      `these points cannot be measurements of ${quoted(link.from.name)}: no correction of the model comes near them`,
      'fromId',
    );
  if (Math.abs(fit.before.biasDb) > SUSPECT_BIAS_DB)
    log.warn(
      null,
      `${PATH_LOSS_LABELS[model]} is ${biasText(fit.before)}, which is a great deal. Check the transmitter, the frequency and the gains.`,
    );

  // Models are ranked on the same points, so P.1812 takes part only if the terrain holds them all.
  const ranking = PATH_LOSS_MODEL_IDS.filter(
    (id) => !PATH_LOSS_MODELS[id].overTerrain || paths.length === points.length,
  )
    .map((id) => {
      const { hasSlope, ...figures } = id === model ? fit : fitOf(predictedLosses(id, points, paths, survey));
      return { model: id, ...figures };
    })
    .filter(({ after }) => Number.isFinite(after.rmseDb))
    .sort((a, b) => roundTo(a.after.rmseDb, 1) - roundTo(b.after.rmseDb, 1) || a.before.rmseDb - b.before.rmseDb);

  const stride = Math.ceil(points.length / MOST_SHOWN);
  const shown = points.flatMap(({ receiver: { xM, yM }, distanceM, lossDb: measuredDb }, at) => {
    if (at % stride !== 0) return [];
    return {
      xM,
      yM,
      distanceM,
      measuredDb,
      beforeDb: predicted[at],
      afterDb: predicted[at] + offsetDb + slopeDbPerDecade * logDistances[at],
    };
  });
  return {
    model,
    ...fit,
    from: link.from.name,
    kind: link.kind,
    frequencyMhz,
    points: points.length,
    patches: patches.count,
    patchSideM: patches.sideM,
    nearestM: Math.floor(points.reduce((least, { distanceM }) => Math.min(least, distanceM), Infinity)),
    farthestM: Math.ceil(points.reduce((most, { distanceM }) => Math.max(most, distanceM), 0)),
    ranking,
    shown,
  };
}

/** A power becomes a loss through the plan's powers and gains, so any fault in those goes into the correction. */
function noteAssumptions(quantity: Quantity, points: Measurement[], { link: { from }, userClass, log }: Survey): void {
  if (quantity === 'path-loss') return;
  log.warn(
    null,
    `powers were turned into losses with the ${from.powerDbm} dBm and the antenna of ${quoted(from.name)}, and the terminal of the class ${quoted(userClass.name)}`,
  );
  const share = points.filter(({ offBeamDb }) => offBeamDb > OFF_BEAM.lossDb).length / points.length;
  if (share > OFF_BEAM.share)
    log.warn(
      null,
      `${formatPercent(share)} of the points lie well off its beam. If another sector served them, leave them out of the file.`,
      { option: 'fromId' },
    );
}

/** Throws an InputError when the file cannot be read at all. Any other fault is among the problems. */
export function previewCalibration(
  { file, cell, origin, options }: CalibrationRequest,
  epsg: EpsgIndex,
): CalibrationPreview {
  const log = new ProblemLog(options.skipInvalid);
  const from = [...baseStationsOf(cell), ...cell.relays].find(({ id }) => id === options.fromId) ?? cell.baseStation;
  const kind = 'enabled' in from ? 'access' : 'direct';
  const userClass = cell.classes.find(({ id }) => id === options.classId) ?? cell.classes[0];
  const survey: Survey = { cell, origin, link: { kind, from }, userClass, log };
  const near = origin && toEarth(origin, from);
  const { tables, preview } = readTables(file, {
    fields: MEASUREMENT_FIELD_IDS,
    near,
    localReachM: outsideCellM(cell),
    options,
    epsg,
    log,
  });

  const calibrate = (): Calibration | null => {
    const columns = tables.flatMap((table) => table.columns);
    const [quantity, unused] = QUANTITIES.filter((id) =>
      columns.some(({ field, samples }) => field === id && samples.length > 0),
    );
    if (log.failed) return null;
    if (!quantity) {
      const isEmpty = tables.every(({ table }) => table.rows.length === 0);
      const cause = isEmpty
        ? 'there are too few points: the file has none'
        : 'there is no column of path loss, received power or RSRP, such as "path_loss_db"';
      log.fail(null, cause, isEmpty ? {} : { option: 'columns' });
      return null;
    }
    const titleOf = (id: Quantity): string => quoted(columns.find(({ field }) => field === id)?.title ?? '');
    if (unused)
      log.warn(null, `the column ${titleOf(quantity)} was used, and not ${titleOf(unused)}`, { option: 'columns' });
    const measurements = readMeasurements(tables, quantity, survey);
    const usable = log.failed || measurements.length === 0 ? [] : plausible(measurements, survey);
    const fitted = log.failed ? null : fitModels(usable, options.model ?? cell.radio.links[kind].model, survey);
    if (fitted) noteAssumptions(quantity, usable, survey);
    return fitted && { ...fitted, quantity, source: file.name.replace(/^.*[\\/]/s, '').slice(0, LIMITS.nameLength) };
  };
  const calibration = calibrate();
  return { ...preview, calibration, problems: log.list(), failed: log.failed };
}
