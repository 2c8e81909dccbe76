import { pointAt } from '../geo/plane';
import { tidyPoint } from '../project/create';
import type { BaseStation } from '../project/items';
import { AIR_INTERFACE_PRESETS, CLASS_COLOURS, RELAY_PRESETS, TERMINAL_PRESETS } from '../project/presets';
import type { Project } from '../project/project';
import type { Scenario } from '../project/scenario';
import { lteScenario } from './blank';
import { counts, link, projectOf, relayDefaults, withRelays } from './parts';

const SITE_SPACING_M = 500;
const CENTRE = { xM: 0, yM: 0 };

const TOWERS = [
  { name: 'Town hall', ...CENTRE },
  { name: 'Hospital', ...tidyPoint(pointAt(CENTRE, SITE_SPACING_M, 270)) },
  { name: 'Library', ...tidyPoint(pointAt(CENTRE, SITE_SPACING_M, 330)) },
];

const STREET_RELAYS = [
  { xM: 170, yM: -120 },
  { xM: -240, yM: 150 },
  { xM: 170, yM: 120 },
  { xM: -640, yM: 170 },
];

/** The usual hexagonal grid, in which each beam points midway between two neighbouring sites. */
function sectors(): BaseStation[] {
  return TOWERS.flatMap((tower) =>
    [0, 120, 240].map((azimuthDeg, index) => ({
      ...lteScenario.baseStation,
      ...tower,
      name: `${tower.name} ${'ABC'[index]}`,
      antennaGainDbi: 17,
      antenna: { id: 'sector-65', azimuthDeg, tiltDeg: 8 },
    })),
  ).map((sector, index) => (index === 0 ? sector : { ...sector, id: `cell-${index}` }));
}

/** Nine cells on one channel. They are limited by interference and not by signal, so relays add little. */
export function urbanProject(): Project {
  const [baseStation, ...moreBaseStations] = sectors();
  const macroOnly: Scenario = {
    ...lteScenario,
    id: 'scenario-2',
    name: 'Macro only',
    cellRadiusM: 300,
    baseStation,
    moreBaseStations,
    radio: {
      ...lteScenario.radio,
      ...AIR_INTERFACE_PRESETS['lte-20'].values,
      frequencyMhz: 2600,
      interferenceMarginDb: 3,
      neighbourLoad: 0.5,
      links: {
        direct: link('38901-uma', 'etu'),
        backhaul: link('38901-uma', 'epa', 6),
        access: link('38901-umi', 'epa'),
      },
    },
    relayDefaults: relayDefaults({ ...RELAY_PRESETS['lamp-post'].values, heightM: 10 }),
    spreadCounts: counts({ office: 30, video: 12 }),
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
    scenarios: [withRelays(macroOnly, 'scenario-1', 'Four street relays', STREET_RELAYS), macroOnly],
  });
}
