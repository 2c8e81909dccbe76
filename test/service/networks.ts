/** Invented networks of homes. */
import { providerProject, USUAL_PROVIDER } from '#shared/examples/provider';
import { pointAt } from '#shared/geo/plane';
import { newRelays } from '#shared/project/create';
import { cellOf, type Cell } from '#shared/project/scenario';
import { randomStream } from '#worker/random';

export const ORIGIN = { xM: 0, yM: 0 };

export const homesAt = (points: { xM: number; yM: number }[], classId = 'home') =>
  points.map((point, at) => ({
    id: `user-${at + 1}`,
    name: `Home ${at + 1}`,
    locked: false,
    ...point,
    heightM: 6,
    classId,
  }));

export function scattered(count: number, radiusM: number, seed: string) {
  const random = randomStream(1, seed);
  return Array.from({ length: count }, () => pointAt(ORIGIN, 30 + radiusM * Math.sqrt(random()), 360 * random()));
}

/** The provider's start, with homes and relays. */
export function providerWith(homes: { xM: number; yM: number }[], relays: { xM: number; yM: number }[] = []) {
  const project = providerProject(USUAL_PROVIDER);
  const [scenario] = project.scenarios;
  scenario.relays = newRelays(scenario, relays);
  scenario.fixedUsers = homesAt(homes);
  return project;
}

export const firstCell = (project): Cell => cellOf(project, project.scenarios[0]);

/** Without shadowing or fading, so that every figure can be worked out by hand. */
export function inFreeSpace(project) {
  for (const link of Object.values<object>(project.scenarios[0].radio.links))
    Object.assign(link, { model: 'free-space', shadowingSigmaDb: 0, fading: 'none' });
  return project;
}

export function sectors(
  model,
  towers: { xM: number; yM: number }[],
  count: number,
  channelOf: (sector: number) => number,
) {
  const [baseStation, ...moreBaseStations] = towers.flatMap((place, tower) =>
    Array.from({ length: count }, (_, sector) => ({
      ...model,
      ...place,
      id: `tower-${tower}-${sector}`,
      antennaGainDbi: 16,
      antenna: { id: 'sector-90', azimuthDeg: 17 + (360 * sector) / count, tiltDeg: 2 },
      channel: channelOf(sector),
    })),
  );
  return { baseStation, moreBaseStations };
}
