import { _electron, expect, type ElectronApplication } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { STARTED_SIGNAL } from '#shared/host/desktop';
import { ensureBuilt, ROOT } from '../../helpers/build';
import { OFFLINE_SWITCH, VIEWPORT, type Action, type Driver } from './driver';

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
function desktopCommand(userData: string) {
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

/** Windows has no shell for the script, and so takes its chance. */
function attachingWhenLoaded({ executablePath, env }: { executablePath: string; env: Record<string, string> }) {
  if (process.platform === 'win32') return {};
  return {
    executablePath: join(ROOT, 'test/e2e/harness/attach-when-loaded.sh'),
    env: { ...env, [STARTED_SIGNAL]: '1', APP_STARTED_LINE: STARTED_SIGNAL, APP_EXECUTABLE: executablePath },
  };
}

export interface DesktopDriver extends Driver {
  electron: ElectronApplication;
  /** Added to the command line of the next start. */
  extraArgs: string[];
  workerPids(): Promise<number[]>;
  closeWindow(): Promise<void>;
  /** Does what makes the app quit, and waits for that. */
  endedBy(action: Action): Promise<void>;
  /** Starts a second copy in the test's folder, and resolves with its exit code. */
  launchAgain(...args: string[]): Promise<number>;
  /** The next save dialog answers with this path; null cancels it. By default it takes the suggested name. */
  answerSaveDialog(path: string | null): Promise<void>;
  chooseFromMenu(id: string): Promise<void>;
}

export function desktopDriver(displayEnv: object, userData: string, folder: string): DesktopDriver {
  const env = { ...process.env, ...displayEnv } as Record<string, string>;
  delete env.ELECTRON_RUN_AS_NODE;
  const command = { ...desktopCommand(userData), env };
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
    async start(watch) {
      const args = [...command.args, ...driver.extraArgs];
      const electron = (driver.electron = await _electron.launch({
        ...command,
        ...attachingWhenLoaded(command),
        args,
        colorScheme: 'light',
      }));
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
    workerPids: () =>
      driver.electron.evaluate(({ app }) =>
        app.getAppMetrics().flatMap(({ serviceName, pid }) => (serviceName === 'node.mojom.NodeService' ? pid : [])),
      ),
    async killWorkers() {
      for (const pid of await driver.workerPids()) process.kill(pid, 'SIGKILL');
    },
    async storage() {
      const drafts = await readdir(join(userData, 'drafts')).catch(() => []);
      const files = [
        'settings.json',
        ...drafts.filter((name) => /\.(json|terrain)$/.test(name)).map((name) => `drafts/${name}`),
      ];
      return String(await Promise.all(files.map((file) => readFile(join(userData, file), 'utf8').catch(() => ''))));
    },
    closeWindow: () => driver.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close()),
    async endedBy(action) {
      const exited = once(driver.electron.process(), 'exit');
      // The page may be gone before Playwright has seen the action through.
      await action().catch((error) => expect(String(error)).toContain('closed'));
      await exited;
    },
    async launchAgain(...more) {
      const second = spawn(command.executablePath, [...command.args, ...more], { env, cwd: folder, stdio: 'ignore' });
      return (await once(second, 'exit'))[0];
    },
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
