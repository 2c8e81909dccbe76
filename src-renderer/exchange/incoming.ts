import { onScopeDispose } from 'vue';
import { assertFileFits } from '#shared/files/text';
import { isProjectFileName, type PickedFile } from '#shared/host/host';
import { LIMITS } from '#shared/limits';
import { notify, notifyError } from '../state/notices';
import { terrainFilesAmong } from '../terrain/dropped';
import { useTerrainStore } from '../terrain/store';

const PASTED_NAME = 'Pasted rows';

/** Takes files that are dropped on the window, and rows that are pasted outside a text field. */
export function onIncomingFile(take: (file: PickedFile) => void): void {
  const listening = new AbortController();

  async function takeFiles(files: File[]): Promise<void> {
    const ground = await terrainFilesAmong(files);
    if (ground.length > 0) useTerrainStore().begin(ground);
    for (const file of files.filter((each) => !ground.includes(each))) {
      try {
        assertFileFits(file.size, LIMITS.importBytes, file.name);
        take({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
      } catch (error) {
        notifyError(error instanceof DOMException ? `${file.name} could not be read as a file.` : error);
      }
    }
  }

  function onDrop({ dataTransfer }: DragEvent): void {
    const files = [...(dataTransfer?.files ?? [])];
    const others = files.filter(({ name }) => !isProjectFileName(name));
    if (others.length === files.length) void takeFiles(files);
    else if (others.length > 0)
      notify('Only the project was opened. Drop the other files again to import them.', 'warning');
  }

  function onPaste(event: ClipboardEvent): void {
    const typing = (event.target as Element).matches?.(
      'textarea, input:not([type=checkbox], [type=radio], [type=range])',
    );
    if (typing || event.defaultPrevented || document.querySelector('[role=dialog]')) return;
    // A spreadsheet puts a picture of the cells on the clipboard too, so the text comes first.
    const text = event.clipboardData?.getData('text/plain') ?? '';
    event.preventDefault();
    if (/\d/.test(text)) take({ name: PASTED_NAME, bytes: new TextEncoder().encode(text) });
    else notify('To import by pasting, copy rows with their coordinates from a spreadsheet.');
  }

  addEventListener('drop', onDrop, { signal: listening.signal });
  addEventListener('paste', onPaste, { signal: listening.signal });
  onScopeDispose(() => listening.abort());
}
