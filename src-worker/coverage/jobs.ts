export const coverageJobs = {};
