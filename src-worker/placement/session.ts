import { CancelledError } from '#shared/errors';
import type { Point } from '#shared/geo/plane';
import type { JobInput, JobName, JobOutput } from '../api';
import type { JobRunner } from '../pool/pool';

export interface SearchProgress {
  stage: string;
  /** From 0 to 1; it never falls. */
  share: number;
  /** The relays of the best layout so far. */
  best: Point[];
  trying: Point[];
}

/** What the parts of one search share: its workers, its seed and its listener. */
export class Session {
  private progress: SearchProgress = { stage: '', share: 0, best: [], trying: [] };
  private span = { from: 0, to: 0 };
  /** Each job has a signal of its own, since Node warns of a leak when many listen to one. */
  private readonly running = new Set<AbortController>();

  constructor(
    private readonly runner: JobRunner,
    readonly seed: number,
    private readonly signal?: AbortSignal,
    private readonly onProgress?: (progress: SearchProgress) => void,
  ) {
    signal?.addEventListener('abort', () => this.running.forEach((job) => job.abort()), { once: true });
  }

  get workers(): number {
    return this.runner.size;
  }

  run<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobOutput<Name>> {
    if (this.signal?.aborted) return Promise.reject(new CancelledError());
    const job = new AbortController();
    this.running.add(job);
    return this.runner.run(name, input, job.signal).finally(() => this.running.delete(job));
  }

  /** A session that goes on from this one's progress, after this one's signal has ended its jobs. */
  continuedUnder(signal?: AbortSignal): Session {
    const next = new Session(this.runner, this.seed, signal, this.onProgress);
    next.progress = this.progress;
    next.span = { from: 0, to: this.progress.share };
    return next;
  }

  /** Starts a stage that takes the progress from where the last one ended to `untilShare`. */
  begin(stage: string, untilShare: number): void {
    this.span = { from: this.span.to, to: untilShare };
    this.tell({ stage, share: Math.max(this.progress.share, this.span.from), trying: [] });
  }

  /** Adds a part of the present stage. */
  advance(part: number): void {
    const { from, to } = this.span;
    this.tell({ share: Math.max(this.progress.share, Math.min(to, this.progress.share + part * (to - from))) });
  }

  show(sites: Partial<Pick<SearchProgress, 'best' | 'trying'>>): void {
    this.tell(sites);
  }

  private tell(change: Partial<SearchProgress>): void {
    this.progress = { ...this.progress, ...change };
    if (!this.signal?.aborted) this.onProgress?.(this.progress);
  }
}
