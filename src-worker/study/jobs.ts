import { activeUsers, runDrops } from './drops';

export const studyJobs = { runDrops, activeUsers };
