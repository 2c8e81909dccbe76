import { isGuarantee } from '#shared/allocation/utility';
import type { Cell } from '#shared/project/scenario';
import { risingRatesOf } from '../service/busy-hour-tally';
import { solverFor } from '../study/drops';
import type { ScoredUser } from '../study/solve';
import { solvedDropOf, type SolvedDrop } from './solved-drop';

export interface NodeFigures {
  /** From 0 to 1. */
  budgetUsed: number;
  /** Of its cell's subcarriers: those relayed by a relay, or sent direct by a base station. */
  subcarrierShare: number;
}

/** What the live figures keep of one drop under `certified`. */
export interface DropFigures {
  utility: number;
  upperBound: number;
  throughputBps: number;
  /** Of the active users. */
  ratesBps: Float64Array;
  /** Each one's place among the scenario's fixed users, or −1. */
  fixedIndices: Int32Array;
  guaranteedCount: number;
  /** Indices into `ratesBps`. */
  unmet: number[];
  /** The rates of those with a plan. */
  risingSpeedsBps: number[];
  cells: { users: number; throughputBps: number; risingSpeedsBps: number[] }[];
  /** The base stations, then the relays that are on. */
  nodes: NodeFigures[];
  /** Making the drop and allocating it. */
  elapsedMs: number;
  /** Only when asked for. */
  whole?: SolvedDrop;
}

const speedsOf = (users: ScoredUser[]): number[] => risingRatesOf(users.filter(({ hasPlan }) => hasPlan));

export function dropFigures(cell: Cell, seed: number, dropIndex: number, keepWhole = false): DropFigures {
  const start = performance.now();
  const solved = solverFor(cell, seed, dropIndex)({ id: 'certified' });
  const { users, utility, throughputBps } = solved;
  const fixedIndices = new Map(cell.fixedUsers.map(({ id }, index) => [id, index]));
  return {
    utility,
    upperBound: solved.upperBound ?? 0,
    throughputBps,
    ratesBps: Float64Array.from(users, ({ rateBps }) => rateBps),
    fixedIndices: Int32Array.from(users, ({ id }) => fixedIndices.get(id) ?? -1),
    guaranteedCount: users.filter((user) => isGuarantee(user.utility)).length,
    unmet: users.flatMap(({ unmet }, index) => (unmet ? index : [])),
    risingSpeedsBps: speedsOf(users),
    cells: solved.cells.map(({ score }, index) => ({
      users: score.ratesBps.length,
      throughputBps: score.throughputBps,
      risingSpeedsBps: speedsOf(users.filter(({ cellIndex }) => cellIndex === index)),
    })),
    nodes: solved.nodes.map(({ budgetW, powerW, subcarrierShare }) => ({
      budgetUsed: Math.min(1, powerW / budgetW),
      subcarrierShare,
    })),
    elapsedMs: performance.now() - start,
    ...(keepWhole && { whole: solvedDropOf(cell, solved) }),
  };
}
