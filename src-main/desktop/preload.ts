import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type DesktopBridge } from '#shared/host/desktop';

const bridge: DesktopBridge = {
  async call(name, args) {
    // Else the page could name any path.
    if (name === 'readDropped') throw new Error('Only a dropped file can be read this way.');
    return ipcRenderer.invoke(CHANNELS.call, name, args);
  },
  readDropped(file) {
    // Electron had File.path before it had webUtils. The page cannot forge it on a real File.
    const path = webUtils?.getPathForFile(file) ?? (file instanceof File ? (file as { path?: string }).path : '');
    return ipcRenderer.invoke(CHANNELS.call, 'readDropped', [path]);
  },
  onRequest: (listener) => void ipcRenderer.on(CHANNELS.request, (_event, request) => listener(request)),
};

contextBridge.exposeInMainWorld('desktop', bridge);

// A port cannot cross the context bridge.
ipcRenderer.on(CHANNELS.workerPort, ({ ports }, id: string) => {
  window.postMessage({ channel: CHANNELS.workerPort, id }, location.origin, ports);
});
