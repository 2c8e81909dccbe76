import { valueOf, type DesktopBridge } from '#shared/host/desktop';
import type { Host } from '../host';
import { callsThrough } from './calls';
import { processWorkers } from './workers';

export function desktopHost(bridge: DesktopBridge): Host {
  const call = callsThrough(bridge);
  return {
    kind: 'desktop',
    cores: navigator.hardwareConcurrency,
    startWorker: processWorkers(bridge),
    pickFile: (filters, maxBytes) => call('pickFile', filters, maxBytes),
    saveFile: (suggestedName, bytes, filters) => call('saveFile', suggestedName, bytes, filters),
    // One string crosses the bridge far faster than a large tree of objects.
    exportPdf: (project, suggestedName, fileName) =>
      call('exportPdf', JSON.stringify(project), suggestedName, fileName ?? null),
    allowTiles: (urlTemplate, use) => call('allowTiles', urlTemplate, use),
    fetchTile: async (url, use) => new Blob([(await call('fetchTile', url, use)) as BlobPart]),
    projects: {
      pickToOpen: () => call('pickToOpen'),
      pickToSave: (suggestedName, current) => call('pickToSave', suggestedName, current?.key ?? null),
      read: (key) => call('read', key),
      readDropped: async (file) => valueOf(await bridge.readDropped(file)),
      write: ({ key }, bytes, expectedDigest) => call('write', key, bytes, expectedDigest),
      recents: () => call('recents'),
      addRecent: ({ file }) => call('addRecent', file.key),
      keepDraft: (draft) => call('keepDraft', draft),
      abandonedDrafts: () => call('abandonedDrafts'),
      discardDraft: (id) => call('discardDraft', id),
    },
    showState(state) {
      document.title = state.title;
      void call('showState', state);
    },
    listen(requests) {
      bridge.onRequest(async (request) => {
        if (request.kind === 'command') requests.runCommand(request.id);
        else if (request.kind === 'open') requests.openFile(request.key);
        else if (request.kind === 'recents') requests.recentsChanged();
        else if (request.kind === 'close' && (await requests.mayClose())) await call('close');
      });
      void call('listen');
    },
  };
}
