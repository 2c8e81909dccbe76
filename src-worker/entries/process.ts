/** A worker of the desktop app: an Electron utility process, with a port straight to the page. */
import { expose } from 'comlink';
import { jobs } from '../api';
import { keepingTerrain } from '../pool/terrain-transfer';
import { emitterEndpoint } from './endpoint';

process.parentPort.once('message', ({ ports: [port] }) => {
  expose(
    keepingTerrain(jobs),
    emitterEndpoint(port, (message) => (message as { data: unknown }).data),
  );
  port.on('close', () => process.exit());
  port.start();
});
