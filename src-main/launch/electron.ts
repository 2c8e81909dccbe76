/** Starts the desktop app from the command line. Every failure is thrown with a reason that fits in a sentence. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { STARTED_SIGNAL } from '#shared/host/desktop';
import { printProgress, printWarning } from '../cli/output';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;
const LOG_TAIL_LENGTH = 4000;

export function hasDisplay(): boolean {
  return ['darwin', 'win32'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function electronPackage(): string {
  try {
    return dirname(createRequire(__filename).resolve('electron/package.json'));
  } catch {
    throw new Error('the electron package is not installed');
  }
}

/** Importing the electron package would do the same, but print a stack trace when the download fails. */
async function electronBinary(): Promise<string> {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) {
    const names = { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' } as Record<string, string>;
    return join(override, names[process.platform] ?? 'electron');
  }
  const folder = electronPackage();
  const installed = (): string => join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  if (existsSync(join(folder, 'path.txt')) && existsSync(installed())) return installed();

  printProgress('Downloading Electron, this once…');
  try {
    await promisify(execFile)(process.execPath, [join(folder, 'install.js')], { timeout: DOWNLOAD_TIMEOUT_MS });
    return installed();
  } catch {
    throw new Error('Electron’s binary could not be downloaded');
  } finally {
    printProgress('');
  }
}

function causeIn(log: string): string | undefined {
  const lines = log.split('\n').filter((line) => line.trim() !== '');
  const telling = lines.find((line) => /FATAL|error while loading|Missing X server/.test(line)) ?? lines.at(-1);
  return telling?.replace(/^\[.*?\]\s*/, '').trim();
}

/** Resolves with the exit code once the app has closed. Throws only when it never came up. */
export async function runDesktopApp(projectPath?: string): Promise<number> {
  if (!hasDisplay()) throw new Error('there is no display');
  const binary = await electronBinary();
  if (!existsSync(binary)) throw new Error(`there is no Electron at ${binary}`);

  const asRoot = process.platform === 'linux' && process.getuid?.() === 0;
  const args = [join(__dirname, '..'), ...(projectPath ? [projectPath] : []), ...(asRoot ? ['--no-sandbox'] : [])];
  // Editors built on Electron leave ELECTRON_RUN_AS_NODE in their terminals.
  const { ELECTRON_RUN_AS_NODE, ...inherited } = process.env;
  const child = spawn(binary, args, {
    env: { ...inherited, [STARTED_SIGNAL]: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });

  let started = false;
  let stopped = false;
  let log = '';
  child.stdout.on('data', (chunk) => {
    if (started || !String(chunk).includes(STARTED_SIGNAL)) return;
    started = true;
    if (asRoot) printWarning('Chromium’s process sandbox is off, because it cannot run as root.');
  });
  child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-LOG_TAIL_LENGTH)));
  const stop = (): void => {
    stopped = true;
    child.kill();
  };
  process.once('SIGTERM', stop).once('SIGINT', stop);
  const [code, signal] = await once(child, 'close').finally(() => process.off('SIGTERM', stop).off('SIGINT', stop));

  if (code === 0 || stopped) return 0;
  if (!started) throw new Error(`Electron did not start: ${causeIn(log) ?? signal ?? `exit code ${code}`}`);
  process.stderr.write(log);
  return 1;
}
