import { UNUSED, type Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { withEqualPower, type Assignment } from '../assignment';
import { slotShare, subcarrierSnr } from '../rate';
import { scoreAllocation } from '../score';
import { fitBudgets } from './budgets';
import { ExponentialCurve, truncated } from './curve';
import { PowerSolver } from './power-solver';
import { fullRateOf, natsPerBps } from './utility-curves';
import { capNats } from './water-level';

/**
 * The penalty's width in each step, as a share of the user's target: wide while the target is a guess, then narrow,
 * which converges faster. The last is repeated.
 */
const PENALTY_WIDTHS = [0.3, 0.1, 0.03, 0.01, 0.005];
/** A safeguard, several times what a cell usually takes. */
const MOST_STEPS = 30;
/** The ratios are kept to within this share. */
const TOLERANCE = 2e-4;
/** A user stops this far short of the modulation cap, where its level would have no finite value. */
const BELOW_CAP = 1 - 1e-9;
/**
 * A correction is the user's need over the mean, to a power that goes about half the way, and within a limit. The
 * worth of a subcarrier falls with about the fifth power of how many a user has.
 */
const CORRECTION = { byWorth: 0.1, byCount: 0.5, mostNeed: 4 };

export interface RatioFill {
  allocation: Allocation;
  /**
   * For each user: above 1 if the common ratio would rise with more subcarriers for it, below 1 with fewer. Empty if no
   * assignment could do better.
   */
  corrections: number[];
}

const sum = (users: number[], of: (m: number) => number): number => users.reduce((total, m) => total + of(m), 0);

/**
 * Water-filling that keeps the users' rates in proportion: the highest t with r = t·x for every user. One who reaches
 * its highest rate stops there while the others go on.
 *
 * This is the exponential method of multipliers. Each step water-fills on a penalty about t·x whose slope there is
 * the user's multiplier, and the slope at the rate reached becomes the next multiplier.
 */
export class RatioFilling {
  private readonly solver: PowerSolver;
  private readonly startPrices: Float64Array;
  private readonly fullRates: number[];

  /** @param scalesBps Each user's x. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly scalesBps: readonly number[],
  ) {
    // The multipliers are scaled so that the rates are worth 1 in all.
    this.solver = new PowerSolver(snapshot, 1);
    this.startPrices = this.solver.prices.slice();
    this.fullRates = snapshot.users.map(({ utility }) => fullRateOf(snapshot, utility));
  }

  fill(assignment: Assignment): RatioFill {
    const { snapshot, solver, scalesBps, fullRates } = this;
    const equal = withEqualPower(snapshot, assignment);
    const rates = scoreAllocation(snapshot, equal).ratesBps.map((rateBps) => rateBps * natsPerBps(snapshot));
    const served = [...rates.keys()].filter((m) => rates[m] > 0);
    const { counts, cappedRates } = this.countSubcarriers(equal);
    // With endless power, t is that of the first user to reach the modulation cap on all its subcarriers.
    // That does not hold back one whose subcarriers can carry its highest rate.
    const limited = served.filter((m) => cappedRates[m] < fullRates[m]);
    const mostRatio = limited.reduce((least, m) => Math.min(least, cappedRates[m] / scalesBps[m]), Infinity);
    const mostRates = rates.map((rate, m) => rate && fullRates[m]);
    for (const m of limited) mostRates[m] = BELOW_CAP * mostRatio * scalesBps[m];
    if (!this.equalise(assignment, served, rates, mostRates)) return { allocation: equal, corrections: [] };

    const isCapBound = served.every((m) => solver.rates[m] >= mostRates[m]);
    const wanting = isCapBound ? limited : served;
    const need = (m: number): number =>
      isCapBound
        ? scalesBps[m] / cappedRates[m]
        : (Math.exp(solver.levels[m]) * solver.rates[m] - solver.spending[m]) / counts[m];
    const meanNeed = sum(wanting, (m) => counts[m] * need(m)) / sum(wanting, (m) => counts[m]);
    const corrections = wanting.length > 0 ? scalesBps.map(() => 1) : [];
    const { byCount, byWorth, mostNeed } = CORRECTION;
    for (const m of meanNeed > 0 ? wanting : []) {
      corrections[m] =
        Math.min(mostNeed, Math.max(1 / mostNeed, need(m) / meanNeed)) ** (isCapBound ? byCount : byWorth);
    }
    return { allocation: fitBudgets(snapshot, solver.allocation()), corrections };
  }

  /** Leaves the powers in the solver. False if nobody has a signal that numbers can tell from none. */
  private equalise(assignment: Assignment, served: number[], rates: Float64Array, mostRates: Float64Array): boolean {
    const { solver, scalesBps } = this;
    let multipliers: Float64Array = rates.map(() => 1).fill(1 / sum(served, (m) => rates[m]));
    let rising = served;
    solver.prices.set(this.startPrices);
    for (let step = 0; step < MOST_STEPS && rising.length > 0; step++) {
      const ratio = sum(rising, (m) => multipliers[m] * rates[m]) / sum(rising, (m) => multipliers[m] * scalesBps[m]);
      const isOnTarget = (m: number): boolean =>
        Math.abs(rates[m] / Math.min(mostRates[m], ratio * scalesBps[m]) - 1) < TOLERANCE;
      // Rates at equal power can be in proportion by chance, and still far below the best.
      if (step > 1 && served.every(isOnTarget)) break;

      const width = PENALTY_WIDTHS[Math.min(step, PENALTY_WIDTHS.length - 1)];
      const curves = scalesBps.map((scaleBps, m) => {
        const target = ratio * scaleBps;
        const penalty = new ExponentialCurve(multipliers[m] * width * target, width * target, target);
        return mostRates[m] > 0 ? truncated(penalty, mostRates[m]) : null;
      });
      solver.solve(assignment, curves);
      rates.set(solver.rates);
      const worth = sum(served, (m) => Math.exp(solver.levels[m]) * rates[m]);
      if (!(worth > 0 && worth < Infinity)) return false;
      multipliers = solver.levels.map((level) => Math.exp(level) / worth);
      solver.prices.forEach((price, k) => (solver.prices[k] = price / worth));
      rising = served.filter((m) => rates[m] < mostRates[m]);
    }
    return served.length > 0;
  }

  /** How many working subcarriers each user has, and what they carry at the modulation cap. */
  private countSubcarriers({
    user,
    relay,
    bsPowerW,
    relayPowerW,
  }: Allocation): Record<'counts' | 'cappedRates', Float64Array> {
    const { snapshot } = this;
    const counts = new Float64Array(snapshot.users.length);
    const cappedRates = counts.slice();
    user.forEach((m, n) => {
      if (m === UNUSED || 1 + subcarrierSnr(snapshot, n, m, relay[n], bsPowerW[n], relayPowerW[n]) === 1) return;
      counts[m]++;
      cappedRates[m] += slotShare(relay[n]) * capNats(snapshot);
    });
    return { counts, cappedRates };
  }
}
