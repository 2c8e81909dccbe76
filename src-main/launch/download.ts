/** Finds Electron's binary, and downloads it the first time. */
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { release } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { printProgress } from '../cli/output';

const DOWNLOAD_TIMEOUT_MIN = 10;
const DARWIN_OF_MACOS_13 = 22;

/** Runs Electron's installer, which alone would print only "fetch failed" whatever went wrong with the network. */
const INSTALL_SHOWING_CAUSE = `
  const plainFetch = fetch;
  globalThis.fetch = (...request) => plainFetch(...request).catch((error) => {
    while (error.cause instanceof Error || error.errors?.[0]) error = error.cause ?? error.errors[0];
    throw error;
  });
  require(process.argv[1]);`;

function electronPackage(): string {
  try {
    return dirname(createRequire(__filename).resolve('electron/package.json'));
  } catch {
    throw new Error('the electron package is not installed');
  }
}

export async function downloadElectron(installer: string, env = process.env): Promise<void> {
  const proxied = Boolean(env.HTTPS_PROXY || env.https_proxy || env.HTTP_PROXY || env.http_proxy);
  try {
    await promisify(execFile)(process.execPath, ['-e', INSTALL_SHOWING_CAUSE, installer], {
      timeout: DOWNLOAD_TIMEOUT_MIN * 60_000,
      // Without this the installer ignores the proxy variables.
      env: proxied ? { ELECTRON_GET_USE_PROXY: '1', ...env } : env,
    });
  } catch (error) {
    const { killed, stderr = '' } = error as { killed?: boolean; stderr?: string };
    const cause = killed
      ? `it took over ${DOWNLOAD_TIMEOUT_MIN} minutes`
      : (/^\w*Error\b[^:\n]*: (.+)/m.exec(stderr)?.[1] ?? stderr.trim().split('\n')[0]);
    const remedy = proxied ? 'check the proxy in HTTPS_PROXY' : 'behind a proxy, set HTTPS_PROXY';
    throw new Error(`Electron’s binary could not be downloaded: ${cause}; ${remedy}, or set ELECTRON_MIRROR`, {
      cause: error,
    });
  }
}

/** Importing the electron package would do the same, but print a stack trace when the download fails. */
export async function electronBinary(): Promise<string> {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) {
    const names = { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' } as Record<string, string>;
    return join(override, names[process.platform] ?? 'electron');
  }
  if (process.platform === 'darwin' && Number.parseInt(release()) < DARWIN_OF_MACOS_13) {
    throw new Error('it needs macOS 13 or newer');
  }
  const folder = electronPackage();
  const installed = (): string => join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  if (existsSync(join(folder, 'path.txt')) && existsSync(installed())) return installed();

  printProgress('Downloading Electron, this once…');
  await downloadElectron(join(folder, 'install.js')).finally(() => printProgress(''));
  return installed();
}
