import { CHANNELS, type DesktopBridge } from '#shared/host/desktop';
import type { StartWorker } from '#worker/pool/pool';
import { callsThrough } from './calls';

export function processWorkers(bridge: DesktopBridge): StartWorker {
  const call = callsThrough(bridge);
  const workers = new Map<string, { onPort(port: MessagePort): void; onExit(reason: string): void }>();

  addEventListener('message', ({ source, data, ports }) => {
    if (source === window && data?.channel === CHANNELS.workerPort) workers.get(data.id)?.onPort(ports[0]);
  });
  bridge.onRequest((request) => {
    if (request.kind !== 'worker-exit') return;
    workers.get(request.id)?.onExit(request.reason);
    workers.delete(request.id);
  });

  return () =>
    new Promise((resolve, reject) => {
      const id = crypto.randomUUID();
      const exited = new Promise<string>((onExit) => {
        const terminate = (): void => void call('stopWorker', id);
        workers.set(id, { onExit, onPort: (endpoint) => resolve({ endpoint, exited, terminate }) });
      });
      void exited.then((reason) => reject(new Error(`A worker could not start (${reason}).`)));
      call('startWorker', id).catch(reject);
    });
}
