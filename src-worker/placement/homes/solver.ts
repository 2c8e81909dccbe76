/** Shares the local search and the branch and bound among the workers. The result does not depend on their number. */
import type { Session } from '../session';
import { costOfEverything, costStep, justUnder, wholeTree, type Branch } from './branch';
import { cellWithChoice, Counter, Front, type Choice, type Counted } from './count';
import type { Goal } from './local-search';
import type { Problem } from './table';

/** Jobs that run side by side. */
const LANES = 4;
/** Work is counted in table entries read; a core reads about 5·10⁸ a second. */
const LOCAL_WORK = 1.5e8;
const SLICE_WORK = 1.5e8;
/** The proof may take this much work while the gap is wide, and a part of it once the gap is small. */
const PROOF_WORK = 4e10;
const CLOSING_WORK = 5e9;
const CURVE_PROOF_WORK = 5e8;
const SMALL_GAP = 0.045;
/** Each pass proves that nothing is this much cheaper than the best plan. A tighter one costs several times as much. */
const GAPS = [0.3, 0.2, 0.14, 0.1, 0.07, SMALL_GAP, 0.025, 0];
const CURVE_GOALS = 16;

export class Solver {
  readonly front: Front;
  /** No plan that reaches the target costs less. */
  leastCost = 0;
  private readonly step: number;
  private work = 0;

  constructor(
    private readonly session: Session,
    readonly problem: Problem,
    readonly target: number,
  ) {
    this.front = new Front([new Counter(problem).tally([])]);
    this.step = costStep(problem);
  }

  /** The cheapest plan that reaches the target, or else the one that comes closest. */
  get answer(): Counted {
    return this.front.cheapestWith(this.target) ?? this.front.best;
  }

  private take(fronts: { front: Counted[] }[]): void {
    for (const plan of fronts.flatMap(({ front }) => front)) this.front.add(plan);
    this.session.show({ best: cellWithChoice(this.problem, this.answer.choice).relays });
  }

  private async searchLocally(goalsOf: (lane: number) => Goal[], work = LOCAL_WORK): Promise<Choice> {
    const { problem, session } = this;
    const lanes = await Promise.all(
      Array.from({ length: LANES }, (_, lane) =>
        session.run('searchLocally', {
          problem,
          known: this.front.plans,
          goals: goalsOf(lane),
          work,
          seed: `${session.seed} ${lane} ${this.work}`,
        }),
      ),
    );
    this.work += LANES * work;
    this.take(lanes);
    const plans = lanes
      .flatMap(({ best }) => best)
      .sort((a, b) => b.score + b.comfort - a.score - a.comfort || a.cost - b.cost);
    return plans[0]?.choice ?? [];
  }

  /** The most homes that this many relays serve. It has fewer where more would add nothing. */
  mostServed(relays: number): Promise<Choice> {
    return this.searchLocally(() => [{ score: Infinity, relays }]);
  }

  async findPlans(): Promise<void> {
    // The first round is the greedy plan alone, so that a stop soon has something to keep.
    await this.searchLocally((lane) => (lane < 2 ? [{ score: lane === 0 ? this.target : Infinity }] : []), 0);
    await this.searchLocally(() => [{ score: this.target }]);
  }

  /** True if every plan that reaches the score and costs at most so much has been seen before the work ran out. */
  private async exhaust(root: Branch, score: number, mostCost: number, untilWork: number): Promise<boolean> {
    const { problem, session } = this;
    let branches = [root];
    while (branches.length > 0 && this.work < untilWork) {
      const lanes = await Promise.all(
        Array.from({ length: Math.min(LANES, branches.length) }, (_, lane) =>
          session.run('explore', {
            problem,
            known: this.front.plans,
            target: score,
            branches: branches.filter((_, at) => at % LANES === lane),
            mostCost,
            work: SLICE_WORK,
          }),
        ),
      );
      const work = lanes.reduce((sum, lane) => sum + lane.work + SLICE_WORK / 50, 0);
      this.work += work;
      session.advance(work / (CLOSING_WORK + 2 * this.work));
      this.take(lanes);
      branches = lanes.flatMap((lane) => lane.branches);
    }
    return branches.length === 0;
  }

  private async rootFor(score: number): Promise<{ root: Branch; leastCost: number; mostCost: number }> {
    const mostCost = this.front.cheapestWith(score)?.cost ?? costOfEverything(this.problem);
    this.work += SLICE_WORK / 10;
    return { ...(await this.session.run('rootBranch', { problem: this.problem, target: score, mostCost })), mostCost };
  }

  /** The least that a plan could cost, at or above this. */
  private roundedUp(cost: number): number {
    return this.step > 0 ? Number((Math.ceil(cost / this.step - 1e-6) * this.step).toPrecision(12)) : cost;
  }

  /** Looks for a plan that reaches the target where the local search found none, and then for the closest. */
  private async reachFurther(): Promise<void> {
    const untilWork = this.work + CLOSING_WORK / 2;
    for (
      let score = this.target;
      !this.front.cheapestWith(this.target) && score > 0;
      score = this.front.best.score + 1
    ) {
      const { root, leastCost, mostCost } = await this.rootFor(score);
      if (leastCost <= mostCost)
        await this.exhaust(root, score, mostCost, score === this.target ? untilWork - CLOSING_WORK / 4 : untilWork);
      if (this.front.best.score < score && score === this.front.best.score + 1) return;
    }
  }

  /**
   * Raises `leastCost` towards the answer's cost, and finds any cheaper plan on the way. Where no bound will be
   * given, it looks only briefly.
   */
  async prove(thorough: boolean): Promise<void> {
    await this.reachFurther();
    const score = Math.min(this.target, this.answer.score);
    if (score < 0 && this.answer.score < this.target) return;
    const { root, leastCost } = await this.rootFor(score);
    const started = this.work;
    this.leastCost = Math.min(this.answer.cost, this.roundedUp(leastCost));
    for (const gap of GAPS) {
      const mostCost = justUnder(this.roundedUp((1 - gap) * this.answer.cost), this.step);
      if (mostCost < this.leastCost * (1 - 1e-5)) continue;
      const work = !thorough || score < this.target ? CLOSING_WORK / 4 : gap >= SMALL_GAP ? PROOF_WORK : CLOSING_WORK;
      if (!(await this.exhaust(root, score, mostCost, started + work))) return;
      this.leastCost = gap === 0 ? this.answer.cost : Math.min(this.answer.cost, mostCost + this.step);
    }
  }

  /** Fills in the curve on both sides of the answer, and proves as much of it as a little work allows. */
  async traceCurve(): Promise<void> {
    const [least, most] = [Math.max(0, this.front.plans[0].score), this.front.best.score + 1];
    const scores = Array.from({ length: CURVE_GOALS }, (_, at) =>
      Math.ceil(least + ((most - least) * (at + 1)) / CURVE_GOALS),
    );
    const goals = [...new Set(scores)].map((score) => ({ score }));
    await this.searchLocally((lane) => goals.filter((_, at) => at % LANES === lane));
    const untilWork = this.work + CURVE_PROOF_WORK;
    for (let score = least + 1; this.front.cheapestWith(score) && this.work < untilWork;) {
      const { cost } = this.front.cheapestWith(score) as Counted;
      await this.exhaust(wholeTree(this.problem), score, justUnder(cost, this.step), untilWork);
      score = (this.front.cheapestWith(score) as Counted).score + 1;
    }
  }
}
