/** The certified allocator against HiGHS, on the first ten drops of the reference cell whose guarantees can be met. */
import loadHighs from 'highs';
import type { Snapshot } from '#shared/allocation/snapshot';
import { allocate, allocateCertified } from '#worker/allocation/allocate';
import { waterFill } from '#worker/allocation/power/water-filling';
import { outranks } from '#worker/allocation/score';
import { makeDrop } from '#worker/radio/drop';
import { referenceCell } from '../allocation/families';
import { median, report, timeMs } from './measure';
import { assignmentOf, fixedPowerProgram } from './milp';

const DROPS = 10;
const certify = (snapshot: Snapshot) => allocate(snapshot, { id: 'certified' }, '');
const medianOfRuns = (run: () => { elapsedMs: number }) => median(Array.from({ length: 7 }, () => run().elapsedMs));

const snapshots: Snapshot[] = [];
for (let drop = 0; snapshots.length < DROPS; drop++) {
  const { snapshot } = makeDrop(referenceCell(), 1, drop);
  if (certify(snapshot).score.unmet.length === 0) snapshots.push(snapshot);
}
for (let round = 0; round < 10; round++) snapshots.forEach(certify);

const certifiedMs = snapshots.map((snapshot) => medianOfRuns(() => certify(snapshot)));
const quickMs = snapshots.map((snapshot) => medianOfRuns(() => allocateCertified(snapshot, 'quick')));
report('Certified, reference cell, median of ten drops', median(certifiedMs), 'ms', { atMost: 16 });
report('Certified at quick effort, the same drops', median(quickMs), 'ms');

const highs = await loadHighs();
const duels = snapshots.map((snapshot, drop) => {
  const program = fixedPowerProgram(snapshot);
  let columns = {};
  const highsMs = timeMs(() => (columns = highs.solve(program, { mip_rel_gap: 0.003, time_limit: 20 }).Columns));
  const peer = waterFill(snapshot, assignmentOf(snapshot, columns)).score;
  const { score, certificate } = certify(snapshot);
  const [share, peerShare] = [score, peer].map(({ utility }) => (100 * utility) / certificate!.upperBound);
  console.log(
    `  drop ${drop}: certified ${certifiedMs[drop].toFixed(1)} ms, ${share.toFixed(2)}% of the bound;`,
    `HiGHS ${highsMs.toFixed(0)} ms, ${peerShare.toFixed(2)}%, ${peer.unmet.length} guarantees unmet`,
  );
  return { highsMs, speedUp: highsMs / certifiedMs[drop], share, peerShare, wins: outranks(score, peer) };
});
const medianOf = (key: 'highsMs' | 'speedUp' | 'share' | 'peerShare') => median(duels.map((duel) => duel[key]));
report('HiGHS on the fixed-power MILP, median', medianOf('highsMs') / 1000, 's');
report('Certified is faster than HiGHS by, median', medianOf('speedUp'), 'times', { atLeast: 200 });
report('Share of the bound, HiGHS after water-filling, median', medianOf('peerShare'), '%');
report('Share of the bound, certified, median', medianOf('share'), '%', {
  atLeast: Math.ceil(100 * medianOf('peerShare')) / 100,
});
report('Drops on which certified ranks higher', duels.filter(({ wins }) => wins).length, `of ${DROPS}`);
