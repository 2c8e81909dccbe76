import { readFileSync } from 'node:fs';

/** A Vite plugin that drops what src-worker/geo/epsg.ts does not read, which is two thirds of the 8 MB. */
export const slimEpsgIndex = () => ({
  name: 'slim-epsg-index',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('epsg-index/all.json?raw')) return undefined;
    const entries = Object.values(JSON.parse(readFileSync(id.replace('?raw', ''), 'utf8')));
    const slim = entries.map(({ code, kind, name, proj4, bbox, area, wkt }) => [
      code,
      { code, kind, name, proj4, bbox, area: area?.slice(0, 80), wkt: kind === 'CRS-GEOGCRS' ? wkt : undefined },
    ]);
    return `export default ${JSON.stringify(JSON.stringify(Object.fromEntries(slim)))};`;
  },
});
