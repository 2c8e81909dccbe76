/** How close the certified allocator comes to its bound. `npm run bench -- quality [DROPS] [SEED]` */
import { ALLOCATOR_IDS, shareOfBest } from '#shared/allocation/allocation';
import { allocate } from '#worker/allocation/allocate';
import { allocationSeed, makeDrop } from '#worker/radio/drop';
import { FAMILIES, HARDER_FAMILIES } from '../allocation/families';
import { median, quantile, report } from './measure';

const [drops = 200, seed = 2024] = process.argv.slice(2).map(Number);
const TARGETS: Record<string, [median: number, low: number]> = { capped: [99.7, 99.3], crowded: [99, 98] };
const RIVALS = ALLOCATOR_IDS.filter((id) => id !== 'certified');

const MDPSO_DROPS = 40;

let beaten = 0;
let outserved = 0;
let unproved = 0;
for (const [name, makeCell] of Object.entries({ ...FAMILIES, ...HARDER_FAMILIES })) {
  const cell = makeCell();
  const shares = { feasible: [] as number[], overloaded: [] as number[], mdpso: [] as number[] };
  for (let drop = 0; drop < drops; drop++) {
    const { snapshot } = makeDrop(cell, seed, drop);
    const certified = allocate(snapshot, { id: 'certified' }, '');
    const isFeasible = certified.score.unmet.length === 0;
    shares[isFeasible ? 'feasible' : 'overloaded'].push(100 * shareOfBest(certified.score, certified)!);
    if (!isFeasible && !certified.certificate!.guaranteesInfeasible) unproved++;
    // The others can only serve more guarantees where certified leaves some unmet.
    for (const id of RIVALS.filter((rival) => !isFeasible || (rival === 'mdpso' && drop < MDPSO_DROPS))) {
      const { score } = allocate(snapshot, { id }, allocationSeed(seed, drop));
      const share = shareOfBest(score, certified);
      if (share !== null && share > 1) beaten++;
      if (score.unmetWeight < certified.score.unmetWeight) outserved++;
      if (isFeasible && share !== null) shares.mdpso.push(100 * share);
    }
  }
  const [atMedian, atLow] = TARGETS[name] ?? (name in FAMILIES && name !== 'overloaded' ? [99.8, 99.3] : []);
  const { feasible, overloaded, mdpso } = shares;
  if (feasible.length > 0) {
    report(`${name}: ${feasible.length} feasible drops, median`, median(feasible), '%', { atLeast: atMedian });
    report(`${name}: 5th percentile`, quantile(feasible, 0.05), '%', { atLeast: atLow });
  }
  if (mdpso.length > 0) report(`${name}: MDPSO, ${mdpso.length} drops with guarantees met, median`, median(mdpso), '%');
  if (overloaded.length > 0) {
    report(`${name}: ${overloaded.length} overloaded drops, median`, median(overloaded), '%');
    report(`${name}: overloaded, 5th percentile`, quantile(overloaded, 0.05), '%');
  }
}
report('Results of other allocators that beat the bound', beaten, '', { atMost: 0 });
report('Results of other allocators that serve more guaranteed weight', outserved, '', { atMost: 0 });
report('Overloaded drops that are not proved so', unproved, '');
