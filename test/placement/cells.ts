/** Made-up cells for the placement tests and benchmarks. */
import { lteScenario } from '#shared/examples/blank';
import { counts, link, projectOf } from '#shared/examples/parts';
import { referenceProject } from '#shared/examples/reference';
import { pointAt, type Point } from '#shared/geo/plane';
import { tidyPoint } from '#shared/project/create';
import type { Candidate, UserClass } from '#shared/project/items';
import { AIR_INTERFACE_PRESETS, TERMINAL_PRESETS } from '#shared/project/presets';
import type { Project } from '#shared/project/project';
import type { Scenario } from '#shared/project/scenario';
import type { Utility } from '#shared/allocation/utility';
import { randomStream, type Random } from '#worker/random';

const ORIGIN = { xM: 0, yM: 0 };

function userClass(id: string, utility: Utility, terminal: keyof typeof TERMINAL_PRESETS): UserClass {
  return { id, name: id, colour: '#56b4e9', utility, ...TERMINAL_PRESETS[terminal].values };
}

const item = (id: string, name = id) => ({ id, name, locked: false });
const inDisc = (random: Random, radiusM: number) =>
  tidyPoint(pointAt(ORIGIN, radiusM * Math.sqrt(random()), 360 * random()));

export function candidatesAt(points: Point[], costs: number[] = []): Candidate[] {
  return points.map((point, index) => ({
    ...item(`site-${index + 1}`),
    ...point,
    heightM: 10,
    cost: costs[index] ?? 1,
  }));
}

/** Scattered evenly over the cell, with heights of 8 to 20 m. */
export function withScatteredCandidates(project: Project, count: number, seed: number): Project {
  const random = randomStream(seed, 'candidates');
  const points = Array.from({ length: count }, () => inDisc(random, project.scenarios[0].cellRadiusM));
  return {
    ...project,
    candidates: candidatesAt(points).map((site) => ({ ...site, heightM: Math.round(8 + 12 * random()) })),
  };
}

/** Two to four clusters of users at random places. Odd seeds give an LTE cell, and even ones the reference cell's radio. */
export function clusteredCell(seed: number): Project {
  const random = randomStream(seed, 'clustered cell');
  const between = (least: number, most: number) => least + (most - least) * random();
  const lte = seed % 2 === 1;
  const base = lte ? lteScenario : referenceProject(0).scenarios[0];
  const cellRadiusM = Math.round(lte ? between(2200, 3400) : between(1100, 1600));
  const clusters = Array.from({ length: Math.floor(between(2, 5)) }, () => ({
    ...tidyPoint(pointAt(ORIGIN, between(0.45, 0.88) * cellRadiusM, between(0, 360))),
    radiusM: Math.round(between(0.06, 0.12) * cellRadiusM),
  }));
  const scenario: Scenario = {
    ...base,
    name: 'No relays',
    cellRadiusM,
    radio: { ...base.radio, allowDirect: true, protocol: random() < 0.3 ? 'af' : 'df' },
    spreadCounts: counts({ home: 2 }),
    zones: clusters.map((circle, index) => ({
      ...item(`zone-${index + 1}`),
      shape: { kind: 'circle', ...circle },
      counts: counts({ home: Math.floor(between(3, 7)), guaranteed: index < 2 ? 1 : 0 }),
    })),
  };
  const [terminal, scaleBps, minBps] = lte
    ? (['router', 600_000, 1e6] as const)
    : (['reference', 180_000, 400_000] as const);
  return projectOf({
    name: `Clustered cell ${seed}`,
    classes: [
      userClass('home', { kind: 'best-effort', weight: 1, scaleBps }, terminal),
      userClass('guaranteed', { kind: 'rate-constrained', weight: 1, minBps }, terminal),
    ],
    scenarios: [scenario],
  });
}

export const FARM = { xM: 2600, yM: 0 };
export const MILL = { xM: -1500, yM: 2100 };

/** Two guaranteed customers out of the base station's reach and one other user, on so few subcarriers that it solves at once. */
export function twoCustomers(changes: Partial<Project> = {}, scenarioChanges: Partial<Scenario> = {}): Project {
  const steady = (model: Parameters<typeof link>[0]) => ({ ...link(model, 'none'), shadowingSigmaDb: 2 });
  const scenario: Scenario = {
    ...lteScenario,
    name: 'No relays',
    cellRadiusM: 3000,
    radio: {
      ...lteScenario.radio,
      ...AIR_INTERFACE_PRESETS['lte-5'].values,
      timeSharing: false,
      subcarrierCount: 8,
      links: { direct: steady('erceg-a'), backhaul: steady('erceg-d'), access: steady('erceg-a') },
    },
    baseStation: { ...lteScenario.baseStation, powerDbm: 33 },
    fixedUsers: [
      { ...item('user-1', 'Farm'), ...FARM, heightM: 2, classId: 'guaranteed' },
      { ...item('user-2', 'Mill'), ...MILL, heightM: 2, classId: 'guaranteed' },
      { ...item('user-3', 'Cottage'), xM: 0, yM: -300, heightM: 2, classId: 'home' },
    ],
    ...scenarioChanges,
  };
  return projectOf({
    name: 'Two customers',
    classes: [
      userClass('home', { kind: 'best-effort', weight: 1, scaleBps: 1e6 }, 'indoors'),
      userClass('guaranteed', { kind: 'rate-constrained', weight: 1, minBps: 500_000 }, 'indoors'),
    ],
    scenarios: [scenario],
    ...changes,
  });
}
