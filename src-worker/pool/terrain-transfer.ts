/** A worker is sent a terrain's data once, and keeps it by its hash. Later jobs name it by the hash alone. */
import type { Raster, Terrain } from '#shared/terrain/schema';

/** A job's input has its terrain in a cell or a project, which may lie in a request. */
const MOST_DEPTH = 4;

function mapRasters(value: unknown, change: (raster: Raster) => Raster, depth = 1): unknown {
  if (!value || depth > MOST_DEPTH || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const { heights, cover } = value as Partial<Terrain>;
  if (typeof heights?.hash === 'string')
    return { ...value, heights: change(heights), ...(cover && { cover: change(cover) }) };
  const entries = Object.entries(value as object);
  const mapped = entries.map(([key, field]) => [key, mapRasters(field, change, depth + 1)]);
  return mapped.some(([, field], at) => field !== entries[at][1]) ? Object.fromEntries(mapped) : value;
}

function rastersIn(input: unknown): Raster[] {
  const rasters: Raster[] = [];
  mapRasters(input, (raster) => (rasters.push(raster), raster));
  return rasters;
}

/** Both ends keep the rasters of the last job that brought any, so they agree without a word. */
export class TerrainStore {
  private held = new Map<string, Raster>();

  private hold(rasters: Raster[]): void {
    this.held = new Map(rasters.map((raster) => [raster.hash, raster]));
  }

  /** In the pool: the input without the data that its worker has. */
  pack(input: unknown): unknown {
    const rasters = rastersIn(input);
    if (rasters.every(({ hash }) => this.held.has(hash)))
      return mapRasters(input, (raster) => ({ ...raster, data: '' }));
    this.hold(rasters);
    return input;
  }

  /** In the worker: the input made whole. */
  unpack(input: unknown): unknown {
    const rasters = rastersIn(input);
    if (rasters.some(({ data }) => data !== '')) this.hold(rasters);
    return mapRasters(input, (raster) => ({ ...raster, data: this.held.get(raster.hash)?.data ?? '' }));
  }
}

/** The jobs as a worker offers them to a pool. */
export function keepingTerrain(
  jobs: Record<string, (input: never) => unknown>,
): Record<string, (input: unknown) => unknown> {
  const store = new TerrainStore();
  return Object.fromEntries(
    Object.entries(jobs).map(([name, job]) => [name, (input: unknown) => job(store.unpack(input) as never)]),
  );
}
