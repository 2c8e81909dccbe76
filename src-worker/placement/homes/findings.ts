/** What a plan does for the homes, by the same service that the Service view shows. */
import type { Homes, SiteRules, Unserved } from '#shared/placement/schema';
import type { Relay } from '#shared/project/items';
import { activeRelays, type Cell } from '#shared/project/scenario';
import type { UserService } from '#shared/service/result';
import { serviceOf, userJudge } from '../../service/service';
import type { Site } from '../site-pool';
import { cellWithChoice, Counter, countsAsServed, type Choice } from './count';
import { homesOf, type Problem } from './table';

const NAMES_SHOWN = 5;

export interface HomeFindings {
  homes: Homes;
  requiredMissed: string[];
  /** Of the relays that are on and serve none of the homes. */
  idleRelayIds: string[];
}

type Rules = Pick<SiteRules, 'sureOnly' | 'requiredIds'>;

export function homeFindings({ cell, sureOnly, requiredIds }: Rules & { cell: Cell }): HomeFindings {
  const all = serviceOf(cell, { neededHeights: false }).users.filter(({ status }) => status !== null);
  const served = all.filter((home) => countsAsServed(home, sureOnly));
  const required = new Set(requiredIds);
  const servers = new Set(all.filter((home) => home.served).map(({ server }) => server));
  return {
    homes: {
      total: all.length,
      served: served.length,
      needSurvey: served.filter(({ status }) => status === 'survey').length,
    },
    requiredMissed: all
      .filter((home) => required.has(home.id) && !countsAsServed(home, sureOnly))
      .map(({ name }) => name)
      .slice(0, NAMES_SHOWN),
    idleRelayIds: activeRelays(cell)
      .map(({ id }) => id)
      .filter((id) => !servers.has(id)),
  };
}

export function countHomes({ problem, choices }: { problem: Problem; choices: Choice[] }): Homes[] {
  const counter = new Counter(problem);
  return choices.map((choice) => {
    if (counter.interferes) return homeFindings({ ...problem.rules, cell: cellWithChoice(problem, choice) }).homes;
    const { served } = counter.tally(choice);
    const count = (test: (home: number) => boolean): number => served.filter((each, home) => each && test(home)).length;
    return { total: served.length, served: count(() => true), needSurvey: count((home) => counter.ranks[home] < 1) };
  });
}

export interface UnservedRequest {
  problem: Problem;
  choice: Choice;
  /** Each with its tallest mast. */
  sites: Site[];
  blank: Relay;
}

/** The homes that a plan leaves out, by cause. Where no site reaches a home, the cause is that of its best route from any. */
export function explainUnserved({ problem, choice, sites, blank }: UnservedRequest): Unserved[] {
  const { cell, rules, standing, options } = problem;
  const reachable = new Set<number>();
  for (const { homes, ranks } of [...standing, ...options]) {
    homes.forEach((home, at) => (ranks[at] >= 1 || !rules.sureOnly) && reachable.add(home));
  }
  const relays = sites.map((site, at) => ({ ...blank, ...site, id: `*${at}`, antenna: undefined }));
  const fromAnySite = userJudge({
    ...cell,
    radio: { ...cell.radio, neighbourLoad: 0 },
    relays: [...cell.relays, ...relays],
  });
  const inPlan = serviceOf(cellWithChoice(problem, choice), { neededHeights: false }).users.filter(
    ({ status }) => status !== null,
  );

  const groups = new Map<string, Unserved>();
  homesOf(cell).forEach((home, index) => {
    if (countsAsServed(inPlan[index], rules.sureOnly)) return;
    const isReachable = reachable.has(index);
    const { reason, status, neededHeightM }: UserService = isReachable ? inPlan[index] : fromAnySite(home);
    const cause = reason ?? (status === 'survey' && rules.sureOnly ? 'needs-survey' : 'interference');
    const key = `${isReachable} ${cause}`;
    const group = groups.get(key) ?? { reachable: isReachable, reason: cause, count: 0, names: [], helpedByHeight: 0 };
    groups.set(key, group);
    if (++group.count <= NAMES_SHOWN) group.names.push(home.name);
    if (neededHeightM !== null) group.helpedByHeight++;
  });
  return [...groups.values()].sort((a, b) => Number(a.reachable) - Number(b.reachable) || b.count - a.count);
}

/** The homes served, with required ones first, and a little for each home's chance, which gives the search a slope. */
export function aimMerit({ cell, rules }: { cell: Cell; rules: SiteRules }): number {
  const required = new Set(rules.requiredIds);
  const { users } = serviceOf(cell, { neededHeights: false });
  return users.reduce((sum, home) => {
    const weight = required.has(home.id) ? users.length : 1;
    return sum + weight * (Number(countsAsServed(home, rules.sureOnly)) + 0.25 * (home.chance ?? 0));
  }, 0);
}
