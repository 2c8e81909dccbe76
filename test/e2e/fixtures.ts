import { test as base, expect, type Browser } from '@playwright/test';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServing } from '../helpers/cli';
import { App } from './harness/app';
import { browserDriver, launchChromium } from './harness/browser';
import { desktopDriver, startDisplay } from './harness/desktop';

export interface HostOption {
  host: 'browser' | 'desktop';
}

type Stage = { browser: Browser; url: string } | { displayEnv: object };

/** Each test gets the app at its start screen, with nothing remembered, in a window of 1280 × 720. */
export const test = base.extend<{ app: App }, HostOption & { stage: Stage }>({
  host: ['browser', { option: true, scope: 'worker' }],

  stage: [
    async ({ host }, use) => {
      if (host === 'desktop') {
        const display = await startDisplay();
        await use({ displayEnv: display.env });
        display.stop();
      } else {
        const [server, browser] = await Promise.all([startServing(), launchChromium()]);
        await use({ browser, url: server.url });
        await Promise.all([browser.close(), server.stop()]);
      }
    },
    { scope: 'worker' },
  ],

  app: async ({ host, stage }, use, testInfo) => {
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'relayplan-e2e-')));
    const folder = join(scratch, 'files');
    mkdirSync(folder);
    const driver =
      'browser' in stage
        ? await browserDriver(stage.browser, stage.url, folder)
        : desktopDriver(stage.displayEnv, join(scratch, 'user-data'), folder);
    const app = new App(host, driver, folder, 'url' in stage ? stage.url : 'app://relayplan/');
    try {
      await app.start();
      await use(app);
      if (testInfo.status !== 'passed') {
        await app.page.screenshot({ path: testInfo.outputPath('failure.png'), timeout: 5000 }).catch(() => undefined);
      }
      expect(app.unexpectedProblems(), 'console messages, errors and network requests').toEqual([]);
    } finally {
      await driver.dispose();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    }
  },

  page: ({ app }, use) => use(app.page),
});

export { expect, type App };
