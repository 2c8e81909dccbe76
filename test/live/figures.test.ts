import { describe, expect, test } from 'vitest';
import { allocate } from '#worker/allocation/allocate';
import { makeDrop } from '#worker/radio/drop';
import { FAMILIES } from '../allocation/families';
import { LiveSession, type Run } from '#renderer/live/session';
import { figureTile, homesTile, loadTile, relayHomesTile, relayTile } from '#renderer/live/strip-text';
import { cellFiguresOf, nodeFiguresOf, oneMoreDbOf, summarise, userFiguresOf } from '#renderer/live/summary';
import { referenceProject } from '#shared/examples/reference';
import { villagesProject } from '#shared/examples/villages';
import { newRelays } from '#shared/project/create';
import { cellOf, type Cell } from '#shared/project/scenario';
import { comparePlan } from '#shared/study/plan';
import type { DropFigures } from '#worker/live/figures';
import { liveJobs } from '#worker/live/jobs';
import { solveDrop } from '#worker/live/solved-drop';
import { inlineRunner } from '#worker/pool/inline';
import { runStudy } from '#worker/study/run';
import { serviceOf } from '#worker/service/service';
import { summariseService } from '#shared/presentation/service/summary';
import { subscriberProject } from '../study/subscribers';

const SEED = 7;
const DROPS = 6;
const villages = villagesProject();
const ring = cellOf(villages, villages.scenarios[1]);
const certified = { id: 'certified' } as const;

function runOf(cell: Cell): Run {
  const drops = liveJobs.liveDrops({ cell, seed: SEED, firstDrop: 0, dropCount: DROPS, withinMs: Infinity });
  return { cell, seed: SEED, drops, fault: null };
}

const now = runOf(ring);

test('the live figures are those of a comparison over the same drops', async () => {
  const study = { ...villages.study, seed: SEED, drops: DROPS, allocators: [certified] };
  const [none, withRing] = (await runStudy(comparePlan({ ...villages, study }), inlineRunner)).cases.map(
    ({ rows }) => rows[0],
  );
  const other = runOf({ ...ring, relays: [] });
  const { figures, relayEffect, shareOfBest } = summarise({ now, before: other, withoutRelays: other })!;
  for (const metric of ['utility', 'throughputBps', 'guaranteesMet'] as const) {
    expect(figures[metric]!.value).toBeCloseTo(withRing[metric].mean, 5);
    expect(figures[metric]!.change!.amount).toBeCloseTo(withRing[metric].mean - none[metric].mean, 5);
  }
  expect(Math.abs(figures.edgeRateBps!.value - withRing.edgeRateBps)).toBeLessThanOrEqual(0.01 * withRing.edgeRateBps);
  expect(relayEffect!.utility.relative).toBeCloseTo(withRing.utility.mean / none.utility.mean - 1, 9);
  expect(shareOfBest).toBeCloseTo(withRing.shareOfBest!.mean, 9);
});

test('a job past its time returns early, but never empty', () => {
  const drops = liveJobs.liveDrops({ cell: ring, seed: SEED, firstDrop: 2, dropCount: 4, withinMs: 0 });
  expect(drops.map(({ utility }) => utility)).toEqual([now.drops[2].utility]);
});

test('a fixed user’s figures are those that the drop viewer shows for it', () => {
  const shown = now.drops.map((_, dropIndex) =>
    solveDrop({ cell: ring, seed: SEED, dropIndex, allocator: certified }).users.find(({ name }) => name === 'School')!,
  );
  const figures = userFiguresOf(now).get('user-1')!;
  expect(figures.meanRateBps).toBeCloseTo(shown.reduce((sum, user) => sum + user.rateBps, 0) / DROPS, 3);
  expect(figures.servedShare).toBeCloseTo(shown.filter((user) => user.rateBps >= 1e6).length / DROPS, 9);
});

test('what one more dB buys is what solving again gives, also in overload', async () => {
  const cell = FAMILIES.overloaded();
  const session = new LiveSession(inlineRunner, () => {});
  session.update({ cell, seed: SEED, drops: 3, inGesture: false, probedNodeId: cell.baseStation.id }, false);
  while (session.refining) await new Promise((resolve) => setTimeout(resolve));
  const meanUtility = (powerDbm: number) =>
    [0, 1, 2].reduce((sum, drop) => {
      const { snapshot } = makeDrop({ ...cell, baseStation: { ...cell.baseStation, powerDbm } }, SEED, drop);
      return sum + allocate(snapshot, { id: 'certified' }, '').score.utility / 3;
    }, 0);
  expect(oneMoreDbOf(session.runs!)!.utility!.mean).toBeCloseTo(meanUtility(37) - meanUtility(36), 9);
  expect(nodeFiguresOf(session.runs!.now).get(cell.baseStation.id)!.budgetUsed).toBeCloseTo(1, 3);
});

test('a drop tells an impossible guarantee from one that only this allocator misses', () => {
  const project = referenceProject();
  const cell = cellOf(project, project.scenarios[0]);
  const random = solveDrop({ cell, seed: 1, dropIndex: 0, allocator: { id: 'random' } });
  expect([random.users.some((user) => user.unmet), random.guarantees, random.shareOfBest]).toEqual([
    true,
    'possible',
    null,
  ]);
  const overloaded = { ...cell, spreadCounts: [{ classId: 'guaranteed', count: 30 }] };
  expect(solveDrop({ cell: overloaded, seed: 1, dropIndex: 0, allocator: certified }).guarantees).toBe('impossible');
});

describe('two cells of subscribers', () => {
  const project = subscriberProject([20, 10], 'certified', DROPS);
  project.study.seed = SEED;
  const [scenario] = project.scenarios;
  scenario.radio.allowDirect = false;
  // Listed against the order of their cells.
  scenario.relays = newRelays(
    scenario,
    [20_000, 0].map((xM) => ({ xM, yM: 100 })),
  );
  const cell = cellOf(project, scenario);
  const run = runOf(cell);

  test('have a comparison’s figures, for the network and for each', async () => {
    const [row] = (await runStudy(comparePlan(project), inlineRunner)).cases[0].rows;
    const { figures } = summarise({ now: run, before: null, withoutRelays: null })!;
    expect([figures.busyHourBps!.value, figures.busyHourP10Bps!.value]).toEqual([
      expect.closeTo(row.busyHour!.meanBps.mean, 3),
      row.busyHour!.p10Bps,
    ]);
    expect([...cellFiguresOf(run).values()].map(({ busyHour }) => busyHour)).toEqual(
      row.cells!.map(({ busyHour }) => busyHour),
    );
    expect(userFiguresOf(run).size).toBe(0);
  });

  test('say when a speed rests on few samples', () => {
    const noteAt = (speedSamples: number) =>
      figureTile('busyHourP10Bps', { ...summarise({ now: run, before: null, withoutRelays: null })!, speedSamples })
        .note;
    expect([noteAt(6), noteAt(300)]).toEqual(['only 6 samples', '10th percentile']);
  });

  test('route each home through its own cell’s relay', () => {
    const { users, nodes } = solveDrop({ cell, seed: SEED, dropIndex: 0, allocator: certified });
    const routes = users.map(({ id, routes }) => `${id.slice(0, 6)} ${routes.map(({ node }) => nodes[node].name)}`);
    expect(new Set(routes)).toEqual(new Set(['home-0 Relay 2', 'home-1 Relay 1']));
  });

  test('lead the strip with homes and load', () => {
    // Through a relay each home takes 2 of 15 Mbit/s, so seven fit in each cell.
    const summary = summariseService(cell, serviceOf(cell));
    expect(homesTile(summary, 20)).toMatchObject({ value: '14 of 30', note: '−6, all sure', tone: 'bad' });
    expect(loadTile(summary)).toMatchObject({ label: 'Highest load', value: '267%', note: 'no room for 16' });
    expect(relayHomesTile(14, 25, 2)).toMatchObject({ value: '−11 homes', tone: 'bad' });
  });
});

describe('the strip', () => {
  const withUtilities = (...utilities: number[]): Run => ({
    ...now,
    drops: utilities.map((utility): DropFigures => ({ ...now.drops[0], utility })),
  });

  test('takes a change over the drops that both layouts have, and colours it only when it is clear', () => {
    const tile = (after: Run, before: Run) =>
      figureTile('utility', summarise({ now: after, before, withoutRelays: null }));
    const before = withUtilities(10, 20, 30);
    expect(tile(withUtilities(11, 21.1, 30.9, 97), before)).toMatchObject({
      value: '40.00',
      note: '+1.00',
      tone: 'good',
    });
    expect(tile(withUtilities(14, 10, 33), before)).toMatchObject({ note: '−1.00', tone: 'muted' });
    expect(tile(before, before)).toMatchObject({ note: 'no change' });
  });

  test('does not report rounding as a change', () => {
    const at = (rateBps: number) => ({ ...now, drops: [{ ...now.drops[0], ratesBps: Float64Array.of(rateBps) }] });
    const summary = summarise({ now: at(1e6), before: at(1e6 + 1e-6), withoutRelays: null });
    expect(figureTile('edgeRateBps', summary).note).toBe('no change');
  });

  test('tells how many get nothing when the edge rate is zero', () => {
    const starved = { ...now, drops: [{ ...now.drops[0], ratesBps: Float64Array.of(0, 0, 5e5, 1e6, 2e6) }] };
    const summary = summarise({ now: starved, before: null, withoutRelays: null });
    expect(figureTile('edgeRateBps', summary)).toMatchObject({ value: '0 bit/s', note: '40% get no rate' });
  });

  test.each([
    [[12, 24, 36, 24], '+20% utility', 'they help'],
    [[10, 20, 30, 20], '0.0% utility', 'they do not help'],
    [[14, 17, 30, 20], '+1.3% utility', 'no clear gain'],
    [[9, 18, 27, 18], '−10% utility', 'better without'],
  ])('says whether relays help: %j', (utilities, value, note) => {
    const runs = { now: withUtilities(...utilities), before: null, withoutRelays: withUtilities(10, 20, 30, 20) };
    expect(relayTile(summarise(runs)!.relayEffect, 3)).toMatchObject({ value, note });
  });
});
