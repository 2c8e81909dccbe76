import { expose } from 'comlink';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { InputError, isInputError } from '#shared/errors';
import { WorkerPool } from '#worker/pool/pool';

const jobs = {
  double: (value) => 2 * value,
  note: vi.fn(),
  hang: () => new Promise(() => undefined),
  refuse: () => {
    throw new InputError('no such thing');
  },
};

let pool;
afterEach(() => pool.close());

/** Workers on this thread, behind real message ports. */
function startPool(size, failedStarts = 0) {
  const workers = [];
  pool = new WorkerPool(async () => {
    if (failedStarts-- > 0) throw new Error('no memory');
    const { port1, port2 } = new MessageChannel();
    expose(jobs, port2);
    const worker = { endpoint: port1, terminate: vi.fn(() => port1.close()) };
    worker.exited = new Promise((resolve) => (worker.die = resolve));
    workers.push(worker);
    return worker;
  }, size);
  return workers;
}

describe('the worker pool', () => {
  it('runs many jobs on no more workers than its size', async () => {
    const workers = startPool(2);
    expect(await Promise.all([1, 2, 3, 4, 5].map((value) => pool.run('double', value)))).toEqual([2, 4, 6, 8, 10]);
    expect(workers).toHaveLength(2);
  });

  it('gives a job to the worker that ran the last of its kind', async () => {
    const workers = startPool(2);
    await Promise.all([pool.run('refuse').catch(() => undefined), pool.run('double', 1)]);
    const posts = workers.map(({ endpoint }) => vi.spyOn(endpoint, 'postMessage'));
    await pool.run('double', 2);
    expect(posts.map((post) => post.mock.calls.length)).toEqual([0, 1]);
  });

  it('warms every worker with the latest job of the kinds named, once', async () => {
    const workers = startPool(3);
    pool.warmUp(['note']);
    expect(workers).toHaveLength(3);
    await pool.run('note', 'first');
    await vi.waitFor(() => expect(jobs.note).toHaveBeenCalledTimes(3));
    await pool.run('note', 'second');
    await pool.run('double', 1);
    expect(jobs.note.mock.calls.flat()).toEqual(['first', 'first', 'first', 'second']);
  });

  it('holds jobs back under a limit, and starts them when it is lifted', async () => {
    const workers = startPool(2);
    pool.limitTo(0);
    expect(await Promise.all([1, 2].map((value) => pool.run('double', value)))).toEqual([2, 4]);
    pool.run('hang').catch(() => undefined);
    const held = pool.run('double', 3);
    expect(workers).toHaveLength(1);
    pool.limitTo(Infinity);
    expect(await held).toBe(6);
  });

  it('brings an input error back as one, and keeps the worker', async () => {
    const workers = startPool(1);
    expect(isInputError(await pool.run('refuse').catch((error) => error))).toBe(true);
    expect(await pool.run('double', 1)).toBe(2);
    expect(workers).toHaveLength(1);
  });

  it('fails the job of a worker that dies, and runs the next on a new one', async () => {
    const workers = startPool(1);
    const [hung, waiting] = [pool.run('hang'), pool.run('double', 4)];
    workers[0].die('exit code 9');
    await expect(hung).rejects.toThrow('A worker stopped unexpectedly (exit code 9).');
    expect(await waiting).toBe(8);
  });

  it('recovers from a worker that does not start', async () => {
    startPool(1, 1);
    const [first, second] = [pool.run('double', 1), pool.run('double', 2)];
    await expect(first).rejects.toThrow('no memory');
    expect(await second).toBe(4);
  });

  it('cancels running and waiting jobs, and ends the worker that is stuck', async () => {
    const workers = startPool(1);
    const controller = new AbortController();
    const runs = Promise.allSettled([1, 2].map(() => pool.run('hang', null, controller.signal)));
    controller.abort();
    expect((await runs).map(({ reason }) => reason.name)).toEqual(['CancelledError', 'CancelledError']);
    expect(await pool.run('double', 3)).toBe(6);
    expect(workers.map((worker) => worker.terminate.mock.calls.length)).toEqual([1, 0]);
  });
});
