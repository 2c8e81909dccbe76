import { UNUSED, type Allocation, type Certificate } from '#shared/allocation/allocation';
import type { Cell } from '#shared/project/scenario';
import { dbToLinear } from '#shared/units';
import { isGuarantee } from '#shared/allocation/utility';
import { allocate } from '../allocation/allocate';
import { allocationSeed, makeDrop } from '../radio/drop';

export interface NodeFigures {
  /** From 0 to 1. */
  budgetUsed: number;
  /** What one more dB of power would add to the cell's utility. */
  utilityPerDb: number;
  /** Of all subcarriers: those relayed by a relay, or sent direct by the base station. */
  subcarrierShare: number;
}

/** What the live figures keep of one drop under `certified`. */
export interface DropFigures {
  utility: number;
  upperBound: number;
  throughputBps: number;
  /** In the drop's order, which has the fixed users last. */
  ratesBps: Float64Array;
  guaranteedCount: number;
  /** Indices into `ratesBps`. */
  unmet: number[];
  /** The base station, then the relays that are on. */
  nodes: NodeFigures[];
  /** Making the drop and allocating it. */
  elapsedMs: number;
}

export function carriesData(allocation: Allocation, subcarrier: number): boolean {
  return allocation.user[subcarrier] !== UNUSED && allocation.bsPowerW[subcarrier] > 0;
}

export function dropFigures(cell: Cell, seed: number, dropIndex: number): DropFigures {
  const start = performance.now();
  const { snapshot } = makeDrop(cell, seed, dropIndex);
  const { allocation, score, certificate } = allocate(snapshot, { id: 'certified' }, allocationSeed(seed, dropIndex));
  const { upperBound, utilityPerWatt } = certificate as Certificate;
  const carried = new Int32Array(snapshot.powerBudgetW.length);
  allocation.relay.forEach((node, subcarrier) => {
    if (carriesData(allocation, subcarrier)) carried[node]++;
  });
  return {
    utility: score.utility,
    upperBound,
    throughputBps: score.throughputBps,
    ratesBps: score.ratesBps,
    guaranteedCount: snapshot.users.filter(({ utility }) => isGuarantee(utility)).length,
    unmet: score.unmet,
    nodes: Array.from(snapshot.powerBudgetW, (budgetW, node) => ({
      budgetUsed: Math.min(1, score.powerUsedW[node] / budgetW),
      utilityPerDb: utilityPerWatt[node] * budgetW * Math.log(dbToLinear(1)),
      subcarrierShare: carried[node] / snapshot.subcarrierCount,
    })),
    elapsedMs: performance.now() - start,
  };
}
