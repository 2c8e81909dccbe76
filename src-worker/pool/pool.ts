import { wrap, type Endpoint } from 'comlink';
import { CancelledError } from '#shared/errors';
import type { JobInput, JobName, JobOutput } from '../api';
import { TerrainStore } from './terrain-transfer';

export interface WorkerHandle {
  endpoint: Endpoint;
  /** Resolves with the reason once the worker is gone. */
  exited: Promise<string>;
  terminate(): void;
}

export type StartWorker = () => Promise<WorkerHandle>;

export interface JobRunner {
  /** How many jobs run at once. */
  readonly size: number;
  /** Rejects with a CancelledError as soon as the signal aborts. */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, signal?: AbortSignal): Promise<JobOutput<Name>>;
}

interface Task {
  name: string;
  input: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Slot {
  worker: Promise<WorkerHandle>;
  task: Task | null;
  terrain: TerrainStore;
  /** The kinds of job that it has run since the last `warmUp`. */
  ran: Set<string>;
}

type RemoteJobs = Record<string, (input: unknown) => Promise<unknown>>;

/** A cancelled job gets this long to finish, since a warm worker is worth more than a short wait. */
const CANCEL_GRACE_MS = 400;

/** Hands jobs to workers in the order asked. Workers start on demand, and one that dies is replaced. */
export class WorkerPool implements JobRunner {
  private readonly slots = new Map<Slot, Promise<RemoteJobs>>();
  private queue: Task[] = [];
  private mostAtOnce = Infinity;
  private readonly lastSlots = new Map<string, Slot>();
  /** The latest job of each kind that is kept warm. */
  private rehearsals = new Map<string, unknown>();

  constructor(
    private readonly startWorker: StartWorker,
    readonly size: number,
  ) {}

  run<Name extends JobName>(name: Name, input: JobInput<Name>, signal?: AbortSignal): Promise<JobOutput<Name>> {
    if (signal?.aborted) return Promise.reject(new CancelledError());
    let cancel = (): void => undefined;
    return new Promise<unknown>((resolve, reject) => {
      const task: Task = { name, input, resolve, reject };
      cancel = () => this.cancel(task);
      signal?.addEventListener('abort', cancel);
      if (this.rehearsals.has(name)) this.rehearsals.set(name, input);
      this.queue.push(task);
      this.dispatch();
    }).finally(() => signal?.removeEventListener('abort', cancel)) as Promise<JobOutput<Name>>;
  }

  /**
   * Starts every worker. From then on, whenever all are idle, one that has not run a job of these kinds repeats the
   * latest, which compiles its code and fills its caches of terrain and paths.
   */
  warmUp(names: JobName[]): void {
    this.rehearsals = new Map(names.map((name) => [name, undefined]));
    for (const { ran } of this.slots.keys()) ran.clear();
    while (this.slots.size < this.size) this.addSlot();
  }

  /** Holds back new jobs while this many are running. Infinity lifts the limit. */
  limitTo(mostAtOnce: number): void {
    this.mostAtOnce = Math.max(1, mostAtOnce);
    this.dispatch();
  }

  close(): void {
    this.rehearsals.clear();
    for (const task of this.queue.splice(0)) task.reject(new CancelledError());
    for (const slot of [...this.slots.keys()]) this.retire(slot, new CancelledError());
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.slots.keys()].filter((slot) => !slot.task);
      if (this.slots.size - idle.length >= Math.min(this.size, this.mostAtOnce)) return;
      const task = this.queue.shift() as Task;
      // The worker that ran the last job of this kind has kept what that job worked out.
      const slot = idle.find((each) => each === this.lastSlots.get(task.name)) ?? idle[0] ?? this.addSlot();
      this.lastSlots.set(task.name, slot);
      void this.execute(slot, task);
    }
    this.rehearse();
  }

  private rehearse(): void {
    const slots = [...this.slots.keys()];
    if (this.mostAtOnce < Infinity || slots.some(({ task }) => task)) return;
    for (const [name, input] of this.rehearsals) {
      const cold = input !== undefined && slots.find(({ ran }) => !ran.has(name));
      // The job's own caller has been told of any failure.
      if (cold) return void this.execute(cold, { name, input, resolve: () => undefined, reject: () => undefined });
    }
  }

  private async execute(slot: Slot, task: Task): Promise<void> {
    slot.task = task;
    slot.ran.add(task.name);
    try {
      const remote = await (this.slots.get(slot) as Promise<RemoteJobs>);
      task.resolve(await remote[task.name](slot.terrain.pack(task.input)));
    } catch (error) {
      task.reject(error);
    }
    slot.task = null;
    this.dispatch();
  }

  private addSlot(): Slot {
    const slot: Slot = { worker: this.startWorker(), task: null, terrain: new TerrainStore(), ran: new Set() };
    const remote = slot.worker.then(({ endpoint, exited }) => {
      // A call to a dead worker never settles, so its exit has to fail the job.
      void exited.then((reason) => this.retire(slot, new Error(`A worker stopped unexpectedly (${reason}).`)));
      return wrap(endpoint) as unknown as RemoteJobs;
    });
    remote.catch((error: unknown) => this.retire(slot, error));
    this.slots.set(slot, remote);
    return slot;
  }

  private cancel(task: Task): void {
    task.reject(new CancelledError());
    this.queue = this.queue.filter((waiting) => waiting !== task);
    const slot = [...this.slots.keys()].find((each) => each.task === task);
    if (!slot) return;
    const endIfStillBusy = (): void => {
      if (slot.task === task) this.retire(slot, new CancelledError());
    };
    slot.worker.then(() => setTimeout(endIfStillBusy, CANCEL_GRACE_MS), endIfStillBusy);
  }

  private retire(slot: Slot, reason: unknown): void {
    if (!this.slots.delete(slot)) return;
    slot.task?.reject(reason);
    // A worker that failed to start has nothing to end, and its job already has the error.
    slot.worker.then(
      (worker) => worker.terminate(),
      () => undefined,
    );
    this.dispatch();
  }
}
