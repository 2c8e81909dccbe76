/**
 * A layer's values as 32-bit floats. The file names the plan's own plane as its projection, so no pixel is resampled.
 * The tags are those of TIFF 6.0, GeoTIFF 1.0 and GDAL; the `geotiff` package's writer cannot state this projection.
 */
import { strToU8 } from 'fflate';
import { COVERAGE_LAYERS } from '#shared/coverage/grid';
import type { GeoPosition } from '#shared/geo/earth';
import type { ExportedCoverage } from '../export-plan';
import { escapeXml } from '../syntax/xml';

type Values = Uint8Array | Uint16Array | Uint32Array | Float64Array;

const TAGS = {
  imageWidth: 256,
  imageLength: 257,
  bitsPerSample: 258,
  compression: 259,
  photometricInterpretation: 262,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  sampleFormat: 339,
  modelPixelScale: 33550,
  modelTiepoint: 33922,
  geoKeyDirectory: 34735,
  geoDoubleParams: 34736,
  gdalMetadata: 42112,
  gdalNoData: 42113,
} as const;

/** ASCII, SHORT, LONG and DOUBLE, by the bytes in one value. */
const FIELD_TYPES: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const USER_DEFINED = 32767;

const short = (value: number): Values => Uint16Array.of(value);
const text = (value: string): Values => strToU8(`${value}\0`);

function planeKeys({ latitudeDeg, longitudeDeg }: GeoPosition): Record<'geoKeyDirectory' | 'geoDoubleParams', Values> {
  const coded = [
    [1024, 1], // GTModelType: projected
    [1025, 1], // GTRasterType: a pixel is an area
    [2048, 4326], // GeographicType: WGS 84
    [3072, USER_DEFINED], // ProjectedCSType
    [3074, USER_DEFINED], // Projection
    [3075, 12], // ProjCoordTrans: azimuthal equidistant
    [3076, 9001], // ProjLinearUnits: metres
  ];
  const measured = [
    [3082, 0], // ProjFalseEasting
    [3083, 0], // ProjFalseNorthing
    [3088, longitudeDeg], // ProjCenterLong
    [3089, latitudeDeg], // ProjCenterLat
  ];
  const keys = [
    [1, 1, 0, coded.length + measured.length],
    ...coded.map(([key, code]) => [key, 0, 1, code]),
    ...measured.map(([key], index) => [key, TAGS.geoDoubleParams, 1, index]),
  ];
  return {
    geoKeyDirectory: Uint16Array.from(keys.flat()),
    geoDoubleParams: Float64Array.from(measured, ([, value]) => value),
  };
}

function metadata({ grid: { layer }, scale, className }: ExportedCoverage): string {
  const { label, unit } = COVERAGE_LAYERS[layer];
  // GDAL takes the escapes off an item twice.
  const item = (attributes: string, value: string): string =>
    `<Item ${attributes}>${escapeXml(escapeXml(value))}</Item>`;
  const items = [
    item('name="DESCRIPTION" sample="0" role="description"', label),
    ...(unit ? [item('name="UNITTYPE" sample="0" role="unittype"', unit)] : []),
    item('name="LAYER"', layer),
    item('name="USER_CLASS"', className),
    ...(scale.categorical ? scale.bands.map((band) => item(`name="NODE_${band.from}"`, band.label)) : []),
  ];
  return `<GDALMetadata>${items.join('')}</GDALMetadata>`;
}

/** The header, the pixels in a strip for each row, the directory, and last the values that do not fit in it. */
export function writeCoverageGeoTiff(coverage: ExportedCoverage): Uint8Array {
  const { bounds, columns, rows, values } = coverage.grid;
  const rowBytes = columns * values.BYTES_PER_ELEMENT;
  const fields: Record<keyof typeof TAGS, Values> = {
    imageWidth: short(columns),
    imageLength: short(rows),
    bitsPerSample: short(32),
    compression: short(1),
    photometricInterpretation: short(1),
    stripOffsets: Uint32Array.from({ length: rows }, (_, row) => HEADER_BYTES + row * rowBytes),
    samplesPerPixel: short(1),
    rowsPerStrip: short(1),
    stripByteCounts: new Uint32Array(rows).fill(rowBytes),
    sampleFormat: short(3),
    modelPixelScale: Float64Array.of(
      (bounds.eastM - bounds.westM) / columns,
      (bounds.northM - bounds.southM) / rows,
      0,
    ),
    modelTiepoint: Float64Array.of(0, 0, 0, bounds.westM, bounds.northM, 0),
    ...planeKeys(coverage.origin),
    gdalMetadata: text(metadata(coverage)),
    gdalNoData: text('nan'),
  };
  const entries = Object.entries(TAGS).map(([name, tag]) => ({ tag, field: fields[name as keyof typeof TAGS] }));
  const bytesApart = ({ byteLength }: Values): number => (byteLength > 4 ? byteLength + (byteLength % 2) : 0);
  const directoryAt = HEADER_BYTES + values.byteLength;
  let freeAt = directoryAt + 2 + ENTRY_BYTES * entries.length + 4;
  const file = new Uint8Array(entries.reduce((length, { field }) => length + bytesApart(field), freeAt));
  const view = new DataView(file.buffer);

  // Typed arrays are little-endian on every machine that the app runs on.
  file.set(strToU8('II*\0'));
  view.setUint32(4, directoryAt, true);
  file.set(new Uint8Array(values.buffer), HEADER_BYTES);
  view.setUint16(directoryAt, entries.length, true);
  entries.forEach(({ tag, field }, index) => {
    const at = directoryAt + 2 + ENTRY_BYTES * index;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, FIELD_TYPES[field.BYTES_PER_ELEMENT], true);
    view.setUint32(at + 4, field.length, true);
    if (bytesApart(field) > 0) view.setUint32(at + 8, freeAt, true);
    file.set(new Uint8Array(field.buffer, field.byteOffset, field.byteLength), bytesApart(field) > 0 ? freeAt : at + 8);
    freeAt += bytesApart(field);
  });
  return file;
}
