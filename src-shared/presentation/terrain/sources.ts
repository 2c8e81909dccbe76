/** What a project's ground is, and where it came from. */
import type { Cell } from '../../project/scenario';
import { spacingM } from '../../terrain/encoding';
import type { TerrainCut } from '../../terrain/request';
import type { Terrain } from '../../terrain/schema';
import { countOf, formatDistance } from '../format';

const MOST_NAMES = 4;

export const PARTIAL_COVER_ADVICE = 'Add the neighbouring files with it, download the rest, or make the plan smaller.';

/** "A, B, C, D and 7 more". */
export function someNames(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return `${names.slice(0, MOST_NAMES).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

/** Undefined where there is no terrain, or what stands on it is known throughout. Takes a project or a cell. */
export function bareGroundNotice({ terrain, coverAreas }: Pick<Cell, 'terrain' | 'coverAreas'>): string | undefined {
  if (!terrain || terrain.surface || terrain.cover) return undefined;
  if (coverAreas?.length) return 'Outside the areas of cover the ground is bare, so the results may be optimistic.';
  return 'The ground is bare, with no trees or buildings, so the results are optimistic.';
}

export function heightsText({ bounds, heights, surface }: Terrain): string {
  const size = [bounds.eastM - bounds.westM, bounds.northM - bounds.southM].map(formatDistance).join(' by ');
  const spacing = spacingM(heights);
  const what = surface ? 'surface heights, with trees and roofs' : 'ground heights';
  return `${size} of ${what}, about every ${Number(spacing.toPrecision(2))} m`;
}

export function sourceNames({ sources }: Terrain, kind: 'heights' | 'cover'): string {
  return someNames(sources.filter((source) => source.kind === kind).map(({ name }) => name));
}

/** The credits that must go wherever the ground is shown, each once. */
export function terrainCredits({ sources }: Terrain): string[] {
  return [...new Set(sources.flatMap(({ attribution }) => attribution ?? []))];
}

/** What the terrain adds to the project's file. */
export function storedBytes({ heights, cover }: Terrain): number {
  return heights.data.length + (cover?.data.length ?? 0);
}

export function storedSizeText(terrain: Terrain): string {
  const kilobytes = Math.ceil(storedBytes(terrain) / 1000);
  return kilobytes < 1000 ? `${kilobytes} kB` : `${(kilobytes / 1000).toFixed(1)} MB`;
}

export function filledVoidsText({ filledVoids, filledPosts }: TerrainCut): string | undefined {
  if (filledVoids === 0) return undefined;
  return `Filled ${countOf(filledVoids, 'small void')} (${countOf(filledPosts, 'missing height')}) from the ground around.`;
}
