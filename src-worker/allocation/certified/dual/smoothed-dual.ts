import { splitArray } from '../../split-array';
import { shorterStep } from '../../power/newton';
import type { DualFunction } from './dual-function';
import { dot, NewtonSystem, Terms } from './newton-system';
import { WorkingSet } from './working-set';

/** A profit this many temperatures below the highest would get a share of e⁻¹⁸, which is not worth an exponential. */
const OUT_OF_REACH = 18;
/** Columns with a smaller share are left out of the Hessian, which only has to be roughly right. */
const NEGLIGIBLE_SHARE = 1e-3;
/** Levenberg–Marquardt damping, by the gradient. With no curvature, a price moves by a factor of 1 + 1/this at most. */
const DAMPING = 0.3;
/** The barrier's weight in temperatures, so that it fades with the smoothing and costs less than that does. */
const BARRIER = 0.1;
/** Armijo's rule: a step must bring this share of the fall that its slope promises. */
const SUFFICIENT_FALL = 1e-3;
/** A line search that gets down to this length has met rounding noise. */
const SHORTEST_STEP = 1e-6;

/** Follows a relative step to first order, and stays positive however long the step is. */
function growth(step: number): number {
  return step > 0 ? 1 + step : 1 / (1 - step);
}

/**
 * The dual over a working set, with each subcarrier's highest profit smoothed to τ·ln Σ exp(profit/τ) and a logarithmic
 * barrier that keeps every price within its range. Newton's method minimises it. The variables are relative changes:
 * in the nodes' prices, then in the users' prices and in the ratios of their cuts.
 */
export class SmoothedDual {
  workingSet: WorkingSet;
  temperature = 0.5;
  /** The barrier's weight on each power price: what a budget costs when it has power to spare. */
  powerBarrier = 0.5;
  value = 0.5;
  /** The sum of the highest profits. */
  bandCost = 0.5;

  private readonly system: NewtonSystem;
  /** Each user's variables. Those without a cut share a last one, which stays at zero. */
  private readonly priceAt: Int32Array;
  private readonly cutAt: Int32Array;
  private readonly origin: Float64Array;
  /** For each variable: the mean derivative of one block's profits, and the shares of saturated columns. */
  private readonly mean: Float64Array;
  private readonly saturated: Float64Array;

  constructor(readonly dual: DualFunction) {
    this.workingSet = new WorkingSet(dual, 0);
    [this.priceAt, this.cutAt] = splitArray(new Int32Array(2 * dual.subproblems.length), 2);
    let size = dual.prices.length;
    for (const m of dual.present) this.priceAt[m] = size++;
    for (const m of dual.present) if (dual.subproblem(m).cutCount > 0) this.cutAt[m] = size++;
    for (const m of dual.present) this.cutAt[m] ||= size;
    this.system = new NewtonSystem(size + 1, dual.routes.slices);
    [this.origin, this.mean, this.saturated] = splitArray(new Float64Array(3 * (size + 1)), 3);
  }

  private get barrier(): number {
    return BARRIER * this.temperature * Math.min(1, this.dual.snapshot.subcarrierCount / this.dual.present.length);
  }

  /** Prices every column, and shares out every subcarrier. */
  evaluate(): void {
    const { dual, temperature, barrier, workingSet } = this;
    const { first, profit, timeShare } = workingSet;
    let value = 0;
    for (let k = 0; k < dual.prices.length; k++) {
      const cost = dual.prices[k] * dual.snapshot.powerBudgetW[k];
      if (cost > 0) value += cost - this.powerBarrier * Math.log(cost);
    }
    for (const m of dual.present) {
      const subproblem = dual.subproblem(m);
      subproblem.setPriceRatio(subproblem.priceRatio, temperature);
      const cutSlack = subproblem.cutCount > 0 ? subproblem.cutShare / (1 + subproblem.cutRatio) : 1;
      value +=
        subproblem.netUtility +
        subproblem.cutConstant -
        barrier * Math.log(subproblem.priceRatio * subproblem.slack * subproblem.slack * cutSlack);
    }
    const perTemperature = 1 / temperature;
    const { slices } = dual.routes;
    let bandCost = 0;
    for (let n = 0; n + 1 < first.length; n++) {
      let top = 0;
      for (let j = first[n]; j < first[n + 1]; j++) {
        profit[j] = workingSet.profitOf(j);
        if (profit[j] > top) top = profit[j];
      }
      // Leaving the subcarrier unused has a profit of zero.
      let total = top * perTemperature < OUT_OF_REACH ? Math.exp(-top * perTemperature) : 0;
      for (let j = first[n]; j < first[n + 1]; j++) {
        const reducedCost = (top - profit[j]) * perTemperature;
        total += timeShare[j] = reducedCost === 0 ? 1 : reducedCost < OUT_OF_REACH ? Math.exp(-reducedCost) : 0;
      }
      bandCost += slices * top;
      if (total === 1 && slices === 1) continue;
      for (let j = first[n]; j < first[n + 1]; j++) timeShare[j] = (slices * timeShare[j]) / total;
      value += slices * temperature * Math.log(total);
    }
    this.bandCost = bandCost;
    this.value = value + bandCost;
  }

  /** What the subcarriers and the power cost at the present prices. */
  resourceCost(): number {
    return this.bandCost + this.dual.budgetCost();
  }

  /** What the smoothing and the barrier cost: at the minimum, how far the bound is above the relaxed optimum. */
  smoothingGap(): number {
    const { count, timeShare, profit } = this.workingSet;
    const nodeCount = this.dual.prices.length;
    return (
      this.bandCost -
      dot(timeShare.subarray(0, count), profit) +
      this.barrier * (this.origin.length - nodeCount) +
      this.powerBarrier * nodeCount
    );
  }

  /** One damped Newton step. Returns the fall that it promised, or zero if it made no headway. */
  descend(): number {
    const { dual, origin, system } = this;
    this.differentiateColumns();
    this.differentiatePrices();
    system.solve(this.temperature);
    const slope = dot(system.gradient, system.step);
    if (!(slope < 0)) return 0;
    origin.set(dual.prices);
    for (const m of dual.present) {
      const { priceRatio, cutRatio, slack } = dual.subproblem(m);
      origin[this.priceAt[m]] = priceRatio;
      origin[this.cutAt[m]] = cutRatio;
      system.step[this.priceAt[m]] /= slack;
    }
    const before = this.value;
    for (let length = 1; length > SHORTEST_STEP; length = shorterStep(length, slope, this.value - before)) {
      this.moveTo(length);
      if (this.value <= before + SUFFICIENT_FALL * length * slope) return -slope;
    }
    this.moveTo(0);
    return 0;
  }

  private moveTo(length: number): void {
    const { dual, origin } = this;
    const moved = (i: number): number => origin[i] * growth(length * this.system.step[i]);
    for (let k = 0; k < dual.prices.length; k++) dual.prices[k] = moved(k);
    for (const m of dual.present) {
      dual.subproblem(m).priceRatio = moved(this.priceAt[m]);
      dual.subproblem(m).cutRatio = moved(this.cutAt[m]);
    }
    this.evaluate();
  }

  private differentiateColumns(): void {
    const { dual, workingSet, system, mean, saturated } = this;
    const { gradient, diagonal } = system;
    const { prices } = dual;
    const { link } = dual.routes;
    const { powerBudgetW } = dual.snapshot;
    const { first } = workingSet;
    const perTemperature = 1 / this.temperature;
    if (system.terms.capacity < workingSet.count) system.terms = new Terms(2 * workingSet.count);
    const { terms } = system;
    terms.count = 0;
    for (const vector of [gradient, diagonal, saturated]) vector.fill(0);
    for (let n = 0; n + 1 < first.length; n++) {
      for (let j = first[n]; j < first[n + 1]; j++) {
        const timeShare = workingSet.timeShare[j];
        workingSet.usage[j] = 0;
        if (timeShare === 0) continue;
        workingSet.profitOf(j);
        const subproblem = dual.subproblem(workingSet.user[j]);
        const t = terms.count;
        const relay = (terms.relayAt[t] = workingSet.relay[j]);
        const price = (terms.priceAt[t] = this.priceAt[workingSet.user[j]]);
        const cut = (terms.cutAt[t] = this.cutAt[workingSet.user[j]]);
        const priceSlope = (terms.priceSlope[t] = subproblem.priceSlope);
        const cutSlope = (terms.cutSlope[t] = subproblem.cutCount > 0 ? subproblem.cutSlope : 0);
        const bsSpend = (terms.bsSpend[t] = prices[0] * (link.bsFixedW + link.bsW * subproblem.snr));
        const relaySpend = (terms.relaySpend[t] = prices[relay] * (link.relayFixedW + link.relayW * subproblem.snr));
        const costCurvature = (terms.costCurvature[t] = timeShare * subproblem.costCurvature);
        const splitCurvature = (terms.splitCurvature[t] = timeShare * link.splitCurvature * subproblem.snr);
        const bsPart = (terms.bsPart[t] = (prices[0] * link.bsW) / link.cost);
        const pricePart = (terms.pricePart[t] = subproblem.saturated ? 0 : 1);
        const cutPart = (terms.cutPart[t] = subproblem.cutShare);
        terms.block[t] = n;
        terms.timeShare[t] = timeShare;
        // A sliver of a subcarrier can take all of an idle relay's power, and so set its price.
        workingSet.usage[j] =
          timeShare * (relaySpend > 0 ? Math.max(1, relaySpend / (prices[relay] * powerBudgetW[relay])) : 1);
        if (workingSet.usage[j] > NEGLIGIBLE_SHARE) terms.count++;

        mean[price] += timeShare * priceSlope;
        mean[cut] += timeShare * cutSlope;
        mean[0] -= timeShare * bsSpend;
        mean[relay] -= timeShare * relaySpend;
        diagonal[price] += timeShare * perTemperature * priceSlope * priceSlope + costCurvature * pricePart;
        diagonal[cut] += timeShare * perTemperature * cutSlope * cutSlope + costCurvature * cutPart * cutPart;
        diagonal[0] +=
          timeShare * perTemperature * bsSpend * bsSpend + costCurvature * bsPart * bsPart + splitCurvature;
        diagonal[relay] +=
          timeShare * perTemperature * relaySpend * relaySpend +
          costCurvature * (1 - bsPart) * (1 - bsPart) +
          splitCurvature;
        saturated[price] += timeShare * (1 - pricePart);
      }
      this.applyMean(0, perTemperature);
      for (let j = first[n]; j < first[n + 1]; j++) {
        if (workingSet.timeShare[j] === 0) continue;
        this.applyMean(this.priceAt[workingSet.user[j]], perTemperature);
        this.applyMean(this.cutAt[workingSet.user[j]], perTemperature);
        this.applyMean(workingSet.relay[j], perTemperature);
      }
    }
  }

  /** The smoothed maximum has the profits' mean derivative as its slope, and their variance over τ as its curvature. */
  private applyMean(i: number, perTemperature: number): void {
    const mean = this.mean[i];
    this.system.gradient[i] += mean;
    this.system.diagonal[i] -= (perTemperature * mean * mean) / this.dual.routes.slices;
    this.mean[i] = 0;
  }

  /** Damping by the gradient limits the step where there is no curvature, and fades at the optimum. */
  private differentiatePrices(): void {
    const { dual, barrier } = this;
    const { gradient, ownCurvature, diagonal } = this.system;
    for (let k = 0; k < dual.prices.length; k++) {
      const cost = dual.prices[k] * dual.snapshot.powerBudgetW[k];
      if (cost > 0) gradient[k] += cost - this.powerBarrier;
      ownCurvature[k] = this.powerBarrier + DAMPING * Math.abs(gradient[k]);
    }
    for (const m of dual.present) {
      const { price, demand, priceRatio, slack, curvature, cutCount, cutShare, cutConstant } = dual.subproblem(m);
      const i = this.priceAt[m];
      gradient[i] += barrier * (priceRatio - 1) - price * demand;
      ownCurvature[i] = curvature * Math.max(0, 1 - this.saturated[i]) + barrier * (1 + priceRatio * priceRatio);
      ownCurvature[i] += (DAMPING * Math.abs(gradient[i])) / slack;
      if (cutCount === 0) continue;
      const cut = this.cutAt[m];
      gradient[i] += cutConstant;
      gradient[cut] += barrier * (2 * cutShare - 1) + (1 - cutShare) * cutConstant;
      ownCurvature[cut] = barrier * (cutShare ** 2 + (1 - cutShare) ** 2) + DAMPING * Math.abs(gradient[cut]);
    }
    for (let i = 0; i < diagonal.length; i++) diagonal[i] = Math.max(0, diagonal[i]) + ownCurvature[i] || 1;
  }
}
