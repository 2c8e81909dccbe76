// Finds the coordinate system that a file fails to state.
import type { CrsChoice } from '#shared/geo/crs-choice';
import { toPlane, type GeoPosition } from '#shared/geo/earth';
import { crsOfEntry } from './crs';
import { epsgIndex, type EpsgEntry, type EpsgIndex } from './epsg';

export interface CrsSearch {
  /** Words of a name or an area, or a code. Without any, only the systems that fit are given. */
  query?: string;
  /** An x and y from the middle of the file, and a place that it should be near. */
  sample?: readonly number[];
  near?: GeoPosition | null;
}

const MOST_CHOICES = 30;
const FITS_WITHIN_M = 100_000;
/** Closer than this, the distance no longer tells which system is the likelier. */
const SAME_DISTRICT_M = 25_000;
/** Grids are used somewhat beyond their stated areas, as one UTM zone is for all of Germany. */
const AREA_MARGIN_DEG = 4;
/** Higher codes in the index are Esri's. */
const LAST_EPSG_CODE = 32_767;

function covers({ bbox }: EpsgEntry, { latitudeDeg, longitudeDeg }: GeoPosition, marginDeg: number): boolean {
  if (!bbox) return false;
  const [north, west, south, east] = bbox;
  const widthDeg = east >= west ? east - west : east - west + 360;
  const inLatitude = latitudeDeg >= south - marginDeg && latitudeDeg <= north + marginDeg;
  return inLatitude && (longitudeDeg - west + marginDeg + 720) % 360 <= widthDeg + 2 * marginDeg;
}

function awayM(entry: EpsgEntry, index: EpsgIndex, { sample, near }: CrsSearch): number | undefined {
  if (!sample || !near || !covers(entry, near, AREA_MARGIN_DEG)) return undefined;
  const position = crsOfEntry(entry, index)?.toEarth(sample[0], sample[1]);
  if (!position) return undefined;
  const { xM, yM } = toPlane(near, position);
  return Math.hypot(xM, yM) <= FITS_WITHIN_M ? Math.hypot(xM, yM) : undefined;
}

/** The likeliest first: those that fit, those meant for the place, and those on a datum of the satellite age. */
export const searchCrs = async (search: CrsSearch): Promise<CrsChoice[]> => crsChoices(await epsgIndex(), search);

export function crsChoices(index: EpsgIndex, search: CrsSearch): CrsChoice[] {
  const words: string[] = search.query?.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  const found = [...index.byCode.values()].flatMap((entry) => {
    const { code, name, kind, proj4 } = entry;
    const area = entry.area ?? '';
    if (!proj4 || !/PROJCRS|GEOGCRS/.test(kind)) return [];
    const text = `epsg ${code} ${name} ${area}`.toLowerCase();
    if (!words.every((word) => text.includes(word))) return [];
    const choice = { code: `EPSG:${code}`, name, area, awayM: awayM(entry, index, search) };
    const obscure = Number(code) > LAST_EPSG_CODE || name.includes('(deprecated)');
    if (words.length === 0 && (choice.awayM === undefined || obscure)) return [];
    const order = [
      !words.includes(code),
      Math.floor((choice.awayM ?? 2 * FITS_WITHIN_M) / SAME_DISTRICT_M),
      obscure,
      !(search.near && covers(entry, search.near, 0)),
      !/WGS84|NAD83|GRS80|@null/.test(proj4) || /WGS 72/.test(name),
      !/^(WGS 84|ETRS89) \/ (UTM zone \d+[NS]|Pseudo-Mercator)$/.test(name),
    ].map(Number);
    return [{ choice, order }];
  });
  found.sort((a, b) => a.order.reduce((verdict, term, at) => verdict || term - b.order[at], 0));
  return found.slice(0, MOST_CHOICES).map(({ choice }) => choice);
}
