/** Files other than projects: imports, exports and the report. */
import { utilityProcess } from 'electron';
import { basename, join } from 'node:path';
import { valueOf, type Outcome } from '#shared/host/desktop';
import type { RenderReport } from '#shared/host/host';
import { assertWritable, readUserFile, writeUserFile } from '../files';
import { askPathToOpen, askPathToSave } from './dialogs';
import type { Handlers } from './gateway';
import type { Page } from './window';

const PDF_FILTERS = [{ name: 'PDF document', extensions: ['pdf'] }];

type Report = Awaited<ReturnType<RenderReport>>;

/** In a process of its own, since a busy main process freezes the window. */
async function renderInProcess(projectJson: string, fileName?: string): Promise<Report> {
  const child = utilityProcess.fork(join(__dirname, 'main.report.cjs'), [], { serviceName: 'Relay Planner report' });
  const outcome = await new Promise<Outcome<Report>>((resolve, reject) => {
    child.once('message', resolve);
    child.once('exit', (code) => reject(new Error(`The report's process stopped unexpectedly (exit code ${code}).`)));
    child.once('spawn', () => child.postMessage({ projectJson, fileName }));
  });
  child.kill();
  return valueOf(outcome);
}

export function exportCalls({ window }: Page): Handlers<'pickFile' | 'saveFile' | 'exportPdf'> {
  return {
    async pickFile(filters, maxBytes) {
      const path = await askPathToOpen(window, filters);
      return path === null ? null : { name: basename(path), bytes: await readUserFile(path, maxBytes) };
    },
    async saveFile(suggestedName, bytes, filters) {
      const path = await askPathToSave(window, suggestedName, filters);
      if (path === null) return null;
      await writeUserFile(path, bytes);
      return basename(path);
    },
    async exportPdf(projectJson, suggestedName, projectFileName) {
      const path = await askPathToSave(window, suggestedName, PDF_FILTERS);
      if (path === null) return null;
      await assertWritable(path);
      const { bytes, warnings } = await renderInProcess(projectJson, projectFileName ?? undefined);
      await writeUserFile(path, bytes);
      return { name: basename(path), warnings };
    },
  };
}
