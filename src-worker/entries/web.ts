/** A worker of the browser host. */
import '#shared/host/no-eval';
import { expose } from 'comlink';
import { jobs } from '../api';
import { keepingTerrain } from '../pool/terrain-transfer';

expose(keepingTerrain(jobs));

// A page is not told when its worker ends, but it can wait for a lock that the worker holds all its life.
void navigator.locks.request(self.name, () => {
  self.postMessage('alive');
  return new Promise(() => undefined);
});
