import type { Feature } from 'geojson';
import { InputError, messageOf } from '#shared/errors';
import { parseJsonText } from '#shared/files/json-file';
import type { ExportedPlan } from '../export-plan';
import {
  altitudeValue,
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

/** WGS 84, and the national systems in degrees that lie within about two metres of it. */
const DEGREE_SYSTEMS =
  /(CRS:?84h?|WGS ?84|\b(4326|4979|4258|4269|4283|7844|4490|4171|4167|4617|4674|4612|6668|6318))$/i;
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

function addGeometry(value: unknown, into: Geometry): Geometry {
  if (!isObject(value)) return into;
  const { type, coordinates, geometries } = value;
  if (type === 'Point') into.points.push(vertexOf(coordinates));
  else if (type === 'MultiPoint') listOf((part) => into.points.push(vertexOf(part)))(coordinates);
  else if (type === 'Polygon') into.polygons.push(polygonOf(coordinates));
  else if (type === 'MultiPolygon') listOf((part) => into.polygons.push(polygonOf(part)))(coordinates);
  else if (type === 'GeometryCollection') listOf((part) => addGeometry(part, into))(geometries);
  else into.others.push(String(type));
  return into;
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  return value === null ? '' : JSON.stringify(value);
}

function featuresOf(root: unknown, fileName: string): unknown[] {
  if (Array.isArray(root)) return root;
  if (isObject(root)) {
    const crs = isObject(root.crs) && isObject(root.crs.properties) ? root.crs.properties : {};
    const system = crs.name ?? crs.code;
    if (system !== undefined && !DEGREE_SYSTEMS.test(String(system))) {
      throw new InputError(
        `the coordinates are in ${JSON.stringify(system).slice(0, 80)}, a projected or local system, and not in WGS 84 degrees. Save the layer again with the CRS EPSG:4326.`,
        fileName,
      );
    }
    if (Array.isArray(root.features)) return root.features;
    if (root.type === 'Feature') return [root];
    if (GEOMETRY_TYPES.test(String(root.type))) return [{ geometry: root }];
  }
  throw new InputError('this is JSON, but not GeoJSON: it has no features', fileName);
}

export function readGeoJson(bytes: Uint8Array, fileName: string, { encoding }: ReadOptions): Source {
  const { text, guessedEncoding } = decodeText(bytes, fileName, encoding);
  assertRowsFit(countMatches(text, /"type"\s*:\s*"Feature"/g), 'feature', fileName);
  const features = featuresOf(parseJsonText(text, fileName).value, fileName);
  assertRowsFit(features.length, 'feature', fileName);

  const { columns, cellsOf } = columnCollector(fileName);
  const rows = features.map((feature, index): SourceRow => {
    const number = index + 1;
    if (!isObject(feature)) return { number, cells: [], fault: 'this is not a feature' };
    const properties = isObject(feature.properties) ? feature.properties : 'geometry' in feature ? {} : feature;
    const values = Object.entries(properties).map(([key, value]): [string, Cell] => [key, cellOf(value)]);
    const geometry = emptyGeometry();
    let fault: string | undefined;
    try {
      addGeometry(feature.geometry, geometry);
    } catch (error) {
      fault = messageOf(error);
    }
    return { number, cells: cellsOf([...values, ...altitudeValue(geometry)]), geometry, fault };
  });
  return { tables: [{ rowNoun: 'feature', columns, rows }], warnings: [], guessedEncoding };
}

/** One feature a line, which keeps the file readable and its changes small. */
export function featureCollectionBytes(features: readonly Feature[]): Uint8Array {
  const lines = features.map((feature) => JSON.stringify(feature)).join(',\n');
  return new TextEncoder().encode(`{"type":"FeatureCollection","features":[\n${lines}\n]}\n`);
}

export function writeGeoJson({ features }: ExportedPlan): Uint8Array {
  return featureCollectionBytes(
    features.map(({ values, centre = [], rings }) => ({
      type: 'Feature',
      properties: values,
      geometry: rings ? { type: 'Polygon', coordinates: rings } : { type: 'Point', coordinates: centre },
    })),
  );
}
