import { ringPoints } from '../project/create';
import type { UserClass } from '../project/items';
import {
  AIR_INTERFACE_PRESETS,
  BASE_STATION_PRESETS,
  CLASS_COLOURS,
  RELAY_PRESETS,
  TERMINAL_PRESETS,
} from '../project/presets';
import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';
import { centralBaseStation, counts, link, projectOf, relayDefaults, withRelays } from './parts';

const terminal = TERMINAL_PRESETS.reference.values;

const classes: UserClass[] = [
  ...['Light', 'Medium', 'Heavy'].map((name, index): UserClass => ({
    id: name.toLowerCase(),
    name,
    colour: CLASS_COLOURS[index],
    utility: { kind: 'best-effort', weight: 1, scaleBps: 90_000 * 2 ** index },
    ...terminal,
  })),
  {
    id: 'guaranteed',
    name: 'Guaranteed',
    colour: CLASS_COLOURS[3],
    utility: { kind: 'rate-constrained', weight: 1, minBps: 1e6 },
    ...terminal,
  },
];

const withoutRelays: Scenario = {
  id: 'scenario-1',
  name: 'No relays',
  cellRadiusM: 1000,
  minUserDistanceM: 35,
  radio: {
    frequencyMhz: 2500,
    ...AIR_INTERFACE_PRESETS.reference.values,
    protocol: 'df',
    allowDirect: false,
    interferenceMarginDb: 0,
    shadowingCorrelation: 0,
    links: {
      direct: link('erceg-b', 'pedestrian-b'),
      backhaul: link('erceg-d', 'pedestrian-b', 10),
      access: link('erceg-b', 'pedestrian-b'),
    },
  },
  baseStation: centralBaseStation(BASE_STATION_PRESETS.reference.values),
  relayDefaults: relayDefaults(RELAY_PRESETS.reference.values),
  relays: [],
  fixedUsers: [],
  spreadCounts: counts({ light: 5, medium: 5, heavy: 4, guaranteed: 2 }),
  zones: [],
};

/** The cell of the MDPSO paper. */
export function referenceProject(relayCount = 6): Project {
  const ring = ringPoints(withoutRelays.baseStation, relayCount, 2000 / 3);
  return projectOf({
    name: 'Reference cell',
    classes,
    scenarios: [withRelays(withoutRelays, 'scenario-1', 'Reference', ring)],
  });
}
