import type { GeoPosition } from '../geo/earth';
import { defaultSplit, replaceSectors, sectorsFor, type SectorCount } from '../project/base-stations';
import type { Plan } from '../project/items';
import { AIR_INTERFACE_PRESETS, BASE_STATION_PRESETS, RELAY_PRESETS } from '../project/presets';
import type { Project } from '../project/project';
import { homeClass, STARTING_PLAN } from '../service/plans';
import { lteScenario } from './blank';
import { centralBaseStation, link, projectOf, relayDefaults } from './parts';

/** What a provider knows before the first home is on the map. */
export interface ProviderFacts {
  name: string;
  /** Null leaves it to the first import. */
  tower: GeoPosition | null;
  towerHeightM: number;
  /** Without it, one antenna serves all round. */
  sectors?: SectorCount;
  air: keyof typeof AIR_INTERFACE_PRESETS;
  frequencyMhz: number;
  plan: Plan;
}

export const USUAL_PROVIDER: ProviderFacts = {
  name: 'Our network',
  tower: null,
  towerHeightM: 35,
  air: 'lte-tdd2-20',
  frequencyMhz: 3600,
  plan: STARTING_PLAN,
};

/** One tower and a class of homes, waiting for its terrain and its list of homes. */
export function providerProject(facts: ProviderFacts): Project {
  const { name, tower, towerHeightM, sectors, air, frequencyMhz, plan } = facts;
  // Both ends stand still and are aimed, so the fading is mild.
  const fixedLink = link('38901-rma', 'epa', 10);
  const project = projectOf({
    name,
    origin: tower,
    classes: [homeClass(plan)],
    scenarios: [
      {
        ...lteScenario,
        name: 'Tower only',
        cellRadiusM: 5000,
        radio: {
          ...lteScenario.radio,
          frequencyMhz,
          ...AIR_INTERFACE_PRESETS[air].values,
          links: { direct: { ...fixedLink }, backhaul: { ...fixedLink }, access: { ...fixedLink } },
        },
        baseStation: {
          ...centralBaseStation({ ...BASE_STATION_PRESETS.omni.values, heightM: towerHeightM }),
          name: 'Tower',
        },
        relayDefaults: { ...relayDefaults(RELAY_PRESETS.dish.values), backhaulAntennaId: 'dish' },
      },
    ],
  });
  const [scenario] = project.scenarios;
  if (sectors) replaceSectors(scenario, sectorsFor(scenario, scenario.baseStation, defaultSplit(project, sectors)));
  return project;
}
