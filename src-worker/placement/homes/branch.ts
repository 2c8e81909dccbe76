/** Branch and bound, depth first, in slices of work that any worker can take up. */
import { Counter, Front, type Choice, type Counted } from './count';
import { raiseBound, type Bounded, type Prices } from './ascent';
import { remainderOf } from './remainder';
import { homesOf, type Problem } from './table';

/** The plans that have all of `open`, and any of `free`. */
export interface Branch {
  open: Choice;
  free: Choice;
  prices: Prices;
}

export interface BranchRequest {
  problem: Problem;
  known: Counted[];
  target: number;
  branches: Branch[];
  /** Plans that cost more than this are not looked for. */
  mostCost: number;
  work: number;
}

const ROOT_STEPS = 1500;
const STEPS = 60;
/** Bounds are trusted to this share of the cost. */
const ROUNDING = 1e-9;

/** The greatest amount of which every option's cost is a multiple, so that no plan can cost anything in between. */
export function costStep({ options }: Problem): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const cents = options.map(({ site }) => 100 * site.cost);
  if (cents.some((each) => Math.abs(each - Math.round(each)) > 1e-6)) return 0;
  return cents.map(Math.round).reduce(divisor, 0) / 100;
}

/** The most that a plan can cost and be cheaper than this. */
export function justUnder(cost: number, step: number): number {
  return cost - Math.max(step, 1e3 * ROUNDING * cost, Number.MIN_VALUE);
}

export function costOfEverything({ options }: Problem): number {
  const dearest = new Map<number, number>();
  for (const { siteIndex, site } of options) dearest.set(siteIndex, Math.max(site.cost, dearest.get(siteIndex) ?? 0));
  return [...dearest.values()].reduce((sum, cost) => sum + cost, 0);
}

export function wholeTree({ cell, options }: Problem): Branch {
  return {
    open: [],
    free: [...options.keys()],
    prices: { homes: new Float32Array(homesOf(cell).length), airtime: null },
  };
}

/** The whole tree, with prices worked out at length, and the bound that they give. */
export function rootBranch({ problem, target, mostCost }: Pick<BranchRequest, 'problem' | 'target' | 'mostCost'>): {
  root: Branch;
  leastCost: number;
} {
  const counter = new Counter(problem);
  const whole = wholeTree(problem);
  const enough = mostCost * (1 + ROUNDING) + ROUNDING;
  const solve = (prices: Prices, priced: boolean): Bounded =>
    raiseBound(remainderOf(counter, [], whole.free, target, priced), prices, enough, problem.blanks.length, ROOT_STEPS);
  const plain = solve(whole.prices, false);
  const priced = plain.cost < enough ? solve(plain.prices, true) : plain;
  const { cost, prices } =
    priced.cost > plain.cost && priced.prices.airtime?.some((price) => price > 0) ? priced : plain;
  return { root: { ...whole, prices }, leastCost: Math.max(0, cost * (1 - ROUNDING)) };
}

/** Returns the branches that are left when the work is spent. With none left, no cheaper plan has been missed. */
export function explore(request: BranchRequest): { front: Counted[]; branches: Branch[]; work: number } {
  const { problem, target } = request;
  const { options } = problem;
  const counter = new Counter(problem);
  const front = new Front(request.known);
  const step = costStep(problem);
  const branches = [...request.branches];

  function split({ open, free, prices }: Branch): void {
    const tally = counter.tally(open);
    front.offer(counter, tally);
    const covered = counter.ranks.reduce((sum, rank) => sum + Number(rank >= counter.leastRank), 0);
    // Interference can move a home to a lighter route than the table's, so there the table's count rules nothing out.
    if (counter.interferes && covered >= target && tally.cost <= request.mostCost)
      front.add({ ...tally, score: counter.confirm(tally) });
    const mostCost = Math.min(request.mostCost, justUnder(front.cheapestWith(target)?.cost ?? Number.MAX_VALUE, step));
    const left = mostCost * (1 + ROUNDING) - tally.cost + (mostCost >= 0 ? ROUNDING : 0);
    const room = problem.blanks.length - open.length;
    const affordable = free.filter((option) => options[option].site.cost <= left);
    if (room === 0 || affordable.length === 0) return;

    const cheapest = affordable.reduce((least, option) => Math.min(least, options[option].site.cost), Infinity);
    const mostRelays = Math.min(room, Math.floor(left / cheapest));
    // Where enough homes are reached and the target is still missed, capacity is what holds it back.
    const remainder = remainderOf(counter, open, affordable, target, prices.airtime !== null || covered >= target);
    const bounded = raiseBound(remainder, prices, left, mostRelays, STEPS);
    if (bounded.cost > left) return;

    const usageBySite = new Map<number, number>();
    const alive = [...affordable.keys()].filter((column) => bounded.costIfBuilt[column] <= left);
    for (const column of alive) {
      const { siteIndex, site } = options[affordable[column]];
      usageBySite.set(siteIndex, (usageBySite.get(siteIndex) ?? 0) + bounded.usage[column] * site.cost);
    }
    if (alive.length === 0) return;
    const [siteIndex] = [...usageBySite].reduce((best, each) => (each[1] > best[1] ? each : best));
    const isHere = (column: number): boolean => options[affordable[column]].siteIndex === siteIndex;
    const elsewhere = alive.filter((column) => !isHere(column)).map((column) => affordable[column]);
    const apart = elsewhere.filter((option) => !problem.neighbours[siteIndex].includes(options[option].siteIndex));
    branches.push({ open, free: elsewhere, prices: bounded.prices });
    for (const column of alive.filter(isHere).sort((a, b) => bounded.usage[a] - bounded.usage[b])) {
      branches.push({ open: [...open, affordable[column]], free: apart, prices: bounded.prices });
    }
  }

  while (branches.length > 0 && counter.work < request.work) split(branches.pop() as Branch);
  return { front: front.plans, branches, work: counter.work };
}
