import { defineConfig } from '@playwright/test';
import endToEnd from '../../playwright.config';

export default defineConfig({
  ...endToEnd,
  testDir: '.',
  outputDir: '../../test-results',
  globalSetup: '../e2e/harness/global-setup.ts',
  projects: [{ name: 'desktop', use: { host: 'desktop' } }],
});
