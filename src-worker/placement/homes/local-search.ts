/** Good plans quickly, by large-neighbourhood search: take a few relays away, and fill the gap greedily. */
import { randomStream, type Random } from '../../random';
import { Counter, Front, type Choice, type Counted, type Tally } from './count';
import type { Problem } from './table';

/** Of the options that the estimate likes best, this many are counted in full. */
const COUNTED_PER_STEP = 3;
const MOST_REMOVED = 3;
/** Each option's estimate is scaled by up to this share, so that one gap is filled in many ways. */
const NOISE = 0.35;
/** A plan this much dearer than the last is still taken, which lets the search leave a local optimum. */
const TOLERATED_RISE = 0.04;

/** What each option would add: the homes that it brings in, with airtime charged for in a cell that is full. */
function estimatedGains(counter: Counter, { choice, served, airtimePrices }: Tally): Float64Array {
  const { problem, homeCount, required, leastRank, ranks, cells } = counter;
  const worthNow = new Float64Array(homeCount);
  const weights = new Float64Array(homeCount);
  for (let home = 0; home < homeCount; home++) {
    const charge =
      airtimePrices[2 * cells[home]] * counter.downAirtimes[home] +
      airtimePrices[2 * cells[home] + 1] * counter.upAirtimes[home];
    worthNow[home] = ranks[home] >= leastRank ? Math.max(0, 1 - charge) : 0;
    weights[home] = required[home] && !served[home] ? homeCount : 1;
  }
  const closed = counter.closedSites(choice);
  return Float64Array.from(
    problem.options,
    ({ siteIndex, cellIndex, homes, ranks: offered, downAirtimes, upAirtimes }) => {
      if (closed.has(siteIndex)) return 0;
      const [downPrice, upPrice] = [airtimePrices[2 * cellIndex], airtimePrices[2 * cellIndex + 1]];
      let gain = 0;
      for (let at = 0; at < homes.length; at++) {
        const home = homes[at];
        if (offered[at] <= ranks[home] || offered[at] < leastRank) continue;
        // The trace keeps in play an option that helps in ways which the prices do not show.
        gain +=
          1e-6 +
          weights[home] * Math.max(0, 1 - downPrice * downAirtimes[at] - upPrice * upAirtimes[at] - worthNow[home]);
      }
      counter.work += 2 * homes.length + 20;
      return gain;
    },
  );
}

export interface Goal {
  score: number;
  /** Costs do not count, and the plan is to have this many relays. */
  relays?: number;
}

class LocalSearch {
  private readonly leastCost: number;

  constructor(
    private readonly counter: Counter,
    private readonly front: Front,
    private readonly goal: Goal,
    private readonly random: Random,
  ) {
    this.leastCost = 1e-6 * counter.problem.options.reduce((most, { site }) => Math.max(most, site.cost), 1e-6);
  }

  private tally(choice: Choice): Tally {
    const tally = this.counter.tally(choice);
    this.front.offer(this.counter, tally);
    return tally;
  }

  private reaches(tally: Tally): boolean {
    return tally.score >= this.goal.score && this.counter.confirm(tally) >= this.goal.score;
  }

  private withOneMore(from: Tally, noise: number, barred: Choice): Tally | undefined {
    const { counter, goal } = this;
    const { options } = counter.problem;
    const price = (option: number): number => (goal.relays ? 1 : options[option].site.cost + this.leastCost);
    const wanted = Math.max(1, goal.score - from.score);
    const gains = estimatedGains(counter, counter.tally(from.choice));
    const luck = gains.map(() => 1 + noise * this.random());
    const merits = gains.map((gain, option) =>
      barred.includes(option) ? 0 : (luck[option] * Math.min(gain, wanted)) / price(option),
    );
    let best: Tally | undefined;
    let bestMerit = -Infinity;
    for (let tried = 0; tried < COUNTED_PER_STEP; tried++) {
      const option = merits.reduce((leader, merit, at) => (merit > merits[leader] ? at : leader), 0);
      if (!(merits[option] > 0)) break;
      merits[option] = 0;
      const tally = this.tally([...from.choice, option]);
      const gain = Math.min(wanted, tally.score - from.score) + 0.01 * (tally.comfort - from.comfort);
      const merit = (luck[option] * gain) / price(option);
      if (merit > bestMerit) [best, bestMerit] = [tally, merit];
    }
    return best;
  }

  private filled(choice: Choice, noise: number, barred: Choice = []): Tally {
    const { goal, counter } = this;
    let tally = this.tally(choice);
    // Two relays may gain together what neither does alone, so one step without a gain is allowed.
    for (let idle = 0; tally.choice.length < (goal.relays ?? counter.problem.blanks.length) && !this.reaches(tally);) {
      const next = this.withOneMore(tally, noise, barred);
      idle = next && next.score > tally.score ? 0 : idle + 1;
      if (!next || (idle > 1 && !goal.relays)) break;
      tally = next;
    }
    return goal.relays ? tally : this.trimmed(tally);
  }

  /** Without the relays that the goal does not need, the dearest first. */
  private trimmed(from: Tally): Tally {
    const { options } = this.counter.problem;
    const reached = this.reaches(from);
    let tally = from;
    for (const option of [...from.choice].sort((a, b) => options[b].site.cost - options[a].site.cost)) {
      const without = this.tally(tally.choice.filter((each) => each !== option));
      if (reached ? this.reaches(without) : without.score >= tally.score) tally = without;
    }
    return tally;
  }

  private isAcceptable(next: Tally, last: Tally, rise: number): boolean {
    const merit = (tally: Tally): number => {
      if (this.goal.relays) return this.counter.confirm(tally) + tally.comfort;
      return this.reaches(tally) ? Infinity : Math.min(tally.score, this.goal.score - 1);
    };
    return merit(next) === merit(last) ? next.cost <= last.cost * (1 + rise) : merit(next) > merit(last);
  }

  run(start: Choice, rounds: number, untilWork: number): Tally {
    let best = this.filled(start, 0);
    let last = best;
    for (let round = 0; round < rounds && last.choice.length > 0 && this.counter.work < untilWork; round++) {
      const kept = [...last.choice];
      const removed = Array.from({ length: 1 + Math.floor(MOST_REMOVED * this.random()) }, () =>
        kept.splice(Math.floor(kept.length * this.random()), 1),
      ).flat();
      const next = this.filled(kept, NOISE, removed.slice(0, 1));
      if (this.isAcceptable(next, last, TOLERATED_RISE * this.random() ** 2)) last = next;
      if (this.isAcceptable(next, best, 0)) best = next;
      else if (last.cost > best.cost * (1 + 2 * TOLERATED_RISE)) last = best;
    }
    return best;
  }
}

export interface LocalRequest {
  problem: Problem;
  known: Counted[];
  goals: Goal[];
  /** For all the goals together. */
  work: number;
  seed: string;
}

const ROUNDS_PER_OPTION = 8;

/** Returns the front with all that was met on the way, and the best plan for each goal. */
export function searchLocally({ problem, known, goals, work, seed }: LocalRequest): {
  front: Counted[];
  best: Tally[];
} {
  const counter = new Counter(problem);
  const front = new Front(known);
  const best = goals.map((goal, index) => {
    const start = goal.relays ? [] : (front.cheapestWith(goal.score)?.choice ?? front.plans.at(-1)?.choice ?? []);
    const search = new LocalSearch(counter, front, goal, randomStream(seed, index));
    return search.run(start, ROUNDS_PER_OPTION * problem.options.length, (work * (index + 1)) / goals.length);
  });
  return { front: front.plans, best };
}
