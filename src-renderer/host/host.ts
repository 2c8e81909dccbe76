import type { CommandId } from '#shared/host/commands';
import type { Draft, FileFilter, FileRef, FileVersion, OpenedFile, PickedFile, WindowState } from '#shared/host/host';
import type { TileUse } from '#shared/host/tiles';
import type { Project } from '#shared/project/project';
import type { StartWorker } from '#worker/pool/pool';

/** Project files, recent ones and drafts. */
export interface ProjectFiles {
  /** Null when the user cancels. */
  pickToOpen(): Promise<OpenedFile | null>;
  /** Null when the user cancels. */
  pickToSave(suggestedName: string, current: FileRef | null): Promise<FileRef | null>;
  read(key: string): Promise<OpenedFile>;
  readDropped(file: File): Promise<OpenedFile>;
  /** Writes nothing, and resolves with null, when the file is there and no longer has `expectedDigest`. */
  write(file: FileRef, bytes: Uint8Array, expectedDigest: string | null): Promise<FileVersion | null>;
  recents(): Promise<FileRef[]>;
  addRecent(opened: OpenedFile): Promise<void>;
  /** Keeps this window's unsaved work; null drops it. */
  keepDraft(draft: Draft | null): Promise<void>;
  /** The drafts of windows that ended without closing, newest first. */
  abandonedDrafts(): Promise<(Draft & { id: string })[]>;
  discardDraft(id: string): Promise<void>;
}

/** What the host may ask of the interface. */
export interface HostRequests {
  runCommand(id: CommandId): void;
  /** A file from the desktop, the command line or the menu of recent projects. */
  openFile(key: string): void;
  /** Resolves with whether the window may close. */
  mayClose(): Promise<boolean>;
  recentsChanged(): void;
}

/** All that the interface needs from the desktop shell or the browser. */
export interface Host {
  kind: 'desktop' | 'browser';
  cores: number;
  startWorker: StartWorker;
  /** Null when the user cancels. A file over `maxBytes` is refused before it is read. */
  pickFile(filters: FileFilter[], maxBytes: number): Promise<PickedFile | null>;
  /** Resolves with the name it was saved under, or null when the user cancels. */
  saveFile(suggestedName: string, bytes: Uint8Array, filters: FileFilter[]): Promise<string | null>;
  /** Makes the report from the project's saved results, and asks where to put it. */
  exportPdf(
    project: Project,
    suggestedName: string,
    projectFileName?: string,
  ): Promise<{ name: string; warnings: string[] } | null>;
  /** Lets `fetchTile` reach this URL template's host, and no other; null stops it. */
  allowTiles(urlTemplate: string | null, use?: TileUse): Promise<void>;
  fetchTile(url: string, use?: TileUse): Promise<Blob>;
  projects: ProjectFiles;
  showState(state: WindowState): void;
  /** Requests that came earlier are held until this is called. */
  listen(requests: HostRequests): void;
}
