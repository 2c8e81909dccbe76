import { estimateLayouts } from './estimate/estimate';
import { drawSample } from './estimate/sample';
import { explore, rootBranch } from './homes/branch';
import { aimMerit, countHomes, explainUnserved, homeFindings } from './homes/findings';
import { searchLocally } from './homes/local-search';
import { standingRoutes, tabulateOptions } from './homes/table';
import { solveDrops } from './solve-drops';

export const placementJobs = {
  drawSample,
  estimateLayouts,
  solveDrops,
  standingRoutes,
  tabulateOptions,
  searchLocally,
  rootBranch,
  explore,
  aimMerit,
  countHomes,
  explainUnserved,
  homeFindings,
};
