import { defineConfig } from '@playwright/test';
import type { HostOption } from './test/e2e/fixtures';

// The browser runs every test not tagged @desktop-only. The desktop app runs those tagged @desktop or @desktop-only,
// or with RELAYPLAN_E2E_DESKTOP=all, every one not tagged @browser-only.
export default defineConfig<HostOption>({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/harness/global-setup.ts',
  // The app computes on all cores, so one test at a time is the quickest that is also steady.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'browser', use: { host: 'browser' }, grepInvert: /@desktop-only/ },
    {
      name: 'desktop',
      use: { host: 'desktop' },
      grep: process.env.RELAYPLAN_E2E_DESKTOP === 'all' ? /./ : /@desktop/,
      grepInvert: /@browser-only/,
    },
  ],
});
