import { join } from 'node:path';
import { startServing } from '../../helpers/cli';
import { browserDriver, launchChromium } from './browser';
import { desktopDriver, startDisplay } from './desktop';
import type { Driver } from './driver';

export type HostKind = 'browser' | 'desktop';

/** What outlives one app: a display, or a server and a browser. */
export interface Stage {
  url: string;
  /** The app keeps its own data under `scratch`, and saves files to `folder`. */
  driverIn(scratch: string, folder: string): Driver | Promise<Driver>;
  stop(): unknown;
}

export async function startStage(host: HostKind): Promise<Stage> {
  if (host === 'desktop') {
    const { env, stop } = await startDisplay();
    return {
      url: 'app://relayplan/',
      driverIn: (scratch, folder) => desktopDriver(env, join(scratch, 'user-data'), folder),
      stop,
    };
  }
  const [server, browser] = await Promise.all([startServing(), launchChromium()]);
  return {
    url: server.url,
    driverIn: (_scratch, folder) => browserDriver(browser, server.url, folder),
    stop: () => Promise.all([browser.close(), server.stop()]),
  };
}
