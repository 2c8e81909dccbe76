export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

export interface PickedFile {
  name: string;
  bytes: Uint8Array;
}
