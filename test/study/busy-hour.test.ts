import { describe, expect, it } from 'vitest';
import { readProject, serialiseProject } from '#shared/files/project-file';
import { compareCharts } from '#shared/presentation/charts/study-charts';
import { studyCsv, studyJson } from '#shared/presentation/study/export';
import { acrossCases, ranked, rankingRule } from '#shared/presentation/study/slices';
import { cellTable, differenceTable, figureTable } from '#shared/presentation/study/tables';
import { compareVerdict } from '#shared/presentation/study/verdict';
import { cellOf } from '#shared/project/scenario';
import { inlineRunner } from '#worker/pool/inline';
import { runBusyHour } from '#worker/service/busy-hour';
import { compared } from './studies';
import { CAPACITY_BPS, closedFormBps, PLAN, subscriberProject } from './subscribers';

function busyHourOf(project, drops: number) {
  const [allocator] = project.study.allocators;
  return runBusyHour({ cell: cellOf(project, project.scenarios[0]), allocator, seed: 1, drops }, inlineRunner);
}

describe('the busy hour', () => {
  it.each(['certified', 'proportional-fair'])('of identical homes has the closed form under %s', async (allocator) => {
    const { classes } = await busyHourOf(subscriberProject([20], allocator), 250);
    const { meanBps, p10IntervalBps, samples } = classes.get('home')!;
    expect(Math.abs(meanBps.mean - closedFormBps(20))).toBeLessThan(1.5 * meanBps.ci95!);
    expect(meanBps.ci95).toBeLessThan(0.05 * meanBps.mean);
    // Of 19 other homes, 6 or more are active with a chance of 0.163, and 7 or more with 0.068.
    expect(p10IntervalBps![0]).toBeLessThanOrEqual(CAPACITY_BPS / 7);
    expect(p10IntervalBps![1]).toBeCloseTo(CAPACITY_BPS / 7, -6);
    expect(samples / (250 * 20)).toBeCloseTo(1 / PLAN.contention, 1);
  });

  it('gives a home’s own figure only from ten samples or more', async () => {
    const homes = [...(await busyHourOf(subscriberProject([12], 'round-robin'), 50)).homes.values()];
    expect(new Set(homes.map(({ meanBps }) => meanBps === null))).toEqual(new Set([true, false]));
    for (const { samples, meanBps } of homes) expect(meanBps === null).toBe(samples < 10);
  });

  it('never passes the plan, and has no figure for a cell without homes', async () => {
    const { subscribers, cells } = await busyHourOf(subscriberProject([2, 0]), 40);
    expect(subscribers!.meanBps.mean).toBeLessThanOrEqual(PLAN.downBps);
    expect(subscribers!.meanBps.mean).toBeCloseTo(PLAN.downBps, -2);
    expect(cells.get('tower-1')).toBeNull();
  });
});

describe('a study of two cells', () => {
  it('gives each the figures that it has alone, and the network their sum, under every allocator', async () => {
    const allocators = 'certified,mdpso:5,mdpso-equal-power:5,weighted-sum-rate,random,round-robin,max-rate';
    const both = subscriberProject([20, 3], allocators, 6);
    const result = await compared(both);
    const alone = await compared(subscriberProject([20], allocators, 6));
    result.cases[0].rows.forEach(({ cells, throughputBps, nodes }, index) => {
      expect(cells![0].busyHour).toEqual(alone.cases[0].rows[index].busyHour);
      expect(cells![0].throughputBps.mean + cells![1].throughputBps.mean).toBeCloseTo(throughputBps.mean, 3);
      expect(nodes).toHaveLength(2);
    });
    // Each home needs 2 of its cell's 30 Mbit/s.
    expect(result.cases[0].homes).toMatchObject({
      total: 23,
      served: 18,
      turnedAway: 5,
      downLoad: expect.closeTo(4 / 3),
    });
    const slice = acrossCases(result, 0);
    expect(cellTable(slice, slice.entries[0]).rows.map((row) => [row[0].text, row[2].text, row[3].text])).toEqual([
      ['Tower 1', '15 of 20', '133%'],
      ['Tower 2', '3 of 3', '20%'],
    ]);
    expect(
      studyCsv(result, true)
        .slice(0, 3)
        .map((line) => line[2]),
    ).toEqual(['cell', 'Tower 1', 'Tower 2']);
    const saved = { ...both, results: { compare: result } };
    expect(readProject(Buffer.from(serialiseProject(saved, 'a')), 'a').results.compare).toEqual(result);
  });
});

it('a comparison of subscribers leads with homes and speed, and needs no utility', async () => {
  const project = subscriberProject([20]);
  const [now] = project.scenarios;
  project.scenarios.push({ ...now, id: 'wide', name: 'Wide', radio: { ...now.radio, subcarrierCount: 20 } });
  const result = await compared(project);
  const verdict = compareVerdict(result);
  expect(verdict.headline).toBe('“Wide” serves the most homes: 20 of 20, against 15 for “Now”.');
  expect(verdict.cautions.join()).toContain('subcarriers (10 against 20)');
  const slice = acrossCases(result, 0);
  expect([ranked(slice)[0].label, rankingRule(slice)]).toEqual([
    'Wide',
    'Ranked by homes served, then by busy-hour speed.',
  ]);
  const titles = compareCharts(result).map(({ title }) => title);
  const shown = [verdict, figureTable(slice), differenceTable(slice, slice.entries[0]), titles];
  expect(JSON.stringify(shown)).not.toMatch(/utility/i);

  const { meanBps } = (await busyHourOf(project, 20)).subscribers!;
  expect(studyJson(result, { across: 'cases', index: 0 }).rows).toMatchObject([
    { served: 0.75, busyHourBps: meanBps },
    { served: 1, difference: { busyHourBps: { outcome: 'higher' } } },
  ]);
  const [header, line] = studyCsv(result);
  expect([line[header.indexOf('homes_served')], line[header.indexOf('busy_hour_bps')]]).toEqual([15, meanBps.mean]);
});

it.each(['round-robin', 'round-robin,max-rate'])('a study under %s says so if nobody was ever active', async (ids) => {
  const project = subscriberProject([2], ids, 2);
  project.classes[0].plan = { ...PLAN, downBps: 100 * CAPACITY_BPS };
  const { headline, evidence } = compareVerdict(await compared(project));
  expect(evidence).toEqual(['No subscriber was active in these drops, so there is no busy-hour speed.']);
  expect(headline).toMatch(/^[^–]*0 of 2 homes[^–]*$/);
});
