import type { Page } from '@playwright/test';
import { existsSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { DesktopBridge } from '#shared/host/desktop';
import { expect, test as base } from './fixtures';

const desktopOnly = { tag: '@desktop-only' };

/** A web server of the test's own, which stands for the network. */
const test = base.extend<{ outside: { origin: string; requests: IncomingMessage[] } }>({
  async outside({ app }, use) {
    const requests: IncomingMessage[] = [];
    const server = createServer((request, response) => {
      requests.push(request);
      if (request.url === '/moved') response.writeHead(302, { location: origin.replace('127.0.0.1', 'localhost') });
      else if (request.url === '/missing') response.writeHead(404);
      else response.writeHead(200, { 'cache-control': 'max-age=3600', 'access-control-allow-origin': '*' });
      response.end('tile');
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    app.allowRequests(origin);
    await use({ origin, requests });
    server.close();
    server.closeAllConnections();
  },
});

/** The message of a call that fails, or its value. */
function call(page: Page, name: string, ...args: unknown[]) {
  return page.evaluate(
    async ({ name, args }) => {
      const { desktop } = window as unknown as { desktop: DesktopBridge };
      const withBytes = args.map((arg) => (arg === 'BYTES' ? new Uint8Array(1) : arg));
      const outcome = await desktop.call(name as never, withBytes).catch((error) => ({ error }));
      if ('error' in outcome) return outcome.error.message;
      return outcome.value instanceof Uint8Array ? new TextDecoder().decode(outcome.value) : outcome.value;
    },
    { name, args },
  );
}

test(
  'the page runs no inline script and reaches no other origin',
  { tag: '@desktop' },
  async ({ app, page, outside }) => {
    app.allowConsole(/Content Security Policy/);
    const outcomes = await page.evaluate(async (origin) => {
      document.head.append(
        Object.assign(document.createElement('script'), { textContent: 'document.body.id = "ran"' }),
      );
      const image = Object.assign(new Image(), { src: `${origin}/image.png` });
      const settled = await Promise.allSettled([fetch(origin), image.decode()]);
      return [document.body.id, ...settled.map(({ status }) => status)];
    }, outside.origin);
    expect(outcomes).toEqual(['', 'rejected', 'rejected']);
    expect(outside.requests).toEqual([]);
  },
);

test('the page is sandboxed, and can neither leave nor open a window', desktopOnly, async ({ app, page, outside }) => {
  expect(await page.evaluate('[typeof require, typeof process, Object.keys(desktop).sort()]')).toEqual([
    'undefined',
    'undefined',
    ['call', 'onRequest', 'readDropped'],
  ]);
  const state = await app.desktop.electron.evaluate(async ({ BrowserWindow }, origin) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const prevented = new Promise((resolve) =>
      webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
    await webContents.executeJavaScript(`window.open('${origin}'); location.href = '${origin}'`);
    const preferences = (webContents as unknown as { getLastWebPreferences(): object }).getLastWebPreferences();
    return { prevented: await prevented, windows: BrowserWindow.getAllWindows().length, ...preferences };
  }, outside.origin);
  expect(state).toMatchObject({
    prevented: true,
    windows: 1,
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(outside.requests).toEqual([]);
});

test(
  'the main process answers only its own page, about files that the user chose',
  desktopOnly,
  async ({ app, page }) => {
    const unchosen = app.write({ name: 'private.relayplan', content: 'private' });
    const unwritten = join(app.folder, 'new.relayplan');
    expect(await call(page, 'read', unchosen)).toContain('not chosen by the user');
    expect(await call(page, 'addRecent', unchosen)).toContain('not chosen by the user');
    expect(await call(page, 'write', unwritten, 'BYTES', null)).toContain('not chosen by the user');
    expect(await call(page, 'readDropped', unchosen)).toContain('Only a dropped file');
    expect(await call(page, 'discardDraft', '../settings')).toContain('arguments of discardDraft are wrong');
    expect(await call(page, 'constructor')).toContain('no such call');
    expect(existsSync(unwritten)).toBe(false);

    for (const file of ['({ path })', 'Object.defineProperty(new File([], "a.relayplan"), "path", { value: path })']) {
      const read = `(async (path) => desktop.readDropped(${file}))(${JSON.stringify(unchosen)})`;
      expect(await page.evaluate(`${read}.then((outcome) => "value" in outcome, () => false)`)).toBe(false);
    }

    const fromAnotherWindow = await app.desktop.electron.evaluate(async ({ app, BrowserWindow }) => {
      const other = new BrowserWindow({
        show: false,
        webPreferences: { preload: `${app.getAppPath()}/dist/preload.cjs` },
      });
      await other.loadURL('app://relayplan/none').catch(() => undefined);
      return other.webContents.executeJavaScript('desktop.call("recents", [])');
    });
    app.allowConsole(/404|Electron Security Warning/);
    expect(fromAnotherWindow.error.message).toContain('own page');
  },
);

test('tiles come only from the allowed server, named and cached', desktopOnly, async ({ page, outside }) => {
  const { origin, requests } = outside;
  expect(await call(page, 'fetchTile', `${origin}/1`)).toContain('not been turned on');
  await call(page, 'allowTiles', `${origin}/{z}/{x}/{y}.png`);
  expect(await call(page, 'fetchTile', `${origin}/1`)).toBe('tile');
  expect(await call(page, 'fetchTile', `${origin}/1`)).toBe('tile');
  expect(await call(page, 'fetchTile', `${origin}/missing`)).toContain('HTTP 404');
  expect(await call(page, 'fetchTile', `${origin}/moved`)).toContain('cannot be reached');
  expect(await call(page, 'fetchTile', origin.replace('127.0.0.1', 'localhost'))).toContain('not been turned on');
  await call(page, 'allowTiles', null);
  expect(await call(page, 'fetchTile', `${origin}/2`)).toContain('not been turned on');
  expect(requests.map(({ url }) => url)).toEqual(['/1', '/missing', '/moved']);
  expect(requests[0].headers['user-agent']).toMatch(/^RelayPlanner\/\d/);
});

test('the native menu runs commands, and edits text in a field', desktopOnly, async ({ app, page }) => {
  await expect(app.desktop.chooseFromMenu('file.save')).rejects.toThrow('disabled');
  await app.open('reference');
  const field = page.getByRole('textbox', { name: 'Cell radius' });
  const before = await field.inputValue();
  await field.focus();
  await app.desktop.chooseFromMenu('edit.selectAll');
  await expect.poll(() => page.evaluate('String(getSelection())')).toBe(before);
  await page.keyboard.type('7r');
  await expect(field).toHaveValue('7r');
  await app.desktop.chooseFromMenu('edit.undo');
  await expect(field).toHaveValue(before);

  await field.fill('777');
  const { bytes } = await app.savedFile(() => app.desktop.chooseFromMenu('file.save'));
  expect(JSON.parse(String(bytes)).scenarios[0].cellRadiusM).toBe(777);
  await app.desktop.chooseFromMenu('edit.undo');
  await expect(field).toHaveValue(before);
});
