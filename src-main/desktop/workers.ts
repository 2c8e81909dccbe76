import { MessageChannelMain, utilityProcess, type UtilityProcess } from 'electron';
import { setPriority } from 'node:os';
import { join } from 'node:path';
import { CHANNELS } from '#shared/host/desktop';
import type { Handlers } from './gateway';
import type { Page } from './window';

/** Mild, so that other programs do not starve the workers. Windows ignores it, and favours the front window anyway. */
const WORKER_NICENESS = 4;

/** A study takes every core, and the window must still come first. */
function giveWayToWindow({ pid }: UtilityProcess): void {
  try {
    if (pid !== undefined) setPriority(pid, WORKER_NICENESS);
  } catch {
    // The worker has ended already, or the whole app runs at a lower priority still.
  }
}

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
        giveWayToWindow(worker);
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
