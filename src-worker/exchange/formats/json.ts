import { InputError, messageOf } from '#shared/errors';
import { parseJsonText } from '#shared/files/json-file';
import {
  altitudeValue,
  assertColumnsFit,
  assertRowsFit,
  columnCollector,
  countMatches,
  emptyGeometry,
  type Cell,
  type Geometry,
  type ReadOptions,
  type Source,
  type SourceRow,
} from '../table/source';
import { decodeText } from '../syntax/encoding';

type JsonObject = Record<string, unknown>;

/** Keys that only hold other values, and say nothing about them. */
const CONTAINERS =
  /^(properties|attributes|fields|tags|geometry|geo|location|loc|position|pos|point|coord(inate)?s?|gps)$/i;
const POSITION_KEY = /lat|^[xy]$|east|geo|loc|pos|coord|point/i;
/** The key of the list that each record came from. */
const folderOf = new WeakMap<object, string>();
const GEOMETRY_TYPES = /^((Multi)?(Point|Polygon|LineString)|GeometryCollection)$/;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function listOf<Entry>(read: (entry: unknown) => Entry): (value: unknown) => Entry[] {
  return (value) => {
    if (!Array.isArray(value)) throw new InputError('the coordinates are not lists of the right depth');
    return value.map(read);
  };
}

const vertexOf = listOf((value) =>
  typeof value === 'string' && value.trim() ? Number(value) : typeof value === 'number' ? value : NaN,
);
const polygonOf = listOf(listOf(vertexOf));

export function addGeometry(value: unknown, into: Geometry): Geometry {
  if (!isObject(value)) return into;
  const { type, coordinates, geometries } = value;
  if (type === 'Point') into.points.push(vertexOf(coordinates));
  else if (type === 'MultiPoint') listOf((part) => into.points.push(vertexOf(part)))(coordinates);
  else if (type === 'Polygon') into.polygons.push(polygonOf(coordinates));
  else if (type === 'MultiPolygon') listOf((part) => into.polygons.push(polygonOf(part)))(coordinates);
  else if (type === 'GeometryCollection') listOf((part) => addGeometry(part, into))(geometries);
  else if (Array.isArray(value.rings)) into.polygons.push(polygonOf(value.rings));
  else into.others.push(String(type));
  return into;
}

/** Whether a value is a geometry: GeoJSON's, or the rings of an ArcGIS service. */
const isGeometry = (value: unknown): boolean =>
  isObject(value) && (GEOMETRY_TYPES.test(String(value.type)) || Array.isArray(value.rings));

const isPair = (value: unknown): value is number[] =>
  Array.isArray(value) &&
  value.length >= 2 &&
  value.length <= 3 &&
  value.every((each) => Number.isFinite(Number(each ?? NaN)));

/** Nested values become columns, such as "location lat". Any geometry among them goes into `geometry`. */
function* valuesOf(record: JsonObject, geometry: Geometry, prefix = ''): Generator<[string, Cell]> {
  for (const [key, value] of Object.entries(record)) {
    const title = `${prefix}${key}`;
    if (isGeometry(value) || (key === 'geometry' && isObject(value) && 'type' in value)) addGeometry(value, geometry);
    else if (isObject(value)) yield* valuesOf(value, geometry, CONTAINERS.test(key) ? prefix : `${title} `);
    else if (isPair(value)) {
      // Which is the latitude is settled by the cells. Where they cannot, the first listed is, and GeoJSON's is second.
      const order = /^(coordinates|lo?ng?_?lat)$/i.test(key) ? [1, 0] : [0, 1];
      for (const at of order) yield [`${title.replace(/lat|lo?ng?/gi, '') || 'position'} #${at + 1}`, value[at]];
    } else if (typeof value === 'string' || typeof value === 'number') yield [title, value];
    else yield [title, value === null ? '' : JSON.stringify(value)];
  }
}

/** The longest list of records, at any depth. Records may also be the values of an object, under their ids. */
function recordsIn(value: unknown): unknown[] {
  if (Array.isArray(value)) {
    const inner = value.length === 1 && isObject(value[0]) && !('geometry' in value[0]) ? recordsIn(value[0]) : [];
    return inner.length > 1 ? inner : value.some((each) => typeof each === 'object' && each !== null) ? value : [];
  }
  if (!isObject(value) || isGeometry(value)) return [];
  if (Array.isArray(value.features)) return value.features;
  const entries = Object.entries(value);
  const [firstKeys] = entries.map(([, each]) => (isObject(each) ? Object.keys(each) : []));
  const alike = ([, each]: [string, unknown]): boolean =>
    isObject(each) && firstKeys.filter((key) => key in each).length > 1;
  if (entries.length > 1 && entries.every(alike)) return entries.map(([id, each]) => ({ id, ...(each as JsonObject) }));
  // Lists of the same kind, such as towers and homes, are read together, and their keys serve as folders.
  const lists = entries
    .map(([key, each]) => ({ key, records: recordsIn(each) }))
    .sort((a, b) => b.records.length - a.records.length);
  const keysOf = ([first]: unknown[]): string[] => (isObject(first) ? Object.keys(first) : []);
  const positionKeys = keysOf(lists[0]?.records ?? []).filter((key) => POSITION_KEY.test(key));
  const kept = lists.filter(({ records }, at) => at === 0 || keysOf(records).some((key) => positionKeys.includes(key)));
  for (const { key, records } of kept)
    for (const record of records) if (isObject(record) && !folderOf.has(record)) folderOf.set(record, key);
  return kept.flatMap(({ records }) => records);
}

function crsStatedIn(root: unknown): string | undefined {
  if (!isObject(root)) return undefined;
  const system = root.crs ?? root.spatialReference ?? root.epsg ?? root.srid;
  const holder = isObject(system) && isObject(system.properties) ? system.properties : system;
  const stated = isObject(holder)
    ? (holder.latestWkid ?? holder.wkid ?? holder.name ?? holder.code ?? holder.wkt)
    : holder;
  return typeof stated === 'string' || typeof stated === 'number' ? String(stated) : undefined;
}

/** GeoJSON, or any list of records, also with one on each line. */
export function readJson(bytes: Uint8Array, fileName: string, { encoding }: ReadOptions): Source {
  const { text, guessedEncoding } = decodeText(bytes, fileName, encoding);
  assertRowsFit(countMatches(text, /"type"\s*:\s*"Feature"/g), 'feature', fileName);
  const inLines = /^\s*\{.*\}\s*\n\s*\{/.test(text.slice(0, 65_536));
  const root = parseJsonText(inLines ? `[${text.replace(/\}(?=[ \r]*\n\s*\{)/g, '},')}]` : text, fileName).value;
  const listed = isObject(root) && root.type === 'Feature' ? [] : recordsIn(root);
  const isLone = listed.length === 0 && isObject(root) && !('features' in root);
  const records = isLone ? [isGeometry(root) ? { geometry: root } : root] : listed;
  const rowNoun = records.some((each) => isObject(each) && 'geometry' in each) ? 'feature' : 'record';
  assertRowsFit(records.length, rowNoun, fileName);
  const crs = crsStatedIn(root);
  if (records.length > 0 && records.every(Array.isArray)) {
    const cellsIn = (row: unknown[]): Cell[] =>
      row.map((value) => (typeof value === 'number' ? value : String(value ?? '')));
    const rows = records.map((row, index) => ({ number: index + 1, cells: cellsIn(row) }));
    for (const { cells } of rows) assertColumnsFit(cells.length, fileName);
    return { tables: [{ rowNoun: 'row', rows, crs }], warnings: [], guessedEncoding };
  }

  const { columns, cellsOf } = columnCollector(fileName);
  const rows = records.map((record, index): SourceRow => {
    const number = index + 1;
    if (!isObject(record)) return { number, cells: [], fault: `this is not a ${rowNoun}` };
    const { type, id, bbox, ...rest } = record;
    const isFeature = type === 'Feature';
    const geometry = emptyGeometry();
    const values: [string, Cell][] = [];
    let fault: string | undefined;
    try {
      const { geometry: own, ...others } = isGeometry(record) ? { geometry: record } : isFeature ? rest : record;
      for (const value of valuesOf({ ...others, ...(own !== undefined && { geometry: own }) }, geometry))
        values.push(value);
    } catch (error) {
      fault = messageOf(error);
    }
    const isDrawn = Object.values(geometry).some(({ length }) => length > 0);
    const folder = folderOf.get(record);
    return {
      number,
      cells: cellsOf([...values, ...altitudeValue(geometry)]),
      fault,
      ...(isDrawn && { geometry }),
      ...(folder !== undefined && { folders: [folder] }),
      ...(isFeature && (typeof id === 'string' || typeof id === 'number') && { id }),
    };
  });
  return { tables: [{ rowNoun, columns, rows, crs }], warnings: [], guessedEncoding };
}
