import { app } from 'electron';
import { MOST_RECENTS, type FileRef } from '#shared/host/host';
import { grant } from './grants';
import { changeSettings, settings } from './settings';

const listeners: (() => void)[] = [];

export const recentFiles = (): FileRef[] => settings().recentPaths.map(grant);

export const onRecentsChanged = (listener: () => void): void => void listeners.push(listener);

function setRecents(recentPaths: string[]): Promise<void> {
  const written = changeSettings({ recentPaths });
  for (const listener of listeners) listener();
  return written;
}

export function addRecent(path: string): Promise<void> {
  app.addRecentDocument(path);
  return setRecents([...new Set([path, ...settings().recentPaths])].slice(0, MOST_RECENTS));
}

export function removeRecent(path: string): Promise<void> {
  return setRecents(settings().recentPaths.filter((recent) => recent !== path));
}

export function clearRecents(): Promise<void> {
  app.clearRecentDocuments();
  return setRecents([]);
}
