/** The scenarios of a plan with subscribers, each with its service and its cost, and the one that is put forward. */
import type { Bounds } from '#shared/geo/plane';
import { scenarioCost } from '#shared/placement/cost';
import { latestProposal } from '#shared/placement/proposal';
import type { ReportContents } from '#shared/presentation/report-contents';
import { outcomeOf, summariseService, type ServiceSummary } from '#shared/presentation/service/summary';
import type { Relay } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import {
  activeRelays,
  activeUsersPerDrop,
  baseStationsOf,
  cellOf,
  hasSubscribers,
  type Cell,
  type Scenario,
} from '#shared/project/scenario';
import type { Service } from '#shared/service/result';
import type { BusyHourFigures } from '#shared/study/result';
import { backhaulOf, type Backhaul } from '#worker/links/backhaul';
import { routeBudget } from '#worker/links/route-budget';
import { inlineRunner } from '#worker/pool/inline';
import { serviceOf } from '#worker/service/service';
import { runBusyHour } from '#worker/service/busy-hour';
import { boundsAround } from '../map/frame';
import type { Home } from '../map/homes';

export interface JudgedBackhaul extends Backhaul {
  /** That it carries the most demanding plan among its relay's homes. Null when the relay serves none. */
  chance: number | null;
}

export interface Choice {
  scenario: Scenario;
  cell: Cell;
  cost: number;
  service: Service;
  summary: ServiceSummary;
  /** With the id of the node that connects it, if one does. */
  homes: (Home & { server: string | null })[];
  backhauls: JudgedBackhaul[];
  /** Under the certified allocator. Null when nobody was ever active. */
  busyHour: BusyHourFigures | null;
}

export interface Decision {
  choices: Choice[];
  chosen: Choice;
  why: 'named' | 'proposed' | 'serves-most';
  /** Behind the busy-hour speeds. */
  drops: number;
  /** About every choice's homes and sites, so that their maps can be compared. */
  bounds: Bounds;
}

const SAMPLES_WANTED = 300;
const DROPS = { least: 20, most: 200 };

/** Enough active homes for a steady mean, in a wait of seconds. */
function dropsWanted(cells: Cell[]): number {
  const drops = SAMPLES_WANTED / Math.max(...cells.map(activeUsersPerDrop));
  return Math.min(DROPS.most, DROPS.least * Math.ceil(drops / DROPS.least));
}

/** From the comparison if that is current, long enough and has them all, or else from drops of the report's own. */
async function busyHours(
  { study }: Project,
  { comparison }: ReportContents,
  cells: Cell[],
): Promise<{ drops: number; figures: Choice['busyHour'][] }> {
  const wanted = dropsWanted(cells);
  if (comparison && !comparison.outdated && comparison.result.drops >= wanted) {
    const { allocators, cases, drops } = comparison.result;
    const certified = allocators.findIndex(({ id }) => id === 'certified');
    const rows = cells.map(({ id }) => cases.find(({ scenarioId }) => scenarioId === id)?.rows[certified]);
    if (rows.every(Boolean)) return { drops, figures: rows.map((row) => row?.busyHour ?? null) };
  }
  const request = {
    allocator: { id: 'certified' as const },
    seed: study.seed,
    drops: wanted,
  };
  const hours = await Promise.all(cells.map((cell) => runBusyHour({ ...request, cell }, inlineRunner)));
  return { drops: request.drops, figures: hours.map(({ subscribers }) => subscribers) };
}

export function servedWith(cell: Cell, relays: Relay[]): number {
  return serviceOf({ ...cell, relays }, { neededHeights: false }).users.filter(({ served }) => served).length;
}

function judgedBackhaul(cell: Cell, { users }: Service, relay: Relay): JudgedBackhaul {
  const homes = cell.fixedUsers.filter((_, at) => users[at].served && users[at].server === relay.id);
  const oneOfEachClass = new Map(homes.map((home) => [home.classId, home])).values();
  const chances = [...oneOfEachClass].flatMap(
    (home) => routeBudget(cell, home, { serverId: relay.id }).hops[0].chance ?? [],
  );
  return { ...backhaulOf(cell, relay), chance: chances.length > 0 ? Math.min(...chances) : null };
}

function choiceOf(scenario: Scenario, cell: Cell, busyHour: Choice['busyHour']): Choice {
  const service = serviceOf(cell);
  return {
    scenario,
    cell,
    cost: scenarioCost(scenario),
    service,
    summary: summariseService(cell, service),
    homes: service.users.flatMap((user, at) => {
      const { xM, yM } = cell.fixedUsers[at];
      const outcome = outcomeOf(user);
      return outcome ? { xM, yM, outcome, server: outcome === 'no' ? null : user.server } : [];
    }),
    backhauls: activeRelays(cell).map((relay) => judgedBackhaul(cell, service, relay)),
    busyHour,
  };
}

/** Of two that serve as many, the cheaper comes first. */
export function byHomesServed(choices: Choice[]): Choice[] {
  return [...choices].sort((a, b) => b.summary.served - a.summary.served || a.cost - b.cost);
}

/** The planner's; or the latest proposal; or the cheapest that serves most. */
function choose(project: Project, choices: Choice[]): Pick<Decision, 'chosen' | 'why'> {
  const named = choices.find(({ scenario }) => scenario.id === project.report.scenarioId);
  if (named) return { chosen: named, why: 'named' };
  const latest = latestProposal(choices.map(({ scenario }) => scenario));
  const proposed = choices.find(({ scenario }) => scenario === latest);
  return proposed ? { chosen: proposed, why: 'proposed' } : { chosen: byHomesServed(choices)[0], why: 'serves-most' };
}

/** Null for a project without subscribers. */
export async function decide(project: Project, contents: ReportContents): Promise<Decision | null> {
  const scenarios = contents.scenarios.filter((scenario) => hasSubscribers({ ...project, ...scenario }));
  if (scenarios.length === 0) return null;
  const cells = scenarios.map((scenario) => cellOf(project, scenario));
  const { drops, figures } = await busyHours(project, contents, cells);
  const choices = scenarios.map((scenario, at) => choiceOf(scenario, cells[at], figures[at]));
  const places = cells.flatMap((cell) => [...baseStationsOf(cell), ...activeRelays(cell), ...cell.fixedUsers]);
  return { choices, ...choose(project, choices), drops, bounds: boundsAround(places) };
}
