import type { Cell } from '#shared/project/scenario';
import { dropFigures, type DropFigures } from './figures';
import { solveDrop } from './solved-drop';

export interface LiveRequest {
  cell: Cell;
  seed: number;
  firstDrop: number;
  /** At most; the job returns early once it has taken `withinMs`, but never with none. */
  dropCount: number;
  withinMs: number;
}

function liveDrops({ cell, seed, firstDrop, dropCount, withinMs }: LiveRequest): DropFigures[] {
  const drops: DropFigures[] = [];
  let spentMs = 0;
  do {
    const drop = dropFigures(cell, seed, firstDrop + drops.length);
    drops.push(drop);
    spentMs += drop.elapsedMs;
  } while (drops.length < dropCount && spentMs + spentMs / drops.length <= withinMs);
  return drops;
}

export const liveJobs = { liveDrops, solveDrop };
