import type { CommandId } from './commands';
import type { Project } from '../project/project';

export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

export interface PickedFile {
  name: string;
  bytes: Uint8Array;
}

export const APP_NAME = 'Relay Planner';
export const MOST_RECENTS = 8;
export const PROJECT_EXTENSION = 'relayplan';
export const PROJECT_FILTERS: FileFilter[] = [{ name: 'Relay Planner project', extensions: [PROJECT_EXTENSION] }];

export function isProjectFileName(name: string): boolean {
  return name.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`);
}

/** A name that every file system takes, from a project's name. */
export function fileNameFor(title: string, extension: string): string {
  const stem = [...title.replace(/[\p{Cc}<>:"/\\|?*\s]+/gu, ' ')].slice(0, 60).join('');
  return `${stem.replace(/^[. ]+|[. ]+$/g, '') || 'Untitled'}.${extension}`;
}

/** A project file that the user has chosen. Only the host knows what the key means. */
export interface FileRef {
  key: string;
  name: string;
  location: string;
}

/** A file as it was when last read or written; `digest` tells whether it has changed since. */
export interface FileVersion extends FileRef {
  digest: string;
}

export interface OpenedFile {
  file: FileVersion;
  bytes: Uint8Array;
}

/** Unsaved work, kept against a crash. */
export interface Draft {
  /** The project as JSON, without its terrain. */
  text: string;
  /** As JSON. It is large, so it is sent only when it changes, and the host keeps it apart. */
  terrain?: string;
  file: FileVersion | null;
  savedAtMs: number;
  /** The scenario that was shown. */
  scenarioId?: string;
}

export interface WindowState {
  title: string;
  unsaved: boolean;
  enabledCommands: CommandId[];
}

/** The project's `fileName` goes into the command that reproduces the results. */
export type RenderReport = (
  project: Project,
  options: { fileName?: string },
) => Promise<{ bytes: Uint8Array; warnings: string[] }>;

/** The routes of `serve` that are not files. */
export const REPORT_ROUTE = '/report';
export const REPORT_WARNINGS_HEADER = 'relayplan-warnings';
export const LAUNCH_PROJECT_ROUTE = '/launch-project';
export const FILE_NAME_HEADER = 'relayplan-file-name';
