/**
 * How often the 95% intervals cover the truth in the reference cell. A pool of drops stands for the population, so its
 * means are known, and studies are drawn from it with replacement.
 */
import { referenceProject } from '#shared/examples/reference';
import { cellOf } from '#shared/project/scenario';
import { readingOf } from '#shared/presentation/study/figure-text';
import { estimateOf, RunningMean } from '#shared/statistics/intervals';
import { shareEstimate } from '#shared/statistics/shares';
import { randomStream } from '#worker/random';
import { SpeedTally } from '#worker/service/busy-hour-tally';
import { runDrops } from '#worker/study/drops';
import { report } from './measure';

const POOL_DROPS = 1000;
const STUDIES = 10_000;

const [six, four] = [6, 4].map((relays) => {
  const project = referenceProject(relays);
  const cell = cellOf(project, project.scenarios[0]);
  const { drops } = runDrops({
    cell,
    allocators: [{ id: 'mdpso' }],
    seed: 1,
    firstDrop: 0,
    dropCount: POOL_DROPS,
    withBound: false,
  });
  return drops.map(({ allocators }) => allocators[0]);
});

const populations = {
  Utility: six.map(({ utility }) => utility.value),
  Throughput: six.map(({ throughputBps }) => throughputBps.value),
  Fairness: six.map(({ jain }) => jain.value),
  'Utility, six relays less four': six.map(({ utility }, drop) => utility.value - four[drop].utility.value),
  'Guarantees met': six.map(({ guaranteesMet }) => guaranteesMet.value),
};

const random = randomStream('intervals');
for (const [name, values] of Object.entries(populations)) {
  const truth = estimateOf(values).mean;
  for (const drops of [10, 50, 200]) {
    let covered = 0;
    for (let study = 0; study < STUDIES; study++) {
      const sample = new RunningMean();
      for (let drop = 0; drop < drops; drop++) sample.add(values[Math.floor(random() * POOL_DROPS)]);
      const [low, high] = readingOf(name === 'Guarantees met' ? shareEstimate(sample) : sample.estimate()).interval!;
      covered += Number(low <= truth && truth <= high);
    }
    report(`${name} (${truth.toPrecision(3)}), ${drops} drops`, (100 * covered) / STUDIES, '% covered');
  }
}

// Sixty identical homes share a cell evenly, so the busy hour's true mean and 10th percentile follow from the binomial.
const [HOMES, CHANCE, PLAN_BPS, CAPACITY_BPS] = [60, 0.1, 25e6, 100e6];
const speedBps = (active: number) => Math.min(PLAN_BPS, CAPACITY_BPS / active);
let [meanBps, p10Bps, fasterShare, probability] = [0, 0, 0, (1 - CHANCE) ** (HOMES - 1)];
for (let others = 0; others < HOMES; others++) {
  meanBps += probability * speedBps(others + 1);
  if (fasterShare <= 0.9) p10Bps = speedBps(others + 1);
  fasterShare += probability;
  probability *= ((HOMES - 1 - others) / (others + 1)) * (CHANCE / (1 - CHANCE));
}
for (const drops of [10, 50, 200]) {
  const covered = { mean: 0, p10: 0 };
  for (let study = 0; study < STUDIES / 5; study++) {
    const tally = new SpeedTally();
    for (let drop = 0; drop < drops; drop++) {
      const active = Array.from({ length: HOMES }, random).filter((draw) => draw < CHANCE).length;
      tally.addDrop(Array(active).fill(speedBps(active)));
    }
    const figures = tally.figures()!;
    const [low, high] = figures.p10IntervalBps!;
    covered.mean += Number(Math.abs(figures.meanBps.mean - meanBps) <= figures.meanBps.ci95!);
    covered.p10 += Number(low <= p10Bps && p10Bps <= high);
  }
  report(`Busy-hour mean, ${drops} drops`, (500 * covered.mean) / STUDIES, '% covered');
  report(`Busy-hour 10th percentile, ${drops} drops`, (500 * covered.p10) / STUDIES, '% covered');
}
