import { UNUSED, type Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { withoutPower, type Assignment } from '../assignment';
import { splitArray } from '../split-array';
import { slotShare } from '../rate';
import type { Curve } from './curve';
import { LinkCost } from './link-cost';
import { priceFactor, priceFactorGrowth, searchLine, solveCholesky } from './newton';
import { capNats, WaterLevel } from './water-level';

/** The share of each budget that is held back, so that a solution within tolerance never overspends. */
const RESERVE = 2e-6;
/** Budgets balance to within this share, well inside the reserve. */
const TOLERANCE = RESERVE / 4;
/** Every SNR is raised by this share, which lifts a link that stopped a rounding error below the cap. */
const LIFT = RESERVE / 8;
/** A safeguard, many times what a solve usually takes. */
const MOST_STEPS = 200;
/** AF tangents first move once the budgets balance to this share, or after this many steps if they never do. */
const FIRST_TANGENTS = { imbalance: 0.02, steps: MOST_STEPS / 5 };
/** A tangent at zero would shut the relay out for good, so its point falls by this factor at most, to a floor. */
const TANGENT_FALL = { factor: 8, floor: 1e-12 };
/** Away from its tangent point an AF link has a kink where the relay falls silent. Newton's steps crawl along it. */
const STEPS_PER_TANGENT = 6;
/** The width of the DF kink, as a share of the cost of SNR. */
const BLEND = 0.02;
/** That width is set anew when the logarithm of the base station's price has moved this far: a factor of two. */
const BLEND_DRIFT = 0.7;
/** With no better guess, the budgets together start at this share of the utility. */
const FIRST_COST = 0.05;
/** As a share of the utility: a change in the dual that is rounding, and the weight of the barrier. */
const NEGLIGIBLE = 1e-11;
/** Unspent power is judged against its own cost, or this share of the utility if that is more. */
const LEAST_COST = 1e-3;
/** Damping by the gradient. A price may fall far at once, since that is how spare power shows, but rises with care. */
const DAMPING = { falling: 0.02, rising: 0.3 };
/** A Cholesky factorisation of size n costs as much as evaluating n³ over this many subcarriers. */
const CHOLESKY_PER_WORK = 200;

/**
 * The best powers for a fixed assignment and concave curves. Given a price on each node's power, every user fills
 * its subcarriers to its own level. Damped Newton steps move all the prices together until the budgets balance.
 */
export class PowerSolver {
  /** Utility per watt. A solve starts from these and leaves its own. */
  readonly prices: Float64Array;
  readonly levels: Float64Array;
  readonly rates: Float64Array;
  /** What each user's power costs at the prices. */
  readonly spending: Float64Array;
  /** Subcarriers evaluated so far: the measure of effort. */
  work = 0;

  private readonly water: WaterLevel;
  private readonly link = new LinkCost();
  /** The nodes that have power and subcarriers, and each node's place among them. The others keep their prices. */
  private readonly nodes: number[] = [];
  private readonly placeOf: Int32Array;
  /** Subcarriers grouped by user: those of user m are members[first[m]] up to members[first[m + 1]]. */
  private readonly members: Int32Array;
  private readonly first: Int32Array;
  private readonly served: number[] = [];
  private readonly snr: Float64Array;
  /** Under AF, the SNR at which each link's cost is replaced by its tangent. */
  private readonly tangentSnr: Float64Array;
  private readonly bsW: Float64Array;
  private readonly relayW: Float64Array;
  private readonly splitCurvature: Float64Array;
  private readonly usedW: Float64Array;
  private readonly hessian: Float64Array;
  private readonly gradient: Float64Array;
  private readonly step: Float64Array;
  private readonly origin: Float64Array;
  private readonly coupling: Float64Array;
  private assignment!: Assignment;
  private curves: readonly (Curve | null)[] = [];
  /** The base station's price when the width of the DF kinks was last set. */
  private blendPrice = 0.5;
  /** The dual function at the last evaluation. */
  private value = 0.5;

  constructor(
    private readonly snapshot: Snapshot,
    /** The size of the utility, against which an amount is negligible. */
    private readonly scale: number,
  ) {
    const { subcarrierCount, users, powerBudgetW } = snapshot;
    const nodeCount = powerBudgetW.length;
    const arrays = (count: number, length: number): Float64Array[] =>
      splitArray(new Float64Array(count * length), count);
    this.placeOf = new Int32Array(nodeCount);
    this.prices = powerBudgetW.map((budgetW) => (FIRST_COST * scale) / (nodeCount * (budgetW || 1)));
    this.water = new WaterLevel(subcarrierCount, capNats(snapshot));
    this.members = new Int32Array(subcarrierCount);
    this.first = new Int32Array(users.length + 2);
    this.hessian = new Float64Array(nodeCount * nodeCount);
    [this.levels, this.rates, this.spending] = arrays(3, users.length);
    [this.snr, this.tangentSnr, this.bsW, this.relayW, this.splitCurvature] = arrays(5, subcarrierCount);
    [this.usedW, this.gradient, this.step, this.origin, this.coupling] = arrays(5, nodeCount);
  }

  /**
   * Returns the sum of the curves at the best powers. Every step gives an upper bound on it, so the solve gives up
   * once that falls to `toBeat`. A user without a curve gets no power.
   */
  solve(assignment: Assignment, curves: readonly (Curve | null)[], toBeat = -Infinity): number {
    const amplifies = this.snapshot.protocol === 'af';
    const idle = this.group(assignment, curves);
    this.tangentSnr.fill(Infinity);
    this.blendPrice = this.prices[0];
    this.evaluate();
    let drift = amplifies ? 1 : 0;
    let stalled = false;
    let tangentsDue = FIRST_TANGENTS.steps;
    for (let steps = 0; steps < MOST_STEPS && this.value + idle > toBeat; steps++) {
      // AF starts from its concave approximation. Whenever the budgets nearly balance, the tangents catch up.
      if (amplifies && (stalled || this.imbalance() < FIRST_TANGENTS.imbalance || steps >= tangentsDue)) {
        drift = this.moveTangents();
        tangentsDue = steps + STEPS_PER_TANGENT;
      }
      if (!amplifies && Math.abs(Math.log(this.prices[0] / this.blendPrice)) > BLEND_DRIFT) {
        this.blendPrice = this.prices[0];
        this.evaluate();
      }
      stalled = this.imbalance() < TOLERANCE || !this.descend();
      if (stalled && drift < TOLERANCE) break;
    }
    return this.value + idle;
  }

  /** The powers of the last solve. They can overspend by its tolerance. */
  allocation(): Allocation {
    const allocation = withoutPower(this.assignment);
    for (let i = 0; i < this.first[this.snapshot.users.length]; i++) {
      const n = this.members[i];
      const snr = this.snr[n] * (1 + LIFT);
      if (snr === 0) continue;
      this.priceLink(n, snr);
      allocation.bsPowerW[n] = Math.max(0, this.link.bsFixedW + this.link.bsW * snr);
      allocation.relayPowerW[n] = Math.max(0, this.link.relayFixedW + this.link.relayW * snr);
    }
    return allocation;
  }

  /** What the budgets in use would cost at the prices. */
  budgetCost(): number {
    let cost = 0;
    for (const k of this.nodes) cost += this.prices[k] * this.snapshot.powerBudgetW[k];
    return cost;
  }

  /** Returns the sum of the curves of the users who have no subcarrier. */
  private group(assignment: Assignment, curves: readonly (Curve | null)[]): number {
    const { first, members, served } = this;
    const { user } = assignment;
    this.assignment = assignment;
    this.curves = curves;
    first.fill(0);
    for (const m of user) if (m !== UNUSED && curves[m]) first[m + 2]++;
    for (let m = 2; m < first.length; m++) first[m] += first[m - 1];
    for (let n = 0; n < user.length; n++) if (user[n] !== UNUSED && curves[user[n]]) members[first[user[n] + 1]++] = n;
    this.placeOf.fill(0);
    this.nodes.length = 0;
    this.nodes.push(0);
    for (let i = 0; i < first[curves.length]; i++) {
      const k = assignment.relay[members[i]];
      if (k > 0 && this.placeOf[k] === 0 && this.snapshot.powerBudgetW[k] > 0) this.placeOf[k] = this.nodes.push(k) - 1;
    }
    served.length = 0;
    let idle = 0;
    for (let m = 0; m < curves.length; m++) {
      const curve = curves[m];
      if (first[m + 1] > first[m]) served.push(m);
      else {
        this.rates[m] = this.spending[m] = 0;
        this.levels[m] = curve ? curve.topLevel : -Infinity;
        idle += curve ? curve.value(0) : 0;
      }
    }
    return idle;
  }

  private priceLink(n: number, tangentSnr: number): void {
    const { direct, backhaul, access, subcarrierCount, users, powerBudgetW, protocol } = this.snapshot;
    const m = this.assignment.user[n];
    const k = this.assignment.relay[n];
    const a = direct[m * subcarrierCount + n];
    if (k === 0) return this.link.alone(a, this.prices[0]);
    const b = backhaul[(k - 1) * subcarrierCount + n];
    const c = powerBudgetW[k] > 0 ? access[((k - 1) * users.length + m) * subcarrierCount + n] : 0;
    if (protocol === 'df') this.link.decoded(a, b, c, this.prices[0], this.prices[k], BLEND * this.blendPrice);
    else this.link.amplified(a, b, c, this.prices[0], this.prices[k], tangentSnr);
  }

  /** Moves the AF tangents to the present SNRs. Returns roughly the share of utility that the move is worth. */
  private moveTangents(): number {
    const { tangentSnr, snr, members } = this;
    const count = this.first[this.levels.length];
    let drift = 0;
    for (let i = 0; i < count; i++) {
      const n = members[i];
      const next = Math.max(
        snr[n],
        tangentSnr[n] === Infinity ? 0 : tangentSnr[n] / TANGENT_FALL.factor,
        TANGENT_FALL.floor,
      );
      if (this.relayW[n] > 0) drift = Math.max(drift, (1 - next / tangentSnr[n]) ** 2 / (count * (1 + next)));
      tangentSnr[n] = next;
    }
    this.evaluate();
    return drift;
  }

  /** One Newton step. Returns whether the dual fell. */
  private descend(): boolean {
    const { prices, origin, step, gradient, nodes } = this;
    const slope = this.findStep();
    const before = this.value;
    origin.set(prices);
    return searchLine(slope, NEGLIGIBLE * (Math.abs(before) + this.budgetCost()), (length) => {
      for (let i = 0; i < nodes.length; i++) prices[nodes[i]] = origin[nodes[i]] * priceFactor(length * step[i]);
      this.evaluate();
      let slopeThere = 0;
      for (let i = 0; i < nodes.length; i++) slopeThere += gradient[i] * step[i] * priceFactorGrowth(length * step[i]);
      return { length, rise: this.value - before, slope: slopeThere };
    });
  }

  /** The weight of a logarithmic barrier, which keeps the price of spare power above zero. */
  private get powerBarrier(): number {
    return NEGLIGIBLE * this.scale;
  }

  /** Finds every user's level, every node's use and the dual function at the prices. */
  private evaluate(): void {
    const { water, link, members, first, prices, usedW, snr, bsW, relayW } = this;
    const { relay } = this.assignment;
    let value = 0;
    usedW.fill(0);
    for (const m of this.served) {
      let fixedCost = 0;
      for (let i = first[m]; i < first[m + 1]; i++) {
        const n = members[i];
        const k = relay[n];
        this.priceLink(n, this.tangentSnr[n]);
        water.setLink(n, slotShare(k), link.cost);
        bsW[n] = link.bsW;
        relayW[n] = link.relayW;
        this.splitCurvature[n] = link.splitCurvature;
        if (link.splitCurvature === 0) continue;
        usedW[0] += link.bsFixedW;
        usedW[k] += link.relayFixedW;
        fixedCost += prices[0] * link.bsFixedW + prices[k] * link.relayFixedW;
      }
      value += water.fill(this.curves[m] as Curve, members, first[m], first[m + 1], this.levels[m]) - fixedCost;
      let spending = fixedCost;
      for (let i = first[m]; i < first[m + 1]; i++) {
        const n = members[i];
        snr[n] = water.snrAt(n, water.level);
        usedW[0] += bsW[n] * snr[n];
        usedW[relay[n]] += relayW[n] * snr[n];
        spending += water.cost[n] * snr[n];
      }
      this.levels[m] = water.level;
      this.rates[m] = water.rate;
      this.spending[m] = spending;
      this.work += first[m + 1] - first[m];
    }
    for (const k of this.nodes) {
      const cost = prices[k] * this.snapshot.powerBudgetW[k] * (1 - RESERVE);
      this.gradient[this.placeOf[k]] = cost - prices[k] * usedW[k] - this.powerBarrier;
      if (cost > 0) value += cost - this.powerBarrier * Math.log(cost / this.scale);
    }
    this.value = value;
  }

  /** The largest share by which a budget is overspent, or left unspent although it is worth something. */
  private imbalance(): number {
    let worst = 0;
    for (const k of this.nodes) {
      const cost = this.prices[k] * this.snapshot.powerBudgetW[k];
      const overspent = this.usedW[k] / this.snapshot.powerBudgetW[k] - (1 - RESERVE);
      worst = Math.max(worst, overspent, this.gradient[this.placeOf[k]] / Math.max(cost, LEAST_COST * this.scale));
    }
    return worst;
  }

  /** Leaves the Newton step, in relative prices, and returns the dual's slope along it. */
  private findStep(): number {
    const { water, members, first, prices, hessian, gradient, coupling, step } = this;
    const nodeCount = this.nodes.length;
    hessian.fill(0, 0, nodeCount * nodeCount);
    for (const m of this.served) {
      const price = Math.exp(this.levels[m]);
      let openShare = 0;
      coupling.fill(0, 0, nodeCount);
      for (let i = first[m]; i < first[m + 1]; i++) {
        const n = members[i];
        const relay = this.assignment.relay[n];
        const k = this.placeOf[relay];
        const open = this.snr[n] > 0 && this.snr[n] < water.capSnr;
        const spend = open ? water.share[n] * price : 0;
        const bsPart = (prices[0] * this.bsW[n]) / water.cost[n];
        const relayPart = (prices[relay] * this.relayW[n]) / water.cost[n];
        const splitCurvature = this.splitCurvature[n] * this.snr[n];
        if (open) openShare += water.share[n];
        coupling[0] += spend * bsPart;
        coupling[k] += spend * relayPart;
        hessian[0] += spend * bsPart * bsPart + splitCurvature;
        hessian[k * nodeCount] += spend * bsPart * relayPart - splitCurvature;
        hessian[k * nodeCount + k] += spend * relayPart * relayPart + splitCurvature;
      }
      if (openShare === 0) continue;
      // The user's level moves with the prices, which takes back some of the curvature.
      const stiffness = price * (openShare + (this.curves[m] as Curve).demandSlope(this.levels[m], this.rates[m]));
      for (let k = 0; k < nodeCount; k++) {
        if (coupling[k] === 0) continue;
        for (let j = 0; j <= k; j++) hessian[k * nodeCount + j] -= (coupling[k] * coupling[j]) / stiffness;
      }
    }
    for (let k = 0; k < nodeCount; k++) {
      // Damping by the gradient limits the step where there is no curvature, and fades at the optimum.
      hessian[k * nodeCount + k] +=
        this.powerBarrier + Math.abs(gradient[k]) * (gradient[k] > 0 ? DAMPING.falling : DAMPING.rising);
      step[k] = -gradient[k];
    }
    solveCholesky(hessian, nodeCount, step);
    this.work += nodeCount ** 3 / CHOLESKY_PER_WORK;
    let slope = 0;
    for (let k = 0; k < nodeCount; k++) slope += gradient[k] * step[k];
    return slope;
  }
}
