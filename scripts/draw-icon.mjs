// Draws assets/icon.png from assets/icon.svg. electron-builder makes each system's own formats from the PNG.
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { findChromium } from './lib/browser.mjs';
import { inRoot } from './lib/paths.mjs';

const SIZE_PX = 1024;

const browser = await chromium.launch({ executablePath: await findChromium() });
const page = await browser.newPage({ viewport: { width: SIZE_PX, height: SIZE_PX } });
const style = 'body { margin: 5vw } svg { display: block; width: 90vw; height: 90vw }';
await page.setContent(`<style>${style}</style>${readFileSync(inRoot('assets/icon.svg'), 'utf8')}`);
await page.screenshot({ path: inRoot('assets/icon.png'), omitBackground: true });
await browser.close();
