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
  /** Drop 0 also comes whole, so that a drag need not solve it again for the map. */
  keepFirstWhole?: boolean;
}

function liveDrops({ cell, seed, firstDrop, dropCount, withinMs, keepFirstWhole }: LiveRequest): DropFigures[] {
  const drops: DropFigures[] = [];
  let spentMs = 0;
  do {
    const dropIndex = firstDrop + drops.length;
    const drop = dropFigures(cell, seed, dropIndex, keepFirstWhole && dropIndex === 0);
    drops.push(drop);
    spentMs += drop.elapsedMs;
  } while (drops.length < dropCount && spentMs + spentMs / drops.length <= withinMs);
  return drops;
}

export const liveJobs = { liveDrops, solveDrop };
