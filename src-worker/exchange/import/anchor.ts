/** Settles where the base station stands after an import, and where on Earth the project lies. */
import { formatDistance } from '#shared/presentation/format';
import { toEarth, toPlane, type GeoPosition } from '#shared/geo/earth';
import { distanceM, type Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { tidyPoint } from '#shared/project/create';
import type { Scenario } from '#shared/project/scenario';
import type { Vertex } from '../table/source';
import { placeText, RowFault } from '../table/problems';
import { median } from '../table/numbers';
import { geoOf } from '../table/row-position';
import type { AnchorInput, Entry, TableEntries } from './entry';

export interface Anchor {
  origin: GeoPosition | null;
  /** The base station, on the plane and on Earth. */
  point: Point;
  position: GeoPosition | null;
  /** What became of the other items, when the base station of a placed project moved. */
  otherItems?: 'stay' | 'follow';
}

const ORIGIN: Point = { xM: 0, yM: 0 };
/** Nearer than this, a position is the same one written with fewer digits. */
export const SAME_PLACE_M = 0.015;

/** Beyond this, a site is taken for a mistake. */
export const farM = ({ cellRadiusM }: Scenario): number => Math.max(100_000, 2 * cellRadiusM);

const firstPosition = ({ rings }: Entry): GeoPosition => geoOf(rings[0][0]);
export const rangeM = (from: GeoPosition, to: GeoPosition): number => distanceM(ORIGIN, toPlane(from, to));

/** The slip of the hand that would bring a far position near to `reference`, if there is one. */
function likelySlip(entry: Entry, reference: GeoPosition, nearM: number): Pick<RowFault, 'cause' | 'details'> | null {
  const { latitudeDeg: north, longitudeDeg: east } = firstPosition(entry);
  const [latitudeColumn, longitudeColumn = latitudeColumn] = entry.columns;
  const slips: [Vertex, string, RowFault['details']][] = [
    [[north, east], 'latitude and longitude look swapped', { column: latitudeColumn, option: 'swap' }],
    [[-east, north], 'the longitude looks to have the wrong sign (west is negative)', { column: longitudeColumn }],
    [[east, -north], 'the latitude looks to have the wrong sign (south is negative)', { column: latitudeColumn }],
    [[-east, -north], 'both coordinates look to have the wrong sign', { column: latitudeColumn }],
  ];
  const [, cause, details] =
    slips.find(([vertex]) => Math.abs(vertex[1]) <= 90 && rangeM(reference, geoOf(vertex)) < nearM) ?? [];
  return cause && details ? { cause, details } : null;
}

export function farFault(
  entry: Entry,
  awayM: number,
  from: string,
  reference: GeoPosition | null,
  scenario: Scenario,
): RowFault {
  const distance = `it lies ${formatDistance(awayM)} from ${from}`;
  const slip = entry.onEarth && reference ? likelySlip(entry, reference, farM(scenario) / 2) : null;
  if (slip) return new RowFault(`${slip.cause}: as written, ${distance}`, slip.details);
  const hint = entry.onEarth ? '' : '. x and y are metres from the base station, unless a projection is given';
  const limit = `too far away for one cell (the limit is ${formatDistance(farM(scenario))})`;
  return new RowFault(`${distance}, ${limit}${hint}`, { column: entry.columns[0] });
}

/** The median, which a few wrong rows do not move. */
function middleOf(entries: readonly Entry[]): GeoPosition {
  const vertices = entries.map(({ rings }) => rings[0][0]);
  const [[firstLongitude]] = vertices;
  const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
  const eastward = median(vertices.map(([longitude]) => wrapped(longitude - firstLongitude)));
  return geoOf([wrapped(firstLongitude + eastward), median(vertices.map(([, latitude]) => latitude))]);
}

/** The origin that puts `point` of the plane at `position`. Each step corrects for the turn of the meridians. */
export function originFor(position: GeoPosition, point: Point): GeoPosition {
  let origin = position;
  for (let step = 0; step < 20; step++) {
    const reached = toPlane(origin, position);
    if (distanceM(reached, point) < 1e-5) break;
    origin = toEarth(origin, { xM: reached.xM - point.xM, yM: reached.yM - point.yM });
  }
  return origin;
}

/** When the other rows agree with each other and not with the base station, the fault is the base station's. */
function strayBaseStation(baseStation: Entry, others: Entry[], scenario: Scenario): RowFault | null {
  const position = firstPosition(baseStation);
  const near = (centre: GeoPosition) => (entry: Entry) => rangeM(centre, firstPosition(entry)) < farM(scenario);
  if (others.length < 2 || others.some(near(position))) return null;
  const middle = middleOf(others);
  if (others.filter(near(middle)).length < 2) return null;
  return farFault(baseStation, rangeM(middle, position), 'the other sites', middle, scenario);
}

function moveBaseStation(
  position: GeoPosition,
  entry: Entry | undefined,
  present: Anchor & { origin: GeoPosition; position: GeoPosition },
  { project, scenario, options, log }: AnchorInput,
): Anchor {
  const movedM = rangeM(present.position, position);
  if (movedM < SAME_PLACE_M) return present;
  const row = entry?.row ?? null;
  const isFar = movedM > farM(scenario);
  const otherItems = options.otherItems ?? (isFar ? 'follow' : 'stay');
  const slip = isFar && entry && !options.otherItems && likelySlip(entry, present.position, farM(scenario) / 2);
  if (slip) {
    const distance = `as written, the base station lies ${formatDistance(movedM)} from the project's`;
    log.fail(row, `${slip.cause}: ${distance}`, { option: 'otherItems', ...slip.details });
  }

  const moved = `the base station moved ${formatDistance(movedM)}`;
  const severalScenarios = project.scenarios.length > 1;
  if (otherItems === 'follow') {
    const all = severalScenarios ? 'every item of every scenario' : 'every item';
    if (!slip)
      log.warn(
        row,
        `${moved} away, and the whole project went with it: ${all} keeps its distance and bearing from it`,
        { option: 'otherItems' },
      );
    return { origin: originFor(position, present.point), point: present.point, position, otherItems };
  }
  const point = tidyPoint(toPlane(present.origin, position));
  if (distanceM(ORIGIN, point) + farM(scenario) > LIMITS.coordinateM) {
    log.fail(row, `${moved}, too far for the other items to stay in the same project`, { option: 'otherItems' });
    return { origin: originFor(position, present.point), point: present.point, position, otherItems };
  }
  const beyond = movedM > scenario.cellRadiusM ? ', out of its old cell' : '';
  const scenarios = severalScenarios ? ', and the other scenarios keep their own base stations' : '';
  log.warn(row, `${moved}${beyond}; the items that the project had stay where they are on the ground${scenarios}`, {
    option: 'otherItems',
  });
  return { origin: present.origin, point, position, otherItems };
}

/** After an error it still gives some anchor near the rows, so that they can be shown. */
export function settleAnchor({ entries, lostBaseStation }: TableEntries, input: AnchorInput): Anchor {
  const { project, scenario, options, log } = input;
  const { origin } = project;
  const point = { xM: scenario.baseStation.xM, yM: scenario.baseStation.yM };
  const placedAt = (position: GeoPosition): Anchor => ({ origin: originFor(position, point), point, position });
  const onEarth = entries.filter((entry) => entry.onEarth);
  const entry = onEarth.find(({ leads }) => leads);
  const others = onEarth.filter(({ leads }) => !leads);

  const stray = entry && strayBaseStation(entry, others, scenario);
  if (stray) log.fail(entry.row, stray.cause, stray.details);
  if ((stray || lostBaseStation) && others.length > 0) return placedAt(middleOf(others));

  const { baseStationAt } = options;
  if (entry && baseStationAt)
    log.warn(null, `the base station's position comes from ${placeText([entry.row])}, not from the one that was given`);
  const given = baseStationAt === 'middle' ? others[0] && middleOf(others) : baseStationAt;
  const position = entry ? firstPosition(entry) : given;
  // "On Earth" starts at 0°, 0°. With the sites far from there, the position was never typed in.
  const neverTyped =
    origin?.latitudeDeg === 0 &&
    origin.longitudeDeg === 0 &&
    others.length > 0 &&
    rangeM(origin, middleOf(others)) > farM(scenario);
  if (origin && !neverTyped) {
    const present = { origin, point, position: toEarth(origin, point) };
    return position ? moveBaseStation(position, entry, present, input) : present;
  }
  if (position) return placedAt(position);
  if (others.length === 0) return { origin, point, position: null };
  const added = others.find(({ kind }) => kind === 'base-station');
  if (added) {
    const cause = "the project has no geographic position, so its own base station was put at this one's";
    log.warn(added.row, cause, { option: 'baseStationAt' });
    return placedAt(firstPosition(added));
  }
  log.fail(
    null,
    'the file gives latitudes and longitudes, but the project has no geographic position, and the file has no base station to give it one. Add a row for the base station, or say where it stands.',
    { option: 'baseStationAt' },
  );
  return placedAt(middleOf(others));
}
