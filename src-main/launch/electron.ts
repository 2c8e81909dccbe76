/** Starts the desktop app from the command line. Every failure is thrown with a reason that fits in a sentence. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { STARTED_SIGNAL } from '#shared/host/desktop';
import { shellWord } from '#shared/presentation/study/command';
import { electronBinary } from './download';

const LOG_TAIL_LENGTH = 4000;

export function hasDisplay(): boolean {
  return ['darwin', 'win32'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** What to do when Chromium refuses to start without its sandbox. Turning that off is never done for the user. */
function sandboxFault(log: string, binary: string): string | undefined {
  if (/Running as root without --no-sandbox/.test(log)) {
    return 'Chromium’s sandbox cannot run as root; use an ordinary account, or set ELECTRON_DISABLE_SANDBOX=1 to do without it';
  }
  if (!/SUID sandbox helper|No usable sandbox|Failed to move to new namespace|credentials\.cc/.test(log)) return;
  const helper = shellWord(join(dirname(binary), 'chrome-sandbox'));
  return `Electron’s sandbox helper is not set up, as is usual on Ubuntu 24.04; to set it up, run \`sudo chown root:root ${helper} && sudo chmod 4755 ${helper}\``;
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

  const args = [join(__dirname, '..'), ...(projectPath ? [projectPath] : [])];
  // Editors built on Electron leave ELECTRON_RUN_AS_NODE in their terminals.
  const { ELECTRON_RUN_AS_NODE, ...inherited } = process.env;
  const child = spawn(binary, args, {
    env: { ...inherited, [STARTED_SIGNAL]: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });

  let started = false;
  let stopped = false;
  let log = '';
  child.stdout.on('data', (chunk) => (started ||= String(chunk).includes(STARTED_SIGNAL)));
  child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-LOG_TAIL_LENGTH)));
  const stop = (): void => {
    stopped = true;
    child.kill();
  };
  process.once('SIGTERM', stop).once('SIGINT', stop);
  const [code, signal] = await once(child, 'close').finally(() => process.off('SIGTERM', stop).off('SIGINT', stop));

  if (code === 0 || stopped) return 0;
  if (!started) {
    const cause = causeIn(log) ?? signal ?? `exit code ${code}`;
    throw new Error(sandboxFault(log, binary) ?? `Electron did not start: ${cause}`);
  }
  process.stderr.write(log);
  return 1;
}
