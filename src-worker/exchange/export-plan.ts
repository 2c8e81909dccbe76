/** A scenario's items in the one form that every writer takes. */
import type { CoverageGrid } from '#shared/coverage/grid';
import type { CoverageScale } from '#shared/presentation/coverage/scales';
import { toEarth, type GeoPosition } from '#shared/geo/earth';
import type { Point, Ring, Shape } from '#shared/geo/plane';
import { ringPoints } from '#shared/project/create';
import type { UserClass } from '#shared/project/items';
import { planItems, type ItemKind, type PlanItem } from '#shared/project/plan-items';
import type { Project } from '#shared/project/project';
import type { Disc } from '#shared/project/reach';
import type { Scenario } from '#shared/project/scenario';
import { roundTo } from '#shared/units';
import type { Vertex } from './table/source';
import { siteVisit, type SiteVisit } from './site-visit';

/** The columns that hold one field of an item as it is. */
const PLAIN_COLUMNS = {
  height_m: 'heightM',
  power_dbm: 'powerDbm',
  antenna_gain_dbi: 'antennaGainDbi',
  cable_loss_db: 'cableLossDb',
  backhaul_gain_dbi: 'backhaulGainDbi',
  noise_figure_db: 'noiseFigureDb',
  backhaul_sight: 'backhaulSight',
  cost: 'cost',
  channel: 'channel',
  backhaul_pattern: 'backhaulAntennaId',
  relayplan_base_station: 'baseStationId',
  enabled: 'enabled',
  locked: 'locked',
  relayplan_id: 'id',
} as const;

export const EXPORT_COLUMNS = [
  'name',
  'type',
  'height_m',
  'power_dbm',
  'class',
  'antenna_gain_dbi',
  'cable_loss_db',
  'backhaul_gain_dbi',
  'noise_figure_db',
  'backhaul_sight',
  'cost',
  'enabled',
  'locked',
  'radius_m',
  'users',
  'relayplan_id',
  'relayplan_classes',
] as const;

/** These follow the others, in a table where some item has them. */
export const ANTENNA_COLUMNS = [
  'antenna_pattern',
  'azimuth_deg',
  'tilt_deg',
  'channel',
  'backhaul_pattern',
  'relayplan_base_station',
  'relayplan_antennas',
] as const;

export interface ExportedFeature {
  kind: ItemKind;
  values: Partial<Record<(typeof EXPORT_COLUMNS | typeof ANTENNA_COLUMNS)[number], string | number | boolean>>;
  /** Of a site, a user or a circle. */
  centre?: Vertex;
  /** Of a polygon or a circle: closed, the outer one anticlockwise and the holes clockwise. */
  rings?: Vertex[][];
}

export interface ExportedPlan {
  title: string;
  /** Whether vertices are longitude and latitude, or metres east and north of the base station. */
  placed: boolean;
  features: ExportedFeature[];
  /** Worked out only for the formats that show it. */
  visit(): SiteVisit;
}

export interface ExportedCoverage {
  origin: GeoPosition;
  grid: CoverageGrid;
  scale: CoverageScale;
  /** The cells, outside which nothing is drawn. */
  discs: Disc[];
  /** Along each side of a picture, when the planner has chosen. */
  sidePx?: number;
  className: string;
}

const CIRCLE_CORNERS = 64;

/** To about a millimetre, so that a position comes back to the same centimetre. */
export function earthVertex(origin: GeoPosition, point: Point): Vertex {
  const { longitudeDeg, latitudeDeg } = toEarth(origin, point);
  return [roundTo(longitudeDeg, 8), roundTo(latitudeDeg, 8)];
}

/** An outline that crosses the 180th meridian runs on past it, or maps would draw it round the world. */
export function earthOutline(origin: GeoPosition, ring: readonly (readonly number[])[]): Vertex[] {
  return ring.map(([xM, yM]) => {
    const [longitude, latitude] = earthVertex(origin, { xM, yM });
    return [roundTo(longitude + 360 * Math.round((origin.longitudeDeg - longitude) / 360), 8), latitude];
  });
}

/** Closed, and wound by the right-hand rule that GeoJSON and KML ask for. */
export function woundRings<Corner extends readonly number[]>(rings: readonly Corner[][]): Corner[][] {
  return rings.map((ring, index) => {
    const closed = [...ring, ring[0]];
    const twiceArea = ring.reduce((sum, [x, y], at) => sum + x * closed[at + 1][1] - closed[at + 1][0] * y, 0);
    return twiceArea > 0 === (index === 0) ? closed : closed.reverse();
  });
}

function ringsOf(shape: Shape): Ring[] {
  if (shape.kind === 'polygon') return [shape.points, ...(shape.holes ?? [])];
  return [ringPoints(shape, CIRCLE_CORNERS, shape.radiusM).map(({ xM, yM }) => [xM, yM])];
}

/** The name, unless it could be taken for another class's or would break a zone's list. */
function classLabel(classes: readonly UserClass[], classId: string): string {
  const { name } = classes.find(({ id }) => id === classId) as UserClass;
  const clashes = classes.some((other) => other.id !== classId && (other.name === name || other.id === name));
  return clashes || /[;\p{Cc}]|^\s|\s$/u.test(name) ? classId : name;
}

function valuesOf({ kind, item }: PlanItem, classes: readonly UserClass[]): ExportedFeature['values'] {
  const values: ExportedFeature['values'] = { name: item.name, type: kind };
  for (const [column, key] of Object.entries(PLAIN_COLUMNS)) {
    const value = item[key as keyof typeof item];
    if (value !== undefined) values[column as keyof typeof PLAIN_COLUMNS] = value;
  }
  if ('antenna' in item && item.antenna) {
    const { id, azimuthDeg, tiltDeg } = item.antenna;
    Object.assign(values, { antenna_pattern: id, azimuth_deg: azimuthDeg, tilt_deg: tiltDeg });
  }
  if (kind === 'user') values.class = classLabel(classes, item.classId);
  if (kind === 'cover') values.class = item.cover;
  if (kind === 'zone') {
    values.users =
      item.counts.map(({ classId, count }) => `${classLabel(classes, classId)}: ${count}`).join('; ') || '0';
  }
  if ('shape' in item && item.shape.kind === 'circle') values.radius_m = item.shape.radiusM;
  return values;
}

export function exportedPlan(project: Project, scenario: Scenario): ExportedPlan {
  const { origin, classes } = project;
  const { baseStation } = scenario;
  const offset = (xM: number, yM: number): Vertex => [roundTo(xM - baseStation.xM, 3), roundTo(yM - baseStation.yM, 3)];
  const vertexOf = ({ xM, yM }: Point): Vertex => (origin ? earthVertex(origin, { xM, yM }) : offset(xM, yM));
  const outlineOf = (ring: Ring): Vertex[] =>
    origin ? earthOutline(origin, ring) : ring.map(([x, y]) => offset(x, y));

  const features = planItems(project, scenario).map((planItem): ExportedFeature => {
    const { kind, item } = planItem;
    const values = valuesOf(planItem, classes);
    if (!('shape' in item)) return { kind, values, centre: vertexOf(item) };
    const centre = item.shape.kind === 'circle' ? vertexOf(item.shape) : undefined;
    return { kind, values, centre, rings: woundRings(ringsOf(item.shape)).map(outlineOf) };
  });

  // The classes and patterns travel with the base station, so that a project that lacks them can still take the rest.
  const members = [...scenario.fixedUsers, ...scenario.zones.flatMap(({ counts }) => counts)];
  const usedIds = new Set(members.map(({ classId }) => classId));
  const used = classes.filter(({ id }) => usedIds.has(id));
  if (used.length > 0) features[0].values.relayplan_classes = JSON.stringify(used);
  const patternIds = new Set([
    ...used.map(({ antennaId }) => antennaId),
    ...features.flatMap(({ values }) => [values.antenna_pattern, values.backhaul_pattern]),
  ]);
  const patterns = project.antennas?.filter(({ id }) => patternIds.has(id)) ?? [];
  if (patterns.length > 0) features[0].values.relayplan_antennas = JSON.stringify(patterns);
  return {
    title: `${project.name}: ${scenario.name}`,
    placed: origin !== null,
    features,
    visit: () => siteVisit(project, scenario),
  };
}
