import { parseDbf, parseShp } from 'shpjs';
import { InputError, isInputError } from '#shared/errors';
import { decodeText, isKnownEncoding } from '../syntax/encoding';
import { unzipWithinLimits } from '../syntax/zip';
import {
  altitudeValue,
  assertRowsFit,
  columnCollector,
  emptyGeometry,
  type Cell,
  type ReadOptions,
  type Source,
  type SourceTable,
} from '../table/source';
import { addGeometry } from './json';

export const SHP_ENTRY = /^(?!__MACOSX\/).*\.shp$/i;
const PARTS = /^(?!__MACOSX\/).*\.(shp|dbf|prj|cpg)$/i;
const SHP_HEADER_BYTES = 100;
const DELETED = 0x2a;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** The library trusts a file's counts and stops quietly at a cut, so the records are walked first. */
function countShapes(shp: Uint8Array, place: string): number {
  const view = viewOf(shp);
  let [count, at] = [0, SHP_HEADER_BYTES];
  for (; at + 8 < shp.length; at += 8 + 2 * view.getUint32(at + 4)) assertRowsFit(++count, 'feature', place);
  if (at > shp.length || 2 * view.getUint32(24) > shp.length) throw new RangeError();
  return count;
}

/** Null for a record that is marked as deleted. */
function readAttributes(
  dbf: Uint8Array,
  count: number,
  label: string | undefined,
  place: string,
  source: Source,
): (object | null)[] {
  const view = viewOf(dbf);
  const [start, length] = [view.getUint16(8, true), view.getUint16(10, true)];
  if (view.getUint32(4, true) !== count || start + count * length > dbf.length) throw new RangeError();
  const { guessedEncoding } = decodeText(
    dbf.subarray(start, start + count * length).map((byte) => byte || 0x20),
    place,
    label,
  );
  source.guessedEncoding ??= guessedEncoding;
  const records = parseDbf(dbf, label ?? guessedEncoding?.label ?? 'utf-8');
  return records.map((record, index) => (dbf[start + index * length] === DELETED ? null : record));
}

/** A .cpg file holds a label, or only a code page's number. */
function encodingIn(cpg: string): string | undefined {
  const number = /\d+$/.exec(cpg)?.[0] ?? '';
  return [cpg, `windows-${number}`, number.replace(/^8859/, 'iso-8859-')].find(
    (label) => label && isKnownEncoding(label),
  );
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date) return value.toDateString();
  return typeof value === 'number' ? (Number.isNaN(value) ? '' : value) : String(value ?? '');
}

/** Each layer of the archive is a table, as a workbook's sheets are. */
export function readShapefile(bytes: Uint8Array, fileName: string, { encoding }: ReadOptions): Source {
  const entries = [...unzipWithinLimits(bytes, fileName, PARTS, () => undefined)];
  const parts = new Map(entries.map(([path, part]) => [path.toLowerCase(), part]));
  const layers = entries.filter(([path]) => SHP_ENTRY.test(path));
  const source: Source = { tables: [], warnings: [] };

  const readLayer = (path: string, shp: Uint8Array, place: string): SourceTable => {
    const beside = (extension: string): Uint8Array | undefined =>
      parts.get(path.toLowerCase().replace(/shp$/, extension));
    const [prj, cpg] = ['prj', 'cpg'].map((extension) => new TextDecoder().decode(beside(extension)).trim());
    const [count, dbf] = [countShapes(shp, place), beside('dbf')];
    if (!dbf) source.warnings.push(`${path} has no .dbf file beside it, so it gives only positions`);
    const records = dbf ? readAttributes(dbf, count, encoding ?? encodingIn(cpg), place, source) : [];
    const { columns, cellsOf } = columnCollector(place);
    const layer = path.replace(/^.*\/|\.shp$/gi, '');
    const rows = parseShp(shp).flatMap((shape, index) => {
      if (records[index] === null) return [];
      const geometry = addGeometry(shape, emptyGeometry());
      const values = Object.entries(records[index] ?? {}).map(([key, value]): [string, Cell] => [key, cellOf(value)]);
      return { number: index + 1, cells: cellsOf([...values, ...altitudeValue(geometry)]), geometry, folders: [layer] };
    });
    return { rowNoun: 'feature', sheet: layers.length > 1 ? layer : undefined, columns, rows, crs: prj || undefined };
  };
  for (const [path, shp] of layers) {
    const place = `${fileName}, ${path}`;
    try {
      source.tables.push(readLayer(path, shp, place));
    } catch (error) {
      throw isInputError(error) ? error : new InputError('the shapefile is damaged or cut short', place);
    }
  }
  return source;
}
