import { accessSync, constants, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(...names) {
  const files = names.map((name) => (process.platform === 'win32' ? `${name}.exe` : name));
  const paths = files.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** RELAYPLAN_CHROMIUM, the system's Chromium or Chrome, the one that Playwright has downloaded, or Edge. */
export async function findChromium() {
  const { chromium } = await import('@playwright/test');
  const places = [
    process.env.RELAYPLAN_CHROMIUM,
    findProgram('chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe'),
    chromium.executablePath(),
    join(process.env['PROGRAMFILES(X86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
  ];
  return places.find((path) => path && existsSync(path));
}
