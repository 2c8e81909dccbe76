export interface EffortSettings {
  /** The share of the bound that is not worth chasing. */
  tolerance: number;
  /** The most links in one move of the local search. */
  depth: number;
  /** The length of each user's candidate list in the local search. */
  candidates: number;
  /** Evaluations for each subcarrier that may go into raising the utility, and into meeting guarantees. */
  polishWork: number;
  repairWork: number;
  /** How many other starts may be tried while the result is far from the bound. */
  restarts: number;
  /** In overload, how many attempts to serve one more user may fail. */
  admissionFailures: number;
  /** Whether to solve again for a tighter bound in overload, and for the worth of power at a node that has none. */
  thorough: boolean;
}

/**
 * Effort is counted in work and never in time, so that results repeat. `full` stops at a fifth of the 0.1% that whole
 * subcarriers cost anyway. `quick` is for screening layouts, which differ by more than its 0.5%.
 */
export const EFFORTS = {
  full: {
    tolerance: 2e-4,
    depth: 4,
    candidates: 10,
    polishWork: 100,
    repairWork: 3000,
    restarts: 4,
    admissionFailures: 4,
    thorough: true,
  },
  quick: {
    tolerance: 5e-3,
    depth: 1,
    candidates: 6,
    polishWork: 8,
    repairWork: 300,
    restarts: 0,
    admissionFailures: 1,
    thorough: false,
  },
} satisfies Record<string, EffortSettings>;

export type Effort = keyof typeof EFFORTS;
