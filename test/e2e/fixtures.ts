import { test as base, expect } from '@playwright/test';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from './harness/app';
import { startStage, type HostKind, type Stage } from './harness/stage';

export interface HostOption {
  host: HostKind;
}

/** Each test gets the app at its start screen, with nothing remembered, in a window of 1280 × 720. */
export const test = base.extend<{ app: App }, HostOption & { stage: Stage }>({
  host: ['browser', { option: true, scope: 'worker' }],

  stage: [
    async ({ host }, use) => {
      const stage = await startStage(host);
      await use(stage);
      await stage.stop();
    },
    { scope: 'worker' },
  ],

  app: async ({ host, stage }, use, testInfo) => {
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'relayplan-e2e-')));
    const folder = join(scratch, 'files');
    mkdirSync(folder);
    const driver = await stage.driverIn(scratch, folder);
    const app = new App(host, driver, folder, stage.url);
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
