import { wrap } from 'comlink';
import { CancelledError } from '#shared/errors';
import { assertTileAllowed, tileOrigin, type TileUse } from '#shared/host/tiles';
import tileWorkerUrl from '../../../src-worker/entries/tiles.ts?worker&url';

interface Fetcher {
  origin: string;
  fetch(url: string): Promise<Uint8Array>;
  stop(): void;
}

const fetchers: Partial<Record<TileUse, Fetcher>> = {};

function startFetcher(origin: string): Fetcher {
  const worker = new Worker(`${tileWorkerUrl}?${new URLSearchParams({ tiles: origin })}`, { type: 'module' });
  const remote = wrap<(url: string) => Promise<Uint8Array>>(worker);
  const waiting = new Set<(error: Error) => void>();
  return {
    origin,
    fetch: (url) =>
      new Promise((resolve, reject) => {
        waiting.add(reject);
        remote(url)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    stop() {
      worker.terminate();
      for (const reject of waiting) reject(new CancelledError());
    },
  };
}

export async function allowTiles(urlTemplate: string | null, use: TileUse = 'map'): Promise<void> {
  const fetcher = fetchers[use];
  const origin = urlTemplate === null ? undefined : tileOrigin(urlTemplate);
  if (origin === fetcher?.origin) return;
  fetcher?.stop();
  fetchers[use] = origin ? startFetcher(origin) : undefined;
}

export async function fetchTile(url: string, use: TileUse = 'map'): Promise<Blob> {
  const fetcher = fetchers[use];
  assertTileAllowed(url, fetcher?.origin ?? null);
  return new Blob([(await (fetcher as Fetcher).fetch(url)) as BlobPart]);
}
