import { CancelledError } from '#shared/errors';
import { jobs, type JobInput, type JobName, type JobOutput } from '../api';
import type { JobRunner } from './pool';

/** Runs jobs on the calling thread, with the copying that a worker would do. */
export const inlineRunner: JobRunner = {
  size: 1,
  async run<Name extends JobName>(name: Name, input: JobInput<Name>, signal?: AbortSignal): Promise<JobOutput<Name>> {
    if (signal?.aborted) throw new CancelledError();
    const job = jobs[name] as (input: unknown) => unknown;
    return structuredClone(await job(structuredClone(input))) as JobOutput<Name>;
  },
};
