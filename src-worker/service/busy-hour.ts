/** The busy hour of one scenario, from drops, under any allocator. */
import type { AllocatorChoice } from '#shared/allocation/allocation';
import { CancelledError } from '#shared/errors';
import { baseStationsOf, type Cell } from '#shared/project/scenario';
import type { BusyHour } from '#shared/service/busy-hour';
import type { JobRunner } from '../pool/pool';
import { assertDropFits } from '../radio/drop';
import { classesInUse } from '../study/facts';
import { gatherDrops, type DropProgress } from '../study/gather';
import { BusyHourTally } from './busy-hour-tally';

export interface BusyHourRequest {
  cell: Cell;
  allocator: AllocatorChoice;
  seed: number;
  drops: number;
}

export interface BusyHourOptions {
  signal?: AbortSignal;
  /** `result` works out the figures so far. */
  onProgress?(progress: DropProgress & { result(): BusyHour }): void;
}

/** These are a comparison's drops. An abort returns those that are done, and throws a CancelledError if there is none. */
export async function runBusyHour(
  { drops, ...request }: BusyHourRequest,
  runner: JobRunner,
  { signal, onProgress }: BusyHourOptions = {},
): Promise<BusyHour> {
  const { cell } = request;
  assertDropFits(cell);
  const idsOf = (items: { id: string }[]): string[] => items.map(({ id }) => id);
  const tally = new BusyHourTally(idsOf(classesInUse(cell)), idsOf(baseStationsOf(cell)));
  await gatherDrops({
    drops,
    workers: runner.size,
    cases: [(range, stop) => runner.run('activeUsers', { ...request, ...range }, stop)],
    add: ([users]) => tally.addDrop(users),
    signal,
    onProgress: (progress) => onProgress?.({ ...progress, result: () => tally.result() }),
  });
  if (tally.drops < Math.min(1, drops)) throw new CancelledError();
  return tally.result();
}
