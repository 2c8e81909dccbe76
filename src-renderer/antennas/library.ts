import { shallowRef } from 'vue';
import { assertFileFits } from '#shared/files/text';
import type { PickedFile } from '#shared/host/host';
import { LIMITS } from '#shared/limits';
import { libraryEntry } from '#shared/project/antenna-library';
import type { Pattern } from '#shared/project/antennas';
import { isPatternFile, PATTERN_EXTENSIONS, readPattern } from '#worker/antennas/read';
import { host } from '../host';
import { onCommand } from '../state/commands';
import { notify, notifyError } from '../state/notices';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';

const FILTERS = [
  { name: 'Antenna patterns', extensions: PATTERN_EXTENSIONS },
  { name: 'All files', extensions: ['*'] },
];

/** The one whose plots the library shows. */
export const shownPatternId = shallowRef<string>();

/** One undo step, unless the library has this very pattern already. */
export function addPattern(label: string, draft: Omit<Pattern, 'id'>): Pattern {
  const plan = useProjectStore();
  const { pattern, isNew } = libraryEntry(plan.project, draft);
  if (isNew) plan.edit(label, (project) => (project.antennas = [...(project.antennas ?? []), pattern]));
  shownPatternId.value = pattern.id;
  return pattern;
}

function importPattern({ name, bytes }: PickedFile): Pattern {
  assertFileFits(bytes.length, LIMITS.patternBytes, name);
  const pattern = addPattern('Import an antenna', readPattern(bytes, name));
  notify(`“${pattern.name}” is in the project’s antennas.`, 'success');
  return pattern;
}

/** Null when the planner cancels, or the file is refused with a message. */
export async function pickPatternFile(): Promise<Pattern | null> {
  try {
    const file = await host.pickFile(FILTERS, LIMITS.patternBytes);
    return file && importPattern(file);
  } catch (error) {
    notifyError(error);
    return null;
  }
}

export function showPattern(id: string): void {
  const workspace = useWorkspaceStore();
  shownPatternId.value = id;
  workspace.view = 'plan';
  workspace.showSettings('antennas');
}

/** For a file that was dropped, or picked for any import. False when it is no pattern. */
export function takePatternFile(file: PickedFile): boolean {
  if (!isPatternFile(file.bytes, file.name)) return false;
  if (useProjectStore().loadCount > 0) showPattern(importPattern(file).id);
  else notify(`${file.name} is an antenna pattern. Open or start a project, then import it.`, 'warning');
  return true;
}

export function useAntennaCommands(): void {
  onCommand('file.importAntenna', async () => {
    const pattern = await pickPatternFile();
    if (pattern) showPattern(pattern.id);
  });
}
