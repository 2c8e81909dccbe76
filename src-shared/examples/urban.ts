import { ringPoints } from '../project/create';
import { AIR_INTERFACE_PRESETS, CLASS_COLOURS, RELAY_PRESETS, TERMINAL_PRESETS } from '../project/presets';
import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';
import { lteScenario } from './blank';
import { counts, link, projectOf, relayDefaults, withRelays } from './parts';

/** A small, busy cell that is short of spectrum and not of signal, so relays add little. */
export function urbanProject(): Project {
  const macroOnly: Scenario = {
    ...lteScenario,
    id: 'scenario-2',
    name: 'Macro only',
    cellRadiusM: 350,
    radio: {
      ...lteScenario.radio,
      ...AIR_INTERFACE_PRESETS['lte-20'].values,
      frequencyMhz: 2600,
      interferenceMarginDb: 6,
      links: {
        direct: link('38901-uma', 'etu'),
        backhaul: link('38901-uma', 'epa', 6),
        access: link('38901-umi', 'epa'),
      },
    },
    relayDefaults: relayDefaults(RELAY_PRESETS['lamp-post'].values),
    spreadCounts: counts({ office: 20, video: 8 }),
    zones: [
      {
        id: 'zone-1',
        name: 'Station square',
        locked: false,
        shape: {
          kind: 'polygon',
          points: [
            [90, -190],
            [230, -160],
            [210, -60],
            [70, -90],
          ],
        },
        counts: counts({ street: 12 }),
      },
    ],
    fixedUsers: [
      { id: 'user-1', name: 'Ticket office', locked: false, xM: 250, yM: -95, heightM: 3, classId: 'guaranteed' },
      { id: 'user-2', name: 'Hotel', locked: false, xM: -215, yM: 120, heightM: 9, classId: 'guaranteed' },
    ],
  };
  const { indoors, outdoors, router } = TERMINAL_PRESETS;
  return projectOf({
    name: 'City centre',
    classes: [
      {
        id: 'office',
        name: 'Indoor',
        colour: CLASS_COLOURS[0],
        utility: { kind: 'best-effort', weight: 1, scaleBps: 1.5e6 },
        ...indoors.values,
      },
      {
        id: 'street',
        name: 'Street',
        colour: CLASS_COLOURS[1],
        utility: { kind: 'logarithmic', weight: 0.5, scaleBps: 500_000 },
        ...outdoors.values,
      },
      {
        id: 'video',
        name: 'Video',
        colour: CLASS_COLOURS[2],
        utility: { kind: 'sigmoid', weight: 1.5, midBps: 1.5e6, widthBps: 300_000 },
        ...indoors.values,
      },
      {
        id: 'guaranteed',
        name: 'Guaranteed',
        colour: CLASS_COLOURS[3],
        utility: { kind: 'rate-constrained', weight: 2, minBps: 4e6 },
        ...router.values,
      },
    ],
    scenarios: [
      withRelays(macroOnly, 'scenario-1', 'Four street relays', ringPoints(macroOnly.baseStation, 4, 240, 45)),
      macroOnly,
    ],
  });
}
