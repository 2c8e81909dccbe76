import { estimateLayouts } from './estimate/estimate';
import { drawSample } from './estimate/sample';
import { solveDrops } from './solve-drops';

export const placementJobs = { drawSample, estimateLayouts, solveDrops };
