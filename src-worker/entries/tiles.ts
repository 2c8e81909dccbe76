/** Fetches map tiles for the browser host. `serve` gives it a policy that allows one origin, and the page none. */
import { expose } from 'comlink';
import { fetchTileWith } from '../../src-shared/tiles';

expose((url: string) => fetchTileWith(fetch, url));
