import { onScopeDispose } from 'vue';
import { isProjectFileName } from '#shared/host/host';

/** Takes a project file that is dropped anywhere on the window. Other files are left to the importer. */
export function onProjectDropped(open: (file: File) => void): void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  // Left to itself, a browser would leave the app to show the file.
  const holdFiles = (event: DragEvent): void => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  };
  const onDrop = (event: DragEvent): void => {
    holdFiles(event);
    const file = [...(event.dataTransfer?.files ?? [])].find(({ name }) => isProjectFileName(name));
    if (file) open(file);
  };
  addEventListener('dragover', holdFiles, options);
  addEventListener('drop', onDrop, options);
  onScopeDispose(() => listening.abort());
}
