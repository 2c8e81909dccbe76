/** What the page and the desktop's main process say to each other. */
import type { CommandId } from './commands';
import { messageOf } from '../errors';
import type { Draft, FileFilter, FileRef, FileVersion, OpenedFile, PickedFile, WindowState } from './host';
import type { TileUse } from './tiles';

export const CHANNELS = { call: 'call', request: 'request', workerPort: 'worker-port' } as const;

/** With this variable set, the app prints its name once its window is up, for the command line that started it. */
export const STARTED_SIGNAL = 'RELAYPLAN_STARTED';

/** The page's calls. Most are those of its Host. */
export interface DesktopCalls {
  pickFile(filters: FileFilter[], maxBytes: number): PickedFile | null;
  saveFile(suggestedName: string, bytes: Uint8Array, filters: FileFilter[]): string | null;
  exportPdf(
    projectJson: string,
    suggestedName: string,
    projectFileName: string | null,
  ): { name: string; warnings: string[] } | null;
  allowTiles(urlTemplate: string | null, use?: TileUse): void;
  fetchTile(url: string, use?: TileUse): Uint8Array;
  pickToOpen(): OpenedFile | null;
  pickToSave(suggestedName: string, currentKey: string | null): FileRef | null;
  read(key: string): OpenedFile;
  /** Only the preload makes this call, with the path of a file that the user has dropped. */
  readDropped(path: string): OpenedFile;
  write(key: string, bytes: Uint8Array, expectedDigest: string | null): FileVersion | null;
  recents(): FileRef[];
  addRecent(key: string): void;
  keepDraft(draft: Draft | null): void;
  abandonedDrafts(): (Draft & { id: string })[];
  discardDraft(id: string): void;
  showState(state: WindowState): void;
  startWorker(id: string): void;
  stopWorker(id: string): void;
  /** The page is ready for requests. */
  listen(): void;
  close(): void;
}

export type DesktopRequest =
  | { kind: 'command'; id: CommandId }
  | { kind: 'open'; key: string }
  | { kind: 'close' }
  | { kind: 'recents' }
  | { kind: 'worker-exit'; id: string; reason: string };

/** An error thrown across processes would lose its name, and gain a prefix. */
export type Outcome<Value> = { value: Value } | { error: { name: string; message: string } };

export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { error: { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) } };
  }
}

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if ('error' in outcome) throw Object.assign(new Error(), outcome.error);
  return outcome.value;
}

/** What the preload gives the page, as `window.desktop`. */
export interface DesktopBridge {
  call(name: keyof DesktopCalls, args: unknown[]): Promise<Outcome<unknown>>;
  readDropped(file: File): Promise<Outcome<OpenedFile>>;
  onRequest(listener: (request: DesktopRequest) => void): void;
}
