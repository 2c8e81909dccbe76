/** For subscribers: the cheapest plan that serves a share of the homes, or the most homes that some relays can serve. */
import { scenarioCost, totalCost } from '#shared/placement/cost';
import { MOST_CURVE_POINTS, type CurvePoint, type RequestFor, type Unserved } from '#shared/placement/schema';
import { homesWanted } from '#shared/placement/target';
import { baseStationsOf, withBaseStations, type Cell } from '#shared/project/scenario';
import type { Land } from '../land';
import { SEARCH_SHARE, type Plan, type Search } from '../search';
import type { Session } from '../session';
import { spreadThrough, type Site } from '../site-pool';
import { cellWithChoice, type Choice, type Counted } from './count';
import { bestReaimed, canReaim, withoutWeakestRelay } from './reaim';
import { Solver } from './solver';
import { homesOf, type Problem } from './table';

/** How often, at most, the sectors are turned for the best plan so far and the sites chosen again. */
const AIMING_PASSES = 3;
const CHEAPER_PLANS_AIMED = 2;
/** Links from a site's mast to a home: how many are worked out at most, and in one job. */
const MOST_LINKS = 3e6;
const LINKS_FOR_OPEN_LAND = 6e5;
const LINKS_PER_JOB = 3e4;
const MOST_SITES = 2000;
const SQUARES_ACROSS = { least: 12, most: 36 };
/** Dearer plans that are judged too, when the target also has measures that only drops can tell. */
const FALLBACKS = 3;

/** Each with its masts, and whether every candidate is among them. */
function sitesToTry(land: Land, homeCount: number): { sites: Site[][]; complete: boolean } {
  const linksPerSite = homeCount * (land.rules.masts?.length ?? 1);
  const across = Math.round(Math.sqrt(LINKS_FOR_OPEN_LAND / linksPerSite));
  const open = land.openSites(Math.max(SQUARES_ACROSS.least, Math.min(SQUARES_ACROSS.most, across)));
  const byPlace = (all: Site[]): Site[][] => {
    const places = new Map<string, Site[]>();
    for (const site of all) places.set(`${site.xM} ${site.yM}`, [...(places.get(`${site.xM} ${site.yM}`) ?? []), site]);
    return [...places.values()];
  };
  const listed = byPlace(land.candidates).length;
  const complete = listed <= Math.min(MOST_SITES, Math.max(320, MOST_LINKS / linksPerSite));
  return {
    sites: byPlace([...(complete ? land.candidates : land.pool.filter(({ name }) => name)), ...open]),
    complete,
  };
}

function justCheaper({ problem, front, answer }: Solver): Cell[] {
  return front.plans
    .filter(({ cost }) => cost < answer.cost)
    .sort((a, b) => b.cost - a.cost)
    .slice(0, CHEAPER_PLANS_AIMED)
    .map(({ choice }) => cellWithChoice(problem, choice));
}

export function homesSearch(session: Session, land: Land, request: RequestFor<'cheapest' | 'where'>): Search {
  const isWhere = request.question === 'where';
  const most = land.relaysToPlace(isWhere ? request.relays : request.maxRelays);
  const fallback = land.anyLayout(isWhere ? most : 1);
  const bare = land.cellWith([]);
  const homeCount = homesOf(bare).length;
  const target = isWhere ? homeCount : homesWanted(request.target, homeCount);
  const { sites, complete } = sitesToTry(land, homeCount);
  let solver: Solver | undefined;
  let placed: Choice = [];
  let unserved: Unserved[] | undefined;

  async function tabulate(cell: Cell): Promise<Problem> {
    const standing = await session.run('standingRoutes', { cell });
    const perJob = Math.ceil(LINKS_PER_JOB / homeCount / sites[0].length);
    const numbered = sites.map((masts, siteIndex) => ({ siteIndex, masts }));
    const jobs = Array.from({ length: Math.ceil(sites.length / perJob) }, async (_, job) => {
      const batch = numbered.slice(job * perJob, (job + 1) * perJob);
      const options = await session.run('tabulateOptions', { cell, standing, blank: land.blanks[0], sites: batch });
      session.advance(batch.length / sites.length);
      session.show({ trying: options.map(({ site }) => site) });
      return options;
    });
    const neighbours = sites.map(([site]) =>
      [...sites.keys()].filter((other) => !land.keepsApart(site, [sites[other][0]])),
    );
    const options = (await Promise.all(jobs)).flat();
    return { cell, rules: land.rules, standing, options, neighbours, blanks: land.blanks.slice(0, most) };
  }

  /** Takes the progress from one share to another. */
  async function solve(cell: Cell, from: number, to: number): Promise<void> {
    const share = (part: number): number => from + part * (to - from);
    session.begin('Working out what each site would reach', share(0.4));
    const next = new Solver(session, await tabulate(cell), target);
    solver ??= next;
    session.begin('Looking for good plans', share(isWhere ? 1 : 0.5));
    if (isWhere) {
      [placed, solver] = [await next.mostServed(most), next];
      return;
    }
    await next.findPlans();
    session.begin('Tracing cost against homes served', share(0.6));
    await next.traceCurve();
    session.begin('Proving that no plan is cheaper', share(1));
    await next.prove(!land.anywhere);
    const shortOf = ({ answer }: Solver): number => Math.max(0, target - answer.score);
    if ((shortOf(next) - shortOf(solver) || next.answer.cost - solver.answer.cost) < 0) solver = next;
  }

  async function run(): Promise<void> {
    const turns = request.reaim && canReaim(bare);
    const passes = !turns ? 0 : isWhere ? 1 : AIMING_PASSES;
    const shareAfter = (steps: number): number => (SEARCH_SHARE * steps) / (passes + 1);
    await solve(bare, 0, shareAfter(1));
    for (let pass = 0; pass < passes; pass++) {
      session.begin('Turning the sectors', shareAfter(pass + 1.4));
      const before = solver as Solver;
      const [{ cell }] = plans();
      // A plan that meets its target gains only by costing less, so the sectors are turned for the plans just short of it.
      const sheds = pass > 0 && before.answer.score >= target;
      const starts = sheds ? [await withoutWeakestRelay(session, cell, land.rules), ...justCheaper(before)] : [cell];
      const turned = await bestReaimed(session, starts, land.rules);
      if (turned)
        await solve(withBaseStations(bare, baseStationsOf(turned)), shareAfter(pass + 1.4), shareAfter(pass + 2));
      if (solver === before && (sheds || before.answer.score < target)) break;
    }
    const { problem, answer } = solver as Solver;
    if (isWhere || answer.score >= target) return;
    const tallest = sites.map((masts) => masts.reduce((a, b) => (b.heightM > a.heightM ? b : a)));
    unserved = await session.run('explainUnserved', {
      problem,
      choice: answer.choice,
      sites: tallest,
      blank: land.blanks[0],
    });
  }

  /** The relays that would add nothing go to the cheapest sites that are free. */
  function withAllRelays({ problem }: Solver): Cell {
    const layout = placed.map((option) => problem.options[option].site);
    for (const site of sites.flat().sort((a, b) => a.cost - b.cost)) {
      if (layout.length < most && land.keepsApart(site, layout)) layout.push(site);
    }
    return withBaseStations(land.cellWith(layout.length === most ? layout : fallback), baseStationsOf(problem.cell));
  }

  function plans(): Plan[] {
    if (isWhere) return [{ cell: solver ? withAllRelays(solver) : land.cellWith(fallback) }];
    if (!solver) return [{ cell: bare, facts: { lowerBoundCost: null } }];
    const { problem, answer, front, leastCost } = solver;
    const isBounded = !land.anywhere && complete && answer.score >= target;
    const lowerBoundCost = isBounded ? totalCost([{ cost: scenarioCost(bare) }, { cost: leastCost }]) : null;
    const dearer = spreadThrough(
      front.plans.filter(({ cost }) => cost > answer.cost),
      FALLBACKS,
    );
    return [answer, ...dearer].map(({ choice }) => ({
      cell: cellWithChoice(problem, choice),
      facts: { lowerBoundCost, unserved },
    }));
  }

  async function curve(reporting: Session, chosen: Cell): Promise<CurvePoint[]> {
    if (!solver) return [];
    const { problem, front, answer } = solver;
    const isChosen = ({ choice }: Counted): boolean =>
      scenarioCost(cellWithChoice(problem, choice)) === scenarioCost(chosen);
    // Plans that leave out a required home are not on offer, but the plan with no relay shows where the curve starts.
    const offered = front.plans.filter(
      ({ score, choice }) => score >= Math.min(0, answer.score) || choice.length === 0,
    );
    const shown = new Set([...spreadThrough(offered, MOST_CURVE_POINTS - 1), ...offered.filter(isChosen)]);
    const points = offered.filter((plan) => shown.has(plan));
    const homes = await reporting.run('countHomes', { problem, choices: points.map(({ choice }) => choice) });
    return points.map((plan, at) => {
      const cell = cellWithChoice(problem, plan.choice);
      return { relays: cell.relays, cost: scenarioCost(cell), homes: homes[at], chosen: isChosen(plan) };
    });
  }

  return { run, plans, ...(!isWhere && { curve }) };
}
