import { FILE_NAME_HEADER, REPORT_ROUTE, REPORT_WARNINGS_HEADER } from '#shared/host/host';
import type { Host } from '../host';
import { browserProjects, LAUNCH_KEY } from './projects';
import { allowTiles, fetchTile } from './tiles';
import { download, pickFile } from './transfer';
import { startWebWorker } from './workers';

const exportPdf: Host['exportPdf'] = async (project, name, projectFileName = '') => {
  const response = await fetch(REPORT_ROUTE, {
    method: 'POST',
    headers: { 'content-type': 'application/json', [FILE_NAME_HEADER]: encodeURIComponent(projectFileName) },
    body: JSON.stringify(project),
  }).catch(() => {
    throw new Error('The PDF is made by "relayplan serve", which has stopped. Start it again, then export again.');
  });
  if (!response.ok) throw new Error(await response.text());
  download(name, new Uint8Array(await response.arrayBuffer()));
  return { name, warnings: JSON.parse(decodeURIComponent(response.headers.get(REPORT_WARNINGS_HEADER) ?? '[]')) };
};

export function browserHost(): Host {
  let hasUnsavedWork = false;
  addEventListener('beforeunload', (event) => {
    if (!hasUnsavedWork) return;
    event.preventDefault();
    // Chrome before 119 goes by this alone.
    event.returnValue = true;
  });

  return {
    kind: 'browser',
    cores: navigator.hardwareConcurrency || 2,
    startWorker: startWebWorker,
    pickFile,
    async saveFile(name, bytes) {
      download(name, bytes);
      return name;
    },
    exportPdf,
    allowTiles,
    fetchTile,
    projects: browserProjects(),
    showState({ title, unsaved }) {
      document.title = title;
      hasUnsavedWork = unsaved;
    },
    listen(requests) {
      if (location.hash !== '#open') return;
      history.replaceState(null, '', '/');
      requests.openFile(LAUNCH_KEY);
    },
  };
}
