import { chromium, type Browser, type Page } from '@playwright/test';
import { join } from 'node:path';
import { findChromium } from '../../../scripts/lib/browser.mjs';
import { OFFLINE_SWITCH, VIEWPORT, type Driver } from './driver';

export async function launchChromium() {
  const executablePath = await findChromium();
  if (!executablePath) throw new Error('Chromium was not found. "npm test" installs it, or says how to.');
  return chromium.launch({ executablePath, args: [OFFLINE_SWITCH] });
}

export async function browserDriver(browser: Browser, url: string, folder: string): Promise<Driver> {
  const context = await browser.newContext({ viewport: VIEWPORT, locale: 'en-GB' });
  let page: Page;
  let watched = false;
  return {
    async start(watch) {
      if (!watched) watch(context);
      watched = true;
      page = await context.newPage();
      // Playwright starts to intercept pickers some time after the first listener is added, which races a key press.
      page.on('filechooser', () => undefined);
      await page.goto(url);
      return page;
    },
    kill: () => page.close(),
    async pick(path, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(path);
    },
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async killWorkers() {
      await Promise.allSettled(page.workers().map((worker) => worker.evaluate(() => self.close())));
    },
    storage: () =>
      page.evaluate(async () => {
        const result = <Value>(request: IDBRequest<Value>) =>
          new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
        const values = [];
        for (const { name } of await indexedDB.databases()) {
          const database = await result(indexedDB.open(name!));
          for (const store of database.objectStoreNames) {
            values.push(await result(database.transaction(store).objectStore(store).getAll()));
          }
          database.close();
        }
        return JSON.stringify(values, (_key, value) => (value instanceof Uint8Array ? null : value));
      }),
    dispose: () => context.close(),
  };
}
