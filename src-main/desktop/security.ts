import { app, session, type Session } from 'electron';

const LOCAL_SCHEMES = /^(app|data|blob|devtools):/;
const GRANTED_PERMISSION = 'clipboard-sanitized-write';

export function allowRequestsOnly(within: Session, isAllowed: (url: string) => boolean): void {
  within.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !isAllowed(url) }));
}

/** No navigation, no new windows, no permissions and no network. Must come before the app is ready. */
export function lockDown(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
  app.on('session-created', (created) => {
    created.setPermissionRequestHandler((_contents, permission, decide) => decide(permission === GRANTED_PERMISSION));
    created.setPermissionCheckHandler((_contents, permission) => permission === GRANTED_PERMISSION);
    // The spelling checker would download its dictionary.
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
  });
  app.once('ready', () => allowRequestsOnly(session.defaultSession, (url) => LOCAL_SCHEMES.test(url)));
}
