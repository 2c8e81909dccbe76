import { InputError, messageOf } from '../errors';
import { LIMITS } from '../limits';

const TILE_TIMEOUT_MS = 30_000;

/** The map's background, and a download of terrain. Each may reach one server, which the user turns on. */
export const TILE_USES = ['map', 'terrain'] as const;
export type TileUse = (typeof TILE_USES)[number];

/** The one origin that a tile URL, or a template for them, points at. */
export function tileOrigin(urlTemplate: string): string {
  let url: URL | undefined;
  try {
    url = new URL(urlTemplate);
  } catch {
    // Refused below, with the others.
  }
  // The origin goes into a content security policy, so it must not hold a wildcard or a separator.
  if (url && /^https?:\/\/[a-z\d_.-]+(:\d+)?$/.test(url.origin) && url.origin.startsWith(url.protocol))
    return url.origin;
  throw new InputError('A tile address starts with https:// or http:// and names one server, without {s} or {a-c}.');
}

/** Why this cannot be the address of a tile set, if it cannot. */
export function templateFault(urlTemplate: string): string | null {
  try {
    tileOrigin(urlTemplate);
  } catch (error) {
    return messageOf(error);
  }
  const complete = [/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(urlTemplate));
  return complete ? null : 'The address needs {z}, {x} and {y}, as in https://tiles.example.org/{z}/{x}/{y}.png.';
}

export function assertTileAllowed(url: string, allowedOrigin: string | null): void {
  const origin = tileOrigin(url);
  if (origin !== allowedOrigin) throw new InputError(`Tiles from ${origin} have not been turned on.`);
}

export async function fetchTileWith(
  request: (url: string, init: RequestInit) => Promise<Response>,
  url: string,
): Promise<Uint8Array> {
  const { host } = new URL(url);
  const response = await request(url, { credentials: 'omit', signal: AbortSignal.timeout(TILE_TIMEOUT_MS) }).catch(
    () => {
      throw new Error(`The tile server ${host} cannot be reached.`);
    },
  );
  if (!response.ok || !response.body) throw new Error(`The tile server ${host} answered with HTTP ${response.status}.`);

  const reader = response.body.getReader();
  const chunks: BlobPart[] = [];
  let sizeBytes = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    sizeBytes += next.value.length;
    if (sizeBytes > LIMITS.imageBytes) {
      await reader.cancel();
      throw new Error(`The tile server ${host} sent something too large to be a tile.`);
    }
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
