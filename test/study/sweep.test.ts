import { expect, it } from 'vitest';
import { hillsProject } from '#shared/examples/hills';
import { referenceProject } from '#shared/examples/reference';
import { villagesProject } from '#shared/examples/villages';
import { distanceM } from '#shared/geo/plane';
import { sweepVerdict } from '#shared/presentation/study/verdict';
import type { Project } from '#shared/project/project';
import { baseStationsOf, cellOf } from '#shared/project/scenario';
import { allocatorSpec, parseAllocators } from '#shared/study/allocators';
import { sweepPlan } from '#shared/study/plan';
import { SWEEP_KINDS, type SweepKind } from '#shared/study/result';
import { parseSweepValues, suggestedValues } from '#shared/study/sweep';
import { drawUsers } from '#worker/radio/users';
import { inlineRunner } from '#worker/pool/inline';
import { runStudy } from '#worker/study/run';
import { subscriberProject } from './subscribers';

function planOf(project: Project, vary: SweepKind, values: number[], allocators = 'mdpso') {
  return sweepPlan(cellOf(project, project.scenarios[0]), {
    seed: 1,
    drops: 1,
    allocators: parseAllocators(allocators),
    vary,
    values,
  });
}
const cellsOf = (...settings: Parameters<typeof planOf>) => planOf(...settings).cases.map(({ cell }) => cell);

it.each([0, 1, 6, 9])('gives the reference cell of %i relays from that of any other count', (count) => {
  const expected = referenceProject(count).scenarios[0].relays.map((relay) => ({
    ...relay,
    xM: expect.closeTo(relay.xM, 1),
    yM: expect.closeTo(relay.yM, 1),
  }));
  for (const start of [0, 6]) expect(cellsOf(referenceProject(start), 'relays', [count])[0].relays).toEqual(expected);
});

it('gives added relays the equipment in use, and not the defaults', () => {
  const project = referenceProject(2);
  project.scenarios[0].relays.forEach((relay) => (relay.powerDbm = 17));
  expect(cellsOf(project, 'relays', [4])[0].relays.map(({ powerDbm }) => powerDbm)).toEqual([17, 17, 17, 17]);
});

it('sets powers, and moves relays along their bearings from a base station off the origin', () => {
  const project = referenceProject(2);
  expect(cellsOf(project, 'relay-power', [-3])[0].relays.map(({ powerDbm }) => powerDbm)).toEqual([-3, -3]);
  expect(cellsOf(project, 'bs-power', [40])[0].baseStation.powerDbm).toBe(40);
  const [{ baseStation, relays }] = project.scenarios;
  Object.assign(baseStation, { xM: 100, yM: 100 });
  Object.assign(relays[0], { xM: 130, yM: 140 });
  const [cell] = cellsOf(project, 'ring-radius', [500]);
  expect(cell.relays[0]).toMatchObject({ xM: 400, yM: 500 });
  expect(distanceM(baseStation, cell.relays[1])).toBeCloseTo(500, 1);
});

it('keeps the mix of users, and each smaller set within the next', () => {
  const counts = cellsOf(referenceProject(), 'users', [16, 32]).map((cell) =>
    cell.spreadCounts.map(({ count }) => count),
  );
  expect(counts).toEqual([
    [5, 5, 4, 2],
    [10, 10, 8, 4],
  ]);
  const totals = Array.from({ length: 40 }, (_, index) => index + 3);
  const users = cellsOf(villagesProject(), 'users', totals).map((cell) => drawUsers(cell, 1, 0));
  expect(users.map(({ length }) => length)).toEqual(totals);
  users.slice(1).forEach((larger, index) => expect(larger).toEqual(expect.arrayContaining(users[index])));
});

it('sets the iterations of each MDPSO, merging those that differ in nothing else', () => {
  const { allocators, cases } = planOf(
    referenceProject(),
    'iterations',
    [7],
    'mdpso,mdpso:900,mdpso:particles=5,random',
  );
  expect(allocators.map(allocatorSpec)).toEqual(['mdpso', 'mdpso:particles=5', 'random']);
  expect(cases[0].allocators.map(allocatorSpec)).toEqual([
    'mdpso:iterations=7',
    'mdpso:iterations=7:particles=5',
    'random',
  ]);
});

it('refuses a sweep that would change nothing, or cannot be', () => {
  expect(() => planOf(referenceProject(0), 'relay-power', [20])).toThrow('no relay that is switched on');
  expect(() => planOf(referenceProject(), 'iterations', [5], 'random')).toThrow('none of the allocators is MDPSO');
  expect(() => planOf(villagesProject(), 'users', [2])).toThrow('3 fixed users, more than 2');
});

it.each(SWEEP_KINDS)('suggests values for %s that it accepts, even at the limits', (vary) => {
  const project = referenceProject();
  const extreme = cellOf(project, { ...project.scenarios[0], spreadCounts: [{ classId: 'light', count: 10_000 }] });
  extreme.baseStation = { ...extreme.baseStation, powerDbm: 80 };
  for (const cell of [extreme, cellOf(project, project.scenarios[0])]) {
    const values = suggestedValues(vary, cell);
    expect(parseSweepValues(vary, values.join(', '))).toEqual(values);
  }
});

it('reads a comma in sweep values as a separator or a decimal mark, and refuses it where it could be either', () => {
  const read = (text: string) => parseSweepValues('ring-radius', text);
  expect(['100,200,500', '100, 200 500', '30,5 33,5', '30,5; 40'].map(read)).toEqual([
    [100, 200, 500],
    [100, 200, 500],
    [30.5, 33.5],
    [30.5, 40],
  ]);
  for (const text of ['900, 1,200, 1,500', '1,200 1,500', '30,5, 33,5'])
    expect(() => read(text)).toThrow('one number or two');
});

it('leaves relays on their hilltops, and puts further ones on free candidate sites', () => {
  const project = hillsProject();
  const scenario = project.scenarios.find(({ relays }) => relays.length > 0)!;
  const own = scenario.relays.length;
  const settings = { ...project.study, vary: 'relays' as const, values: [1, own + 2, 40] };
  const [one, more, many] = sweepPlan(cellOf(project, scenario), settings, project.candidates).cases.map(
    ({ cell }) => cell.relays,
  );
  expect([one, more.slice(0, own)]).toEqual([scenario.relays.slice(0, 1), scenario.relays]);
  for (const relay of more.slice(own)) expect(project.candidates.some((site) => distanceM(site, relay) < 1)).toBe(true);
  expect(new Set(many.map(({ xM, yM }) => `${xM} ${yM}`)).size).toBe(40);
});

it('varies the take-up of subscribers, and finds where the cell is full', async () => {
  const project = subscriberProject([12]);
  const plan = planOf(project, 'users', [6, 9, 15, 16], 'round-robin');
  const ids = plan.cases.map(({ cell }) => cell.fixedUsers.map(({ id }) => id));
  expect(ids.map((each) => new Set(each).size)).toEqual([6, 9, 15, 16]);
  for (const at of [1, 2, 3]) expect(ids[at]).toEqual(expect.arrayContaining(ids[at - 1]));
  // Each needs 2 of the cell's 30 Mbit/s.
  expect(sweepVerdict(await runStudy(plan, inlineRunner)).headline).toBe(
    'The cell carries 15 users, but not 16 users.',
  );
});

it('gives every base station the swept power', () => {
  const [cell] = cellsOf(subscriberProject([1, 1]), 'bs-power', [20]);
  expect(baseStationsOf(cell).map(({ powerDbm }) => powerDbm)).toEqual([20, 20]);
});
