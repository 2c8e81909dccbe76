/** How many homes a choice of options serves. */
import { totalCost } from '#shared/placement/cost';
import { DEFAULTS } from '#shared/project/defaults';
import { baseStationsOf, type Cell } from '#shared/project/scenario';
import type { UserService } from '#shared/service/result';
import { serviceOf, turnedAway } from '../../service/service';
import { homesOf, relaysInterfere, type Problem, type Routes } from './table';

/** Indices into the problem's options. */
export type Choice = number[];

export interface Counted {
  choice: Choice;
  /** Of the new relays. */
  cost: number;
  /** The homes served, less more than all of them for each required home that is not. */
  score: number;
}

export interface Tally extends Counted {
  /** Between plans of one score: sure homes first, then spare airtime. Under 1. */
  comfort: number;
  /** By home. */
  served: Uint8Array;
  /** By cell, down then up: 1/airtime of the first home that it turned away, or 0. */
  airtimePrices: Float64Array;
}

/** Measured in table entries, so that effort can be limited without a clock. */
const WORK_PER_LINK = 2500;
const WORK_PER_SORTED_HOME = 150;

export function countsAsServed({ served, status }: UserService, sureOnly = false): boolean {
  return served && (status === 'yes' || !sureOnly);
}

export function cellWithChoice({ cell, options, blanks }: Problem, choice: Choice): Cell {
  return {
    ...cell,
    relays: [...cell.relays, ...choice.map((option, at) => ({ ...blanks[at], ...options[option].site }))],
  };
}

export class Counter {
  readonly homeCount: number;
  readonly cellCount: number;
  readonly maxLoad: number;
  readonly required: Uint8Array;
  readonly requiredCount: number;
  readonly interferes: boolean;
  /** The least rank of a route that makes a home count. */
  readonly leastRank: number;
  work = 0;
  /** Each home's server in the choice that was last tallied. */
  readonly ranks: Float64Array;
  readonly downAirtimes: Float64Array;
  readonly upAirtimes: Float64Array;
  readonly cells: Int32Array;
  private readonly confirmed = new Map<string, number>();

  constructor(readonly problem: Problem) {
    const { cell, rules } = problem;
    const homes = homesOf(cell);
    const requiredIds = new Set(rules.requiredIds);
    this.homeCount = homes.length;
    this.cellCount = baseStationsOf(cell).length;
    this.maxLoad = cell.radio.maxLoad ?? DEFAULTS.maxLoad;
    this.required = Uint8Array.from(homes, ({ id }) => Number(requiredIds.has(id)));
    this.requiredCount = this.required.reduce((sum, each) => sum + each, 0);
    this.interferes = relaysInterfere(cell);
    this.leastRank = rules.sureOnly ? 1 : Number.MIN_VALUE;
    [this.ranks, this.downAirtimes, this.upAirtimes] = [0, 1, 2].map(() => new Float64Array(homes.length));
    this.cells = new Int32Array(homes.length);
  }

  private take({ homes, ranks, downAirtimes, upAirtimes, cellIndex }: Routes): void {
    this.work += 3 * homes.length;
    for (let at = 0; at < homes.length; at++) {
      const home = homes[at];
      if (ranks[at] <= this.ranks[home]) continue;
      this.ranks[home] = ranks[at];
      this.downAirtimes[home] = downAirtimes[at];
      this.upAirtimes[home] = upAirtimes[at];
      this.cells[home] = cellIndex;
    }
  }

  private scoreOf(served: ArrayLike<number>): number {
    let score = 0;
    for (let home = 0; home < this.homeCount; home++)
      score += served[home] || -this.required[home] * (this.homeCount + 1);
    return score;
  }

  /** From the table. It equals the service of that plan, unless relays interfere. */
  tally(choice: Choice): Tally {
    const { problem, homeCount, ranks, downAirtimes, upAirtimes, cells, maxLoad } = this;
    ranks.fill(0);
    for (const routes of problem.standing) this.take(routes);
    for (const option of choice) this.take(problem.options[option]);
    this.work += 10 * homeCount + 1000;

    const served = new Uint8Array(homeCount);
    const loads = new Float64Array(2 * this.cellCount);
    let sure = 0;
    for (let home = 0; home < homeCount; home++) {
      if (ranks[home] === 0) continue;
      served[home] = Number(ranks[home] >= this.leastRank);
      sure += Number(ranks[home] >= 1);
      loads[2 * cells[home]] += downAirtimes[home];
      loads[2 * cells[home] + 1] += upAirtimes[home];
    }
    const airtimePrices = new Float64Array(loads.length);
    for (let cell = 0; cell < this.cellCount; cell++) {
      if (loads[2 * cell] <= maxLoad && loads[2 * cell + 1] <= maxLoad) continue;
      const connected = [];
      for (let home = 0; home < homeCount; home++) {
        if (ranks[home] > 0 && cells[home] === cell)
          connected.push({ home, downAirtime: downAirtimes[home], upAirtime: upAirtimes[home] });
      }
      this.work += WORK_PER_SORTED_HOME * connected.length;
      const refused = turnedAway(connected, maxLoad);
      for (const { home } of refused) served[home] = 0;
      if (refused.length === 0) continue;
      if (loads[2 * cell] >= loads[2 * cell + 1]) airtimePrices[2 * cell] = 1 / refused[0].downAirtime;
      else airtimePrices[2 * cell + 1] = 1 / refused[0].upAirtime;
    }
    const comfort = (sure + 1 / (2 + loads.reduce((sum, load) => sum + load, 0))) / (homeCount + 1);
    const cost = totalCost(choice.map((option) => problem.options[option].site));
    return { choice, cost, score: this.scoreOf(served), comfort, served, airtimePrices };
  }

  /** The score with the new relays' interference in it. */
  confirm({ choice, score }: Counted): number {
    if (!this.interferes || choice.length === 0) return score;
    const key = [...choice].sort((a, b) => a - b).join();
    if (!this.confirmed.has(key)) {
      const cell = cellWithChoice(this.problem, choice);
      const homes = serviceOf(cell, { neededHeights: false }).users.filter(({ status }) => status !== null);
      this.work += WORK_PER_LINK * homes.length * (this.cellCount + cell.relays.length);
      this.confirmed.set(
        key,
        this.scoreOf(homes.map((home) => Number(countsAsServed(home, this.problem.rules.sureOnly)))),
      );
    }
    return this.confirmed.get(key) as number;
  }

  /** The sites on which nothing more can be built. */
  closedSites(choice: Choice): Set<number> {
    const { options, neighbours } = this.problem;
    return new Set(choice.flatMap((option) => [options[option].siteIndex, ...neighbours[options[option].siteIndex]]));
  }
}

/** The plans that no other matches in both cost and score, cheapest first. */
export class Front {
  plans: Counted[] = [];

  constructor(plans: readonly Counted[] = []) {
    for (const plan of plans) this.add(plan);
  }

  /** Of two that cost the same, the one with fewer relays counts as cheaper. */
  private static matches(a: Counted, b: Counted): boolean {
    return (
      a.score >= b.score &&
      a.cost <= b.cost &&
      (a.score > b.score || a.cost < b.cost || a.choice.length <= b.choice.length)
    );
  }

  wants(plan: Counted): boolean {
    return !this.plans.some((each) => Front.matches(each, plan));
  }

  add({ choice, cost, score }: Counted): void {
    const plan = { choice, cost, score };
    if (!this.wants(plan)) return;
    this.plans = [...this.plans.filter((each) => !Front.matches(plan, each)), plan].sort((a, b) => a.cost - b.cost);
  }

  /** Adds a tallied plan at its true score, if the table's makes it worth the look. */
  offer(counter: Counter, tally: Counted): void {
    if (this.wants(tally)) this.add({ ...tally, score: counter.confirm(tally) });
  }

  cheapestWith(score: number): Counted | undefined {
    return this.plans.find((plan) => plan.score >= score);
  }

  get best(): Counted {
    return this.plans[this.plans.length - 1];
  }
}
