import {
  DEFAULT_SWARM,
  type Allocation,
  type AllocationResult,
  type AllocatorChoice,
  type AllocatorId,
} from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { randomStream } from '../random';
import { emptyAssignment, routeCount, withEqualPower, withoutPower } from './assignment';
import { proportionalRate } from './baselines/proportional-rate';
import { proportionalFair, randomPairs, roundRobin } from './baselines/schedulers';
import { maxRate, weightedSumRate } from './baselines/weighted-sum-rate';
import { certify, type Effort } from './certified/certified';
import { runSwarm, type SwarmResult } from './mdpso/mdpso';
import { waterFill } from './power/water-filling';
import { scoreAllocation } from './score';

type Outcome = Omit<AllocationResult, 'score' | 'elapsedMs'>;
type Allocator = (snapshot: Snapshot, choice: AllocatorChoice, seed: string) => Outcome;

/** Both kinds of MDPSO draw from one stream, so that they differ by the power step alone. */
function swarm(snapshot: Snapshot, choice: AllocatorChoice, seed: string): SwarmResult {
  const given = Object.entries(choice.swarm ?? {}).filter(([, value]) => value !== undefined);
  return runSwarm(snapshot, { ...DEFAULT_SWARM, ...Object.fromEntries(given) }, randomStream(seed, 'mdpso'));
}

function baseline(run: (snapshot: Snapshot, seed: string) => Allocation): Allocator {
  return (snapshot, _choice, seed) => {
    const canServe = snapshot.users.length > 0 && routeCount(snapshot) > 0 && snapshot.powerBudgetW[0] > 0;
    return { allocation: canServe ? run(snapshot, seed) : withoutPower(emptyAssignment(snapshot.subcarrierCount)) };
  };
}

const ALLOCATORS: Record<AllocatorId, Allocator> = {
  certified: (snapshot) => certify(snapshot, 'full'),
  mdpso: (snapshot, choice, seed) => {
    const { assignment, convergence } = swarm(snapshot, choice, seed);
    return { allocation: waterFill(snapshot, assignment).allocation, convergence };
  },
  'mdpso-equal-power': (snapshot, choice, seed) => {
    const { assignment, convergence } = swarm(snapshot, choice, seed);
    return { allocation: withEqualPower(snapshot, assignment), convergence };
  },
  'weighted-sum-rate': baseline(weightedSumRate),
  'proportional-rate': baseline(proportionalRate),
  random: baseline((snapshot, seed) => randomPairs(snapshot, randomStream(seed, 'random'))),
  'round-robin': baseline(roundRobin),
  'max-rate': baseline(maxRate),
  'proportional-fair': baseline(proportionalFair),
};

function timedAndScored(snapshot: Snapshot, run: () => Outcome): AllocationResult {
  const start = performance.now();
  const outcome = run();
  const elapsedMs = performance.now() - start;
  return { ...outcome, score: scoreAllocation(snapshot, outcome.allocation), elapsedMs };
}

/** Allocates one snapshot. The same snapshot, choice and seed always give the same allocation. */
export function allocate(snapshot: Snapshot, choice: AllocatorChoice, seed: string): AllocationResult {
  return timedAndScored(snapshot, () => ALLOCATORS[choice.id](snapshot, choice, seed));
}

/**
 * `certified` at a chosen effort. A quick result is as feasible and its bound as true, but the two lie further apart.
 */
export function allocateCertified(snapshot: Snapshot, effort: Effort): AllocationResult {
  return timedAndScored(snapshot, () => certify(snapshot, effort));
}
