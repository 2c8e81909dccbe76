import { proxy, wrap } from 'comlink';
import { CancelledError } from '#shared/errors';
import type { CutFiles, FilesAnswer, FilesRequest } from '#worker/entries/terrain';
import terrainWorkerUrl from '../../src-worker/entries/terrain.ts?worker&url';
import { host } from '../host';

/** Each cut has a worker of its own. Ending it cancels at once, and gives back all its memory. */
export async function cutInWorker(
  request: FilesRequest,
  progress: (doing: string, share: number) => void,
  signal: AbortSignal,
): Promise<FilesAnswer> {
  const { tileUrl } = request.options;
  const fetchTile = async (url: string): Promise<Uint8Array> =>
    new Uint8Array(await (await host.fetchTile(url, 'terrain')).arrayBuffer());
  const worker = new Worker(terrainWorkerUrl, { type: 'module' });
  const stopped = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(new CancelledError()));
    worker.addEventListener('error', () => reject(new Error('The terrain reader stopped unexpectedly.')));
  });
  const cut = async (): Promise<FilesAnswer> => {
    if (tileUrl) await host.allowTiles(tileUrl, 'terrain');
    return wrap<CutFiles>(worker)(request, proxy(fetchTile), proxy(progress));
  };
  try {
    return await Promise.race([cut(), stopped]);
  } finally {
    worker.terminate();
    // The planner agreed to this one download.
    if (tileUrl) await host.allowTiles(null, 'terrain');
  }
}
