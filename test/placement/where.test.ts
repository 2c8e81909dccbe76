import { expect, test } from 'vitest';
import { distanceM, type Point } from '#shared/geo/plane';
import { costWarning } from '#shared/presentation/placement/cost-warning';
import { proposalIsOutdated } from '#shared/placement/outdated';
import { asNewScenario } from '#shared/placement/proposal';
import { describeProposal } from '#shared/presentation/placement/words';
import { newRelays } from '#shared/project/create';
import { projectSchema } from '#shared/project/project';
import type { Scenario } from '#shared/project/scenario';
import type { SearchProgress } from '#worker/placement/session';
import type { DropRange } from '#worker/placement/solve-drops';
import { randomStream } from '#worker/random';
import { candidatesAt, FARM, MILL, twoCustomers } from './cells';
import { ANYWHERE, ask, CANDIDATES, watched } from './searching';

const nearestM = ({ relays }: Scenario, to: Point) => Math.min(...relays.map((relay) => distanceM(relay, to)));
const relaysAt = (...points: Point[]) => newRelays(twoCustomers().scenarios[0], points);
const TWO = { question: 'where', relays: 2, ...ANYWHERE } as const;

test('two relays go to the two customers, in a new scenario that knows when it is edited', async () => {
  const project = twoCustomers();
  const shares: number[] = [];
  const { chosen } = await ask(project, TWO, { onProgress: ({ share }) => shares.push(share) });
  expect(project).toEqual(twoCustomers());
  expect(nearestM(chosen, FARM)).toBeLessThan(400);
  expect(nearestM(chosen, MILL)).toBeLessThan(400);
  expect(chosen.proposal).toMatchObject({
    verdict: 'better',
    stopped: false,
    start: { guaranteesMet: { mean: 0 }, relays: 0 },
    proposed: { guaranteesMet: { mean: 1 }, relays: 2, cost: 2 },
    shortfalls: [],
  });
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect(shares.at(-1)).toBeCloseTo(1);

  const added = asNewScenario(project, chosen);
  const grown = projectSchema.parse({ ...project, scenarios: [...project.scenarios, added] });
  expect(proposalIsOutdated(grown, { ...grown.scenarios[1], name: 'Renamed' })).toBe(false);
  expect(proposalIsOutdated(grown, { ...added, relays: added.relays.slice(1) })).toBe(true);
});

test('a locked relay stays and counts, an unlocked one goes, and the no-build area stays clear', async () => {
  const [locked, loose] = relaysAt(MILL, { xM: 0, yM: -2000 });
  const shape = { kind: 'circle', ...FARM, radiusM: 300 } as const;
  const relays = [{ ...locked, locked: true, powerDbm: 31 }, loose];
  const project = twoCustomers({ noBuildAreas: [{ id: 'area-1', name: 'Yard', locked: false, shape }] }, { relays });
  const { chosen } = await ask(project, TWO);
  expect(chosen.relays).toHaveLength(2);
  expect(chosen.relays[0]).toEqual(relays[0]);
  expect(distanceM(chosen.relays[1], FARM)).toBeGreaterThan(300);
  expect(chosen.proposal.proposed.guaranteesMet!.mean).toBe(1);
});

test('a site beside the customer loses to a further one when the base station cannot reach it', async () => {
  const [scenario] = twoCustomers().scenarios;
  const project = twoCustomers(
    {},
    { fixedUsers: scenario.fixedUsers.slice(0, 1), baseStation: { ...scenario.baseStation, powerDbm: 10 } },
  );
  const [low, tall] = candidatesAt([FARM, { xM: FARM.xM - 300, yM: 0 }]);
  project.candidates = [
    { ...low, heightM: 1 },
    { ...tall, heightM: 25 },
  ];
  const { chosen } = await ask(project, { question: 'where', relays: 1, ...CANDIDATES });
  expect(chosen.relays).toMatchObject([{ name: tall.name, xM: tall.xM, heightM: 25 }]);
  expect(chosen.proposal.proposed.guaranteesMet!.mean).toBeGreaterThan(0.9);
});

test('the one choice that keeps the spacing is found, though the best single site rules it out', async () => {
  const points = [-400, 0, 400].map((yM) => ({ xM: FARM.xM, yM }));
  const project = twoCustomers({ candidates: candidatesAt(points) });
  const { chosen } = await ask(project, { question: 'where', relays: 2, sites: 'candidates', minSpacingM: 700 });
  expect(chosen.relays.map(({ yM }) => yM).sort()).toEqual([-400, 400]);
  expect(chosen.proposal.shortfalls).toContainEqual({ name: 'Mill', users: 1, neededBps: 500_000, shareServed: 0 });
});

test('the right two are found among thousands of candidates', async () => {
  const random = randomStream('many');
  const points = Array.from({ length: 3000 }, () => ({ xM: 40_000 * (random() - 0.5), yM: 40_000 * (random() - 0.5) }));
  const project = twoCustomers({ candidates: candidatesAt([...points, FARM, MILL]) });
  const { chosen } = await ask(project, { question: 'where', relays: 2, ...CANDIDATES });
  expect(chosen.proposal.proposed.guaranteesMet!.mean).toBe(1);
});

test('a layout that cannot be bettered is not said to be', async () => {
  const project = twoCustomers(
    { candidates: candidatesAt([FARM, MILL, { xM: 0, yM: -2000 }]) },
    { relays: relaysAt(FARM, MILL) },
  );
  const { chosen } = await ask(project, { question: 'where', relays: 2, ...CANDIDATES });
  expect(chosen.proposal.verdict).toBe('unclear');
  expect(describeProposal(chosen.proposal).findings[0]).toMatch(/^Not clearly better than “No relays”/);
});

test('the answer follows the seed, and not the number of workers or the order in which they finish', async () => {
  const random = randomStream('delays');
  const unsteady = watched(() => new Promise((resolve) => setTimeout(resolve, 3 * random())), 7);
  // Without a user who is drawn afresh, every drop reaches the modulation cap and any seed gives the same figures.
  const project = twoCustomers({}, { spreadCounts: [{ classId: 'home', count: 1 }] });
  const first = await ask(project, TWO);
  expect(await ask(project, TWO, { runner: unsteady })).toEqual(first);
  const other = await ask(project, TWO, { seed: 2 });
  expect(other.chosen.proposal.proposed).not.toEqual(first.chosen.proposal.proposed);
});

test('the reported drops are solved only once the search is over, and only for the start and the answer', async () => {
  const ranges: DropRange[] = [];
  const runner = watched((name, input) => name === 'solveDrops' && ranges.push(input as DropRange));
  const { chosen } = await ask(twoCustomers(), TWO, { runner });
  const reported = ranges.filter(({ first }) => first < chosen.proposal.drops);
  expect(reported.length).toBeLessThan(ranges.length);
  expect(ranges.slice(-reported.length)).toEqual(reported);
  expect([...new Set(reported.map(({ cell }) => cell.relays))]).toEqual([[], chosen.relays]);
});

test.each([0, 3, 30])('stopped after %i jobs, it reports a whole layout on fresh drops', async (jobs) => {
  const stop = new AbortController();
  let last: SearchProgress | undefined;
  const runner = watched(() => jobs-- === 0 && stop.abort());
  const { chosen } = await ask(twoCustomers(), TWO, {
    runner,
    stop: stop.signal,
    onProgress: (progress) => (last = progress),
  });
  expect(chosen.relays).toHaveLength(2);
  expect(chosen.proposal).toMatchObject({ stopped: true, drops: 32 });
  expect(last!.share).toBeCloseTo(1);
});

test('a cancelled search gives no answer, and a failed job fails it', async () => {
  const cancel = new AbortController();
  const cancelling = ask(twoCustomers(), TWO, { runner: watched(() => cancel.abort()), cancel: cancel.signal });
  await expect(cancelling).rejects.toMatchObject({ name: 'CancelledError' });
  const dying = watched((name) => name === 'solveDrops' && Promise.reject(new Error('A worker stopped.')));
  await expect(ask(twoCustomers(), TWO, { runner: dying })).rejects.toThrow('A worker stopped.');
});

test('customers beyond the cell’s edge get their relays all the same', async () => {
  const { chosen } = await ask(twoCustomers({}, { cellRadiusM: 1000 }), TWO);
  expect(Math.max(nearestM(chosen, FARM), nearestM(chosen, MILL))).toBeLessThan(400);
  expect(chosen.proposal.proposed.guaranteesMet!.mean).toBe(1);
});

test('a default cost far below the candidates’ prices is pointed out', () => {
  const [scenario] = twoCustomers().scenarios;
  const priced = candidatesAt([FARM, MILL, FARM], [900, 7200, 4500]);
  expect(costWarning(priced, scenario, TWO)).toContain('costs 1, and a typical candidate 4,500');
  expect(costWarning(priced, scenario, { ...TWO, ...CANDIDATES })).toBeNull();
  expect(costWarning(candidatesAt([FARM, MILL], [1, 3]), scenario, TWO)).toBeNull();
});
