import { expect, test } from 'vitest';
import { villagesProject } from '#shared/examples/villages';
import { newRelays, ringPoints } from '#shared/project/create';
import { cellOf, type Cell } from '#shared/project/scenario';
import { utilityAt, type Utility } from '#shared/allocation/utility';
import { Band } from '#worker/placement/estimate/band';
import { estimateLayouts } from '#worker/placement/estimate/estimate';
import { drawSample } from '#worker/placement/estimate/sample';
import { meanOf } from '#worker/placement/figures';
import { solveDrops } from '#worker/placement/solve-drops';
import { FARM, twoCustomers } from './cells';
import { cityCellProject } from '../helpers/city-cell';

const estimate = (cell: Cell, layouts = [cell.relays]) =>
  estimateLayouts({ cell, sample: drawSample({ cell, seed: 1, drops: 128 }), layouts });
const certified = (cell: Cell) =>
  meanOf(solveDrops({ cell, seed: 1, first: 0, count: 24, effort: 'quick' }), 'utility');

function divided(utilities: Utility[], subcarrierBps: number[], subcarriers: number) {
  const band = new Band(utilities, subcarriers);
  band.subcarrierBps.set(subcarrierBps);
  band.divide();
  return band;
}

test.each<Utility>([
  { kind: 'best-effort', weight: 2, scaleBps: 1e6 },
  { kind: 'logarithmic', weight: 0.5, scaleBps: 2e5 },
  { kind: 'sigmoid', weight: 1, midBps: 1e6, widthBps: 2e5 },
  {
    kind: 'table',
    weight: 1,
    points: [
      [5e5, 0.6],
      [2e6, 1],
    ],
  },
])('the band is split within 1% of the best split, with a $kind user', (utility) => {
  const other: Utility = { kind: 'best-effort', weight: 1, scaleBps: 5e5 };
  const worth = (first: number) => utilityAt(utility, first * 1e5) + utilityAt(other, (40 - first) * 4e4);
  const best = Math.max(...Array.from({ length: 401 }, (_, tenths) => worth(tenths / 10)));
  const { shares } = divided([utility, other], [1e5, 4e4], 40);
  expect(shares[0] + shares[1]).toBeCloseTo(40);
  expect(worth(shares[0]) / best).toBeGreaterThan(0.99);
});

test('in overload the weightier guarantee is served, and the other leaves its share to the rest', () => {
  const guarantee = (weight: number): Utility => ({ kind: 'rate-constrained', weight, minBps: 7e5 });
  const band = divided(
    [guarantee(1), guarantee(3), { kind: 'best-effort', weight: 1, scaleBps: 1e6 }],
    [1e5, 1e5, 1e5],
    10,
  );
  expect([...band.shares]).toEqual([0, 7, expect.closeTo(3)]);
  expect(band.unmetWeight).toBe(1);
});

test('it comes within 15% of the certified allocator on the examples', () => {
  const [villages, urban] = [villagesProject(), cityCellProject()];
  const ring = cellOf(villages, villages.scenarios[1]);
  const cells: Cell[] = [
    ring,
    { ...ring, relays: newRelays(villages.scenarios[0], ring.fixedUsers) },
    { ...ring, radio: { ...ring.radio, protocol: 'af' } },
    cellOf(urban, urban.scenarios[1]),
  ];
  const errors = cells.map((cell) => Math.abs(estimate(cell)[0].utility / certified(cell) - 1));
  expect(errors.filter((error) => !(error < 0.15))).toEqual([]);
});

test('a layout gets the same figures whatever is estimated beside it', () => {
  const project = villagesProject();
  const cell = cellOf(project, project.scenarios[0]);
  const [wide, narrow] = [2200, 900].map((radiusM) => newRelays(cell, ringPoints(cell.baseStation, 3, radiusM)));
  const layouts = [wide, [wide[0], narrow[1], wide[2]], [], narrow];
  expect(estimate(cell, layouts)).toEqual(layouts.flatMap((layout) => estimate(cell, [layout])));
});

test('a guarantee of no weight still counts as missed', () => {
  const project = twoCustomers();
  project.classes[1].utility.weight = 0;
  expect(estimate(cellOf(project, project.scenarios[0]))[0].unmetShare).toBeCloseTo(1);
});

test('with no route at all, or no backhaul, nobody gets anything', () => {
  const project = twoCustomers();
  const cell = cellOf(project, project.scenarios[0]);
  const relayedOnly = { ...cell, radio: { ...cell.radio, allowDirect: false } };
  const cutOff = newRelays(cell, [FARM]).map((relay) => ({
    ...relay,
    backhaulGainDbi: -30,
    cableLossDb: 30,
    noiseFigureDb: 30,
  }));
  expect(estimate(relayedOnly, [[], cutOff])).toMatchObject([
    { utility: 0, unmetShare: 1 },
    { utility: expect.closeTo(0), unmetShare: 1 },
  ]);
});
