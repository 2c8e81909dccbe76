// The Linux app as electron-builder leaves it: run "npm run package -- --dir" first.
import { extractFile, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import fonts from '../../src-main/fonts.json';
import { STARTED_SIGNAL } from '#shared/host/desktop';
import { startDisplay } from '../e2e/harness/desktop';
import { OFFLINE_SWITCH } from '../e2e/harness/driver';
import { scratchFolder } from '../helpers/scratch';

const APP = 'release/linux-unpacked/relay-planner';
const inScratch = scratchFolder();

test('its fuses are hardened', async () => {
  const wire = await getCurrentFuseWire(APP);
  const isOn = (fuse: FuseV1Options) => String.fromCharCode(wire[fuse]!) === '1';
  expect(isOn(FuseV1Options.RunAsNode)).toBe(false);
  expect(isOn(FuseV1Options.EnableNodeOptionsEnvironmentVariable)).toBe(false);
  expect(isOn(FuseV1Options.EnableNodeCliInspectArguments)).toBe(false);
  expect(isOn(FuseV1Options.EnableCookieEncryption)).toBe(false);
  expect(isOn(FuseV1Options.OnlyLoadAppFromAsar)).toBe(true);
  expect(isOn(FuseV1Options.EnableEmbeddedAsarIntegrityValidation)).toBe(true);
});

test('it holds pdfkit and the report’s fonts, and no source or command line', () => {
  const files = listPackage('release/linux-unpacked/resources/app.asar', { isPack: false });
  expect(files).toContain('/node_modules/pdfkit/js/pdfkit.js');
  const shipped = files
    .filter((file) => file.startsWith('/dist/fonts/'))
    .map((file) => file.slice('/dist/fonts/'.length));
  expect(shipped.sort()).toEqual(Object.keys(fonts).sort());
  expect(files.filter((file) => /^\/(src-|test|dist\/cli|node_modules\/(@expo|electron))/.test(file))).toEqual([]);
});

test('it names a home page for the .deb, and holds the README that stands in for one', () => {
  const { homepage } = JSON.parse(String(extractFile('release/linux-unpacked/resources/app.asar', 'package.json')));
  expect(homepage).toMatch(/^(https:|file:.*README\.md$)/);
  expect(existsSync('release/linux-unpacked/README.md')).toBe(true);
});

test('it starts as the app, even when told to run as Node', { timeout: 120_000 }, async () => {
  const display = await startDisplay();
  const env = { ...process.env, ...display.env, ELECTRON_RUN_AS_NODE: '1', [STARTED_SIGNAL]: '1' };
  const args = ['--no-sandbox', '--disable-gpu', OFFLINE_SWITCH, `--user-data-dir=${inScratch('user-data')}`];
  const app = spawn(APP, args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
  const closed = once(app, 'close');
  try {
    const [first] = await Promise.race([once(app.stdout, 'data'), closed]);
    expect(String(first)).toContain(STARTED_SIGNAL);
  } finally {
    app.kill();
    await closed;
    display.stop();
  }
});
