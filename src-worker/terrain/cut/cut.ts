/** Cuts the ground that a plan needs out of files and tiles. The project is not changed here. */
import { InputError } from '#shared/errors';
import type { GeoPosition } from '#shared/geo/earth';
import type { Bounds, Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { someNames } from '#shared/presentation/terrain/sources';
import { baseStationsOf } from '#shared/project/scenario';
import { decodeRaster, encodeRaster, type Grid } from '#shared/terrain/encoding';
import type { RasterKind, TerrainCut, TerrainOptions, TerrainPlan } from '#shared/terrain/request';
import type { Raster, Terrain } from '#shared/terrain/schema';
import { originFor } from '../../exchange/import/anchor';
import { Ground } from '../ground';
import { cubicAt } from '../raster';
import { baseName, type Source } from '../sources/source';
import { terrariumSource, type FetchTile } from '../sources/terrarium';
import { boundsToCut, groundless, missingShare } from './extent';
import { checkCover, missesText, shareText, thinnedText, unitWarnings } from './findings';
import { finestFirst, joinLayers, layerOf, type Joined, type Layer } from './join';
import { asCover, asHeights, gridSource, withSeaFilled } from './values';
import { fillSmallVoids } from './voids';

export interface CutRequest {
  plan: TerrainPlan;
  heights: Source[];
  cover: Source[];
  options: TerrainOptions;
  fetchTile: FetchTile;
  progress(doing: string, share: number): void;
}

const WORLD_COVER_CREDIT =
  '© ESA WorldCover project / Contains modified Copernicus Sentinel data processed by ESA WorldCover consortium';
/** Land that lies a little below the sea is common, and water at 0 m beside it does no harm. */
const DEEP_M = -20;

interface Stored {
  raster: Raster;
  sources: Terrain['sources'];
}

/** Whole metres stay exact. Other heights are rounded, and more coarsely in a large grid. */
function heightStepM({ values }: Grid): number {
  if (values.every((heightM) => !(heightM % 1))) return 1;
  return values.length < 400_000 ? 0.05 : values.length < 1_000_000 ? 0.25 : 0.5;
}

function nearestValue({ values, columns, rows, toColumn, toRow }: Grid, { xM, yM }: Point): number {
  const [column, row] = [toColumn, toRow].map((cubic) => Math.round(cubicAt(cubic, xM, yM)));
  return column >= 0 && column < columns && row >= 0 && row < rows ? values[row * columns + column] : NaN;
}

function originOf({ plan, options: { baseStationAt }, heights }: CutRequest): GeoPosition {
  if (plan.origin) return plan.origin;
  const position = baseStationAt === 'middle' ? heights[0]?.middle : baseStationAt;
  if (position) return originFor(position, plan.scenarios[0].baseStation);
  throw new InputError('The project is not placed on Earth. Say where its base station stands.');
}

class Cutter {
  readonly warnings: string[] = [];
  filled = { filledVoids: 0, filledPosts: 0 };
  private readonly stored = new Set<Source>();

  constructor(
    private readonly request: CutRequest,
    readonly origin: GeoPosition,
    readonly bounds: Bounds,
  ) {}

  /** Files that miss the plan are named, and refused if nothing else was given. */
  private layersOf(sources: Source[], orElse = false): Layer[] {
    const layers = sources.flatMap((source) => layerOf(source, this.origin, this.bounds) ?? []);
    const missing = sources.filter((source) => !layers.some((layer) => layer.source === source));
    if (layers.length === 0 && missing.length > 0 && !orElse) {
      throw new InputError(missing.map((source) => missesText(source, this.origin)).join('\n'));
    }
    const names = someNames(missing.map(({ name }) => baseName(name)));
    if (missing.length > 0) this.warnings.push(`Not used, for lying outside the plan: ${names}.`);
    return finestFirst(layers);
  }

  private storedLayer(raster: Raster | undefined): Layer | undefined {
    const origin = this.request.plan.terrain?.origin ?? this.origin;
    const layer =
      raster &&
      layerOf(
        gridSource(raster, origin, () => decodeRaster(raster)),
        this.origin,
        this.bounds,
      );
    if (layer) this.stored.add(layer.source);
    return layer;
  }

  private join(layers: Layer[], kind: RasterKind): Promise<Joined> {
    return joinLayers(layers, this.bounds, kind === 'cover', ({ name }, share) =>
      this.request.progress(`Reading ${baseName(name)}`, share),
    );
  }

  private credits(used: Source[], kind: RasterKind): Terrain['sources'] {
    const earlier = this.request.plan.terrain?.sources.filter((source) => source.kind === kind) ?? [];
    const all = used.flatMap((source) => {
      if (this.stored.has(source)) return earlier;
      const attribution = source.attribution?.slice(0, 2000) ?? (kind === 'cover' ? WORLD_COVER_CREDIT : undefined);
      return { kind, name: baseName(source.name).slice(0, LIMITS.nameLength), ...(attribution && { attribution }) };
    });
    return [...new Map(all.map((source) => [source.name, source])).values()].slice(0, LIMITS.terrainSources / 2);
  }

  private hasGaps({ grid }: Joined): boolean {
    const { scenarios, candidates } = this.request.plan;
    const valueAt = (point: Point): number => nearestValue(grid, point);
    return (
      missingShare(scenarios, valueAt) > 0 ||
      candidates.some((site) => Number.isNaN(valueAt(site))) ||
      scenarios.some((scenario) => groundless(scenario, valueAt).length > 0)
    );
  }

  /** The sea is filled to 0 m, unless a base station stands lower: then the land is below the sea, as in a polder. */
  private async downloaded(tileUrl: string): Promise<Layer[]> {
    const { plan, fetchTile } = this.request;
    const tiles = terrariumSource(tileUrl, fetchTile, this.origin, this.bounds);
    const stations = plan.scenarios.flatMap(baseStationsOf);
    const sites = plan.scenarios.flatMap(({ relays, fixedUsers }) => [...relays, ...fixedUsers]);
    const { grid } = await this.join(this.layersOf([withSeaFilled(tiles, -Infinity)]), 'heights');
    const lowestOf = (points: Point[]): number =>
      points.reduce((least, point) => Math.min(least, nearestValue(grid, point) || 0), 0);
    const lowestM = lowestOf(stations) < 0 ? Math.floor(lowestOf([...stations, ...sites])) : 0;
    if (lowestM < 0) {
      this.warnings.push(
        `A base station stands below sea level, so the ground is kept down to the lowest site, at ${lowestM} m. If it is meant to be on the coast, check its position.`,
      );
    }
    const filled = withSeaFilled(
      gridSource(grid, this.origin, () => grid.values),
      lowestM,
    );
    return this.layersOf([{ ...filled, name: tiles.name, attribution: tiles.attribution }]);
  }

  /** New files come first, then tiles, then what the project had. The later ones are used only if the plan has gaps. */
  async heights(): Promise<Stored> {
    const { plan, heights, options } = this.request;
    const files = heights.map((source) => asHeights(source, options));
    const layers = this.layersOf(files, Boolean(options.tileUrl));
    let joined = layers.length > 0 ? await this.join(layers, 'heights') : undefined;
    if (options.tileUrl && (!joined || this.hasGaps(joined))) {
      layers.push(...(await this.downloaded(options.tileUrl)));
      joined = await this.join(layers, 'heights');
    }
    if (!joined) throw new InputError('The tiles do not reach the plan.');
    const alike = plan.terrain?.surface === Boolean(options.surface);
    const earlier = alike && this.hasGaps(joined) && this.storedLayer(plan.terrain?.heights);
    if (earlier) joined = await this.join([...layers, earlier], 'heights');

    const { grid, used } = joined;
    if (earlier && used.includes(earlier.source)) {
      this.warnings.push('The new heights cover only part of the plan. Elsewhere the project keeps those that it had.');
    }
    if (!options.tileUrl && grid.values.some((heightM) => heightM < DEEP_M)) {
      this.warnings.push('Some ground lies well below sea level. If it is sea floor, paths across it look too clear.');
    }
    this.warnings.push(...thinnedText('ground', joined), ...(options.heightUnit ? [] : unitWarnings(used)));
    const stepM = heightStepM(grid);
    this.filled = fillSmallVoids(grid);
    this.request.progress('Compressing', 1);
    return { raster: encodeRaster(grid, stepM), sources: this.credits(used, 'heights') };
  }

  /** If the origin has moved since they were cut, they are laid on the new plane. */
  async keptHeights({ heights, sources }: Terrain, moved: boolean): Promise<Stored> {
    const kept = { raster: heights, sources: sources.filter(({ kind }) => kind === 'heights') };
    if (!moved) return kept;
    const layer = this.storedLayer(heights);
    if (!layer) throw new InputError('The plan has moved away from its heights. Add heights for where it is now.');
    return { ...kept, raster: encodeRaster((await this.join([layer], 'heights')).grid, heights.step) };
  }

  /** New files win over what the project had. */
  async cover(): Promise<Stored | undefined> {
    const { plan, cover } = this.request;
    const files = this.layersOf(cover.map(asCover));
    const earlier = this.storedLayer(plan.terrain?.cover);
    const layers = earlier ? [...files, earlier] : files;
    const joined = layers.length > 0 ? await this.join(layers, 'cover') : undefined;
    const share = joined ? missingShare(plan.scenarios, (point) => nearestValue(joined.grid, point)) : 1;
    if (!joined || share === 1) {
      if (files.length > 0) throw new InputError('it has no land cover where the plan lies', files[0].source.name);
      if (plan.terrain?.cover)
        this.warnings.push('The land cover that the project had lies elsewhere, and is dropped.');
      return undefined;
    }
    if (share > 0) {
      this.warnings.push(
        `The land cover covers only part of the plan: ${shareText(share)} of the cell counts as open ground.`,
      );
    }
    this.warnings.push(...thinnedText('land cover', joined));
    return { raster: encodeRaster(joined.grid, 1), sources: this.credits(joined.used, 'cover') };
  }
}

/** Heights alone keep the project's cover, and cover alone keeps its heights. */
export async function cutTerrain(request: CutRequest): Promise<TerrainCut> {
  const { plan, options } = request;
  const origin = originOf(request);
  const kept = request.heights.length === 0 && !options.tileUrl ? plan.terrain : null;
  if (kept === undefined) throw new InputError('Land cover needs heights to stand on. Add those first, or with it.');
  const moved = kept?.origin && JSON.stringify(kept.origin) !== JSON.stringify(origin);
  const cutter = new Cutter(request, origin, kept && !moved ? kept.bounds : boundsToCut(plan));
  const heights = kept ? await cutter.keptHeights(kept, Boolean(moved)) : await cutter.heights();
  const cover = await cutter.cover();
  const terrain: Terrain = {
    origin,
    bounds: cutter.bounds,
    surface: options.surface ?? kept?.surface ?? false,
    ...(plan.terrain?.coverHeightsM && { coverHeightsM: plan.terrain.coverHeightsM }),
    sources: [...heights.sources, ...(cover?.sources ?? [])],
    heights: heights.raster,
    ...(cover && { cover: cover.raster }),
  };
  const { warnings } = cutter;
  if (!kept) {
    const names =
      someNames(heights.sources.map(({ name }) => name)) || baseName(request.heights[0]?.name ?? 'The download');
    warnings.unshift(...checkCover(plan, new Ground({ ...terrain, cover: undefined }, { origin }), names));
  }
  if (terrain.surface && cover)
    warnings.push('A surface model has its trees and roofs already, so the land cover is not added to it.');
  return { origin, terrain, ...cutter.filled, warnings };
}
