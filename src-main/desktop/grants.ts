/** The page can read and write only the project files that the user has pointed at. */
import { basename, dirname } from 'node:path';
import type { FileRef } from '#shared/host/host';

const granted = new Set<string>();

export function grant(path: string): FileRef {
  granted.add(path);
  return { key: path, name: basename(path), location: dirname(path) };
}

export function grantedPath(key: string): string {
  if (!granted.has(key)) throw new Error('That file was not chosen by the user.');
  return key;
}
