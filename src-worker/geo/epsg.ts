// The EPSG dataset, as the epsg-index package has it. It is large, so it loads when it is first needed.
import DATUMS from 'proj4/lib/constants/Datum';

export interface EpsgEntry {
  code: string;
  name: string;
  proj4: string | null;
  /** Where it is meant to be used, in degrees. West is the greater where the box crosses 180°. */
  bbox: [north: number, west: number, south: number, east: number] | null;
  area: string | null;
  kind: string;
  /** The build keeps it for geographic systems only. */
  wkt?: string | null;
}

export interface EpsgIndex {
  byCode: Map<string, EpsgEntry>;
  /** Geographic systems, by `datumKey` of their own name and of their datum's. */
  byDatum: Map<string, EpsgEntry>;
}

/** What EPSG's "European Datum 1950" and Esri's "D_European_1950" have in common. */
export const datumKey = (name: string): string => name.toLowerCase().replace(/^(d|gcs)_|datum|[^a-z\d+]/g, '');

export const datumNameIn = (wkt: string): string => /DATUM\s*\[\s*"([^"]*)"/i.exec(wkt)?.[1] ?? '';

let loading: Promise<EpsgIndex> | undefined;

export function epsgIndex(): Promise<EpsgIndex> {
  return (loading ??= import('epsg-index/all.json?raw').then(({ default: json }) => {
    const byCode = new Map(Object.entries(JSON.parse(json) as Record<string, EpsgEntry>));
    const byDatum = new Map<string, EpsgEntry>();
    for (const entry of byCode.values()) {
      if (entry.kind !== 'CRS-GEOGCRS') continue;
      for (const key of [entry.name, datumNameIn(entry.wkt ?? '')].map(datumKey))
        if (key && !byDatum.has(key)) byDatum.set(key, entry);
    }
    return { byCode, byDatum };
  }));
}

const shiftIn = (entry?: EpsgEntry): string | undefined => /\+towgs84=(\S+)/.exec(entry?.proj4 ?? '')?.[1];

/** The Helmert shift from a geographic system to WGS84. */
export function helmertShift(geographic?: EpsgEntry): string | undefined {
  return DATUMS[`EPSG_${geographic?.code}`]?.towgs84 ?? shiftIn(geographic);
}

/**
 * The index names datum grids that are not shipped, leaves out some shifts, and copies rotations whatever their unit
 * and sign convention, which puts the Dutch grid 170 m out. In those cases the datum's Helmert shift is proj4's own.
 */
export function definitionOf(entry: EpsgEntry, { byDatum }: EpsgIndex): string {
  const definition = entry.proj4 ?? '';
  const listed = shiftIn(entry);
  const rotates = listed?.split(',').some((term, index) => index > 2 && Number(term) !== 0);
  if (/@null|\+datum=(WGS84|NAD83)/.test(definition) || (listed && !rotates)) return definition;
  const shift = helmertShift(byDatum.get(datumKey(entry.name.split(' / ')[0]))) ?? listed;
  const bare = definition.replace(/\+(nadgrids|towgs84)=("[^"]*"|\S+)/g, '').replace('+datum=NAD27', '+ellps=clrk66');
  return shift ? `${bare} +towgs84=${shift}` : bare;
}
