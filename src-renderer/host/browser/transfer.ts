/** Files go in through the browser's picker, and out as downloads. */
import { assertFileFits } from '#shared/files/text';
import type { FileFilter, PickedFile } from '#shared/host/host';

const DOWNLOAD_URL_LIFE_MS = 60_000;

export async function readBrowserFile(file: File, maxBytes: number): Promise<PickedFile> {
  assertFileFits(file.size, maxBytes, file.name);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** The page's own picker, which the desktop has too. Nothing is read yet. */
export async function chooseFiles(extensions: string[], multiple = false): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    hidden: true,
    multiple,
    accept: extensions.map((extension) => `.${extension}`).join(','),
  });
  // An input outside the document may be collected while its picker is open.
  document.body.append(input);
  await new Promise((resolve) => {
    input.addEventListener('change', resolve);
    input.addEventListener('cancel', resolve);
    input.click();
  });
  input.remove();
  return [...(input.files ?? [])];
}

export async function pickFile(filters: FileFilter[], maxBytes: number): Promise<PickedFile | null> {
  const [file] = await chooseFiles(filters.flatMap(({ extensions }) => extensions).filter((each) => each !== '*'));
  return file ? readBrowserFile(file, maxBytes) : null;
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_URL_LIFE_MS);
}
