import type { FileFilter, PickedFile } from '../../src-shared/host';
import type { Project } from '../../src-shared/project/project';
import type { StartWorker } from '../../src-worker/pool/pool';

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
  exportPdf(project: Project, suggestedName: string): Promise<{ name: string; warnings: string[] } | null>;
  /** Lets the page fetch map tiles from this URL template's host, and from no other; null stops it. */
  allowTiles(urlTemplate: string | null): Promise<void>;
}
