import { activeRelays, activeUsersPerDrop, type Cell } from '#shared/project/scenario';
import type { Effort } from '../allocation/certified/certified';
import { slicesPerBlock } from '../radio/drop';
import type { Session } from './session';
import type { SolvedDrop } from './solve-drops';

/** Channel gains in a drop of the size that the drop counts are set for: about the reference cell's. */
const ORDINARY_GAINS = 16_000;
const ORDINARY_NODES = 12;
const DROPS_PER_ORDINARY_JOB = 16;
const LEAST_DROPS = 8;

/** The allocator's work grows with the channel gains, and with the cube of the nodes, whose prices it solves for together. */
function timesOrdinary(cell: Cell): number {
  const nodes = activeRelays(cell).length + 1;
  const users = Math.ceil(activeUsersPerDrop(cell));
  const gains = cell.radio.subcarrierCount * Math.sqrt(slicesPerBlock(cell.radio, users, nodes - 1)) * users * nodes;
  return Math.max(1, gains / ORDINARY_GAINS, (nodes / ORDINARY_NODES) ** 3);
}

/** A large cell gets fewer drops: each takes longer, and averages over more users. */
export function affordableDrops(cell: Cell, drops: number): number {
  return Math.max(Math.min(drops, LEAST_DROPS), Math.round(drops / Math.sqrt(timesOrdinary(cell))));
}

/** One plan under `certified`, on as many drops of one set as have been asked for. */
export class Trial {
  readonly drops: SolvedDrop[] = [];

  constructor(
    readonly session: Session,
    readonly cell: Cell,
    private readonly firstDrop: number,
    private readonly effort: Effort = 'full',
  ) {}

  /** @param part How much of the session's present stage this is. */
  async extendTo(total: number, part = 0): Promise<this> {
    const { session, cell, drops, effort } = this;
    const perJob = Math.ceil(DROPS_PER_ORDINARY_JOB / timesOrdinary(cell));
    const missing = total - drops.length;
    const jobs: Promise<SolvedDrop[]>[] = [];
    for (let done = drops.length; done < total; done += perJob) {
      const count = Math.min(perJob, total - done);
      const solving = session.run('solveDrops', {
        cell,
        seed: session.seed,
        first: this.firstDrop + done,
        count,
        effort,
      });
      jobs.push(
        solving.then((solved) => {
          session.advance((part * count) / missing);
          return solved;
        }),
      );
    }
    for (const solved of await Promise.all(jobs)) drops.push(...solved);
    return this;
  }
}
