import { protocol } from 'electron';
import { readBundle, SECURITY_HEADERS } from '../bundle';

export const APP_URL = 'app://relayplan/';

/** Must come before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
}

export function serveBundle(): void {
  const assets = readBundle();
  protocol.handle('app', ({ url }) => {
    const asset = url.startsWith(APP_URL) ? assets.get(new URL(url).pathname) : undefined;
    if (!asset) return new Response('Not found', { status: 404 });
    return new Response(asset.bytes as BodyInit, { headers: { ...SECURITY_HEADERS, 'content-type': asset.type } });
  });
}
