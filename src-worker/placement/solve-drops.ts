import { isGuarantee } from '#shared/allocation/utility';
import type { Cell } from '#shared/project/scenario';
import { allocateCertified } from '../allocation/allocate';
import type { Effort } from '../allocation/certified/certified';
import { makeDrops } from '../radio/drop';
import { drawUsers } from '../radio/users';
import { solveNetwork } from '../study/solve';

/** Of all the cells together. */
export interface SolvedDrop {
  utility: number;
  unmetWeight: number;
  /** The share of guaranteed users served; null where none is active. */
  guaranteesMet: number | null;
  throughputBps: number;
  /** In the order of `drawUsers`; NaN for a user that is not active. */
  ratesBps: Float64Array;
  /** For the base stations, then the relays that are on. */
  utilityPerWatt: Float64Array;
  /** For each relay that is on, the share of its cell's subcarriers that it carries. */
  relayShares: Float64Array;
}

export interface DropRange {
  cell: Cell;
  seed: number;
  first: number;
  count: number;
  effort: Effort;
}

export function solveDrops({ cell, seed, first, count, effort }: DropRange): SolvedDrop[] {
  const places = new Map(drawUsers(cell, 0, 0).map(({ id }, index) => [id, index]));
  return Array.from({ length: count }, (_, offset) => {
    const drops = makeDrops(cell, seed, first + offset);
    const { users, nodes, utility, unmetWeight, throughputBps } = solveNetwork(cell, drops, (snapshot) =>
      allocateCertified(snapshot, effort),
    );
    const ratesBps = new Float64Array(places.size).fill(NaN);
    for (const { id, rateBps } of users) ratesBps[places.get(id) as number] = rateBps;
    const guarantees = users.filter((user) => isGuarantee(user.utility)).length;
    return {
      utility,
      unmetWeight,
      guaranteesMet: guarantees > 0 ? 1 - users.filter(({ unmet }) => unmet).length / guarantees : null,
      throughputBps,
      ratesBps,
      utilityPerWatt: Float64Array.from(nodes, (node) => node.utilityPerWatt),
      relayShares: Float64Array.from(nodes.slice(drops.length), (node) => node.subcarrierShare),
    };
  });
}
