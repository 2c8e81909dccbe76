/** A worker of the command line. */
import { expose } from 'comlink';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { jobs } from '../api';
import { keepingTerrain } from '../pool/terrain-transfer';
import { emitterEndpoint } from './endpoint';

expose(keepingTerrain(jobs), emitterEndpoint(parentPort as MessagePort));
