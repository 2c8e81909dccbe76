/** Ranks layouts by the cheap estimate, and remembers the ones that it looked at closely. */
import { totalCost } from '#shared/placement/cost';
import type { Target } from '#shared/placement/schema';
import { activeRelays, usersPerDrop, type Cell } from '#shared/project/scenario';
import { typicalRateBps, utilityAt } from '#shared/allocation/utility';
import { classOf, drawUsers } from '../radio/users';
import type { Estimate } from './estimate/estimate';
import { firstDrops, type Sample } from './estimate/sample';
import type { Land, Layout } from './land';
import type { Session } from './session';

export interface Rated {
  layout: Layout;
  merit: number;
  cost: number;
  /** The same for the same sites in any order. */
  key: string;
}

/** Each depth looks at four times the drops of the one before. */
export type Depth = 'glance' | 'rough' | 'close' | 'full';
const DEPTH_DIVISORS: Record<Depth, number> = { glance: 64, rough: 16, close: 4, full: 1 };

const USER_DRAWS_IN_FULL = 32_768;
const MOST_DROPS = 1024;
const LEAST_DROPS = 4;
/** User draws in one job: short enough to stop promptly, long enough to repay the copying. */
const USER_DRAWS_PER_JOB = 40_000;
/** Guarantees come first: one point of them is worth 3% of the utility that all users have at their typical rates. */
const PRIORITY = 3;
/** Under a target that does not name it, utility does little more than break ties. */
const UNASKED_UTILITY = 0.2;
const KEPT_AFTER_GLANCE = 24;
const KEPT_AFTER_ROUGH = 5;

export function byMerit(a: Rated, b: Rated): number {
  return b.merit - a.merit || (a.key < b.key ? -1 : Number(a.key > b.key));
}

/** Cheapest first. Of two that cost the same, the one with fewer relays counts as cheaper. */
export function byCost(a: Pick<Rated, 'cost' | 'layout'>, b: Pick<Rated, 'cost' | 'layout'>): number {
  return a.cost - b.cost || a.layout.length - b.layout.length;
}

/** The layouts that no cheaper one matches, cheapest first. */
export function costFront(rated: readonly Rated[]): Rated[] {
  const front: Rated[] = [];
  for (const each of [...rated].sort((a, b) => byCost(a, b) || byMerit(a, b))) {
    if (front.length === 0 || each.merit > front[front.length - 1].merit) front.push(each);
  }
  return front;
}

function siteKeys(layout: Layout): string[] {
  return layout.map(({ xM, yM, heightM, cost }) => `${xM} ${yM} ${heightM} ${cost}`);
}

export function unrated(layout: Layout): Rated {
  const cost = totalCost(layout);
  return { layout, merit: -Infinity, cost, key: siteKeys(layout).sort().join() };
}

function utilityScale(cell: Cell): number {
  const utilities = drawUsers(cell, 0, 0).map((user) => classOf(cell, user.classId).utility);
  return utilities.reduce((sum, utility) => sum + utilityAt(utility, typicalRateBps(utility)), 0) || 1;
}

export class Screen {
  private readonly samples = new Map<Depth, Promise<Sample>>();
  private readonly merits = new Map<string, number>();
  private readonly archive = new Map<string, Rated>();
  private readonly scale: number;
  private readonly users: number;
  private leader: Rated | null = null;

  /** @param target Steers the merit, and makes cheap layouts worth keeping beside good ones. */
  constructor(
    private readonly session: Session,
    readonly land: Land,
    private readonly target: Target | null = null,
  ) {
    this.scale = utilityScale(land.cell);
    this.users = usersPerDrop(land.cell);
  }

  /** Every layout that was rated at the depth `close`, best first. */
  seen(): Rated[] {
    return [...this.archive.values()].sort(byMerit);
  }

  /** Best first. The result does not depend on how the layouts are split into jobs. */
  async rate(layouts: Layout[], depth: Depth): Promise<Rated[]> {
    const sample = await this.sampleFor(depth);
    const memoKey = (layout: Layout): string => `${sample.drops} ${siteKeys(layout).join()}`;
    const unknown = layouts.filter((layout) => !this.merits.has(memoKey(layout)));
    const perJob = Math.ceil(
      Math.min(USER_DRAWS_PER_JOB / (sample.drops * this.users), unknown.length / this.session.workers),
    );
    const batches = Array.from({ length: unknown.length && Math.ceil(unknown.length / perJob) }, (_, job) =>
      unknown.slice(job * perJob, (job + 1) * perJob),
    );
    await Promise.all(
      batches.map(async (batch) => {
        const estimates = await this.session.run('estimateLayouts', {
          cell: this.land.cell,
          sample,
          layouts: batch.map((layout) => activeRelays(this.land.cellWith(layout))),
          edgeRateBps: this.target?.edgeRateBps,
        });
        batch.forEach((layout, index) => this.merits.set(memoKey(layout), this.meritOf(estimates[index])));
      }),
    );
    const rated = layouts.map((layout) => ({ ...unrated(layout), merit: this.merits.get(memoKey(layout)) as number }));
    if (depth === 'close') rated.forEach((each) => this.remember(each, memoKey(each.layout)));
    return rated.sort(byMerit);
  }

  /** Successive halving: a glance at every layout, and a close look at the few that hold up. Best first. */
  async narrow(layouts: Layout[]): Promise<Rated[]> {
    let left = layouts;
    for (const [depth, kept] of [
      ['glance', KEPT_AFTER_GLANCE],
      ['rough', KEPT_AFTER_ROUGH],
    ] as const) {
      if (left.length <= 1.5 * kept) continue;
      const rated = await this.rate(left, depth);
      const bargains = this.target ? costFront(rated).slice(-kept) : [];
      left = [...new Set([...rated.slice(0, kept), ...bargains])].map(({ layout }) => layout);
      this.session.show({ trying: [...new Set(left.flat())] });
    }
    return this.rate(left, 'close');
  }

  private meritOf({ utility, unmetShare, belowEdgeShare }: Estimate): number {
    const weighsGuarantees = !this.target || this.target.guaranteesMet !== undefined;
    const utilityWeight = !this.target || this.target.utility !== undefined ? 1 : UNASKED_UTILITY;
    return (utilityWeight * utility) / this.scale - PRIORITY * ((weighsGuarantees ? unmetShare : 0) + belowEdgeShare);
  }

  private remember(rated: Rated, key: string): void {
    this.archive.set(key, rated);
    if (this.leader && byMerit(this.leader, rated) <= 0) return;
    this.leader = rated;
    this.session.show({ best: [...this.land.lockedOn, ...rated.layout] });
  }

  private sampleFor(depth: Depth): Promise<Sample> {
    const fitting = 2 ** Math.floor(Math.log2(USER_DRAWS_IN_FULL / this.users));
    const drops = Math.max(LEAST_DROPS, Math.min(MOST_DROPS, Math.max(16, fitting)) / DEPTH_DIVISORS[depth]);
    const { cell } = this.land;
    const sample =
      this.samples.get(depth) ??
      (depth === 'full'
        ? this.session.run('drawSample', { cell, seed: this.session.seed, drops })
        : this.sampleFor('full').then((full) => firstDrops(full, drops)));
    this.samples.set(depth, sample);
    return sample;
  }
}
