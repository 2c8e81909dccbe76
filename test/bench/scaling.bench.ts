/** How the certified allocator's time and memory grow. */
import type { Cell } from '#shared/project/scenario';
import { allocateCertified } from '#worker/allocation/allocate';
import { makeDrop } from '#worker/radio/drop';
import { referenceCell } from '../allocation/families';
import { median, report } from './measure';

function medianMs(cell: Cell, drops: number): number {
  const solve = (drop: number) => allocateCertified(makeDrop(cell, 1, drop).snapshot, 'full').elapsedMs;
  return median(Array.from({ length: drops }, (_, drop) => solve(drop)));
}

medianMs(referenceCell(), 60);
const baseMs = medianMs(referenceCell(), 21);
report('Reference cell: 128 subcarriers, 16 users, 6 relays', baseMs, 'ms');

// The first keeps the band and splits it finer. The second widens it, and the users want more in step.
const finer = referenceCell({ radio: { subcarrierCount: 1280, subcarrierWidthHz: 976.5625 } });
const wider = referenceCell({
  radio: { subcarrierCount: 1280 },
  scaleBps: 900e3,
  minBps: 10e6,
  bsDbm: 46,
  relayDbm: 40,
});
report('Ten times the subcarriers, in the same band', medianMs(finer, 11) / baseMs, 'times', { atMost: 15 });
report('Ten times the subcarriers, in ten times the band', medianMs(wider, 11) / baseMs, 'times', { atMost: 15 });
const crowd = referenceCell({ users: [50, 50, 40, 20], scaleBps: 9e3, minBps: 100e3 });
report('Ten times the users, each wanting a tenth', medianMs(crowd, 11) / baseMs, 'times', { atMost: 15 });
const throng = referenceCell({ users: [53, 53, 52, 2] });
report('Ten times the users, wanting the same', medianMs(throng, 11) / baseMs, 'times', { atMost: 15 });

report(
  '128 subcarriers, 500 users, 12 relays',
  medianMs(referenceCell({ relays: 12, users: [166, 166, 166, 2] }), 5),
  'ms',
);
const large = referenceCell({ relays: 12, users: [66, 66, 66, 2], radio: { subcarrierCount: 1024 } });
report('1,024 subcarriers, 200 users, 12 relays', medianMs(large, 3) / 1000, 's', { atMost: 5 });
report('Peak memory of the whole process', process.resourceUsage().maxRSS / 1024, 'MB', { atMost: 500 });
