import { app, BrowserWindow, dialog, nativeTheme, screen, type Rectangle } from 'electron';
import { join } from 'node:path';
import { CHANNELS, type DesktopRequest } from '#shared/host/desktop';
import { APP_NAME } from '#shared/host/host';
import { APP_URL } from './protocol';
import { changeSettings, settings } from './settings';

const FIRST_SIZE = { width: 1440, height: 900 };
const LEAST_SIZE = { minWidth: 1024, minHeight: 640 };
/** A page that crashes again this soon would do so for ever. */
const CRASH_LOOP_MS = 5000;

/** The window, and the page that it shows. */
export interface Page {
  window: BrowserWindow;
  load(): Promise<void>;
  /** Holds the request until the page listens. */
  send(request: DesktopRequest): void;
  startRequests(): void;
  /** Called when the page has crashed, before another takes its place. */
  onGone(listener: () => void): void;
  /** Closes without asking. */
  close(): Promise<void>;
}

/** Where the window was, moved and shrunk onto a screen that is there now. */
function startingBounds(): Partial<Rectangle> {
  const { bounds } = settings();
  const { workArea } = bounds ? screen.getDisplayMatching(bounds) : screen.getPrimaryDisplay();
  const width = Math.min((bounds ?? FIRST_SIZE).width, workArea.width);
  const height = Math.min((bounds ?? FIRST_SIZE).height, workArea.height);
  if (!bounds) return { width, height };
  const x = Math.max(workArea.x, Math.min(bounds.x, workArea.x + workArea.width - width));
  const y = Math.max(workArea.y, Math.min(bounds.y, workArea.y + workArea.height - height));
  return { x, y, width, height };
}

function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    ...startingBounds(),
    ...LEAST_SIZE,
    title: APP_NAME,
    icon: join(__dirname, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12161e' : '#f5f7fa',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // The page hands out a study's jobs and autosaves, also while it is hidden.
      backgroundThrottling: false,
    },
  });
  if (settings().maximised) window.maximize();
  return window;
}

export function createWindow(): Page {
  const window = openWindow();
  const goneListeners: (() => void)[] = [];
  let held: DesktopRequest[] | null = [];
  let hung = false;
  let lastCrashMs = -Infinity;

  function send(request: DesktopRequest): void {
    if (held) held.push(request);
    else if (!window.isDestroyed()) window.webContents.send(CHANNELS.request, request);
  }

  async function close(): Promise<void> {
    await changeSettings({ bounds: window.getNormalBounds(), maximised: window.isMaximized() });
    if (!window.isDestroyed()) window.destroy();
  }

  window.on('unresponsive', () => (hung = true));
  window.on('responsive', () => (hung = false));
  window.on('close', (event) => {
    event.preventDefault();
    // A page that cannot answer leaves its draft behind, to be offered next time.
    if (held || hung) void close();
    else send({ kind: 'close' });
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    held = [];
    hung = false;
    for (const listener of goneListeners) listener();
    if (Date.now() - lastCrashMs < CRASH_LOOP_MS) {
      dialog.showErrorBox(`${APP_NAME} has to close`, `Its window keeps failing (${reason}). Unsaved work is kept.`);
      return app.exit(1);
    }
    lastCrashMs = Date.now();
    setImmediate(() => window.isDestroyed() || window.reload());
  });

  return {
    window,
    load: () => window.loadURL(APP_URL),
    send,
    startRequests() {
      const waiting = held ?? [];
      held = null;
      waiting.forEach(send);
    },
    onGone: (listener) => void goneListeners.push(listener),
    close,
  };
}
