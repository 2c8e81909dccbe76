import { calibrationJobs } from './calibration/jobs';
import { coverageJobs } from './coverage/jobs';
import { exchangeJobs } from './exchange/jobs';
import { liveJobs } from './live/jobs';
import { placementJobs } from './placement/jobs';
import { serviceJobs } from './service/jobs';
import { studyJobs } from './study/jobs';

/** Everything a worker can be asked to do. A job keeps no state, and takes and returns one cloneable value. */
export const jobs = {
  ...calibrationJobs,
  ...coverageJobs,
  ...exchangeJobs,
  ...liveJobs,
  ...placementJobs,
  ...serviceJobs,
  ...studyJobs,
};

export type Jobs = typeof jobs;
export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
