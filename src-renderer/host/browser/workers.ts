import type { WorkerHandle } from '#worker/pool/pool';

export async function startWebWorker(): Promise<WorkerHandle> {
  const name = `worker-${crypto.randomUUID()}`;
  const worker = new Worker(new URL('../../../src-worker/entries/web.ts', import.meta.url), { type: 'module', name });
  const exited = new Promise<string>((resolve) => {
    worker.addEventListener('error', (event) => resolve(event.message || 'its script did not load'));
    worker.addEventListener('message', ({ data }) => {
      if (data === 'alive') void navigator.locks.request(name, () => resolve('the browser ended it'));
    });
  });
  return { endpoint: worker, exited, terminate: () => worker.terminate() };
}
