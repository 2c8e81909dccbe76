/** The worker's part of a study: allocate some drops, and hand back their figures without their snapshots. */
import { shareOfBest, type AllocatorChoice, type ConvergencePoint } from '#shared/allocation/allocation';
import { isGuarantee, utilityAt } from '#shared/allocation/utility';
import type { UserClass } from '#shared/project/items';
import type { Cell } from '#shared/project/scenario';
import type { Sample } from '#shared/statistics/intervals';
import type { PairedMetric } from '#shared/study/result';
import type { Variant } from '#shared/study/sweep';
import { allocate } from '../allocation/allocate';
import { allocationSeed, makeDrops } from '../radio/drop';
import { risingRatesOf, speedSample, type ActiveUser } from '../service/busy-hour-tally';
import { classesInUse, factsOf, type CaseFacts } from './facts';
import type { DropBatch, DropRange } from './gather';
import { solveNetwork, type ScoredNode, type ScoredUser, type SolvedNetwork } from './solve';

export interface DropsRequest extends Variant, DropRange {
  seed: number;
  /** Solves for the bound even when the certified allocator is not among those asked for. */
  withBound: boolean;
}

/** Of the active users of the network, of one class or of one cell. */
export interface GroupOutcome extends Record<PairedMetric, Sample> {
  risingRatesBps: number[];
  /** Of those with a plan. */
  risingSpeedsBps: number[];
}

export interface AllocatorOutcome extends GroupOutcome {
  elapsedMs: number;
  shareOfBest: number | null;
  classes: GroupOutcome[];
  /** Empty where there is only one. */
  cells: GroupOutcome[];
  /** By id, whether each fixed guaranteed user that is active gets its rate. */
  served: Map<string, boolean>;
  nodes: ScoredNode[];
  convergence?: Pick<ConvergencePoint, 'iteration' | 'utility'>[];
}

export interface DropOutcome {
  /** Comes with drop 0. */
  facts?: CaseFacts;
  /** Null when the bound was not computed. */
  overloaded: boolean | null;
  allocators: AllocatorOutcome[];
}

/** A drop in which nobody is active has no fairness, and one with no active guarantee has no share of them met. */
function groupOutcome(members: readonly ScoredUser[]): GroupOutcome {
  const sum = (term: (member: ScoredUser) => number): number =>
    members.reduce((total, member) => total + term(member), 0);
  const throughputBps = sum(({ rateBps }) => rateBps);
  const guaranteed = sum(({ utility }) => Number(isGuarantee(utility)));
  const risingSpeedsBps = risingRatesOf(members.filter(({ hasPlan }) => hasPlan));
  return {
    utility: { value: sum(({ utility, rateBps }) => utilityAt(utility, rateBps)), weight: 1 },
    throughputBps: { value: throughputBps, weight: 1 },
    jain: {
      value: throughputBps > 0 ? throughputBps ** 2 / (members.length * sum(({ rateBps }) => rateBps ** 2)) : 0,
      weight: Math.min(1, members.length),
    },
    guaranteesMet: { value: 1 - sum(({ unmet }) => Number(unmet)) / Math.max(1, guaranteed), weight: guaranteed },
    busyHourBps: speedSample(risingSpeedsBps),
    risingRatesBps: risingRatesOf(members),
    risingSpeedsBps,
  };
}

/** Null where nothing is possible, or where the bound does not apply in some cell. */
export function networkShareOfBest(solved: SolvedNetwork, certified: SolvedNetwork): number | null {
  const applies = solved.cells.every(({ score }, index) => shareOfBest(score, certified.cells[index]) !== null);
  return applies && certified.upperBound ? solved.utility / certified.upperBound : null;
}

/** The cells' curves, added up. A cell with no active user may have none. */
function convergenceOf({ cells }: SolvedNetwork): AllocatorOutcome['convergence'] {
  const curves = cells.map(({ convergence }) => convergence ?? []).sort((a, b) => b.length - a.length);
  return curves[0].map(({ iteration }, at) => ({
    iteration,
    utility: curves.reduce((sum, curve) => sum + ((curve[at] ?? curve.at(-1))?.utility ?? 0), 0),
  }));
}

function outcomeOf(classes: UserClass[], solved: SolvedNetwork, bound?: SolvedNetwork): AllocatorOutcome {
  const { users, cells, nodes, elapsedMs } = solved;
  const guaranteed = users.filter(({ fixed, utility }) => fixed && isGuarantee(utility));
  return {
    ...groupOutcome(users),
    elapsedMs,
    shareOfBest: bound ? networkShareOfBest(solved, bound) : null,
    classes: classes.map(({ id }) => groupOutcome(users.filter(({ classId }) => classId === id))),
    cells:
      cells.length > 1 ? cells.map((_, at) => groupOutcome(users.filter(({ cellIndex }) => cellIndex === at))) : [],
    served: new Map(guaranteed.map(({ id, unmet }) => [id, !unmet])),
    nodes,
    convergence: convergenceOf(solved),
  };
}

/** Makes one drop, and returns a function that solves it with any allocator. */
export function solverFor(cell: Cell, seed: number, dropIndex: number): (choice: AllocatorChoice) => SolvedNetwork {
  const drops = makeDrops(cell, seed, dropIndex);
  const allocatorSeed = allocationSeed(seed, dropIndex);
  return (choice) => solveNetwork(cell, drops, (snapshot) => allocate(snapshot, choice, allocatorSeed));
}

function batchOf<Outcome>(
  { firstDrop, dropCount }: DropRange,
  run: (dropIndex: number) => Outcome,
): DropBatch<Outcome> {
  const start = performance.now();
  const drops = Array.from({ length: dropCount }, (_, offset) => run(firstDrop + offset));
  return { drops, elapsedMs: performance.now() - start };
}

export function runDrops({ cell, allocators, seed, withBound, ...range }: DropsRequest): DropBatch<DropOutcome> {
  const classes = classesInUse(cell);
  return batchOf(range, (dropIndex) => {
    const solve = solverFor(cell, seed, dropIndex);
    const results = allocators.map(solve);
    const bound =
      results.find(({ upperBound }) => upperBound !== null) ?? (withBound ? solve({ id: 'certified' }) : undefined);
    return {
      facts: dropIndex === 0 ? factsOf(cell) : undefined,
      overloaded: bound?.guaranteesInfeasible ?? null,
      allocators: results.map((result) => outcomeOf(classes, result, bound)),
    };
  });
}

/** For the busy hour: who is active in each drop, and at what rate. */
export function activeUsers(
  request: DropRange & { cell: Cell; seed: number; allocator: AllocatorChoice },
): DropBatch<ActiveUser[]> {
  return batchOf(request, (dropIndex) => solverFor(request.cell, request.seed, dropIndex)(request.allocator).users);
}
