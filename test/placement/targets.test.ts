import { describe, expect, test } from 'vitest';
import type { Target } from '#shared/placement/schema';
import { meetsTarget } from '#shared/placement/target';
import { describeProposal } from '#shared/presentation/placement/words';
import { newRelays } from '#shared/project/create';
import { cellOf, type Cell } from '#shared/project/scenario';
import { figuresOf } from '#worker/placement/figures';
import { levellingCuts } from '#worker/placement/power';
import { solveDrops } from '#worker/placement/solve-drops';
import { candidatesAt, FARM, MILL, twoCustomers } from './cells';
import { ANYWHERE, ask, CANDIDATES, watched } from './searching';

const otherDrops = (cell: Cell, count: number) =>
  figuresOf(solveDrops({ cell, seed: 77, first: 0, count, effort: 'full' }));

describe('the cheapest plan', () => {
  const points = [FARM, { ...FARM, yM: 200 }, MILL, { ...MILL, xM: MILL.xM + 200 }, { xM: 0, yM: -2500 }];
  const project = twoCustomers({ candidates: candidatesAt(points, [5, 2, 1.5, 4, 0.1]) });
  const cheapest = (target: Target, maxRelays = 4) =>
    ask(project, { question: 'cheapest', maxRelays, target, ...CANDIDATES });

  test.each([
    { guaranteesMet: 0.95 },
    { guaranteesMet: 0.45 },
    { edgeRateBps: 400_000 },
    { utility: 1.8 },
    { utility: 0.5 },
  ])('for %o costs what trying every set of sites finds', async (target) => {
    const cell = cellOf(project, project.scenarios[0]);
    const sets = Array.from({ length: 32 }, (_, bits) => project.candidates.filter((_, index) => (bits >> index) & 1));
    const costOf = (set: typeof project.candidates) => set.reduce((sum, { cost }) => sum + cost, 0);
    const least = sets
      .sort((a, b) => costOf(a) - costOf(b))
      .find((set) => meetsTarget(otherDrops({ ...cell, relays: newRelays(cell, set) }, 20), target))!;

    const { chosen, curve } = await cheapest(target);
    expect(chosen.proposal).toMatchObject({ targetMet: true, proposed: { cost: costOf(least) } });
    const costs = curve.map(({ proposal }) => proposal.proposed.cost);
    expect(curve).toContain(chosen);
    expect(costs).toEqual([...new Set([0, ...costs])].sort((a, b) => a - b));
    expect(curve.length).toBeGreaterThan(1);
    const [measure] = Object.keys(target);
    const benefits = curve.map(({ proposal }) => proposal.proposed[measure].mean);
    expect(benefits).toEqual([...benefits].sort((a, b) => a - b));
    expect(curve.flatMap(({ proposal }) => proposal.idleRelays)).toEqual([]);
  });

  test('where none meets the target, says so and names who falls short in the closest', async () => {
    const { chosen } = await cheapest({ guaranteesMet: 0.95 }, 1);
    const unserved = chosen.relays[0].xM > 0 ? 'Mill' : 'Farm';
    expect(describeProposal(chosen.proposal)).toMatchObject({
      findings: [
        expect.stringMatching(
          /^No plan was found that meets the target\. The closest has 1 relay .* 50\.0% against 95\.0%/,
        ),
        expect.any(String),
      ],
      shortfalls: [`${unserved} never gets 500 kbit/s`],
    });
  });

  test('a relay that can reach nobody is not kept, and is not called an improvement', async () => {
    const remote = twoCustomers({ candidates: candidatesAt([{ xM: 0, yM: 60_000 }], [0]) });
    const { chosen } = await ask(remote, {
      question: 'cheapest',
      maxRelays: 1,
      target: { utility: 99 },
      ...CANDIDATES,
    });
    expect(chosen.relays).toEqual([]);
    const placed = await ask(remote, { question: 'where', relays: 1, ...CANDIDATES });
    expect(placed.chosen.proposal).toMatchObject({ verdict: 'unclear', idleRelays: [placed.chosen.relays[0].name] });
  });

  test('anywhere, and with sites that cost nothing, it is the one with the fewest relays', async () => {
    const { relayDefaults } = project.scenarios[0];
    const free = twoCustomers({}, { relayDefaults: { ...relayDefaults, cost: 0 } });
    const { chosen } = await ask(free, {
      question: 'cheapest',
      maxRelays: 5,
      target: { guaranteesMet: 1 },
      ...ANYWHERE,
    });
    expect(chosen.proposal).toMatchObject({ targetMet: true, proposed: { relays: 2 } });
  });

  test('stopped at once, it still has a curve to show', async () => {
    const stop = new AbortController();
    const request = { question: 'cheapest', maxRelays: 4, target: { guaranteesMet: 1 }, ...CANDIDATES } as const;
    const { chosen, curve } = await ask(project, request, { runner: watched(() => stop.abort()), stop: stop.signal });
    expect(curve).toEqual([chosen]);
    expect(chosen.proposal).toMatchObject({ stopped: true, targetMet: false });
  });
});

describe('the least power', () => {
  const relays = newRelays(twoCustomers().scenarios[0], [
    { ...FARM, yM: 250 },
    { ...MILL, yM: MILL.yM - 100 },
    { xM: 0, yM: -2900 },
  ]);
  const project = twoCustomers({}, { relays });
  const target = { guaranteesMet: 0.9 };

  test('holds on other drops, leaves no node 4 dB to spare, and takes the idle relay to the floor', async () => {
    const { chosen } = await ask(project, { question: 'power', lowerBaseStation: true, target });
    const cell = cellOf(project, chosen);
    expect(chosen.proposal.targetMet).toBe(true);
    expect(meetsTarget(otherDrops(cell, 200), target)).toBe(true);
    expect(chosen.relays[2].powerDbm).toBe(0);
    expect(describeProposal(chosen.proposal).findings[1]).toMatch(/^“Relay 3” is down to 0 dBm.*hold without it/);
    expect(chosen.relays.map(({ xM, yM }) => [xM, yM])).toEqual(relays.map(({ xM, yM }) => [xM, yM]));
    expect(chosen.proposal.budgets!.map(({ startDbm }) => startDbm)).toEqual([33, 37, 37, 37]);

    for (const node of [cell.baseStation, ...cell.relays.slice(0, 2)]) {
      const less = <Node extends typeof node>(each: Node) =>
        each === node ? { ...each, powerDbm: each.powerDbm - 4 } : each;
      const starved = { ...cell, baseStation: less(cell.baseStation), relays: cell.relays.map(less) };
      expect(meetsTarget(otherDrops(starved, 100), target), node.name).toBe(false);
    }
  });

  test('can leave the base station alone', async () => {
    const { chosen } = await ask(project, { question: 'power', lowerBaseStation: false, target });
    expect(chosen.baseStation.powerDbm).toBe(33);
    expect(chosen.relays.every(({ powerDbm }) => powerDbm < 37)).toBe(true);
  });

  test('lowers nothing when the target is missed to begin with', async () => {
    const lame = twoCustomers({}, { relays: relays.slice(1) });
    const { chosen } = await ask(lame, { question: 'power', lowerBaseStation: true, target });
    expect(chosen.relays).toEqual(lame.scenarios[0].relays);
    const { findings, shortfalls } = describeProposal(chosen.proposal);
    expect(findings).toEqual([
      'The target is missed even at the present power: guarantees met 50.0% against 90.0%.',
      '“Relay 3” serves nobody.',
    ]);
    expect(shortfalls).toEqual(['Farm never gets 500 kbit/s']);
  });

  test('cuts where a watt buys least, until the prices are level', () => {
    expect(levellingCuts([-20, -17, -5], [30, 30, 30], 4)).toEqual([4, 1, 0]);
    expect(levellingCuts([-90, -17, -16], [0, 2, 30], 4)).toEqual([0, 2, 3]);
  });
});
