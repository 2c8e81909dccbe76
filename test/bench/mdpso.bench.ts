import { allocate } from '#worker/allocation/allocate';
import { makeDrop } from '#worker/radio/drop';
import { referenceCell } from '../allocation/families';
import { median, report } from './measure';

const { snapshot } = makeDrop(referenceCell(), 1, 0);

function medianMs(iterations: number, runs: number): number {
  const run = (seed: number) => allocate(snapshot, { id: 'mdpso', swarm: { iterations } }, String(seed)).elapsedMs;
  return median(Array.from({ length: runs }, (_, seed) => run(seed)));
}

medianMs(80, 20);
report('MDPSO with water-filling, reference cell, 80 iterations', medianMs(80, 41), 'ms', { atMost: 25 });
report('MDPSO with water-filling, reference cell, 20,000 iterations', medianMs(20_000, 3) / 1000, 's', { atMost: 6 });
