import { _electron, expect, type ElectronApplication } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ensureBuilt, ROOT } from '../../helpers/build';
import { OFFLINE_SWITCH, VIEWPORT, type Driver } from './driver';

/** A virtual screen on Linux, so that tests neither need a display nor disturb one. */
export async function startDisplay() {
  if (process.platform !== 'linux') return { env: {}, stop: () => undefined };
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await Promise.race([once(xvfb.stdout, 'data'), once(xvfb, 'exit').then(() => [])]);
  if (!number) throw new Error('Xvfb did not start.');
  return { env: { DISPLAY: `:${String(number).trim()}`, WAYLAND_DISPLAY: '' }, stop: () => void xvfb.kill() };
}

/** The packaged app that RELAYPLAN_PACKAGED_APP names, or else the checkout. */
export function desktopCommand(userData: string) {
  const packaged = process.env.RELAYPLAN_PACKAGED_APP;
  if (!packaged) ensureBuilt('desktop');
  return {
    executablePath: packaged ?? (createRequire(import.meta.url)('electron') as string),
    args: [
      ...(packaged ? [] : [ROOT]),
      `--user-data-dir=${userData}`,
      OFFLINE_SWITCH,
      '--lang=en-GB',
      // Chromium's own sandbox cannot run as root, nor in most containers.
      ...(process.platform === 'linux' ? ['--no-sandbox', '--disable-gpu'] : []),
    ],
  };
}

export interface DesktopDriver extends Driver {
  electron: ElectronApplication;
  /** Added to the command line of the next start. */
  extraArgs: string[];
  command: ReturnType<typeof desktopCommand> & { env: Record<string, string> };
  /** The next save dialog answers with this path; null cancels it. By default it takes the suggested name. */
  answerSaveDialog(path: string | null): Promise<void>;
  chooseFromMenu(id: string): Promise<void>;
}

export function desktopDriver(displayEnv: object, userData: string, folder: string): DesktopDriver {
  const env = { ...process.env, ...displayEnv } as Record<string, string>;
  delete env.ELECTRON_RUN_AS_NODE;
  let running = false;
  let firstStart = true;
  const fileVersions = () =>
    readdirSync(folder)
      .filter((name) => !name.startsWith('.'))
      .map((name) => ({ name, stats: statSync(join(folder, name)) }))
      .map(({ name, stats }) => `${stats.ino}:${stats.mtimeMs}/${name}`);

  const driver: DesktopDriver = {
    electron: undefined as never,
    extraArgs: [],
    command: { ...desktopCommand(userData), env },
    async start(watch) {
      const args = [...driver.command.args, ...driver.extraArgs];
      const electron = (driver.electron = await _electron.launch({ ...driver.command, args, colorScheme: 'light' }));
      running = true;
      electron.process().once('exit', () => (running &&= driver.electron !== electron));
      watch(electron.context());
      const page = await electron.firstWindow();
      await electron.evaluate(
        ({ dialog, BrowserWindow }, { folder, size }) => {
          const answers = ((globalThis as never as { dialogAnswers: object }).dialogAnswers = { open: [], save: [] });
          dialog.showOpenDialog = async () => ({ canceled: !answers.open.length, filePaths: answers.open.splice(0) });
          dialog.showSaveDialog = (async (_window: unknown, { defaultPath }: { defaultPath: string }) => {
            const [filePath = `${folder}/${defaultPath.split(/[\\/]/).pop()}`] = answers.save.splice(0);
            return { canceled: filePath === null, filePath };
          }) as never;
          if (size) BrowserWindow.getAllWindows()[0].setContentSize(size.width, size.height);
        },
        { folder, size: firstStart && VIEWPORT },
      );
      firstStart = false;
      return page;
    },
    async kill() {
      if (!running) return;
      const child = driver.electron.process();
      // Playwright starts the app as the leader of a process group.
      if (process.platform === 'win32') spawn('taskkill', ['/pid', String(child.pid), '/t', '/f']);
      else process.kill(-child.pid!, 'SIGKILL');
      await once(child, 'exit');
    },
    async pick(path, action) {
      await answer('open', path);
      await action();
      await expect.poll(() => driver.electron.evaluate('globalThis.dialogAnswers.open.length')).toBe(0);
    },
    async saved(action) {
      const before = new Set(fileVersions());
      const written = () => fileVersions().find((version) => !before.has(version));
      await action();
      await expect.poll(written, { message: 'a file is saved', timeout: 120_000, intervals: [100] }).toBeDefined();
      return join(folder, written()!.split('/')[1]);
    },
    killWorkers: () =>
      driver.electron.evaluate(({ app }) => {
        const workers = app.getAppMetrics().filter(({ serviceName }) => serviceName === 'node.mojom.NodeService');
        for (const { pid } of workers) process.kill(pid, 'SIGKILL');
      }),
    dispose: () => driver.kill(),
    answerSaveDialog: (path) => answer('save', path),
    chooseFromMenu: (id) =>
      driver.electron.evaluate(({ Menu }, id) => {
        const item = Menu.getApplicationMenu()!.getMenuItemById(id)!;
        if (!item.enabled) throw new Error(`${id} is disabled.`);
        item.click();
      }, id),
  };

  async function answer(dialog: 'open' | 'save', path: string | null) {
    await driver.electron.evaluate(`globalThis.dialogAnswers.${dialog}.push(${JSON.stringify(path)})`);
  }

  return driver;
}
