/** Fetches map tiles for the browser host. `serve` gives it a policy that allows one origin, and the page none. */
import { expose } from 'comlink';
import { fetchTileWith } from '#shared/host/tiles';

expose((url: string) => fetchTileWith(fetch, url));
