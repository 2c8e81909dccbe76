/** Where a plan asks a model for something that it was not fitted to. */
import { distanceM, shapeCentre, shapeContains, type Point, type Shape } from '#shared/geo/plane';
import { patternsInUse } from '#shared/project/antenna-library';
import { nearestTower } from '#shared/project/base-stations';
import { LINK_KINDS, LINK_LABELS, PATH_LOSS_LABELS, type LinkKind, type PathLossModelId } from '#shared/project/radio';
import { activeRelays, baseStationsOf, totalCount, type Cell } from '#shared/project/scenario';
import { frequencyWarning } from '../antennas/figures';
import type { Interval, Path } from './path-loss/model';
import { PATH_LOSS_MODELS } from './path-loss/models';
import { classOf } from './users';

const QUANTITIES: Record<keyof Path, { label: string; format(value: number): string }> = {
  frequencyMhz: { label: 'frequencies', format: (value) => `${value} MHz` },
  distanceM: {
    label: 'distances',
    format: (value) => (value < 1000 ? `${Math.round(value)} m` : `${Number((value / 1000).toPrecision(3))} km`),
  },
  txHeightM: { label: 'transmitter heights', format: (value) => `${value} m` },
  rxHeightM: { label: 'receiver heights', format: (value) => `${value} m` },
};

/** A mast is far from a model's own when it is higher or lower by more than this factor. */
const MOST_MAST_RATIO = 1.5;

/** Factors of the measured distances, and a share of the frequency, within which a calibration is taken to hold. */
const CALIBRATED_REACH = { nearer: 0.5, farther: 1.05, frequency: 0.2 };

/** The lowest and the highest of the values, where they lie outside the interval. */
function extremesOutside(values: readonly number[], [least, most]: Interval): number[] {
  const lowest = values.reduce((a, b) => Math.min(a, b), least);
  const highest = values.reduce((a, b) => Math.max(a, b), most);
  return [lowest, highest].filter((value) => value < least || value > most);
}

function mastWarnings(modelId: PathLossModelId, heightsM: readonly number[]): string[] {
  const statedM = PATH_LOSS_MODELS[modelId].statedTxHeightM;
  const far = statedM ? extremesOutside(heightsM, [statedM / MOST_MAST_RATIO, statedM * MOST_MAST_RATIO]) : [];
  if (far.length === 0) return [];
  return [`${PATH_LOSS_LABELS[modelId]} is stated for a ${statedM} m mast, but is used at ${far.join(' m and ')} m.`];
}

/** One sentence for each quantity of which some value lies outside the model's range. */
export function rangeWarnings(modelId: PathLossModelId, values: Record<keyof Path, readonly number[]>): string[] {
  const ranges = Object.entries(PATH_LOSS_MODELS[modelId].range) as [keyof Path, Interval][];
  const outOfRange = ranges.flatMap(([quantity, [least, most]]) => {
    const { label, format } = QUANTITIES[quantity];
    const outside = extremesOutside(values[quantity], [least, most]);
    if (outside.length === 0) return [];
    const range = least > 0 ? `of ${format(least)} to ${format(most)}` : `up to ${format(most)}`;
    return [
      `${PATH_LOSS_LABELS[modelId]} holds for ${label} ${range}, but is used at ${outside.map(format).join(' and ')}.`,
    ];
  });
  return [...outOfRange, ...mastWarnings(modelId, values.txHeightM)];
}

/** Not a warning, since the model is used as it was meant. Undefined for one that takes every input into account. */
export function blindSpotOf(modelId: PathLossModelId): string | undefined {
  const { ignores } = PATH_LOSS_MODELS[modelId];
  return ignores && `This model gives the same loss for any ${ignores}.`;
}

function distancesToShape(from: Point, shape: Shape): number[] {
  if (shape.kind === 'circle') {
    const toCentreM = distanceM(from, shape);
    return [Math.max(0, toCentreM - shape.radiusM), toCentreM + shape.radiusM];
  }
  const toCorners = shape.points.map(([xM, yM]) => distanceM(from, { xM, yM }));
  return shapeContains(shape, from) ? [0, ...toCorners] : toCorners;
}

/** Enough distances to span those from a node to the users about its tower. Those nearer another tower only hear it. */
function distancesToUsers(cell: Cell, node: Point): number[] {
  const { cellRadiusM, minUserDistanceM } = cell;
  const baseStation = nearestTower(cell, node);
  const isOwn = (place: Point): boolean => !cell.moreBaseStations || nearestTower(cell, place) === baseStation;
  const offCentreM = distanceM(node, baseStation);
  const toSpread = [Math.max(0, minUserDistanceM - offCentreM, offCentreM - cellRadiusM), offCentreM + cellRadiusM];
  return [
    ...(totalCount(cell.spreadCounts) > 0 ? toSpread : []),
    ...cell.zones
      .filter((zone) => totalCount(zone.counts) > 0 && isOwn(shapeCentre(zone.shape)))
      .flatMap((zone) => distancesToShape(node, zone.shape)),
    ...cell.fixedUsers.filter(isOwn).map((user) => distanceM(node, user)),
  ];
}

/** Enough to span the lengths of one kind of link. */
function linkDistancesM(cell: Cell, kind: LinkKind): number[] {
  const [stations, relays] = [baseStationsOf(cell), activeRelays(cell)];
  if (kind !== 'backhaul')
    return (kind === 'access' ? relays : stations).flatMap((node) => distancesToUsers(cell, node));
  return relays.map((relay) =>
    distanceM(stations.find(({ id }) => id === relay.baseStationId) ?? nearestTower(cell, relay), relay),
  );
}

/** Where a correction is used beyond what was measured. */
export function calibrationWarnings(cell: Cell, kind: LinkKind, distancesM = linkDistancesM(cell, kind)): string[] {
  const { model, correction, calibration } = cell.radio.links[kind];
  if (!correction || !calibration) return [];
  const { format } = QUANTITIES.distanceM;
  const { nearestM, farthestM, frequencyMhz } = calibration;
  const warnings: string[] = [];
  const outside = extremesOutside(distancesM, [
    nearestM * CALIBRATED_REACH.nearer,
    farthestM * CALIBRATED_REACH.farther,
  ]);
  if (outside.length > 0) {
    const hopeful = correction.slopeDbPerDecade < 0 && outside.some((each) => each > farthestM);
    warnings.push(
      `The calibration was measured from ${format(nearestM)} to ${format(farthestM)}, but is used beyond that, at ${outside.map(format).join(' and ')}.` +
        (hopeful ? ' Its slope may be too hopeful further out.' : ''),
    );
  }
  if (calibration.model !== model)
    warnings.push(`The calibration was fitted to ${PATH_LOSS_LABELS[calibration.model]}, and not to this model.`);
  if (Math.abs(cell.radio.frequencyMhz / frequencyMhz - 1) > CALIBRATED_REACH.frequency)
    warnings.push(
      `The calibration was measured at ${frequencyMhz} MHz, but is used at ${cell.radio.frequencyMhz} MHz.`,
    );
  return warnings;
}

export function linkWarnings(cell: Cell, kind: LinkKind): string[] {
  const { radio } = cell;
  const stations = baseStationsOf(cell);
  const relays = activeRelays(cell);
  if (kind !== 'direct' && relays.length === 0) return [];
  const transmitters = kind === 'access' ? relays : stations;
  const drawn = [...cell.spreadCounts, ...cell.zones.flatMap((zone) => zone.counts)].filter(({ count }) => count > 0);
  const users = [...cell.fixedUsers, ...drawn.map(({ classId }) => classOf(cell, classId))];
  const { model, calibration } = radio.links[kind];
  const distancesM = linkDistancesM(cell, kind);

  const warnings = rangeWarnings(model, {
    frequencyMhz: [radio.frequencyMhz],
    txHeightM: transmitters.map((node) => node.heightM),
    rxHeightM: (kind === 'backhaul' ? relays : users).map((receiver) => receiver.heightM),
    // Where it was measured, a model no longer rests on its own range.
    distanceM: distancesM.filter((each) => !calibration || each < calibration.nearestM || each > calibration.farthestM),
  });
  warnings.push(...calibrationWarnings(cell, kind, distancesM));
  const forcesSight = kind === 'backhaul' && relays.some((relay) => relay.backhaulSight !== 'auto');
  if (forcesSight && !PATH_LOSS_MODELS[model].lineOfSightChance) {
    warnings.push(`${PATH_LOSS_LABELS[model]} does not tell line of sight from none, so forcing either has no effect.`);
  }
  return warnings;
}

export function antennaWarnings(cell: Cell): string[] {
  return patternsInUse(cell).flatMap((pattern) => frequencyWarning(pattern, cell.radio.frequencyMhz) ?? []);
}

/** Those that concern the radio settings. */
export function modelWarnings(cell: Cell): string[] {
  const warnings = LINK_KINDS.flatMap((kind) =>
    linkWarnings(cell, kind).map((warning) => `${LINK_LABELS[kind]}: ${warning}`),
  );
  if (!cell.radio.allowDirect && activeRelays(cell).length === 0) {
    warnings.unshift('No user can be served: there is no relay, and the direct route is off.');
  }
  return warnings;
}

export function cellWarnings(cell: Cell): string[] {
  return [...modelWarnings(cell), ...antennaWarnings(cell)];
}
