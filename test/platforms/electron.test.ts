import { dialog } from 'electron';
import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { mayStart } from '#main/desktop/sandbox';
import { downloadElectron, electronBinary } from '#main/launch/download';
import { ROOT } from '../helpers/build';
import { scratchFolder } from '../helpers/scratch';

vi.mock('electron', () => ({ dialog: { showMessageBoxSync: vi.fn() } }));
vi.mock('node:os', async (original) => ({ ...(await original<object>()), release: () => '21.6.0' }));
afterEach(() => void vi.unstubAllGlobals());

const inScratch = scratchFolder();

describe('a failed download, by Electron’s own installer,', () => {
  // A copy, since the installer does nothing where the binary is already there.
  beforeAll(() => {
    for (const file of ['install.js', 'package.json', 'checksums.json'])
      cpSync(join(ROOT, 'node_modules/electron', file), inScratch(file));
    symlinkSync(join(ROOT, 'node_modules'), inScratch('node_modules'), 'junction');
  });

  async function addressOf(server: Server) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  }
  const download = (env: object) =>
    downloadElectron(inScratch('install.js'), { electron_config_cache: inScratch('cache'), ...env });
  const emptyMirror = () => addressOf(createServer((_, response) => response.writeHead(404).end()));

  test('gives the server’s answer, and mentions proxies', async () => {
    await expect(download({ ELECTRON_MIRROR: await emptyMirror() })).rejects.toThrow(
      /downloaded: Response code 404 .*; behind a proxy, set HTTPS_PROXY/,
    );
  });

  test('gives the network’s fault, not "fetch failed"', async () => {
    const mirror = await addressOf(createServer((request) => request.socket.destroy()));
    await expect(download({ ELECTRON_MIRROR: mirror })).rejects.toThrow(/downloaded: (other side closed|.*ECONNRESET)/);
  });

  test('went through the proxy that is set', async () => {
    const proxy = createServer((_, response) => response.writeHead(403).end());
    proxy.on('connect', (_, socket) => socket.end('HTTP/1.1 403 Forbidden\r\n\r\n'));
    await expect(
      download({ ELECTRON_MIRROR: await emptyMirror(), HTTP_PROXY: await addressOf(proxy) }),
    ).rejects.toThrow(/403.*check the proxy/);
  });
});

test('macOS 12 is told that it is too old, before any download', async () => {
  vi.stubGlobal('process', { ...process, platform: 'darwin', env: {} });
  await expect(electronBinary()).rejects.toThrow('macOS 13');
});

test('an AppImage whose script turned the sandbox off starts only if the user agrees', () => {
  const ask = vi.mocked(dialog.showMessageBoxSync).mockReturnValueOnce(0).mockReturnValueOnce(1);
  const inAppImage = { APPIMAGE: 'relayplan.AppImage' };
  expect(mayStart(['relay-planner'], inAppImage)).toBe(true);
  expect(ask).not.toHaveBeenCalled();
  expect([0, 1].map(() => mayStart(['relay-planner', '--no-sandbox'], inAppImage))).toEqual([false, true]);
});
