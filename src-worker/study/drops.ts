/** The worker's part of a study: allocate some drops, and hand back their figures without their snapshots. */
import { shareOfBest, UNUSED, type AllocationResult } from '#shared/allocation/allocation';
import type { UserClass } from '#shared/project/items';
import type { PairedMetric } from '#shared/study/result';
import type { Variant } from '#shared/study/sweep';
import { isGuarantee, utilityAt, type Utility } from '#shared/allocation/utility';
import { allocate } from '../allocation/allocate';
import { allocationSeed, makeDrop, type Drop } from '../radio/drop';
import type { DropUser } from '../radio/users';

export interface DropsRequest extends Variant {
  seed: number;
  firstDrop: number;
  dropCount: number;
  /** Solves for the bound even when the certified allocator is not among those asked for. */
  withBound: boolean;
}

/** Of all users, or of one class. */
export interface GroupOutcome extends Record<PairedMetric, number> {
  risingRatesBps: number[];
}

export interface NodeOutcome {
  subcarrierShare: number;
  users: number;
  powerW: number;
}

export interface AllocatorOutcome extends GroupOutcome {
  elapsedMs: number;
  shareOfBest: number | null;
  classes: GroupOutcome[];
  /** For each fixed guaranteed user. */
  served: boolean[];
  nodes: NodeOutcome[];
  convergence?: { iterations: number[]; utilities: number[] };
}

export interface DropOutcome {
  /** Null when the bound was not computed. */
  overloaded: boolean | null;
  allocators: AllocatorOutcome[];
}

export function classesInUse(classes: UserClass[], users: DropUser[]): UserClass[] {
  const used = new Set(users.map(({ classId }) => classId));
  return classes.filter(({ id }) => used.has(id));
}

function groupOutcome(members: { utility: Utility; rateBps: number; unmet: boolean }[]): GroupOutcome {
  const sum = (term: (member: (typeof members)[number]) => number): number =>
    members.reduce((total, member) => total + term(member), 0);
  const throughputBps = sum(({ rateBps }) => rateBps);
  const guaranteed = sum(({ utility }) => Number(isGuarantee(utility)));
  return {
    utility: sum(({ utility, rateBps }) => utilityAt(utility, rateBps)),
    throughputBps,
    jain: throughputBps > 0 ? throughputBps ** 2 / (members.length * sum(({ rateBps }) => rateBps ** 2)) : 0,
    guaranteesMet: guaranteed > 0 ? 1 - sum(({ unmet }) => Number(unmet)) / guaranteed : 1,
    risingRatesBps: members.map(({ rateBps }) => rateBps).sort((a, b) => a - b),
  };
}

/** A subcarrier that was given no power carries nothing, so it is no load. */
function nodeOutcomes({ allocation, score }: AllocationResult): NodeOutcome[] {
  const carried = Array.from(score.powerUsedW, (): number[] => []);
  allocation.user.forEach((user, n) => {
    if (user !== UNUSED && allocation.bsPowerW[n] > 0) carried[allocation.relay[n]].push(user);
  });
  return carried.map((users, node) => ({
    subcarrierShare: users.length / allocation.user.length,
    users: new Set(users).size,
    powerW: score.powerUsedW[node],
  }));
}

function outcomeOf(
  drop: Drop,
  classes: UserClass[],
  result: AllocationResult,
  bound?: AllocationResult,
): AllocatorOutcome {
  const { score, elapsedMs, convergence } = result;
  const unmet = new Set(score.unmet);
  const members = drop.users.map(({ classId, fixed }, m) => ({
    classId,
    fixed,
    utility: drop.snapshot.users[m].utility,
    rateBps: score.ratesBps[m],
    unmet: unmet.has(m),
  }));
  return {
    ...groupOutcome(members),
    elapsedMs,
    // Where nothing is possible, a share of it says nothing.
    shareOfBest: bound?.certificate?.upperBound ? shareOfBest(score, bound) : null,
    classes: classes.map(({ id }) => groupOutcome(members.filter(({ classId }) => classId === id))),
    served: members.filter(({ fixed, utility }) => fixed && isGuarantee(utility)).map((member) => !member.unmet),
    nodes: nodeOutcomes(result),
    convergence: convergence && {
      iterations: convergence.map(({ iteration }) => iteration),
      utilities: convergence.map(({ utility }) => utility),
    },
  };
}

function runDrop({ cell, allocators, seed, withBound }: DropsRequest, dropIndex: number): DropOutcome {
  const drop = makeDrop(cell, seed, dropIndex);
  const classes = classesInUse(cell.classes, drop.users);
  const allocatorSeed = allocationSeed(seed, dropIndex);
  const results = allocators.map((choice) => allocate(drop.snapshot, choice, allocatorSeed));
  const bound =
    results.find(({ certificate }) => certificate) ??
    (withBound ? allocate(drop.snapshot, { id: 'certified' }, allocatorSeed) : undefined);
  return {
    overloaded: bound?.certificate?.guaranteesInfeasible ?? null,
    allocators: results.map((result) => outcomeOf(drop, classes, result, bound)),
  };
}

export function runDrops(request: DropsRequest): { drops: DropOutcome[]; elapsedMs: number } {
  const start = performance.now();
  const drops = Array.from({ length: request.dropCount }, (_, offset) => runDrop(request, request.firstDrop + offset));
  return { drops, elapsedMs: performance.now() - start };
}
