/** The formats by name alone, so that the interface can offer them without loading their code. */
import type { FileFilter } from '../host/host';

export const FORMAT_NAMES = {
  csv: { name: 'CSV', extensions: ['csv', 'tsv', 'txt'] },
  xlsx: { name: 'Excel workbook', extensions: ['xlsx', 'xlsm'] },
  geojson: { name: 'GeoJSON', extensions: ['geojson', 'json'] },
  kml: { name: 'KML', extensions: ['kml'] },
  kmz: { name: 'KMZ', extensions: ['kmz'] },
  gpx: { name: 'GPX', extensions: ['gpx'] },
  shapefile: { name: 'Zipped shapefile', extensions: ['zip'] },
} satisfies Record<string, FileFilter>;

export type FormatId = keyof typeof FORMAT_NAMES;

/** Each is also its file's extension. */
export const EXPORT_FORMAT_IDS = ['csv', 'geojson', 'kml', 'kmz'] as const satisfies FormatId[];
export type ExportFormatId = (typeof EXPORT_FORMAT_IDS)[number];

export const COVERAGE_FORMAT_IDS = ['kmz', 'geojson', 'tif'] as const;
export type CoverageFormatId = (typeof COVERAGE_FORMAT_IDS)[number];

export const WRITTEN_FORMAT_NAMES = { ...FORMAT_NAMES, tif: { name: 'GeoTIFF', extensions: ['tif', 'tiff'] } };
