/** Terrain is most of a project's bytes, and can be fetched again. Damage to it must not cost the planner the rest. */
import { strFromU8, strToU8 } from 'fflate';
import { isIntact } from '../terrain/encoding';
import { terrainSchema } from '../terrain/schema';

/** How a saved project starts a field of its own, and ends. */
const FIELD = '\n  "';
const TERRAIN_FIELD = /,\r?\n {2}"terrain":/;
const END = strToU8('\n}\n');

export const TERRAIN_LOST =
  'its terrain is damaged, and was left out. Everything else is as it was saved. Add the terrain again.';
export const COVER_LOST =
  'its land cover is damaged, and was left out. Everything else is as it was saved. Add the land cover again.';

function isSound(value: unknown): boolean {
  const { data } = terrainSchema.safeParse(value);
  return data !== undefined && isIntact(data.heights) && (!data.cover || isIntact(data.cover));
}

/** What can be kept of a project's terrain, and what was lost, if anything. */
export function salvagedTerrain(terrain: unknown): { terrain?: unknown; lost?: string } {
  if (terrain === undefined || isSound(terrain)) return { terrain };
  const { cover, sources, ...bare } = Object(terrain) as Record<string, unknown>;
  const ofHeights = Array.isArray(sources) && sources.filter((source) => source?.kind !== 'cover');
  const heights = { ...bare, sources: ofHeights };
  return cover !== undefined && isSound(heights) ? { terrain: heights, lost: COVER_LOST } : { lost: TERRAIN_LOST };
}

/** For damage that breaks the JSON itself: the file up to its terrain, if no other field follows that. */
export function upToTerrain(bytes: Uint8Array): Uint8Array | undefined {
  const text = strFromU8(bytes, true);
  const found = TERRAIN_FIELD.exec(text);
  if (!found || text.includes(FIELD, found.index + found[0].length)) return undefined;
  const rest = new Uint8Array(found.index + END.length);
  rest.set(bytes.subarray(0, found.index));
  rest.set(END, found.index);
  return rest;
}
