// Coordinate reference systems: from a file's or a user's statement of one, to WGS84 and back.
import proj4 from 'proj4';
import { InputError } from '#shared/errors';
import type { GeoPosition } from '#shared/geo/earth';
import { datumKey, datumNameIn, definitionOf, epsgIndex, helmertShift, type EpsgEntry, type EpsgIndex } from './epsg';

export interface Crs {
  /** "EPSG:27700". A system given in full may have none. */
  code?: string;
  name: string;
  /** Its x and y are a longitude and a latitude. */
  geographic: boolean;
  /** x is the easting or longitude, whatever order EPSG lists them in. Undefined where the projection has no answer. */
  toEarth(x: number, y: number): GeoPosition | undefined;
  fromEarth(position: GeoPosition): [x: number, y: number] | undefined;
}

/** Codes in wide use that EPSG never issued. */
const ALIASES: Record<string, string> = { 900913: '3857', 102100: '3857', 102113: '3857', 3785: '3857' };

function build(definition: string, name: string, code?: string): Crs | undefined {
  let projection: InstanceType<typeof proj4.Proj>;
  try {
    projection = new proj4.Proj(definition);
  } catch {
    return undefined;
  }
  if (projection.names.includes('geocent')) return undefined;
  const converter = proj4(projection, proj4.WGS84);
  // South African and Czech grids count westwards and southwards.
  if (/South_Orientated/i.test(definition)) projection.axis = 'wsu';
  const ownAxes = /\+axis=|South_Orientated/i.test(definition);
  const convert = (way: 'forward' | 'inverse', x: number, y: number): [number, number] | undefined => {
    try {
      const to = converter[way]({ x, y }, ownAxes);
      return Number.isFinite(to.x) && Number.isFinite(to.y) ? [to.x, to.y] : undefined;
    } catch {
      return undefined;
    }
  };
  return {
    code,
    name,
    geographic: projection.names.includes('longlat'),
    toEarth(x, y) {
      const to = convert('forward', x, y);
      return to && Math.abs(to[1]) <= 90 ? { latitudeDeg: to[1], longitudeDeg: to[0] } : undefined;
    },
    fromEarth: ({ latitudeDeg, longitudeDeg }) => convert('inverse', longitudeDeg, latitudeDeg),
  };
}

/** Undefined for heights, geocentric systems and the few projections that proj4 lacks. */
export function crsOfEntry(entry: EpsgEntry, index: EpsgIndex): Crs | undefined {
  // A compound system is named "horizontal + vertical".
  const horizontal = { ...entry, name: entry.name.split(' + ')[0] };
  return entry.proj4 ? build(definitionOf(horizontal, index), entry.name, `EPSG:${entry.code}`) : undefined;
}

/** The code in "27700", "EPSG:27700", "urn:ogc:def:crs:EPSG::27700" or OGC's address for it. */
function codeIn(text: string): string | undefined {
  if (/^[^[]*CRS:?84h?$|^WGS[ _]?84$/i.test(text)) return '4326';
  const code = /^(?:[^[]*(?:EPSG|ESRI|SRID)(?:[:/][\d.]*[:/]|\W*))?(\d+)$/i.exec(text)?.[1];
  return code && (ALIASES[code] ?? code);
}

/** Esri's words that proj4 misreads, or does not know. */
const ESRI_WORDS: [RegExp, string][] = [
  [/Longitude_Of_Origin/i, 'Central_Meridian'],
  [/Rectified_Skew_Orthomorphic_(Natural_Origin|Center)/i, 'Hotine_Oblique_Mercator_Azimuth_$1'],
  [/XY_Plane_Rotation/i, 'rectified_grid_angle'],
  [/"D_Belge_1972"/i, '"BD72"'],
];

function fromWkt(written: string, index: EpsgIndex): Crs | undefined {
  const wkt = ESRI_WORDS.reduce((text, [word, plain]) => text.replace(word, plain), written);
  const ownCode = /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(wkt)?.[1];
  const entry = index.byCode.get(ownCode ?? '');
  const listed = entry && crsOfEntry(entry, index);
  if (listed) return listed;
  // Esri's .prj files name the datum and leave its shift out.
  const shift = !/TOWGS84/i.test(wkt) && helmertShift(index.byDatum.get(datumKey(datumNameIn(wkt))));
  const shifted = shift ? wkt.replace(/(DATUM\s*\[\s*")[^"]*"/i, `$1shifted",TOWGS84[${shift}]`) : wkt;
  return build(shifted, /"([^"]*)"/.exec(wkt)?.[1].replaceAll('_', ' ') ?? 'Unnamed');
}

/**
 * @param statement An EPSG code in any usual spelling, WKT as in a .prj file, or a PROJ string.
 * @param place Where the statement came from, for an error's message.
 */
export async function resolveCrs(statement: string | number, place?: string): Promise<Crs> {
  return crsIn(await epsgIndex(), statement, place);
}

export function crsIn(index: EpsgIndex, statement: string | number, place?: string): Crs {
  const text = String(statement).trim();
  const refuse = (cause: string): never => {
    throw new InputError(cause, place);
  };
  const code = codeIn(text);
  if (code) {
    const entry = index.byCode.get(code) ?? refuse(`EPSG:${code} is not a known coordinate system.`);
    return crsOfEntry(entry, index) ?? refuse(`EPSG:${code} (${entry.name}) cannot be turned into positions on a map.`);
  }
  const crs = text.startsWith('+') ? build(text, text) : text.includes('[') ? fromWkt(text, index) : undefined;
  const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return crs ?? refuse(`"${shown}" is not a coordinate system that can be read. Give a code such as EPSG:27700.`);
}
