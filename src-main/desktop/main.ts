/** The desktop app's main process. */
import { app, dialog } from 'electron';
import { STARTED_SIGNAL } from '#shared/host/desktop';
import { messageOf } from '#shared/errors';
import { APP_NAME } from '#shared/host/host';
import { draftCalls } from './drafts';
import { exportCalls } from './exports';
import { answerCalls } from './gateway';
import { watchLaunches } from './launches';
import { createMenu } from './menu';
import { projectCalls } from './projects';
import { registerAppScheme, serveBundle } from './protocol';
import { mayStart } from './sandbox';
import { lockDown } from './security';
import { tileCalls } from './tiles';
import { createWindow } from './window';
import { workerCalls } from './workers';

async function start(): Promise<void> {
  registerAppScheme();
  lockDown();
  const onLaunch = watchLaunches();
  await app.whenReady();
  if (!mayStart()) return app.exit(1);
  serveBundle();

  const page = createWindow();
  const menu = createMenu(page);
  answerCalls(page, {
    ...projectCalls(page),
    ...draftCalls(page),
    ...exportCalls(page),
    ...workerCalls(page),
    ...tileCalls(page),
    listen: page.startRequests,
    close: page.close,
    showState({ unsaved, enabledCommands }) {
      page.window.setDocumentEdited(unsaved);
      menu.enableOnly(enabledCommands);
    },
  });
  // Ctrl+C or a logout ends the page's process too, so nobody can be asked. The draft stays, to be offered next time.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => app.exit(0));
  onLaunch(page);
  await page.load();
  if (process.env[STARTED_SIGNAL]) console.log(STARTED_SIGNAL);
}

app.on('window-all-closed', () => app.quit());

// A second launch hands its arguments to the first, and ends.
if (app.requestSingleInstanceLock({ argv: process.argv })) {
  start().catch((error: unknown) => {
    dialog.showErrorBox(`${APP_NAME} could not start`, messageOf(error));
    app.exit(1);
  });
} else app.quit();
