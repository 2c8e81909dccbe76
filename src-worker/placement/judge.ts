/** Decisions by `certified`, on the search's drops. Each takes more drops only while it is in doubt. */
import type { Target } from '#shared/placement/schema';
import { goalsOf, homesWanted, meetsTarget } from '#shared/placement/target';
import type { Cell } from '#shared/project/scenario';
import type { Effort } from '../allocation/certified/certified';
import { FIRST_SEARCH_DROP } from './drops';
import { figuresOf, meanOf, pairedChange } from './figures';
import type { Session } from './session';
import { affordableDrops, Trial } from './trial';

const HEATS = [
  { runners: Infinity, drops: 48 },
  { runners: 4, drops: 128 },
  { runners: 2, drops: 256 },
];
const TARGET_DROPS = [32, 80, 160];
/** Homes served need no drops, but the search for the least power wants the prices that they give. */
const PRICE_DROPS = 8;

export function searchTrial(session: Session, cell: Cell, effort: Effort): Trial {
  return new Trial(session, cell, FIRST_SEARCH_DROP, effort);
}

/**
 * Guarantees first, then utility. A guarantee that is missed once more in a hundred drops is chance, so the trials that
 * do not clearly miss more than the safest one count as level with it.
 */
export function ranked(trials: Trial[]): Trial[] {
  const unmet = (trial: Trial): number => meanOf(trial.drops, 'unmetWeight');
  const bySafety = [...trials].sort((a, b) => unmet(a) - unmet(b));
  const level = bySafety.filter((trial) => {
    const { mean, ci95 } = pairedChange(bySafety[0].drops, trial.drops, 'unmetWeight');
    return mean <= ci95;
  });
  level.sort((a, b) => meanOf(b.drops, 'utility') - meanOf(a.drops, 'utility'));
  return [...new Set([...level, ...bySafety])];
}

/** Runs the cells over the same drops, and tells of the leader after each heat. */
export async function race(session: Session, cells: Cell[], onLeader: (cell: Cell) => void): Promise<void> {
  // The quick effort costs every runner about the same fraction of a percent, and pays for twice the drops.
  let field = cells.map((cell) => searchTrial(session, cell, 'quick'));
  for (const { runners, drops } of HEATS) {
    field = field.slice(0, runners);
    if (field.length < 2) return;
    session.show({ trying: field.flatMap(({ cell }) => cell.relays) });
    const total = affordableDrops(cells[0], drops);
    await Promise.all(field.map((trial) => trial.extendTo(total, 1 / HEATS.length / field.length)));
    field = ranked(field);
    onLeader(field[0].cell);
  }
}

/** @param margin In half-widths of the 95% interval, by which each figure has to clear its goal. */
export async function holds(trial: Trial, target: Target, margin: number): Promise<boolean> {
  if (target.served !== undefined) {
    const { homes } = await trial.session.run('homeFindings', { cell: trial.cell });
    if (homes.served < homesWanted(target, homes.total)) return false;
  }
  for (const drops of goalsOf(target).some(({ measure }) => measure !== 'served') ? TARGET_DROPS : [PRICE_DROPS]) {
    await trial.extendTo(affordableDrops(trial.cell, drops));
    if (!meetsTarget(figuresOf(trial.drops), target, 1)) return false;
  }
  return meetsTarget(figuresOf(trial.drops), target, -margin);
}
