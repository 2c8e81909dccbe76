import type { Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { typicalRateBps } from '#shared/allocation/utility';
import { RatioFilling } from '../power/ratio-filling';
import { alternate, bestBy } from './best-routes';
import { lowestFirst, startingBps } from './greedy';

/** Twice as many gain about half a percent. */
const ROUNDS = 8;

/**
 * Keeps each user's rate in proportion to x, the rate that sets the scale of its utility. The user with the lowest
 * r/x takes its best free subcarrier and route, and the powers keep the ratios.
 *
 * The choice goes by rates at equal power, which misjudge those who give or get much power afterwards. So it alternates
 * with the power step, which corrects each user's claim. The first round has no correction, and the best is kept.
 */
export function proportionalRate(snapshot: Snapshot): Allocation {
  const scalesBps = snapshot.users.map(({ utility }) => typicalRateBps(utility));
  const filling = new RatioFilling(snapshot, scalesBps);
  const claims = [...scalesBps];
  const filled: Allocation[] = [];
  for (const assignment of alternate(snapshot, (routes) => lowestFirst(snapshot, routes, claims), ROUNDS)) {
    const { allocation, corrections } = filling.fill(assignment);
    filled.push(allocation);
    if (corrections.length === 0) break;
    corrections.forEach((factor, m) => (claims[m] *= factor));
  }
  const startBps = startingBps(snapshot);
  return bestBy(snapshot, filled, (rateBps, m) => scalesBps[m] * Math.log(startBps + rateBps));
}
