import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceM, shapeContains, type Ring, type Shape } from '#shared/geo/plane';
import type { PlacementRequest } from '#shared/placement/schema';
import { newRelays } from '#shared/project/create';
import type { Project } from '#shared/project/project';
import { Land } from '#worker/placement/land';
import { packSites } from '#worker/placement/packing';
import { candidatesAt, FARM, MILL, twoCustomers } from './cells';
import { ANYWHERE, ask, CANDIDATES, watched } from './searching';

const areas = (...shapes: Shape[]) =>
  shapes.map((shape, index) => ({ id: `area-${index}`, name: 'Closed', locked: false, shape }));
const square = (xM: number, yM: number, halfM: number): Ring => [
  [xM - halfM, yM - halfM],
  [xM + halfM, yM - halfM],
  [xM + halfM, yM + halfM],
  [xM - halfM, yM + halfM],
];
const [scenario] = twoCustomers().scenarios;
const candidates = candidatesAt([FARM, MILL]);
const where = (relays: number, rules: typeof ANYWHERE | typeof CANDIDATES, minSpacingM = 100) =>
  ({ question: 'where', relays, ...rules, minSpacingM }) as const;
const halves = areas(
  { kind: 'polygon', points: square(-3100, 0, 3100) },
  { kind: 'polygon', points: square(3099, 0, 3100) },
);
const locked = newRelays(scenario, [FARM, MILL]).map((relay) => ({ ...relay, locked: true }));

test.each<[Project, PlacementRequest, string]>([
  [twoCustomers({ candidates }), where(3, CANDIDATES), 'the project has only 2 candidate sites'],
  [twoCustomers(), where(1, CANDIDATES), 'no candidate sites'],
  [twoCustomers({ candidates, noBuildAreas: halves.slice(1) }), where(2, CANDIDATES), 'only 1 of the project’s 2'],
  [twoCustomers({ candidates }), where(2, CANDIDATES, 5000), 'keep 2 relays 5.00 km apart'],
  [twoCustomers({ noBuildAreas: halves }), where(1, ANYWHERE), 'the whole cell is no-build area'],
  [twoCustomers(), where(40, ANYWHERE, 2000), 'keep 40 relays 2.00 km apart'],
  [twoCustomers({}, { relays: locked }), where(2, ANYWHERE), 'includes the 2 locked relays'],
  [twoCustomers({}, { fixedUsers: [] }), where(2, ANYWHERE), 'has no users'],
  [twoCustomers(), { question: 'cheapest', maxRelays: 3, target: {}, ...ANYWHERE }, 'Set a target'],
  [
    twoCustomers({}, { fixedUsers: scenario.fixedUsers.slice(2) }),
    { question: 'power', lowerBaseStation: true, target: { guaranteesMet: 1 } },
    'has a guaranteed rate',
  ],
  [twoCustomers(), { question: 'power', lowerBaseStation: false, target: { utility: 1 } }, 'no budget to lower'],
])('an impossible request is refused before any job runs (%#)', async (project, request, cause) => {
  const runner = watched((name) => expect.unreachable(`${name} ran`));
  await expect(ask(project, request, { runner })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(cause),
  });
});

test('a plot of ten metres in a closed cell is found', () => {
  const project = twoCustomers({
    noBuildAreas: areas({ kind: 'polygon', points: square(0, 0, 4000), holes: [square(1234, -567, 5)] }),
  });
  const [site] = new Land(project, scenario, ANYWHERE).anyLayout(1);
  expect(distanceM(site, { xM: 1234, yM: -567 })).toBeLessThan(7);
});

test.each([
  [2, 5900],
  [3, 5000],
  [20, 1100],
])('%i relays fit %i m apart in a cell of 3 km', (count, minSpacingM) => {
  expect(new Land(twoCustomers(), scenario, { ...ANYWHERE, minSpacingM }).anyLayout(count)).toHaveLength(count);
});

const coordinate = fc.integer({ min: -3000, max: 3000 });
const point = fc.record({ xM: coordinate, yM: coordinate });

test('every site on offer is within the cell or its users’ reach, clear of no-build areas and clear of locked relays', () => {
  const circle = fc.record({
    kind: fc.constant('circle' as const),
    xM: coordinate,
    yM: coordinate,
    radiusM: fc.integer({ min: 1, max: 2500 }),
  });
  fc.assert(
    fc.property(
      point,
      fc.array(circle, { maxLength: 3 }),
      fc.array(point, { maxLength: 5 }),
      (centre, shapes, sites) => {
        const moved = { ...scenario, baseStation: { ...scenario.baseStation, ...centre }, relays: locked };
        const project = twoCustomers({ noBuildAreas: areas(...shapes), candidates: candidatesAt(sites) });
        const { pool } = new Land(project, moved, { ...ANYWHERE, minSpacingM: 400 });
        const reachM = Math.max(3000, ...moved.fixedUsers.map((user) => distanceM(user, centre)));
        const broken = pool.filter(
          (site) =>
            distanceM(site, centre) > reachM ||
            shapes.some((shape) => shapeContains(shape, site)) ||
            locked.some((relay) => distanceM(relay, site) < 400),
        );
        expect(broken).toEqual([]);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

test('on a short list, packing succeeds exactly when some set of sites keeps apart', () => {
  type Spot = { xM: number; yM: number };
  const apart = (site: Spot, others: Spot[]) => others.every((other) => distanceM(site, other) >= 2500);
  const allApart = (set: Spot[]) => set.every((site, index) => apart(site, set.slice(0, index)));
  fc.assert(
    fc.property(fc.array(point, { maxLength: 9 }), fc.integer({ min: 1, max: 5 }), (sites, count) => {
      const sets = Array.from({ length: 2 ** sites.length }, (_, bits) =>
        sites.filter((_, index) => (bits >> index) & 1),
      );
      const packed = packSites(sites, count, apart);
      expect(packed?.length === count && allApart(packed)).toBe(
        sets.some((set) => set.length === count && allApart(set)),
      );
    }),
    { seed: 1, numRuns: 150 },
  );
});
