import { zipSync } from 'fflate';
import { InputError } from '#shared/errors';
import type { ExportedPlan } from '../export-plan';
import { assertRowsFit, countMatches, type ReadOptions, type Source } from '../table/source';
import { unzipWithinLimits } from '../syntax/zip';
import { PLACEMARK_TAG, readKmlDocuments } from './kml';
import { writeKml } from './kml-writer';

/** macOS adds a hidden twin of each file to the archives that it makes. */
export const KML_ENTRY = /^(?!__MACOSX\/).*\.kml$/i;

/** Reads every document, because GDAL and others keep each layer in a file of its own. */
export function readKmz(bytes: Uint8Array, fileName: string, options: ReadOptions): Source {
  let placemarks = 0;
  const documents = unzipWithinLimits(bytes, fileName, KML_ENTRY, (piece) => {
    placemarks += countMatches(piece, PLACEMARK_TAG);
    assertRowsFit(placemarks, 'placemark', fileName);
  });
  if (documents.size === 0) throw new InputError('the archive holds no KML document', fileName);
  return readKmlDocuments([...documents.values()], fileName, options);
}

export function writeKmz(
  plan: ExportedPlan,
  overlays: string[] = [],
  files: Record<string, Uint8Array> = {},
): Uint8Array {
  // A fixed date makes the same plan give the same bytes.
  return zipSync({ 'doc.kml': writeKml(plan, overlays), ...files }, { mtime: new Date(2000, 0, 1) });
}
