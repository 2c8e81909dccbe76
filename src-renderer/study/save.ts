import type { CsvTable } from '#shared/presentation/charts/chart';
import { csvBytes } from '#shared/files/csv-writer';
import { fileNameFor } from '#shared/host/host';
import { host } from '../host';
import { notify, notifyError } from '../state/notices';

const KINDS = { csv: 'CSV table', png: 'PNG picture' };

export async function saveExport(
  name: string,
  extension: keyof typeof KINDS,
  make: () => Uint8Array | Promise<Uint8Array>,
): Promise<void> {
  try {
    const filters = [{ name: KINDS[extension], extensions: [extension] }];
    const saved = await host.saveFile(fileNameFor(name, extension), await make(), filters);
    if (saved) notify(`Saved ${saved}.`, 'success');
  } catch (error) {
    notifyError(error);
  }
}

export function saveCsv(name: string, table: CsvTable): Promise<void> {
  return saveExport(name, 'csv', () => csvBytes(table));
}
