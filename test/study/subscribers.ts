import { blankProject } from '#shared/examples/blank';
import { pointAt } from '#shared/geo/plane';
import { homeClass } from '#shared/service/plans';
import { parseAllocators } from '#shared/study/allocators';

export const PLAN = { downBps: 10e6, upBps: 0, contention: 5 };
/** 10 blocks of 1 MHz at 3 bit/s per Hz. */
export const CAPACITY_BPS = 30e6;

/** Identical homes, so near their tower that all are at the top modulation. Further towers are on other channels. */
export function subscriberProject(homesByTower: number[], allocators = 'certified', drops = 20) {
  const project = blankProject();
  const [scenario] = project.scenarios;
  project.classes = [homeClass(PLAN)];
  const link = { model: 'free-space', shadowingSigmaDb: 0, fading: 'none', riceFactorDb: null } as const;
  Object.assign(scenario.radio, {
    ...{ subcarrierCount: 10, subcarrierWidthHz: 1e6, overhead: 0, maxBitsPerHz: 3, timeSharing: true },
    ...{ downlinkShare: 1, layers: 1, maxLoad: 1, links: { direct: link, backhaul: link, access: link } },
  });
  const towers = homesByTower.map((_, at) => ({
    ...scenario.baseStation,
    ...{ id: `tower-${at}`, name: `Tower ${at + 1}`, xM: 20_000 * at, yM: 0, channel: at },
  }));
  const fixedUsers = towers.flatMap((tower, at) =>
    Array.from({ length: homesByTower[at] }, (_, home) => ({
      ...{ id: `home-${at}-${home}`, name: `Home ${at}.${home}`, locked: false, classId: 'home', heightM: 6 },
      ...pointAt(tower, 200, 17 * home),
    })),
  );
  const [baseStation, ...moreBaseStations] = towers;
  Object.assign(scenario, { name: 'Now', baseStation, moreBaseStations, fixedUsers, spreadCounts: [], relays: [] });
  project.study = { seed: 1, drops, allocators: parseAllocators(allocators) };
  return project;
}

/** The mean of min(plan, capacity/active), with the number of other active homes binomial. */
export function closedFormBps(homes: number) {
  const chance = 1 / PLAN.contention;
  let [probability, sum] = [(1 - chance) ** (homes - 1), 0];
  for (let others = 0; others < homes; others++) {
    sum += probability * Math.min(PLAN.downBps, CAPACITY_BPS / (others + 1));
    probability *= ((homes - 1 - others) / (others + 1)) * (chance / (1 - chance));
  }
  return sum;
}
