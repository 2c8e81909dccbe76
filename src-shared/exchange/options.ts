import type { GeoPosition } from '../geo/earth';
import type { FieldId, UnitId } from './fields';
import type { AreaKind, PointKind } from './kinds';

/** Those that the interface offers. Any other label of the Encoding Standard is accepted too. */
export const ENCODING_LABELS: Record<string, string> = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Windows-1252 (Western)',
  gb18030: 'GB18030 (Chinese)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1256': 'Windows-1256 (Arabic)',
  big5: 'Big5 (Traditional Chinese)',
  shift_jis: 'Shift JIS (Japanese)',
  'euc-kr': 'EUC-KR (Korean)',
  macintosh: 'Mac Roman',
};

export interface ReadOptions {
  /** A label of the Encoding Standard, for text that does not mark its own. */
  encoding?: string;
}

export interface ColumnChoice {
  /** Null leaves the column unread. */
  field: FieldId | null;
  unit?: UnitId;
}

/** In place of an EPSG code: x and y are metres on the ground, measured from the file's base station if it has one. */
export const LOCAL_GRID = 'local';

/** The user's answers to whatever a table leaves open. */
export interface TableOptions extends ReadOptions {
  sheet?: string;
  /** By a column's title, or its number from 1. */
  columns?: ReadonlyMap<string, ColumnChoice>;
  decimalMark?: '.' | ',';
  /** What the coordinates are in, such as EPSG:27700. */
  crs?: string;
  /** Exchanges every latitude with its longitude, or northing with its easting. */
  swap?: boolean;
  skipInvalid?: boolean;
}

export interface ImportOptions extends TableOptions {
  /** For points and polygons that state no type. */
  type?: PointKind;
  polygonType?: AreaKind;
  /** For users that state no class. */
  className?: string;
  /** The type or class that a word of the file stands for. */
  readAs?: ReadonlyMap<string, string>;
  /** For a file with no base station of its own. */
  baseStationAt?: GeoPosition | 'middle';
  /** Whether the file's base stations replace the scenario's or join them. Left out, it may have one, for the first. */
  baseStations?: 'replace' | 'add';
  /** Whether the rest of the project keeps its place on Earth when the base station moves, or goes with it. */
  otherItems?: 'stay' | 'follow';
  /** What makes a row the same as an item that the project has, so that it updates the item and adds none. */
  match?: 'name-and-place' | 'name' | 'none';
  /** Takes away the users that the scenario spreads at random over the cell. */
  removeSpreadUsers?: boolean;
}
