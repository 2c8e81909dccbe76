import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inlineText, readingOf, readingText } from '#shared/presentation/study/figure-text';
import { differenceText, METRICS } from '#shared/presentation/study/metrics';
import { comparePlan } from '#shared/study/plan';
import { acrossCases, differenceIn } from '#shared/presentation/study/slices';
import {
  estimateOf,
  pairedDifference,
  quantileOfSorted,
  studentT975,
  RunningDifference,
  RunningMean,
} from '#shared/statistics/intervals';
import { proportionInterval, shareEstimate } from '#shared/statistics/shares';
import { inlineRunner } from '#worker/pool/inline';
import { randomStream, standardNormal } from '#worker/random';
import { RatePool } from '#worker/study/rate-pool';
import { runStudy } from '#worker/study/run';
import { copyAtPower, smallProject } from './studies';

const Z_5_PERCENT = -1.644854;
const rising = (values: number[]) => [...values].sort((a, b) => a - b);

describe('intervals', () => {
  it.each([
    [1, 12.706],
    [4, 2.776],
    [9, 2.262],
    [10, 2.228],
    [29, 2.045],
    [120, 1.98],
  ])('has the tabulated t for %i degrees of freedom', (degrees, t) => {
    expect(studentT975(degrees)).toBeCloseTo(t, 3);
  });

  it('gives the paired interval of Student’s own sleep data, 1.58 from 0.70 to 2.46', () => {
    const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
    const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
    expect(pairedDifference(second, first)).toMatchObject({
      mean: expect.closeTo(1.58, 9),
      ci95: expect.closeTo(0.8799, 4),
      outcome: 'higher',
    });
    expect(pairedDifference(first, second).outcome).toBe('lower');
  });

  it('claims nothing from one drop, from noise or from rounding', () => {
    expect(estimateOf([3])).toEqual({ mean: 3, ci95: null });
    expect(pairedDifference([9], [1]).outcome).toBe('unclear');
    expect(pairedDifference([2, 0, 3], [1, 1, 1]).outcome).toBe('unclear');
    expect(pairedDifference([0.1 + 0.2, 0.1 + 0.2], [0.3, 0.3]).outcome).toBe('same');
  });

  it.each([
    [10, 10, 0.6915, 1],
    [0, 20, 0, 0.1684],
    [1, 10, 0.0025, 0.445],
    [9, 10, 0.555, 0.9975],
    [81, 263, 0.2527, 0.3676],
  ])('has Clopper and Pearson’s interval for %i of %i', (successes, trials, low, high) => {
    expect(proportionInterval(successes, trials)).toEqual([expect.closeTo(low, 2), expect.closeTo(high, 2)]);
  });

  it.each([
    [0.99, 0],
    [0.9, 0],
    [0.95, 1],
    [0.7, 0.5],
  ])('covers a share of %f at 10 drops, where all users fail together with a chance of %f', (truth, together) => {
    const random = randomStream('shares');
    let [covered, width] = [0, 0];
    for (let study = 0; study < 1000; study++) {
      const shares = new RunningMean();
      for (let drop = 0; drop < 10; drop++) {
        const users = random() < together ? 1 : 4;
        shares.add(Array.from({ length: users }, random).filter((draw) => draw < truth).length / users);
      }
      const { mean, ci95, interval: [low, high] = [0, 0] } = shareEstimate(shares);
      covered += Number(low <= truth && truth <= high && Math.abs(mean - truth) <= ci95!);
      width += high - low;
    }
    expect(covered / 1000).toBeGreaterThanOrEqual(0.95);
    expect(width / 1000).toBeLessThan(0.55);
  });

  it('covers a mean over users, and a difference of two, when crowded drops are the slow ones', () => {
    const random = randomStream('pooled');
    const covered = [0, 0];
    for (let study = 0; study < 1000; study++) {
      const [mean, difference] = [new RunningMean(), new RunningDifference()];
      for (let drop = 0; drop < 50; drop++) {
        const users = Math.floor(5 * random());
        const sample = { value: 12 / Math.max(1, users) + standardNormal(random), weight: users };
        mean.add(sample.value, sample.weight);
        difference.add(sample, { value: 12 / (users + 1), weight: users + 1 });
      }
      // 48 shared among 10 users, and 60 among 15.
      [mean.estimate(), difference.difference()].forEach(
        (estimate, at) => (covered[at] += Number(Math.abs(estimate.mean - [4.8, 0.8][at]) <= estimate.ci95!)),
      );
    }
    for (const count of covered) expect(Math.abs(count / 1000 - 0.95)).toBeLessThan(0.025);
  });

  it('rounds a change to what its interval supports, and puts no sign on nothing', () => {
    const text = (id, mean: number, ci95: number) => inlineText(differenceText(id, { mean, ci95 }));
    expect(text('utility', 0.0033, 0.97285)).toBe('0.00 ± 0.97');
    expect(text('guaranteesMet', -0.0001, 0.02)).toBe('0.0 ± 2.0 points');
    expect(text('throughputBps', -12_345, 2.3e6)).toBe('0.0 ± 2.3 Mbit/s');
    expect(text('throughputBps', 3.567e6, 0.321e6)).toBe('+3.57 ± 0.32 Mbit/s');
  });

  it('writes a half-width in its value’s unit, and a range where a limit cuts it', () => {
    const text = (id: keyof typeof METRICS, mean: number, ci95: number | null) =>
      Object.values(readingText(readingOf({ mean, ci95 }, METRICS[id].most), METRICS[id].format));
    expect(text('throughputBps', 6.1e6, 230e3)).toEqual(['6.10 Mbit/s', '± 0.23']);
    expect(text('shareOfBest', 0.995, 0.0003)).toEqual(['99.50%', '± 0.03']);
    expect(text('guaranteesMet', 0.95, 0.1)).toEqual(['95.0%', '85.0 to 100.0%']);
    expect(text('throughputBps', 6.123e6, 2.34e6)).toEqual(['6.1 Mbit/s', '± 2.3']);
    expect(text('utility', 13, null)).toEqual(['13.00', '']);
  });
});

describe('a case with a known answer', () => {
  it('is covered about 95% of the time, by means and by paired differences', async () => {
    // One user on one subcarrier, with shadowing alone: the rate is Δf·log2(1 + SNR·10^(σZ/10)).
    const project = smallProject('round-robin', 1);
    const [scenario] = project.scenarios;
    Object.assign(scenario, { relays: [], spreadCounts: [] });
    scenario.radio.subcarrierCount = 1;
    Object.assign(scenario.radio.links.direct, { fading: 'none', shadowingSigmaDb: 0 });
    project.scenarios = [scenario];
    const widthHz = scenario.radio.subcarrierWidthHz;
    const run = () => runStudy(comparePlan(project), inlineRunner, { withBound: false });
    const medianSnr = 2 ** ((await run()).cases[0].rows[0].throughputBps.mean / widthHz) - 1;
    const trueMeanBps = (gainDb: number) => {
      let sum = 0;
      for (let z = -8; z < 8; z += 0.01)
        sum += Math.exp(-(z ** 2) / 2) * Math.log2(1 + medianSnr * 10 ** ((gainDb + 6 * z) / 10));
      return (widthHz * sum * 0.01) / Math.sqrt(2 * Math.PI);
    };

    scenario.radio.links.direct.shadowingSigmaDb = 6;
    project.scenarios.push(copyAtPower(scenario, 'Weak', scenario.baseStation.powerDbm - 25));
    const [strongBps, weakBps] = [trueMeanBps(0), trueMeanBps(-25)];
    const studies = 400;
    const covered = { mean: 0, difference: 0 };
    for (let seed = 0; seed < studies; seed++) {
      Object.assign(project.study, { seed, drops: 20 });
      const slice = acrossCases(await run(), 0);
      const { mean, ci95 } = slice.entries[0].row.throughputBps;
      const difference = differenceIn(slice, 'throughputBps', slice.entries[0], slice.entries[1]);
      covered.mean += Number(Math.abs(mean - strongBps) <= ci95!);
      covered.difference += Number(Math.abs(difference.mean - (strongBps - weakBps)) <= difference.ci95!);
    }
    for (const count of Object.values(covered)) {
      expect(count / studies).toBeGreaterThan(0.92);
      expect(count / studies).toBeLessThan(0.975);
    }
  });

  it('is covered about 95% of the time by the edge rate’s interval, though a drop’s users are correlated', () => {
    const random = randomStream('edge');
    const trueBps = 1e5 * Math.exp(Z_5_PERCENT);
    let covered = 0;
    for (let study = 0; study < 600; study++) {
      const pool = new RatePool();
      for (let drop = 0; drop < 100; drop++) {
        const shared = Math.sqrt(0.3) * standardNormal(random);
        pool.addDrop(
          rising(Array.from({ length: 16 }, () => 1e5 * Math.exp(shared + Math.sqrt(0.7) * standardNormal(random)))),
        );
      }
      const [low, high] = pool.quantileIntervalBps(0.05)!;
      covered += Number(low <= trueBps && trueBps <= high);
    }
    expect(covered / 600).toBeGreaterThan(0.92);
    expect(covered / 600).toBeLessThan(0.975);
  });
});

it('pools rates to within 1% of the exact quantile', () => {
  const rate = fc.oneof(fc.constant(0), fc.integer({ min: 1e3, max: 1e9 }), fc.integer({ min: 1e6, max: 1.03e6 }));
  const drops = fc.array(fc.array(rate, { minLength: 5, maxLength: 5 }), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(drops, fc.double({ min: 0, max: 1, noNaN: true }), (rates, share) => {
      const pool = new RatePool();
      rates.forEach((drop) => pool.addDrop(rising(drop)));
      const exact = quantileOfSorted(rising(rates.flat()), share);
      expect(Math.abs(pool.quantilesBps([share])[0] - exact)).toBeLessThanOrEqual(0.0101 * exact);
    }),
    { seed: 1 },
  );
});
