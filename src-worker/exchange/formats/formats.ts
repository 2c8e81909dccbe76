import { InputError } from '#shared/errors';
import { assertFileFits, markedEncoding } from '#shared/files/text';
import { imageTypeOf } from '#shared/files/image';
import { LIMITS } from '#shared/limits';
import type { ExportedCoverage, ExportedPlan } from '../export-plan';
import { assertRowsFit, type ReadOptions, type Source } from '../table/source';
import { isZip, zipEntries } from '../syntax/zip';
import { writeCoverageGeoJson } from './coverage-geojson';
import { writeCoverageGeoTiff } from './coverage-geotiff';
import { writeCoverageKmz } from './coverage-kmz';
import { readCsv, writeCsv } from './csv';
import { writeGeoJson } from './geojson';
import { readGpx } from './gpx';
import { readJson } from './json';
import { readShapefile, SHP_ENTRY } from './shapefile';
import { readKml } from './kml';
import { writeKml } from './kml-writer';
import { KML_ENTRY, readKmz, writeKmz } from './kmz';
import type { CoverageFormatId, ExportFormatId, FormatId } from '#shared/exchange/format-names';
import { readXlsx } from './xlsx';

type Reader = (bytes: Uint8Array, fileName: string, options: ReadOptions) => Source;
type Writer = (plan: ExportedPlan) => Uint8Array;

export const FORMATS = {
  csv: { read: readCsv, write: writeCsv },
  xlsx: { read: readXlsx },
  geojson: { read: readJson, write: writeGeoJson },
  kml: { read: readKml, write: writeKml },
  kmz: { read: readKmz, write: writeKmz },
  gpx: { read: readGpx },
  shapefile: { read: readShapefile },
} satisfies Record<FormatId, { read: Reader; write?: Writer }> & Record<ExportFormatId, { write: Writer }>;

export const COVERAGE_WRITERS: Record<
  CoverageFormatId,
  (coverage: ExportedCoverage, plan: ExportedPlan) => Uint8Array
> = {
  kmz: writeCoverageKmz,
  geojson: writeCoverageGeoJson,
  tif: writeCoverageGeoTiff,
};

/** Goes by the content, because exports are often misnamed: CSV as .xls, KML as .kmz. */
function formatOf(bytes: Uint8Array, fileName: string): FormatId {
  const refuse = (what: string): never => {
    throw new InputError(`${what}. Save it as CSV, xlsx, JSON, KML, KMZ, GPX or a zipped shapefile.`, fileName);
  };
  if (isZip(bytes)) {
    const paths = [...zipEntries(bytes, fileName).keys()];
    if (paths.some((path) => /^xl\/[^/]*\.xml$/i.test(path))) return 'xlsx';
    if (paths.some((path) => KML_ENTRY.test(path))) return 'kmz';
    if (paths.some((path) => SHP_ENTRY.test(path))) return 'shapefile';
    refuse('this archive holds no xlsx workbook, KML document or shapefile');
  }
  if (/\.(shp|shx|dbf)$/i.test(fileName) && bytes.subarray(0, 32).includes(0))
    throw new InputError('this is one part of a shapefile. Zip the .shp, .dbf and .prj files together.', fileName);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    refuse('this is an old .xls workbook, or one with a password');
  }
  if (imageTypeOf(bytes)) {
    const cause = 'this is a picture, with no sites to import. To lay it under the map, choose it under Ground.';
    throw new InputError(cause, fileName);
  }
  const start = new TextDecoder(markedEncoding(bytes) ?? 'utf-8').decode(bytes.subarray(0, 4096)).trimStart();
  if (start.startsWith('%PDF') || (start.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0) > 4 + start.length / 20) {
    refuse('this is not a kind of file that can be imported');
  }
  if (start.startsWith('<') && /<(\w+:)?gpx[\s>]/.test(start)) return 'gpx';
  if (/^<[?!]|^<(\w+:)?(kml|Document|Folder|Placemark|html|table)\b/.test(start)) return 'kml';
  return /^(\{|\[\s*[{[\]])/.test(start) || /\.(geo)?json$/i.test(fileName) ? 'geojson' : 'csv';
}

export function readSource(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Source & { format: FormatId } {
  assertFileFits(bytes.length, LIMITS.importBytes, fileName);
  if (bytes.length === 0) throw new InputError('the file is empty', fileName);
  const format = formatOf(bytes, fileName);
  const source = FORMATS[format].read(bytes, fileName, options);
  // Sheets add up, and each part of a geometry becomes an item.
  const rows = source.tables.flatMap((table) => table.rows);
  const parts = rows.reduce(
    (sum, { geometry }) => sum + (geometry ? geometry.points.length + geometry.polygons.length : 1),
    0,
  );
  assertRowsFit(parts, source.tables[0]?.rowNoun ?? 'row', fileName);
  return { format, ...source };
}
