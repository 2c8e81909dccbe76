import { hasHighestRates, type Snapshot } from '#shared/allocation/snapshot';
import { alternate } from '../../baselines/best-routes';
import { lowestFirst } from '../../baselines/greedy';
import { fitBudgets } from '../../power/budgets';
import { PowerSolver } from '../../power/power-solver';
import { natsPerBps } from '../../power/utility-curves';
import { capNats } from '../../power/water-level';
import { scored } from '../../score';
import { envelopesOf, missed, type Solution, type Users } from './multi-start';

/** The second round knows the relays' loads. A cell that fails it is nearly full, and needs the prices. */
const ROUNDS = 2;
/** Power control cannot make up more than this share of a rate, unless the cell is nearly full. */
const LEAST_ATTAINMENT = 0.8;

/** The curves aim a billionth above each rate, so a utility within this share of their sum is the most there is. */
const ROUNDING = 1e-8;

/**
 * A shortcut for a cell with room to spare: a greedy allocation that gives every user its highest rate, if it finds
 * one. Nothing can beat that, so it needs no prices.
 */
export function atFullRates(snapshot: Snapshot, everyone: Users): Solution | null {
  const { subcarrierCount } = snapshot;
  if (!hasHighestRates(snapshot)) return null;
  const curves = envelopesOf(everyone);
  const fullRates = curves.map((curve) => curve?.fullRate ?? 0);
  if (fullRates.reduce((sum, rate) => sum + rate) > subcarrierCount * capNats(snapshot)) return null;
  const fullBps = fullRates.map((rate) => rate / natsPerBps(snapshot));
  const mostUtility = curves.reduce((sum, curve) => sum + (curve?.value(Infinity) ?? 0), 0);
  const solver = new PowerSolver(snapshot, mostUtility);
  let round = 0;
  for (const assignment of alternate(snapshot, (routes) => lowestFirst(snapshot, routes, fullBps, fullBps))) {
    solver.solve(assignment, curves, mostUtility * (1 - ROUNDING));
    const attainment = fullRates.reduce(
      (least, rate, m) => (rate > 0 ? Math.min(least, solver.rates[m] / rate) : least),
      1,
    );
    if (attainment >= 1) {
      const result = scored(snapshot, fitBudgets(snapshot, solver.allocation()));
      const isBest = result.score.utility >= mostUtility * (1 - ROUNDING) && missed(everyone, result).length === 0;
      if (isBest) return { ...result, upperBound: mostUtility * (1 + ROUNDING) };
    }
    if (++round === ROUNDS || attainment < LEAST_ATTAINMENT) break;
  }
  return null;
}
