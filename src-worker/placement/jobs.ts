export const placementJobs = {};
