import { runDrops } from './drops';

export const studyJobs = { runDrops };
