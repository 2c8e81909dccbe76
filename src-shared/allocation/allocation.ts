import { z } from 'zod';
import { LIMITS } from '../limits';

export const ALLOCATOR_LABELS = {
  certified: 'Certified',
  mdpso: 'MDPSO',
  'mdpso-equal-power': 'MDPSO, equal power',
  'weighted-sum-rate': 'Weighted sum rate',
  'proportional-rate': 'Proportional rate',
  random: 'Random',
  'round-robin': 'Round robin',
  'max-rate': 'Max rate',
  'proportional-fair': 'Proportional fair',
} as const;

export type AllocatorId = keyof typeof ALLOCATOR_LABELS;
export const ALLOCATOR_IDS = Object.keys(ALLOCATOR_LABELS) as AllocatorId[];

const pull = z.number().min(0).max(100);

export const swarmSettingsSchema = z.strictObject({
  particles: z.int().min(1).max(1000),
  iterations: z.int().min(0).max(LIMITS.iterations),
  /** ω */
  inertia: pull,
  /** c₁ */
  personalPull: pull,
  /** c₂ */
  globalPull: pull,
  /** λ·N: entries redrawn in each step. */
  mutations: z.number().min(0).max(LIMITS.subcarriers),
});

export type SwarmSettings = z.infer<typeof swarmSettingsSchema>;

export const DEFAULT_SWARM: SwarmSettings = {
  particles: 50,
  iterations: 80,
  inertia: 1,
  personalPull: 1,
  globalPull: 1,
  mutations: 2,
};

export const allocatorChoiceSchema = z.strictObject({
  id: z.enum(ALLOCATOR_IDS),
  /** Where MDPSO departs from its published settings. */
  swarm: swarmSettingsSchema.partial().optional(),
});

export type AllocatorChoice = z.infer<typeof allocatorChoiceSchema>;

export const UNUSED = -1;

/** One entry for each subcarrier. */
export interface Allocation {
  /** Index into the snapshot's users, or UNUSED. */
  user: Int32Array;
  /** Index into the power budgets, so 0 is the direct route. */
  relay: Int32Array;
  bsPowerW: Float64Array;
  relayPowerW: Float64Array;
}

export interface Score {
  ratesBps: Float64Array;
  utility: number;
  throughputBps: number;
  jain: number;
  /** Indices of the users whose guarantee is not met. */
  unmet: number[];
  unmetWeight: number;
  /** For each node, the base station first. */
  powerUsedW: Float64Array;
}

export interface Certificate {
  /** Holds for every allocation that meets the guarantees that this one meets. */
  upperBound: number;
  /** True only when it is proved that the guarantees cannot all be met. */
  guaranteesInfeasible: boolean;
  /** What one more watt would buy at each node, the base station first. */
  utilityPerWatt: Float64Array;
}

/** The swarm's best position, at equal power, after some iterations. */
export interface ConvergencePoint {
  iteration: number;
  utility: number;
  unmetWeight: number;
}

export interface AllocationResult {
  allocation: Allocation;
  score: Score;
  elapsedMs: number;
  certificate?: Certificate;
  /** At iterations that depend on the settings alone, so that curves of several drops can be averaged. */
  convergence?: ConvergencePoint[];
}

/**
 * The share of the best possible utility that a result is proved to reach. Null where the bound does not apply:
 * the result fails a guarantee that the certified one meets.
 */
export function shareOfBest(score: Score, certified: AllocationResult): number | null {
  if (!certified.certificate) return null;
  const excused = new Set(certified.score.unmet);
  if (score.unmet.some((user) => !excused.has(user))) return null;
  const { upperBound } = certified.certificate;
  return upperBound > 0 ? score.utility / upperBound : 1;
}
