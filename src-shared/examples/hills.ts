import { pointAt } from '../geo/plane';
import { newRelays } from '../project/create';
import type { Candidate, FixedUser } from '../project/items';
import {
  AIR_INTERFACE_PRESETS,
  BASE_STATION_PRESETS,
  CLASS_COLOURS,
  RELAY_PRESETS,
  TERMINAL_PRESETS,
} from '../project/presets';
import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';
import { homeClass } from '../service/plans';
import type { Terrain } from '../terrain/schema';
import { inventedGround } from './invented-ground';
import { centralBaseStation, link, projectOf, relayDefaults } from './parts';

const ORIGIN = { latitudeDeg: 52.3, longitudeDeg: -3.45 };
const GROUND_SEED = 45;
const GROUND_RADIUS_M = 5970;
const RELAY = RELAY_PRESETS.dish.values;
const MASTS = [
  { heightM: RELAY.heightM, cost: 2000 },
  { heightM: 25, cost: 5000 },
];

const HAMLETS: [name: string, homes: number, xM: number, yM: number][] = [
  ['Brookfoot', 11, -1350, 1350],
  ['Northcombe', 9, 450, 2850],
  ['Mill Green', 10, 0, -1500],
  ['Ashford Bridge', 7, 1650, 150],
  ['Far Hollow', 9, -2700, 2550],
  ['Eastdale', 9, 2850, -750],
  ['Chapel End', 7, 2100, 1650],
  ['Deepwell', 6, -2250, -2250],
  ['Cwm Farm', 2, -2700, -750],
];

const HILLTOPS: [name: string, xM: number, yM: number, cost: number][] = [
  ['High Fell', -3510, 810, 16500],
  ['The Beacon', -1290, -600, 12000],
  ['Black Tor', -1230, -3180, 9500],
  ['Hare Hill', -900, 2340, 7500],
  ['East Pike', 3840, 1290, 11000],
  ['Gallows Hill', 930, 1020, 6500],
  ['Raven Crag', -1830, 1650, 8500],
  ['Long Barrow', 1350, -1590, 7000],
  ['South Knoll', 1950, -3600, 8000],
  ['Windy Bank', 1590, 2430, 6000],
  ['Shepherd’s Top', 2160, -360, 9000],
  ['Fox Hill', 3570, -1440, 5500],
];
const BUILT_ON = ['Black Tor', 'Raven Crag', 'Shepherd’s Top'];

function fixedUsers(): FixedUser[] {
  // A sunflower's spiral scatters the homes with none on top of another.
  const homes = HAMLETS.flatMap(([hamlet, count, xM, yM]) =>
    Array.from({ length: count }, (_, index) => {
      const point = pointAt({ xM, yM }, 95 * Math.sqrt(index + 0.5), 137.5 * index + xM);
      const place = {
        xM: Math.round(point.xM),
        yM: Math.round(point.yM),
        heightM: TERMINAL_PRESETS.fixed.values.heightM,
      };
      return { name: `${hamlet} ${index + 1}`, ...place, classId: 'home' };
    }),
  );
  const school = { name: 'School', xM: 2130, yM: 1980, heightM: 9, classId: 'school' };
  return [...homes, school].map((user, index) => ({ id: `user-${index + 1}`, locked: false, ...user }));
}

let terrain: Terrain | undefined;

/** A rural provider's tower, with half of its homes behind hills. All of it is invented, the ground too. */
export function hillsProject(): Project {
  const candidates = HILLTOPS.map(([name, xM, yM, cost], index): Candidate => ({
    id: `site-${index + 1}`,
    name,
    locked: false,
    xM,
    yM,
    heightM: RELAY.heightM,
    cost,
  }));
  const towerOnly: Scenario = {
    id: 'scenario-1',
    name: 'Tower only',
    cellRadiusM: 4500,
    minUserDistanceM: 35,
    radio: {
      frequencyMhz: 3600,
      ...AIR_INTERFACE_PRESETS['lte-tdd2-20'].values,
      // Two carriers of 20 MHz.
      subcarrierCount: 200,
      protocol: 'df',
      allowDirect: true,
      interferenceMarginDb: 2,
      shadowingCorrelation: 0.5,
      links: { direct: link('p1812', 'epa', 10), backhaul: link('p1812', 'epa', 15), access: link('p1812', 'epa', 10) },
    },
    baseStation: {
      ...centralBaseStation({ ...BASE_STATION_PRESETS.omni.values, antennaGainDbi: 13, cableLossDb: 1 }),
      name: 'Tower',
    },
    relayDefaults: { ...relayDefaults(RELAY), backhaulAntennaId: 'dish', cost: 8000 },
    relays: [],
    fixedUsers: fixedUsers(),
    spreadCounts: [],
    zones: [],
  };
  const built = candidates.filter(({ name }) => BUILT_ON.includes(name));
  const relays = newRelays(towerOnly, built).map((relay, at) => ({
    ...relay,
    name: built[at].name,
    cost: built[at].cost + MASTS[0].cost,
  }));
  return projectOf({
    name: 'Hidden valleys',
    origin: ORIGIN,
    currency: 'GBP',
    masts: MASTS,
    classes: [
      homeClass({ downBps: 25e6, upBps: 3e6, contention: 20 }),
      homeClass(
        { downBps: 40e6, upBps: 5e6, contention: 5 },
        { id: 'school', name: 'School', colour: CLASS_COLOURS[2] },
      ),
    ],
    scenarios: [towerOnly, { ...towerOnly, id: 'scenario-2', name: 'Three relays', relays, fixedUsers: fixedUsers() }],
    candidates,
    terrain: (terrain ??= inventedGround(GROUND_SEED, ORIGIN, GROUND_RADIUS_M)),
  });
}
