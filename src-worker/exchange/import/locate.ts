/** Sets entries down on the project's plane. */
import { formatDistance } from '#shared/presentation/format';
import { toPlane } from '#shared/geo/earth';
import { distanceM, shapeAreaM2, shapeCentre, type Point, type Ring, type Shape } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { tidyPoint } from '#shared/project/create';
import type { ClassCount } from '#shared/project/items';
import { tidyShape } from '#shared/project/plan-items';
import type { Vertex } from '../table/source';
import { groundOf } from '../../terrain/ground';
import { outsideCellM } from '../table/context';
import { geoOf } from '../table/row-position';
import { heightAboveGround } from '../table/heights';
import { farFault, farM, type Anchor } from './anchor';
import { isAreaKind } from '#shared/exchange/kinds';
import { placeText, RowFault } from '../table/problems';
import type { AnchorInput, Entry } from './entry';

export interface LocatedEntry extends Entry {
  at: Point | { shape: Shape };
  /** Metres east and north of the base station, by the true north there. */
  offset: Point;
}

const ORIGIN: Point = { xM: 0, yM: 0 };
const CIRCLE_TOLERANCE_M = 0.05;

/**
 * Marks the base station that stands for the scenario's first. Unless the user has said what to do with several, or
 * they come from one of our own exports, only that one is taken.
 */
export function withLeadingBaseStation(entries: Entry[], { options, log }: AnchorInput): Entry[] {
  const first = entries.find(({ kind }) => kind === 'base-station');
  if (!first || options.baseStations === 'add') return entries;
  first.leads = true;
  const details = { option: 'baseStations' } as const;
  return entries.filter((entry) => {
    if (options.baseStations || entry.exported || entry === first || entry.kind !== 'base-station') return true;
    const other = placeText([first.row]);
    const second = `this is a second base station, after that of ${other}. Say whether they replace the scenario's or are added`;
    if (String(entry.rings) !== String(first.rings)) log.reject(entry.row, new RowFault(second, details));
    else log.warn(entry.row, `left out: it repeats the base station of ${other}, perhaps as another sector`, details);
    return false;
  });
}

/** A circle goes out as a polygon with a radius, and is a circle again unless its corners have been moved since. */
function shapeOf([points, ...holes]: Ring[], radiusM?: number): Shape {
  const mean = (axis: 0 | 1): number => points.reduce((sum, corner) => sum + corner[axis], 0) / points.length;
  const centre = { xM: mean(0), yM: mean(1) };
  if (radiusM !== undefined && holes.length === 0) {
    const tolerance = CIRCLE_TOLERANCE_M + radiusM * 1e-3;
    const round =
      points.length > 16 && points.every(([xM, yM]) => Math.abs(distanceM(centre, { xM, yM }) - radiusM) < tolerance);
    if (points.length === 1 || round) return { kind: 'circle', ...tidyPoint(centre), radiusM };
  }
  return tidyShape({ kind: 'polygon', points, ...(holes.length > 0 && { holes }) });
}

/** The parts of one zone share its users by their areas, and the total stays the same. */
function shareUsers(entries: LocatedEntry[]): void {
  const areaOf = ({ at }: LocatedEntry): number => ('shape' in at ? shapeAreaM2(at.shape) : 0);
  for (let first = 0, end = 0; first < entries.length; first = end) {
    const { row, fields } = entries[first];
    while (entries[end]?.row === row) end++;
    if (end - first === 1 || !fields.counts) continue;
    const parts = entries.slice(first, end);
    const totalM2 = parts.reduce((sum, part) => sum + areaOf(part), 0);
    let beforeM2 = 0;
    for (const part of parts) {
      const [from, to] = [beforeM2 / totalM2, (beforeM2 += areaOf(part)) / totalM2];
      const share = ({ classId, count }: ClassCount): ClassCount => ({
        classId,
        count: Math.round(count * to) - Math.round(count * from),
      });
      part.fields = { ...fields, counts: fields.counts.map(share) };
    }
  }
}

export function locateEntries(
  entries: Entry[],
  anchor: Anchor,
  { project, scenario, log }: AnchorInput,
): LocatedEntry[] {
  const { origin, point: base, position } = anchor;
  const baseStation = entries.find(({ leads }) => leads);
  const [zeroX, zeroY] = baseStation && !baseStation.onEarth ? baseStation.rings[0][0] : [0, 0];
  if (baseStation && (zeroX !== 0 || zeroY !== 0)) {
    log.warn(
      baseStation.row,
      `the base station is at x = ${zeroX} m, y = ${zeroY} m, so every x and y was measured from there, as metres on the ground to the east and north`,
    );
  }
  const outsideM = outsideCellM(scenario);
  const baseIsOrigin = distanceM(ORIGIN, base) === 0;
  const onPlane = (vertex: Vertex, onEarth: boolean): Point =>
    onEarth && origin
      ? toPlane(origin, geoOf(vertex))
      : { xM: base.xM + vertex[0] - zeroX, yM: base.yM + vertex[1] - zeroY };
  const towers = [
    ...(scenario.moreBaseStations ?? []),
    ...entries
      .filter(({ kind }) => kind === 'base-station')
      .slice(0, LIMITS.baseStations)
      .map(({ rings, onEarth }) => onPlane(rings[0][0], onEarth)),
  ];

  const located = entries.flatMap((entry): LocatedEntry[] => {
    const { row, kind, rings, onEarth } = entry;
    if (entry.leads) return [{ ...entry, at: base, offset: ORIGIN }];
    const pointRings = rings.map((ring) => ring.map((vertex) => onPlane(vertex, onEarth)));
    const corners = pointRings.flat();
    const awayM = corners.reduce((least, corner) => Math.min(least, distanceM(base, corner)), Infinity);
    if (awayM > farM(scenario)) {
      log.reject(row, farFault(entry, awayM, 'the base station', position, scenario));
      return [];
    }
    if (corners.some((corner) => distanceM(ORIGIN, corner) > LIMITS.coordinateM)) {
      log.reject(
        row,
        new RowFault(`it reaches beyond the limit of ${formatDistance(LIMITS.coordinateM)} from the project's origin`),
      );
      return [];
    }
    if (awayM > outsideM && corners.every((corner) => towers.every((tower) => distanceM(tower, corner) > outsideM))) {
      log.warn(row, `it lies more than ${formatDistance(outsideM)} from the base station, far outside the cell`);
    }

    const fromBase = ({ xM, yM }: Point): Point => tidyPoint({ xM: xM - base.xM, yM: yM - base.yM });
    if (!isAreaKind(kind)) {
      const offset =
        onEarth && position && !baseIsOrigin ? tidyPoint(toPlane(position, geoOf(rings[0][0]))) : fromBase(corners[0]);
      return [{ ...entry, at: tidyPoint(corners[0]), offset }];
    }
    const shape = shapeOf(
      pointRings.map((ring) => ring.map(({ xM, yM }) => [xM, yM])),
      entry.radiusM,
    );
    if (shapeAreaM2(shape) > 0) return [{ ...entry, at: { shape }, offset: fromBase(shapeCentre(shape)) }];
    log.reject(row, new RowFault('the polygon encloses no area', { column: entry.columns[0] }));
    return [];
  });
  shareUsers(located);
  const ground = groundOf({ terrain: project.terrain, coverAreas: project.coverAreas, origin });
  for (const entry of located) {
    if ('shape' in entry.at) continue;
    const groundM = ground?.heightAt(entry.at);
    if (Number.isNaN(groundM))
      log.warn(entry.row, 'it lies outside the terrain, so add the terrain again to cover it', { named: true });
    if (entry.aboveSeaM === undefined) continue;
    const heightM = heightAboveGround(entry.aboveSeaM, groundM, entry.row, log);
    if (heightM !== undefined) entry.fields = { ...entry.fields, heightM };
  }
  return located;
}
