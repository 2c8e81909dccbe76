import { Option } from 'commander';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { emitterEndpoint } from '#worker/entries/endpoint';
import { WorkerPool, type WorkerHandle } from '#worker/pool/pool';
import { integerIn } from './options';

const MOST_WORKERS = 256;

async function startThread(): Promise<WorkerHandle> {
  const worker = new Worker(join(__dirname, 'cli.worker.cjs'));
  const exited = new Promise<string>((resolve) => {
    worker.once('error', (error) => resolve(error.message));
    worker.once('exit', (code) => resolve(`exit code ${code}`));
  });
  return { endpoint: emitterEndpoint(worker), exited, terminate: () => void worker.terminate() };
}

export function workersOption(): Option {
  return new Option('--workers <n>', 'how many threads to use (default: one for each core)').argParser(
    integerIn(1, MOST_WORKERS),
  );
}

/** Does the work on a pool of threads, and ends them afterwards. */
export async function withPool<Result>(
  workers: number | undefined,
  work: (pool: WorkerPool) => Promise<Result>,
): Promise<Result> {
  const pool = new WorkerPool(startThread, workers ?? availableParallelism());
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
