import { app, dialog, type BrowserWindow } from 'electron';
import { basename, dirname, extname, join } from 'node:path';
import type { FileFilter } from '#shared/host/host';
import { fileExists } from '../files';
import { settings } from './settings';

let lastFolder: string | undefined;

function startingFolder(): string {
  const [recent] = settings().recentPaths;
  return lastFolder ?? (recent ? dirname(recent) : app.getPath('documents'));
}

export async function askPathToOpen(window: BrowserWindow, filters: FileFilter[]): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: startingFolder(),
    filters: [...filters, { name: 'All files', extensions: ['*'] }],
    properties: ['openFile'],
  });
  if (canceled) return null;
  lastFolder = dirname(filePaths[0]);
  return filePaths[0];
}

export async function askPathToSave(
  window: BrowserWindow,
  suggestedName: string,
  filters: FileFilter[],
  folder = startingFolder(),
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(folder, basename(suggestedName)),
    filters,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return null;
  lastFolder = dirname(filePath);
  const extensions = filters.flatMap((filter) => filter.extensions);
  if (extensions.length === 0 || extensions.includes(extname(filePath).slice(1).toLowerCase())) return filePath;

  // Linux's dialog adds no extension, so it has not asked about replacing the file that has one.
  const completed = `${filePath}.${extensions[0]}`;
  if (!(await fileExists(completed))) return completed;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `“${basename(completed)}” already exists. Replace it?`,
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1 ? completed : null;
}
