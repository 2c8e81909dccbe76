/** Map tiles come through a session of their own, with a disk cache. The page's session has no network at all. */
import { app, session, type Session } from 'electron';
import { assertTileAllowed, fetchTileWith, tileOrigin, type TileUse } from '#shared/host/tiles';
import type { Handlers } from './gateway';
import { allowRequestsOnly } from './security';
import type { Page } from './window';

export function tileCalls(page: Page): Handlers<'allowTiles' | 'fetchTile'> {
  const allowedOrigins = new Map<TileUse, string | null>();
  let tileSession: Session | undefined;
  page.onGone(() => allowedOrigins.clear());

  function openSession(): Session {
    const opened = session.fromPartition('persist:tiles');
    // OpenStreetMap's tile policy asks an app to name itself.
    opened.setUserAgent(`RelayPlanner/${app.getVersion()} (desktop radio network planner)`);
    // This also stops a redirect to another server.
    allowRequestsOnly(opened, (url) => [...allowedOrigins.values()].includes(new URL(url).origin));
    return opened;
  }

  return {
    allowTiles(urlTemplate, use = 'map') {
      allowedOrigins.set(use, urlTemplate === null ? null : tileOrigin(urlTemplate));
    },
    fetchTile(url, use = 'map') {
      assertTileAllowed(url, allowedOrigins.get(use) ?? null);
      const through = (tileSession ??= openSession());
      return fetchTileWith((address, init) => through.fetch(address, init), url);
    },
  };
}
