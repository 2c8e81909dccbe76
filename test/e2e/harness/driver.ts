import type { BrowserContext, Page } from '@playwright/test';

export const VIEWPORT = { width: 1280, height: 720 };

/** Whatever a test does, no name but this computer's is looked up. */
export const OFFLINE_SWITCH = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';

export type Action = () => Promise<unknown>;

/** What differs between the two hosts. */
export interface Driver {
  /** Starts the app, with whatever it remembered. `watch` is called before the page loads. */
  start(watch: (context: BrowserContext) => void): Promise<Page>;
  /** Ends the app at once, as a crash would. */
  kill(): Promise<void>;
  /** Answers the file picker that the action opens. */
  pick(path: string, action: Action): Promise<void>;
  /** Resolves with the path of the file that the action saves. */
  saved(action: Action): Promise<string>;
  killWorkers(): Promise<void>;
  /** Everything that the app would find again after a restart, as JSON. */
  storage(): Promise<string>;
  dispose(): Promise<void>;
}
