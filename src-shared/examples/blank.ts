import {
  AIR_INTERFACE_PRESETS,
  BASE_STATION_PRESETS,
  CLASS_COLOURS,
  RELAY_PRESETS,
  TERMINAL_PRESETS,
} from '../project/presets';
import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';
import { centralBaseStation, counts, link, projectOf, relayDefaults } from './parts';

/** A suburban LTE cell, with the relay models and equipment of TR 36.814. */
export const lteScenario: Scenario = {
  id: 'scenario-1',
  name: 'Scenario 1',
  cellRadiusM: 1500,
  minUserDistanceM: 35,
  radio: {
    frequencyMhz: 2000,
    ...AIR_INTERFACE_PRESETS['lte-10'].values,
    protocol: 'df',
    allowDirect: true,
    interferenceMarginDb: 3,
    shadowingCorrelation: 0.5,
    links: {
      direct: link('36814-macro', 'eva'),
      backhaul: link('36814-backhaul', 'epa', 10),
      access: link('36814-relay', 'epa'),
    },
  },
  baseStation: centralBaseStation(BASE_STATION_PRESETS.macro.values),
  relayDefaults: relayDefaults(RELAY_PRESETS.panel.values),
  relays: [],
  fixedUsers: [],
  spreadCounts: [],
  zones: [],
};

export function blankProject(): Project {
  const terminal = TERMINAL_PRESETS.router.values;
  // Unlike TR 36.814, this model answers to the frequency and the heights that a planner enters.
  const links = {
    direct: link('38901-rma', 'eva'),
    backhaul: link('38901-rma', 'epa', 10),
    access: link('38901-rma', 'epa'),
  };
  return projectOf({
    name: 'Untitled plan',
    classes: [
      {
        id: 'standard',
        name: 'Standard',
        colour: CLASS_COLOURS[0],
        utility: { kind: 'best-effort', weight: 1, scaleBps: 1e6 },
        ...terminal,
      },
      {
        id: 'guaranteed',
        name: 'Guaranteed',
        colour: CLASS_COLOURS[3],
        utility: { kind: 'rate-constrained', weight: 1, minBps: 1e6 },
        ...terminal,
      },
    ],
    scenarios: [
      {
        ...lteScenario,
        cellRadiusM: 2500,
        radio: { ...lteScenario.radio, links },
        spreadCounts: counts({ standard: 12 }),
      },
    ],
  });
}
