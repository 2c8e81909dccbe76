import { strToU8 } from 'fflate';
import { toEarth } from '#shared/geo/earth';
import { fetchTileWith } from '#shared/host/tiles';
import type { TerrainOptions } from '#shared/terrain/request';
import { cutTerrain } from '#worker/terrain/cut/cut';
import { Ground } from '#worker/terrain/ground';
import { openSources } from '#worker/terrain/sources/open';
import { fileInMemory } from '#worker/terrain/sources/source';
import type { Files, Surface } from './files';

const opened = (files: Files, options: object) =>
  openSources(
    Object.entries(files).map(([name, content]) =>
      fileInMemory(name, typeof content === 'string' ? strToU8(content) : content),
    ),
    options,
  );

type Extras = TerrainOptions & { cover?: Files };

export async function cut(plan, heights: Files, { cover = {}, ...options }: Extras = {}) {
  const sources = { heights: await opened(heights, options), cover: await opened(cover, options) };
  const fetchTile = (url: string) => fetchTileWith(fetch, url);
  const result = await cutTerrain({ plan, ...sources, options, fetchTile, progress: () => undefined });
  const ground = new Ground(result.terrain, result);
  /** The largest difference from a surface, on a spiral out to that range. */
  const errorM = (surface: Surface, rangeM = 2000) =>
    Math.max(
      ...Array.from({ length: 400 }, (_, at) => {
        const point = { xM: (rangeM * at * Math.sin(at)) / 400, yM: (rangeM * at * Math.cos(at)) / 400 };
        const { latitudeDeg, longitudeDeg } = toEarth(result.origin, point);
        return Math.abs(ground.heightAt(point) - surface(latitudeDeg, longitudeDeg));
      }),
    );
  return { ...result, ground, errorM };
}
