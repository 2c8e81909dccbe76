import { beforeAll, describe, expect, it } from 'vitest';
import { readProject, serialiseProject } from '#shared/files/project-file';
import { cellOf } from '#shared/project/scenario';
import { comparePlan } from '#shared/study/plan';
import { studyResultSchema, type StudyResult } from '#shared/study/result';
import { isOutdated } from '#shared/study/saved';
import { acrossAllocators, acrossCases, differenceIn } from '#shared/presentation/study/slices';
import { quantileOfSorted } from '#shared/statistics/intervals';
import { proportionInterval } from '#shared/statistics/shares';
import { modelWarnings } from '#shared/presentation/study/warnings';
import { allocate } from '#worker/allocation/allocate';
import { inlineRunner } from '#worker/pool/inline';
import type { JobRunner } from '#worker/pool/pool';
import { allocationSeed, makeDrop } from '#worker/radio/drop';
import { randomStream } from '#worker/random';
import { runStudy } from '#worker/study/run';
import { compared, smallProject, withoutTimes } from './studies';

const T_FOR_8_DROPS = 2.364624;
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

function expectEstimate(actual: { mean: number; ci95: number | null }, values: number[]) {
  const mean = sum(values) / 8;
  const ci95 = T_FOR_8_DROPS * Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / 7 / 8);
  const tolerance = 1e-6 * (Math.abs(mean) + ci95) + 1e-12;
  expect(Math.abs(actual.mean - mean)).toBeLessThan(tolerance);
  expect(Math.abs(actual.ci95! - ci95)).toBeLessThan(tolerance);
}

describe('a study, against solving each drop alone', () => {
  const project = smallProject();
  const solved = project.scenarios.map((scenario) =>
    project.study.allocators.map((choice) =>
      Array.from({ length: 8 }, (_, drop) =>
        allocate(makeDrop(cellOf(project, scenario), 3, drop).snapshot, choice, allocationSeed(3, drop)),
      ),
    ),
  );
  const eachRow = [0, 1].flatMap((c) => [0, 1, 2].map((a) => [c, a]));
  let result: StudyResult;
  beforeAll(async () => void (result = await compared(project)));

  it.each(eachRow)('has the figures of scenario %i with allocator %i', (c, a) => {
    const row = result.cases[c].rows[a];
    const scores = solved[c][a].map(({ score }) => score);
    for (const key of ['utility', 'throughputBps', 'jain'] as const)
      expectEstimate(
        row[key],
        scores.map((score) => score[key]),
      );
    expect(row.guaranteesMet.interval).toEqual(
      proportionInterval(row.servedDrops[0], 8).map((end) => expect.closeTo(end, 6)),
    );
    expect(row.guaranteesMet.mean).toBeCloseTo(row.servedDrops[0] / 8, 9);
    expect(row.servedDrops).toEqual([scores.filter(({ unmet }) => unmet.length === 0).length]);
    const rates = scores.flatMap(({ ratesBps }) => [...ratesBps]).sort((x, y) => x - y);
    expect(row.edgeRateBps).toBeCloseTo(quantileOfSorted(rates, 0.05), 3);

    expect(result.cases[c].classes.map(({ name }) => name)).toEqual(['Light', 'Heavy', 'Guaranteed']);
    expectEstimate(
      row.classes[1].throughputBps,
      scores.map(({ ratesBps }) => ratesBps[3] + ratesBps[4]),
    );
    expect(sum(row.classes.map(({ utility }) => utility.mean))).toBeCloseTo(row.utility.mean, 9);
    expectEstimate(
      row.nodes[2].powerW,
      scores.map(({ powerUsedW }) => powerUsedW[2]),
    );
    const carried = solved[c][a].map(
      ({ allocation }) => allocation.relay.filter((k, n) => k === 1 && allocation.bsPowerW[n] > 0).length / 16,
    );
    expectEstimate(row.nodes[1].subcarrierShare, carried);
  });

  it('pairs differences drop by drop, from any baseline', () => {
    for (const [c, a] of eachRow) {
      const gaps = (c2: number, a2: number) =>
        solved[c][a].map(({ score }, drop) => score.utility - solved[c2][a2][drop].score.utility);
      const [allocators, scenarios] = [acrossAllocators(result, c), acrossCases(result, a)];
      for (const baseline of allocators.entries)
        expectEstimate(differenceIn(allocators, 'utility', allocators.entries[a], baseline), gaps(c, baseline.index));
      for (const baseline of scenarios.entries)
        expectEstimate(differenceIn(scenarios, 'utility', scenarios.entries[c], baseline), gaps(baseline.index, a));
    }
  });

  it('gives a share of the best possible only from drops that keep the certified guarantees', () => {
    const counts = eachRow.map(([c, a]) => {
      const shares = solved[c][a].flatMap(({ score }, drop) => {
        const certified = solved[c][0][drop];
        return score.unmet.length > certified.score.unmet.length
          ? []
          : [score.utility / certified.certificate!.upperBound];
      });
      const share = result.cases[c].rows[a].shareOfBest;
      expect(share?.drops ?? 0).toBe(shares.length);
      expect((share?.mean ?? 0) * shares.length).toBeCloseTo(sum(shares), 9);
      return shares.length;
    });
    expect(Math.min(...counts)).toBeLessThan(8);
  });

  it('has the same share without the certified allocator in the study', async () => {
    expect((await compared(smallProject('mdpso:10'))).cases[0].rows[0].shareOfBest).toEqual(
      result.cases[0].rows[1].shareOfBest,
    );
  });

  it('averages MDPSO’s convergence', () => {
    const last = result.cases[0].rows[1].convergence!.at(-1)!;
    expect(last).toEqual({
      iteration: 10,
      utility: expect.closeTo(sum(solved[0][1].map(({ convergence }) => convergence!.at(-1)!.utility)) / 8, 5),
    });
  });

  it('is saved, read back whole and still current', () => {
    const read = readProject(Buffer.from(serialiseProject({ ...project, results: { compare: result } }, 'p')), 'p');
    expect(read.results.compare).toEqual(result);
    expect(isOutdated(read, read.results.compare!)).toBe(false);
  });

  it('is refused when a list has lost an entry', () => {
    const damaged = structuredClone(result);
    damaged.cases[1].rows[2].pairedCi95.allocators.jain.pop();
    expect(studyResultSchema.safeParse(damaged).error?.issues[0].path.join('.')).toBe(
      'cases.1.rows.2.pairedCi95.allocators.jain',
    );
  });
});

describe('running', () => {
  const plan = (drops: number) => comparePlan(smallProject('mdpso:3,round-robin', drops));
  const quick = { withBound: false };

  it('gives the same figures when jobs finish in any order', async () => {
    const random = randomStream('delays');
    const jumbling: JobRunner = {
      size: 5,
      run: (name, input) =>
        new Promise((resolve) => setTimeout(resolve, 20 * random())).then(() => inlineRunner.run(name, input)),
    };
    expect(withoutTimes(await runStudy(plan(40), jumbling, quick))).toEqual(
      withoutTimes(await runStudy(plan(40), inlineRunner, quick)),
    );
  });

  it('keeps the first drops when cancelled, and marks them partial', async () => {
    const control = new AbortController();
    const partial = await runStudy(plan(5000), inlineRunner, {
      ...quick,
      signal: control.signal,
      onProgress: ({ dropsDone }) => dropsDone >= 5 && control.abort(),
    });
    expect(partial).toMatchObject({ partial: true, dropsAsked: 5000 });
    expect(withoutTimes(partial.cases)).toEqual(
      withoutTimes((await runStudy(plan(partial.drops), inlineRunner, quick)).cases),
    );
    await expect(runStudy(plan(5), inlineRunner, { signal: control.signal })).rejects.toThrow('Cancelled');
  });

  it('reports rising progress that ends at 1 with no time left', async () => {
    const seen: { share: number; remainingMs: number | null }[] = [];
    await runStudy(plan(30), inlineRunner, { ...quick, onProgress: (progress) => seen.push(progress) });
    expect(seen.map(({ share }) => share)).toEqual(seen.map(({ share }) => share).sort((a, b) => a - b));
    expect(seen.at(-1)).toMatchObject({ share: 1, remainingMs: 0 });
  });

  it('fails when a job does, and calls off the others', async () => {
    const signals: AbortSignal[] = [];
    const failing: JobRunner = {
      size: 2,
      run: (_name, _input, signal) =>
        signals.push(signal!) === 1 ? Promise.reject(new Error('A worker stopped')) : new Promise(() => undefined),
    };
    await expect(runStudy(plan(50), failing)).rejects.toThrow('A worker stopped');
    expect(signals.filter(({ aborted }) => !aborted)).toEqual([]);
  });

  it('runs a cell with no users and one with no route, and says so', async () => {
    const project = smallProject('certified,mdpso:2,random', 2);
    Object.assign(project.scenarios[0], { spreadCounts: [], fixedUsers: [] });
    project.scenarios[1].relays = [];
    project.scenarios[1].radio.allowDirect = false;
    const result = studyResultSchema.parse(await compared(project));
    expect(result.cases.flatMap(({ rows }) => rows.map((row) => [row.utility.mean, row.shareOfBest]))).toEqual(
      Array(6).fill([0, null]),
    );
    expect(modelWarnings(result).join()).toMatch(/“Strong”: There are no users.*“Weak”: No user can be served/);
  });

  it('saves as many numbers for many drops as for few', async () => {
    const numbers = async (drops: number) =>
      JSON.stringify(await runStudy(plan(drops), inlineRunner, quick)).split(',').length;
    expect(await numbers(200)).toBe(await numbers(2));
  });
});
