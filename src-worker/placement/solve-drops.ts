import type { Cell } from '#shared/project/scenario';
import { isGuarantee } from '#shared/allocation/utility';
import { allocateCertified } from '../allocation/allocate';
import type { Effort } from '../allocation/certified/certified';
import { makeDrop } from '../radio/drop';

export interface SolvedDrop {
  utility: number;
  unmetWeight: number;
  /** The share of guaranteed users served; null where there are none. */
  guaranteesMet: number | null;
  throughputBps: number;
  ratesBps: Float64Array;
  /** For each node, the base station first. */
  utilityPerWatt: Float64Array;
}

export interface DropRange {
  cell: Cell;
  seed: number;
  first: number;
  count: number;
  effort: Effort;
}

export function solveDrops({ cell, seed, first, count, effort }: DropRange): SolvedDrop[] {
  return Array.from({ length: count }, (_, offset) => {
    const { snapshot } = makeDrop(cell, seed, first + offset);
    const { score, certificate } = allocateCertified(snapshot, effort);
    const { utility, unmetWeight, unmet, throughputBps, ratesBps } = score;
    const guarantees = snapshot.users.filter((user) => isGuarantee(user.utility)).length;
    return {
      utility,
      unmetWeight,
      guaranteesMet: guarantees > 0 ? 1 - unmet.length / guarantees : null,
      throughputBps,
      ratesBps,
      utilityPerWatt: certificate?.utilityPerWatt ?? new Float64Array(snapshot.powerBudgetW.length),
    };
  });
}
