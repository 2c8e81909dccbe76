import type { Shape } from '../geo/plane';
import { ringPoints } from '../project/create';
import type { Candidate, FixedUser, Zone } from '../project/items';
import { CLASS_COLOURS, TERMINAL_PRESETS } from '../project/presets';
import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';
import { lteScenario } from './blank';
import { counts, projectOf, withRelays } from './parts';

const VILLAGES: [name: string, homes: number, shape: Shape][] = [
  ['Northfield', 7, { kind: 'circle', xM: 620, yM: 2180, radiusM: 280 }],
  [
    'Eastwick',
    6,
    {
      kind: 'polygon',
      points: [
        [2080, 330],
        [2330, 520],
        [2640, 430],
        [2690, 150],
        [2420, -10],
        [2150, 80],
      ],
    },
  ],
  ['Fen End', 5, { kind: 'circle', xM: -1750, yM: -1050, radiusM: 240 }],
];

const CUSTOMERS: [name: string, xM: number, yM: number][] = [
  ['School', 470, 2260],
  ['Clinic', 2470, 330],
  ['Packing plant', -1900, -1190],
];

const SITES: [name: string, xM: number, yM: number, heightM: number, cost: number][] = [
  ['Church tower', 560, 2090, 18, 1.5],
  ['North grain store', 930, 1880, 14, 1],
  ['Drove corner', 120, 2420, 10, 1],
  ['Water tower', 2330, 250, 20, 2],
  ['East crossroads', 1850, 120, 10, 1],
  ['Sports ground', 2560, -190, 12, 1],
  ['Village hall', -1780, -1090, 10, 1],
  ['Pumping station', -1350, -760, 10, 0.8],
  ['Old windmill', -1500, 1350, 15, 1.2],
  ['South farm', 350, -2050, 10, 0.8],
  ['Railway halt', 1500, 1350, 10, 1],
  ['River bridge', 1450, -1400, 10, 1],
];

const zones = VILLAGES.map(([name, homes, shape], index): Zone => ({
  id: `zone-${index + 1}`,
  name,
  locked: false,
  shape,
  counts: counts({ home: homes }),
}));

const fixedUsers = CUSTOMERS.map(([name, xM, yM], index): FixedUser => ({
  id: `user-${index + 1}`,
  name,
  locked: false,
  xM,
  yM,
  heightM: 3,
  classId: 'business',
}));

const candidates = SITES.map(([name, xM, yM, heightM, cost], index): Candidate => ({
  id: `site-${index + 1}`,
  name,
  locked: false,
  xM,
  yM,
  heightM,
  cost,
}));

/** A made-up rural cell, set down in the English fens. */
export function villagesProject(): Project {
  const { direct, backhaul, access } = lteScenario.radio.links;
  const noRelays: Scenario = {
    ...lteScenario,
    name: 'No relays',
    cellRadiusM: 3000,
    radio: {
      ...lteScenario.radio,
      links: {
        direct: { ...direct, model: '36814-macro-rural' },
        backhaul: { ...backhaul, model: '36814-backhaul-rural' },
        access,
      },
    },
    spreadCounts: counts({ mobile: 3 }),
    zones,
    fixedUsers,
  };
  const { router, outdoors } = TERMINAL_PRESETS;
  return projectOf({
    name: 'Three villages',
    origin: { latitudeDeg: 52.48, longitudeDeg: 0.01 },
    classes: [
      {
        id: 'home',
        name: 'Home',
        colour: CLASS_COLOURS[0],
        utility: { kind: 'best-effort', weight: 1, scaleBps: 600_000 },
        ...router.values,
      },
      {
        id: 'mobile',
        name: 'Mobile',
        colour: CLASS_COLOURS[1],
        utility: { kind: 'best-effort', weight: 1, scaleBps: 300_000 },
        ...outdoors.values,
      },
      {
        id: 'business',
        name: 'Guaranteed',
        colour: CLASS_COLOURS[3],
        utility: { kind: 'rate-constrained', weight: 2, minBps: 1e6 },
        ...router.values,
      },
    ],
    scenarios: [
      noRelays,
      withRelays(noRelays, 'scenario-2', 'Ring of three', ringPoints(noRelays.baseStation, 3, 2000, 0)),
    ],
    candidates,
    noBuildAreas: [
      {
        id: 'area-1',
        name: 'Nature reserve',
        locked: false,
        shape: {
          kind: 'polygon',
          points: [
            [-1150, 1950],
            [-350, 2100],
            [-150, 1500],
            [-500, 950],
            [-1050, 1150],
          ],
        },
      },
      { id: 'area-2', name: 'Reservoir', locked: false, shape: { kind: 'circle', xM: 1900, yM: -650, radiusM: 380 } },
    ],
  });
}
