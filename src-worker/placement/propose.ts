/** Answers a planner's question: searches on one set of drops, and reports on another. */
import { CancelledError, InputError, isCancelled } from '#shared/errors';
import { proposalFingerprint } from '#shared/placement/outdated';
import type { Answer, Proposal } from '#shared/placement/proposal';
import type { Outcome, PlacementRequest } from '#shared/placement/schema';
import { distanceToTarget, goalsOf, meetsTarget, targetOf } from '#shared/placement/target';
import type { Project } from '#shared/project/project';
import { activeRelays, cellOf, usersPerDrop, type Cell, type Scenario } from '#shared/project/scenario';
import { dbmToW } from '#shared/units';
import { isGuarantee } from '#shared/allocation/utility';
import type { JobRunner } from '../pool/pool';
import { assertDropFits } from '../radio/drop';
import { classOf, drawUsers } from '../radio/users';
import { cheapestSearch } from './cheapest';
import { FIRST_FRESH_DROP } from './drops';
import { changesOf, figuresOf, verdictOf } from './figures';
import { Land } from './land';
import { budgetsOf, powerSearch } from './power';
import type { Plan, Search } from './search';
import { Session, type SearchProgress } from './session';
import { shortfallsOf } from './shortfalls';
import { affordableDrops, Trial } from './trial';
import { whereSearch } from './where';

export interface Brief {
  project: Project;
  /** The starting layout. */
  scenario: Scenario;
  request: PlacementRequest;
  seed: number;
  /** Fresh drops to report on; at least 2. */
  drops: number;
}

export interface Controls {
  /** Ends the search, whose best so far is then measured on a few fresh drops. */
  stop?: AbortSignal;
  /** Ends everything, with a CancelledError. */
  cancel?: AbortSignal;
  onProgress?(progress: SearchProgress): void;
}

const DROPS_AFTER_STOP = 32;

function assertAnswerable(cell: Cell, request: PlacementRequest): void {
  assertDropFits(cell);
  if (usersPerDrop(cell) === 0) throw new InputError(`"${cell.name}" has no users, so no plan is better than another.`);
  const target = targetOf(request);
  if (!target) return;
  if (goalsOf(target).length === 0) {
    throw new InputError('Set a target: a share of guarantees met, an edge rate or a utility.');
  }
  const guaranteed = drawUsers(cell, 0, 0).some((user) => isGuarantee(classOf(cell, user.classId).utility));
  if (target.guaranteesMet !== undefined && !guaranteed) {
    throw new InputError(`The target asks for guarantees, but no user of "${cell.name}" has a guaranteed rate.`);
  }
}

function searchFor(session: Session, { project, scenario, request }: Brief): Search {
  if (request.question === 'power') return powerSearch(session, cellOf(project, scenario), request);
  const land = new Land(project, scenario, request);
  return request.question === 'where' ? whereSearch(session, land, request) : cheapestSearch(session, land, request);
}

function outcomeOf({ cell, drops }: Trial): Outcome {
  const relays = activeRelays(cell);
  return {
    ...figuresOf(drops),
    relays: relays.length,
    cost: Number(relays.reduce((sum, { cost }) => sum + cost, 0).toPrecision(12)),
    powerW: [cell.baseStation, ...relays].reduce((sum, { powerDbm }) => sum + dbmToW(powerDbm), 0),
  };
}

function proposalOf({ request, seed }: Brief, start: Trial, trial: Trial, stopped: boolean): Proposal {
  const { classes, ...layout } = trial.cell;
  const target = targetOf(request);
  const proposed = outcomeOf(trial);
  return {
    ...layout,
    proposal: {
      request,
      seed,
      drops: trial.drops.length,
      stopped,
      startName: start.cell.name,
      start: outcomeOf(start),
      proposed,
      change: changesOf(start.drops, trial.drops),
      verdict: verdictOf(start.drops, trial.drops),
      targetMet: target && meetsTarget(proposed, target),
      shortfalls: shortfallsOf(trial.cell, trial.drops, proposed, target ?? {}),
      ...(request.question === 'power' && { budgets: budgetsOf(start, trial.cell) }),
      fingerprint: proposalFingerprint(trial.cell),
    },
  };
}

/** Measures the plans on fresh drops. The first that holds on both sets is the answer, or else the closest. */
async function report(session: Session, brief: Brief, plans: Plan[], stopped: boolean): Promise<Answer> {
  const { project, scenario, request } = brief;
  const drops = stopped
    ? affordableDrops(plans[plans.length - 1].cell, Math.min(brief.drops, DROPS_AFTER_STOP))
    : brief.drops;
  const measured = request.question === 'cheapest' ? plans.length : 1;
  const measure = (cell: Cell): Promise<Trial> =>
    new Trial(session, cell, FIRST_FRESH_DROP).extendTo(drops, 1 / (measured + 1));

  session.begin('Measuring on fresh drops', 1);
  const start = await measure(cellOf(project, scenario));
  const proposals: Proposal[] = [];
  let chosen: Proposal | undefined;
  for (const { cell, ruledOut } of plans) {
    const proposal = proposalOf(brief, start, await measure(cell), stopped);
    proposals.push(proposal);
    if (!ruledOut && proposal.proposal.targetMet !== false) chosen ??= proposal;
    if (chosen && request.question !== 'cheapest') break;
  }
  if (request.question !== 'cheapest') return { chosen: proposals[proposals.length - 1], curve: [] };

  const distance = ({ proposal }: Proposal): number => distanceToTarget(proposal.proposed, request.target);
  const utility = ({ proposal }: Proposal): number => (proposal.targetMet ? 0 : proposal.proposed.utility.mean);
  const [closest] = [...proposals].sort((a, b) => distance(a) - distance(b) || utility(b) - utility(a));
  if (!chosen && !closest.proposal.targetMet) closest.proposal.closest = true;
  return { chosen: chosen ?? closest, curve: proposals };
}

/** Aborts when any of the signals does. AbortSignal.any is newer than the oldest runtime. */
function eitherOf(...signals: (AbortSignal | undefined)[]): AbortController {
  const either = new AbortController();
  for (const signal of signals) {
    if (signal?.aborted) either.abort();
    signal?.addEventListener('abort', () => either.abort(), { once: true });
  }
  return either;
}

/**
 * An impossible request is refused with an InputError before any job runs. Unless it is stopped, the same brief gives
 * the same answer on any number of workers.
 */
export async function propose(
  brief: Brief,
  runner: JobRunner,
  { stop, cancel, onProgress }: Controls = {},
): Promise<Answer> {
  assertAnswerable(cellOf(brief.project, brief.scenario), brief.request);
  const searching = eitherOf(stop, cancel);
  const session = new Session(runner, brief.seed, searching.signal, onProgress);
  const search = searchFor(session, brief);
  try {
    await search.run();
    return await report(session, brief, search.plans(), false);
  } catch (error) {
    if (!isCancelled(error) || !stop?.aborted) throw error;
  } finally {
    // When one job fails, those that were queued beside it must not go on.
    searching.abort();
  }
  if (cancel?.aborted) throw new CancelledError();
  return report(session.continuedUnder(cancel), brief, search.plans(), true);
}
