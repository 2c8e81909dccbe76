import type { Command } from 'commander';
import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { messageOf } from '#shared/errors';
import { loadProject } from '../../files';
import { hasDisplay, runDesktopApp } from '../../launch/electron';
import { serve } from '../../serve/serve';
import { printLine, printNote } from '../output';

function showInBrowser(url: string): void {
  const opener = ({ darwin: 'open', win32: 'explorer' } as Record<string, string>)[process.platform] ?? 'xdg-open';
  // The address is printed too, so it does no harm when this fails.
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function open(project?: string): Promise<void> {
  if (project !== undefined) await loadProject(project);
  const launchProjectPath = project && resolve(project);
  try {
    process.exitCode = await runDesktopApp(launchProjectPath);
  } catch (error) {
    printNote(
      `The desktop app cannot run here (${messageOf(error)}), so the same interface is served to your browser.`,
    );
    const url = await serve({ launchProjectPath });
    printLine(`Relay Planner is at ${url}`);
    if (process.stdout.isTTY && hasDisplay()) showInBrowser(url);
  }
}

export function register(program: Command): void {
  program
    .command('open [project]')
    .description('open the desktop app, or serve it where Electron cannot run; the word "open" may be left out')
    .action(open);
}
