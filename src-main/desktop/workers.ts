import { MessageChannelMain, utilityProcess, type UtilityProcess } from 'electron';
import { join } from 'node:path';
import { CHANNELS } from '../../src-shared/desktop';
import type { Handlers } from './gateway';
import type { Page } from './window';

export function workerCalls(page: Page): Handlers<'startWorker' | 'stopWorker'> {
  const workers = new Map<string, UtilityProcess>();
  page.onGone(() => workers.forEach((worker) => worker.kill()));

  return {
    startWorker(id) {
      const worker = utilityProcess.fork(join(__dirname, 'main.worker.cjs'), [], {
        serviceName: 'Relay Planner worker',
      });
      workers.set(id, worker);
      worker.once('spawn', () => {
        if (page.window.isDestroyed()) return;
        const { port1, port2 } = new MessageChannelMain();
        worker.postMessage(null, [port1]);
        page.window.webContents.postMessage(CHANNELS.workerPort, id, [port2]);
      });
      worker.once('exit', (code) => {
        workers.delete(id);
        page.send({ kind: 'worker-exit', id, reason: code ? `exit code ${code}` : 'its process ended' });
      });
    },
    stopWorker: (id) => void workers.get(id)?.kill(),
  };
}
