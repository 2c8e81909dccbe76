/** Answers a planner's question: searches on one set of drops, and reports on another. */
import { isGuarantee } from '#shared/allocation/utility';
import { CancelledError, InputError, isCancelled } from '#shared/errors';
import type { Proposal } from '#shared/placement/proposal';
import type { CurvePoint, PlacementRequest, Target } from '#shared/placement/schema';
import { distanceToTarget, figureFor, goalsOf, targetOf } from '#shared/placement/target';
import { cellOf, hasSubscribers, usersPerDrop, type Cell } from '#shared/project/scenario';
import type { JobRunner } from '../pool/pool';
import { assertDropFits } from '../radio/drop';
import { classOf, drawUsers } from '../radio/users';
import { cheapestSearch } from './cheapest';
import { FIRST_FRESH_DROP } from './drops';
import { homesSearch } from './homes/search';
import { homesOf } from './homes/table';
import { Land } from './land';
import { powerSearch } from './power';
import { idleRelaysOf, proposalOf, type Brief, type Judged } from './record';
import type { Search } from './search';
import { Session, type SearchProgress } from './session';
import { affordableDrops, Trial } from './trial';
import { whereSearch } from './where';

export interface Controls {
  /** Ends the search, whose best so far is then measured on a few fresh drops. */
  stop?: AbortSignal;
  /** Ends everything, with a CancelledError. */
  cancel?: AbortSignal;
  onProgress?(progress: SearchProgress): void;
}

const DROPS_AFTER_STOP = 32;

function isForHomes(cell: Cell, request: PlacementRequest): boolean {
  return request.question === 'where' ? hasSubscribers(cell) : request.target.served !== undefined;
}

function assertAnswerable(cell: Cell, request: PlacementRequest): void {
  assertDropFits(cell);
  if (usersPerDrop(cell) === 0) throw new InputError(`"${cell.name}" has no users, so no plan is better than another.`);
  const target = targetOf(request);
  const homeIds = new Set(homesOf(cell).map(({ id }) => id));
  if (target?.served !== undefined && homeIds.size === 0) {
    throw new InputError(
      `The target asks for homes served, but no fixed user of "${cell.name}" has a plan or a guarantee.`,
    );
  }
  const { requiredIds = [], sureOnly, reaim } = request.question === 'power' ? {} : request;
  if ((requiredIds.length > 0 || sureOnly || reaim) && !isForHomes(cell, request)) {
    throw new InputError('Required homes, sure homes only and re-aiming go with a target of homes served.');
  }
  const stranger = requiredIds.find((id) => !homeIds.has(id));
  if (stranger) {
    const name = cell.fixedUsers.find(({ id }) => id === stranger)?.name ?? stranger;
    throw new InputError(`"${name}" is required, but is not a fixed user with a plan or a guarantee.`);
  }
  if (!target) return;
  if (goalsOf(target).length === 0) {
    throw new InputError('Set a target: a share of homes served or of guarantees met, an edge rate or a utility.');
  }
  const guaranteed = drawUsers(cell, 0, 0).some((user) => isGuarantee(classOf(cell, user.classId).utility));
  if (target.guaranteesMet !== undefined && !guaranteed) {
    throw new InputError(`The target asks for guarantees, but no user of "${cell.name}" has a guaranteed rate.`);
  }
}

function searchFor(session: Session, { project, scenario, request }: Brief): Search {
  if (request.question === 'power') return powerSearch(session, cellOf(project, scenario), request);
  const land = new Land(project, scenario, request);
  if (isForHomes(land.cell, request)) return homesSearch(session, land, request);
  return request.question === 'where' ? whereSearch(session, land, request) : cheapestSearch(session, land, request);
}

/** Costs no more, and does as well on every goal; and where it only ties on them, as well in utility. */
function outdoes(
  { proposal: { proposed: a } }: Proposal,
  { proposal: { proposed: b } }: Proposal,
  target: Target,
): boolean {
  const leads = goalsOf(target).map(
    ({ measure }) => (figureFor(a, measure)?.mean ?? 0) - (figureFor(b, measure)?.mean ?? 0),
  );
  const isAhead = leads.some((lead) => lead > 0) || a.utility.mean >= b.utility.mean;
  return a.cost <= b.cost && leads.every((lead) => lead >= 0) && isAhead;
}

/** The plans that no other outdoes, cheapest first. */
function frontOf(proposals: Proposal[], target: Target): Proposal[] {
  let front: Proposal[] = [];
  for (const next of proposals) {
    if (!front.some((each) => outdoes(each, next, target)))
      front = [...front.filter((each) => !outdoes(next, each, target)), next];
  }
  return front.sort((a, b) => a.proposal.proposed.cost - b.proposal.proposed.cost);
}

/** Measures the plans on fresh drops. The first that holds on both sets is the answer, or else the closest. */
async function report(session: Session, brief: Brief, search: Search, stopped: boolean): Promise<Proposal> {
  const { project, scenario, request } = brief;
  const plans = search.plans();
  const drops = stopped
    ? affordableDrops(plans[plans.length - 1].cell, Math.min(brief.drops, DROPS_AFTER_STOP))
    : brief.drops;
  const plansAreCurve = request.question === 'cheapest' && !search.curve;
  const startCell = cellOf(project, scenario);
  const countsHomes = hasSubscribers(startCell) || isForHomes(startCell, request);
  const rules = request.question === 'power' ? {} : request;
  const judge = async (cell: Cell): Promise<Judged> => ({
    trial: await new Trial(session, cell, FIRST_FRESH_DROP).extendTo(drops, 1 / (plansAreCurve ? plans.length + 1 : 2)),
    findings: countsHomes ? await session.run('homeFindings', { ...rules, cell }) : undefined,
  });
  async function judgeWithoutIdle(cell: Cell): Promise<Judged> {
    const judged = await judge(cell);
    const idle = idleRelaysOf(judged, request).filter(({ locked }) => !locked);
    return idle.length === 0
      ? judged
      : judgeWithoutIdle({ ...cell, relays: cell.relays.filter((relay) => relay !== idle.at(-1)) });
  }

  session.begin('Measuring on fresh drops', 1);
  const start = await judge(startCell);
  const proposals: Proposal[] = [];
  let chosen: Proposal | undefined;
  for (const { cell, ruledOut, facts } of plans) {
    const proposal = proposalOf(brief, start, await (plansAreCurve ? judgeWithoutIdle : judge)(cell), facts, stopped);
    proposals.push(proposal);
    if (!ruledOut && proposal.proposal.targetMet !== false) chosen ??= proposal;
    if (chosen && !plansAreCurve) break;
  }
  if (request.question !== 'cheapest') return proposals[proposals.length - 1];

  const front = frontOf(proposals, request.target);
  const distance = ({ proposal }: Proposal): number => distanceToTarget(proposal.proposed, request.target);
  const wanted = chosen ?? [...front].sort((a, b) => distance(a) - distance(b))[0];
  const answer = front.find((each) => outdoes(each, wanted, request.target)) ?? wanted;
  const pointOf = (each: Proposal): CurvePoint => {
    const { cost, homes } = each.proposal.proposed;
    return { relays: each.relays, cost, ...(homes && { homes }), chosen: each === answer, record: each.proposal };
  };
  const curve = (await search.curve?.(session, cellOf(project, answer))) ?? front.map(pointOf);
  return { ...answer, proposal: { ...answer.proposal, ...(!answer.proposal.targetMet && { closest: true }), curve } };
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
): Promise<Proposal> {
  assertAnswerable(cellOf(brief.project, brief.scenario), brief.request);
  const searching = eitherOf(stop, cancel);
  const session = new Session(runner, brief.seed, searching.signal, onProgress);
  const search = searchFor(session, brief);
  try {
    await search.run();
    return await report(session, brief, search, false);
  } catch (error) {
    if (!isCancelled(error) || !stop?.aborted) throw error;
  } finally {
    // When one job fails, those that were queued beside it must not go on.
    searching.abort();
  }
  if (cancel?.aborted) throw new CancelledError();
  return report(session.continuedUnder(cancel), brief, search, true);
}
