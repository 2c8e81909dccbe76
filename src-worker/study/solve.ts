/** Allocates every cell of a drop, and merges the results into the network's. */
import { UNUSED, type Allocation, type AllocationResult } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import type { Utility } from '#shared/allocation/utility';
import type { Cell } from '#shared/project/scenario';
import type { Drop } from '../radio/drop';
import { networkOf } from '../radio/network';
import { classOf, type DropUser } from '../radio/users';

export interface ScoredUser extends DropUser {
  cellIndex: number;
  hasPlan: boolean;
  utility: Utility;
  rateBps: number;
  /** It has a guarantee, and does not get it. */
  unmet: boolean;
}

export interface ScoredNode {
  cellIndex: number;
  budgetW: number;
  powerW: number;
  /** Of its cell's: those that a relay forwards, or that a base station sends direct. */
  subcarrierShare: number;
  users: number;
  /** 0 without a certificate. */
  utilityPerWatt: number;
}

export interface SolvedNetwork {
  /** One for each base station. */
  cells: AllocationResult[];
  /** The active ones, cell by cell. */
  users: ScoredUser[];
  /** The base stations, then the relays that are on. */
  nodes: ScoredNode[];
  utility: number;
  throughputBps: number;
  unmetWeight: number;
  elapsedMs: number;
  /** The sum of the cells' bounds, each at its neighbours' stated load; null without certificates. */
  upperBound: number | null;
  /** It is proved for some cell. */
  guaranteesInfeasible: boolean;
}

/** A subcarrier that was given no power carries nothing, so it is no load. */
export function carriesData(allocation: Allocation, subcarrier: number): boolean {
  return allocation.user[subcarrier] !== UNUSED && allocation.bsPowerW[subcarrier] > 0;
}

function nodesOf(
  { snapshot }: Drop,
  { allocation, score, certificate }: AllocationResult,
  cellIndex: number,
): ScoredNode[] {
  const carried = Array.from(snapshot.powerBudgetW, (): number[] => []);
  allocation.user.forEach((user, n) => carriesData(allocation, n) && carried[allocation.relay[n]].push(user));
  return carried.map((users, node) => ({
    cellIndex,
    budgetW: snapshot.powerBudgetW[node],
    powerW: score.powerUsedW[node],
    subcarrierShare: users.length / snapshot.subcarrierCount,
    users: new Set(users).size,
    utilityPerWatt: certificate?.utilityPerWatt[node] ?? 0,
  }));
}

/** @param drops What `makeDrops` gave for the cell. */
export function solveNetwork(
  cell: Cell,
  drops: Drop[],
  solve: (snapshot: Snapshot) => AllocationResult,
): SolvedNetwork {
  const cells = drops.map(({ snapshot }) => solve(snapshot));
  const total = (of: (result: AllocationResult) => number): number => cells.reduce((sum, each) => sum + of(each), 0);
  const nodesByCell = drops.map((drop, cellIndex) => nodesOf(drop, cells[cellIndex], cellIndex));
  return {
    cells,
    users: drops.flatMap(({ users, snapshot }, cellIndex) => {
      const { score } = cells[cellIndex];
      const unmet = new Set(score.unmet);
      return users.map((user, m) => ({
        ...user,
        cellIndex,
        hasPlan: classOf(cell, user.classId).plan !== undefined,
        utility: snapshot.users[m].utility,
        rateBps: score.ratesBps[m],
        unmet: unmet.has(m),
      }));
    }),
    nodes: networkOf(cell).transmitters.map(({ cellIndex }) => nodesByCell[cellIndex].shift() as ScoredNode),
    utility: total(({ score }) => score.utility),
    throughputBps: total(({ score }) => score.throughputBps),
    unmetWeight: total(({ score }) => score.unmetWeight),
    elapsedMs: total(({ elapsedMs }) => elapsedMs),
    upperBound: cells[0].certificate ? total(({ certificate }) => certificate?.upperBound ?? 0) : null,
    guaranteesInfeasible: cells.some(({ certificate }) => certificate?.guaranteesInfeasible),
  };
}
