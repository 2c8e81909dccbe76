import { lteScenario } from '#shared/examples/blank';
import { counts, withRelays } from '#shared/examples/parts';
import { urbanProject } from '#shared/examples/urban';
import { ringPoints } from '#shared/project/create';

/** One busy cell with 42 of the `urban` example's users, with and without four relays. It is short of spectrum. */
export function cityCellProject() {
  const project = urbanProject();
  const { moreBaseStations, radio, relayDefaults, ...rest } = project.scenarios[1];
  const alone = {
    ...rest,
    cellRadiusM: 350,
    baseStation: { ...lteScenario.baseStation },
    radio: { ...radio, interferenceMarginDb: 6 },
    relayDefaults: { ...relayDefaults, heightM: 5 },
    spreadCounts: counts({ office: 20, video: 8 }),
  };
  const ring = ringPoints(alone.baseStation, 4, 240, 45);
  return { ...project, scenarios: [withRelays(alone, 'scenario-1', 'Four street relays', ring), alone] };
}
