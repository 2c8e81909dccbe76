import { WorkerPool } from '#worker/pool/pool';
import { host } from '../host';

/** For studies and searches, on all cores. */
export const studyPool = new WorkerPool(host.startWorker, host.cores);

/** For short jobs that the planner is waiting on, which must never queue behind a study. */
export const livePool = new WorkerPool(host.startWorker, Math.min(4, Math.max(2, host.cores)));

/** So that the first edit is answered as fast as the later ones, whichever worker takes it. */
export function warmLiveWorkers(): void {
  livePool.warmUp(['service', 'liveDrops', 'solveDrop', 'coveragePicture']);
}

/** With every core busy solving, the map would stutter under the pointer. */
export function keepCoreForPage(keep: boolean): void {
  livePool.limitTo(keep ? host.cores - 1 : Infinity);
}
