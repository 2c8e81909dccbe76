declare module 'shpjs' {
  /** GeoJSON geometries, in the file's own coordinates. */
  export function parseShp(shp: Uint8Array): unknown[];
  export function parseDbf(dbf: Uint8Array, encoding?: string): object[];
}
