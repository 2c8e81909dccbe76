import { InputError, messageOf } from '#shared/errors';
import { readBundle } from '../bundle';
import { errorCode } from '../files/atomic';
import type { Site } from './routes';
import { startServer } from './server';

/** A browser keeps drafts and recent projects by origin, so the port stays the same whenever it can. */
export const DEFAULT_PORT = 4816;

/** Serves until the process is stopped, and resolves with the address to open. */
export async function serve(options: { port?: number; launchProjectPath?: string }): Promise<string> {
  const { port, launchProjectPath } = options;
  const site: Site = {
    assets: readBundle(),
    renderReport: async (...args) => (await import('../report/render')).renderReport(...args),
    launchProjectPath,
  };
  const { url } = await startServer(site, port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port === undefined) return startServer(site, 0);
    const cause = errorCode(error) === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
    throw new InputError(`cannot listen on port ${port}: ${cause}`);
  });
  return launchProjectPath ? `${url}#open` : url;
}
