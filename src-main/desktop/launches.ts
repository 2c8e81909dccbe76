/** Files opened from the desktop: on the command line, through a second launch, or by macOS's event. */
import { app } from 'electron';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { grant } from './grants';
import type { Page } from './window';

function projectIn(argv: string[], folder: string): string | undefined {
  // Run by a stock Electron, the app's own folder comes first.
  const [named] = argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 1 : 0);
  if (!named) return undefined;
  return named.startsWith('file://') ? fileURLToPath(named) : resolve(folder, named);
}

/** Must come before the app is ready. What arrives is held until the returned function is given the page. */
export function watchLaunches(): (page: Page) => void {
  let target: Page | undefined;
  let waiting = projectIn(process.argv, process.cwd());

  function open(path: string | undefined): void {
    if (!target) return void (waiting = path ?? waiting);
    if (target.window.isDestroyed()) return;
    if (path) target.send({ kind: 'open', key: grant(path).key });
    if (target.window.isMinimized()) target.window.restore();
    target.window.focus();
  }

  app.on('open-file', (event, path) => {
    event.preventDefault();
    open(path);
  });
  // Chromium reorders the event's own arguments, so the second launch sends its true ones.
  app.on('second-instance', (_event, argv, folder, sent) =>
    open(projectIn((sent as { argv?: string[] } | null)?.argv ?? argv, folder)),
  );

  return (page) => {
    target = page;
    open(waiting);
  };
}
