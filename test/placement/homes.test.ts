import { describe, expect, test } from 'vitest';
import { hillsProject } from '#shared/examples/hills';
import { readProject, serialiseProject } from '#shared/files/project-file';
import { distanceM, shapeContains } from '#shared/geo/plane';
import { mastCost, scenarioCost } from '#shared/placement/cost';
import { whyOutdated } from '#shared/placement/outdated';
import { asNewScenario } from '#shared/placement/proposal';
import { costsPerFurtherHome } from '#shared/presentation/placement/curve-table';
import { describeDearEnd } from '#shared/presentation/placement/homes';
import { describeProposal } from '#shared/presentation/placement/words';
import { cellOf } from '#shared/project/scenario';
import { explore, rootBranch, wholeTree } from '#worker/placement/homes/branch';
import { randomStream } from '#worker/random';
import { serviceOf } from '#worker/service/service';
import { groundOf } from '#worker/terrain/ground';
import { terrainPath } from '#worker/terrain/profile';
import { rollingHills, terrainFrom } from '../helpers/terrain';
import { ask, watched } from './searching';
import { everyPlan, hamletsProject } from './subscribers';

const terrain = terrainFrom((xM, yM) => 1.6 * rollingHills(xM, yM), 5500, 60);
const masts = [
  { heightM: 10, cost: 2000 },
  { heightM: 22, cost: 5500 },
];
const cheapest = (served, rules = {}) => ({
  question: 'cheapest',
  sites: 'candidates',
  minSpacingM: 0,
  maxRelays: 128,
  masts,
  target: { served },
  ...rules,
});
const usersOf = (project, scenario) => serviceOf(cellOf(project, scenario)).users;
const servedCount = (users) => users.filter(({ served }) => served).length;
const quickly = { drops: 2 };

/** Small cases in which, by turns, capacity binds, cells interfere, and the planner sets rules. */
function smallCase(seed) {
  const random = randomStream('case', seed);
  const plan = { downBps: 25e6, upBps: 3e6, contention: seed % 2 ? 9 : 50 };
  const project = hamletsProject({ seed, homes: 28, sites: 5, terrain, plan, hamlets: 14, radiusM: 4000 });
  const [scenario] = project.scenarios;
  if (seed % 3 === 0)
    scenario.moreBaseStations = [
      {
        ...scenario.baseStation,
        id: 'other',
        name: 'Other',
        xM: 2500,
        yM: -2600,
        heightM: 12,
        cost: 700,
        channel: 1 + (seed % 2),
      },
    ];
  scenario.baseStation.antennaGainDbi -= 12;
  scenario.relayDefaults.antennaGainDbi -= 6;
  if (seed % 5 === 0) scenario.radio.protocol = 'af';
  const rules = {
    sureOnly: random() < 0.3,
    requiredIds: random() < 0.3 ? [`user-${Math.floor(28 * random())}`] : [],
    minSpacingM: random() < 0.3 ? 1500 : 0,
    maxRelays: random() < 0.3 ? 2 : 128,
  };
  const counts = (user) => user.served && (!rules.sureOnly || user.status === 'yes');
  const plans = everyPlan(project, masts)
    .filter(
      ({ relays }) =>
        relays.length <= rules.maxRelays &&
        relays.every((a) => relays.every((b) => a === b || distanceM(a, b) >= rules.minSpacingM)),
    )
    .filter(({ users }) => users.every((user) => counts(user) || !rules.requiredIds.includes(user.id)))
    .map(({ cost, users }) => ({ cost: cost + scenarioCost(scenario), served: users.filter(counts).length }));
  const leastFor = (served) => Math.min(...plans.filter((each) => each.served >= served).map(({ cost }) => cost));
  return { project, rules, most: Math.max(0, ...plans.map(({ served }) => served)), leastFor };
}

describe('against every combination of sites and masts', () => {
  const seeds = Array.from({ length: Number(process.env.RELAYPLAN_CASES ?? 10) }, (_, seed) => seed + 1);

  test.each(seeds)('case %d: the answer, its bound and the whole curve are the cheapest', async (seed) => {
    const { project, rules, most, leastFor } = smallCase(seed);
    const wanted = Math.max(1, most - (seed % 4));
    let problem;
    const runner = watched((name, input) => name === 'searchLocally' && (problem = input.problem));
    const { proposal } = (await ask(project, cheapest(wanted / 28, rules), { runner, ...quickly })).chosen;
    if (most === 0) return expect(proposal).toMatchObject({ targetMet: false, closest: true, lowerBoundCost: null });
    expect(proposal).toMatchObject({
      targetMet: true,
      lowerBoundCost: leastFor(wanted),
      proposed: { cost: leastFor(wanted) },
      idleRelays: [],
    });
    for (const { cost, homes, relays } of proposal.curve!)
      if (relays.length > 0) expect(cost).toBe(leastFor(homes!.served));
    expect(proposal.curve!.at(-1)!.homes!.served).toBe(most);

    // With no help from the local search, the relaxation stays below the truth and the branching finds it.
    const standing = scenarioCost(project.scenarios[0]);
    for (const target of [most - 6, most - 2, most].filter((each) => each > 0)) {
      expect(standing + rootBranch({ problem, target, mostCost: 1e5 }).leastCost).toBeLessThanOrEqual(leastFor(target));
      const { front } = explore({
        problem,
        known: [],
        target,
        branches: [wholeTree(problem)],
        mostCost: 1e5,
        work: Infinity,
      });
      expect(standing + front.find(({ score }) => score >= target)!.cost).toBe(leastFor(target));
    }
  });

  test.each([1, 2, 7])(
    'case %d: a target out of reach gets the cheapest of the plans that serve most',
    async (seed) => {
      const { project, rules, most, leastFor } = smallCase(seed);
      const { proposal } = (await ask(project, cheapest(1, rules), quickly)).chosen;
      expect(proposal).toMatchObject({
        closest: true,
        lowerBoundCost: null,
        proposed: { cost: leastFor(most), homes: { served: most } },
      });
      expect(proposal.unserved!.reduce((sum, { count }) => sum + count, 0)).toBe(28 - most);
      expect(describeProposal(proposal).findings[0]).toContain('No plan was found that serves 28 homes');
    },
  );
});

describe('in the hills', () => {
  const hills = hillsProject();

  test('the record agrees with service, and is saved with its curve', async () => {
    const { chosen, curve } = await ask(hills, cheapest(0.9), quickly);
    const users = usersOf(hills, chosen);
    const needSurvey = users.filter(({ served, status }) => served && status === 'survey').length;
    expect(chosen.proposal.proposed).toMatchObject({
      served: servedCount(users) / users.length,
      homes: { needSurvey },
    });
    expect(curve.map((point) => servedCount(usersOf(hills, point)))).toEqual(
      chosen.proposal.curve!.map(({ homes }) => homes!.served),
    );
    const { findings, rows, asked } = describeProposal(chosen.proposal, 'GBP');
    expect(findings[0]).toMatch(/^\d relays for £[\d,]+ serve \d+ of 71 homes; \d+ of them need a survey\.$/);
    expect([asked, findings, rows].join()).not.toMatch(/utility/i);

    const grown = { ...hills, scenarios: [...hills.scenarios, asNewScenario(hills, chosen)] };
    const reopened = readProject(serialiseProject(grown, 'hills.relayplan'), 'hills.relayplan');
    const saved = reopened.scenarios.at(-1)!;
    expect(saved.proposal!.curve).toEqual(chosen.proposal.curve);
    expect(whyOutdated(reopened, saved)).toBeNull();
    const [first, ...others] = reopened.candidates;
    expect(whyOutdated({ ...reopened, candidates: [{ ...first, cost: 1 }, ...others] }, saved)).toContain(
      'prices have changed',
    );
    const start = { ...reopened.scenarios[0], fixedUsers: saved.fixedUsers.slice(1) };
    expect(whyOutdated({ ...reopened, scenarios: [start, saved] }, saved)).toContain('“Tower only”');
    expect(asNewScenario(grown, chosen).name).toMatch(/for £[\d,]+ \(2\)$/);
  });

  test('with no candidates it finds hilltops, out of no-build areas and with backhauls in sight', async () => {
    const closed = { kind: 'circle', xM: 2160, yM: -360, radiusM: 900 } as const;
    const project = {
      ...hills,
      candidates: [],
      noBuildAreas: [{ id: 'park', name: 'Park', locked: false, shape: closed }],
    };
    const { chosen } = await ask(
      project,
      cheapest(0.9, { sites: 'anywhere', masts: [masts[0]], backhaulInSight: true }),
      quickly,
    );
    expect(chosen.proposal).toMatchObject({ targetMet: true, lowerBoundCost: null, hiddenBackhauls: [] });
    for (const relay of chosen.relays) {
      expect(shapeContains(closed, relay)).toBe(false);
      expect(terrainPath(groundOf(project)!, chosen.baseStation, relay, 3600)!.fresnelClearance).toBeGreaterThan(0);
    }
  });

  test('directional relays are aimed, and serve more than they would facing north', async () => {
    const project = structuredClone(hills);
    Object.assign(project.scenarios[0].relayDefaults, {
      antenna: { id: 'sector-65', azimuthDeg: 0, tiltDeg: 0 },
      antennaGainDbi: 9,
    });
    const { chosen } = await ask(project, cheapest(0.85), quickly);
    const unaimed = chosen.relays.map((relay) => ({ ...relay, antenna: project.scenarios[0].relayDefaults.antenna }));
    expect(chosen.proposal.targetMet).toBe(true);
    expect(servedCount(usersOf(project, { ...chosen, relays: unaimed }))).toBeLessThan(
      chosen.proposal.proposed.homes!.served,
    );
  });

  test('a sector that faces the wrong way is turned only when that is allowed', async () => {
    const project = hamletsProject({
      seed: 3,
      homes: 20,
      sites: 3,
      terrain: terrainFrom(() => 100, 5500, 500),
      hamlets: 1,
    });
    const [{ baseStation, fixedUsers }] = project.scenarios;
    const awayDeg = (Math.atan2(baseStation.xM - fixedUsers[0].xM, baseStation.yM - fixedUsers[0].yM) * 180) / Math.PI;
    Object.assign(baseStation, {
      powerDbm: 25,
      antennaGainDbi: 12,
      antenna: { id: 'sector-65', azimuthDeg: Math.round(awayDeg), tiltDeg: 0 },
    });
    const [kept, turned] = await Promise.all(
      [false, true].map(async (reaim) => (await ask(project, cheapest(0.9, { reaim }), quickly)).chosen),
    );
    expect(kept.baseStation).toEqual(baseStation);
    expect(kept.proposal.start.homes!.served).toBeLessThan(18);
    expect(turned.proposal).toMatchObject({ targetMet: true, reaimed: [baseStation.name], proposed: { cost: 0 } });
    const [before, after] = [kept, turned].map(({ proposal }) => describeProposal(proposal).findings.join(' '));
    expect(before).toContain('Turning the sectors was not tried');
    expect(after).toMatch(/with this equipment and the sectors turned as proposed\./);
    expect(after).not.toContain('not tried');
  });

  describe('with two sectors that may be turned', () => {
    function sectored(azimuthDeg: number, maxLoad: number) {
      const project = structuredClone(hills);
      const [scenario] = project.scenarios;
      const [baseStation, other] = [1, 2].map((channel) => ({
        ...scenario.baseStation,
        id: `sector-${channel}`,
        name: `Sector ${channel}`,
        channel,
        antenna: { id: 'sector-90', azimuthDeg: azimuthDeg + 180 * (channel - 1), tiltDeg: 0 },
      }));
      Object.assign(scenario, { baseStation, moreBaseStations: [other], radio: { ...scenario.radio, maxLoad } });
      return project;
    }
    function mostAfterOneTurn(project, scenario) {
      const turnsOf = (station) =>
        Array.from({ length: 17 }, (_, at) => ({
          ...station,
          antenna: { ...station.antenna, azimuthDeg: (station.antenna.azimuthDeg + 20 * (at + 1)) % 360 },
        }));
      const rivals = [
        ...turnsOf(scenario.baseStation).map((baseStation) => ({ ...scenario, baseStation })),
        ...turnsOf(scenario.moreBaseStations[0]).map((station) => ({ ...scenario, moreBaseStations: [station] })),
      ];
      return Math.max(...rivals.map((rival) => usersOf(project, rival).filter(({ served }) => served).length));
    }

    test('short of the target, no single turn serves more with the same relays', async () => {
      const project = sectored(90, 0.3);
      const { chosen } = await ask(project, cheapest(1, { reaim: true, maxRelays: 2 }), quickly);
      expect(mostAfterOneTurn(project, chosen)).toBeLessThanOrEqual(chosen.proposal.proposed.homes!.served);
    });

    test.each([
      [90, 0.8, 62],
      [140, 0.3, 50],
    ])('from %s°, no single turn lets the next cheaper plan meet the target', async (azimuthDeg, maxLoad, homes) => {
      const project = sectored(azimuthDeg, maxLoad);
      const { chosen } = await ask(project, cheapest((homes - 0.5) / 71, { reaim: true }), quickly);
      const cheaper = chosen.proposal.curve!.filter(({ cost }) => cost < chosen.proposal.proposed.cost).at(-1)!;
      expect(mostAfterOneTurn(project, { ...chosen, relays: cheaper.relays })).toBeLessThan(homes);
    });
  });

  test('says when the last homes are dear', () => {
    const point = (cost: number, served: number) => ({ cost, homes: { served } });
    const endAt = (served: number) =>
      describeDearEnd(
        { curve: [point(0, 40), point(8000, 80), point(14_000, served)], proposed: point(14_000, served) },
        'GBP',
      );
    expect([endAt(82), endAt(95)]).toEqual(['The last £6,000 adds only 2 homes: £8,000 would serve 80.', null]);
  });

  test('asked for more relays than help, it places them all and names the idle ones', async () => {
    const { chosen } = await ask(
      hills,
      { question: 'where', relays: 11, sites: 'candidates', minSpacingM: 0 },
      quickly,
    );
    const servers = new Set(
      usersOf(hills, chosen)
        .filter(({ served }) => served)
        .map(({ server }) => server),
    );
    expect(chosen.relays).toHaveLength(11);
    expect(chosen.proposal.idleRelays).toEqual(
      chosen.relays.filter(({ id }) => !servers.has(id)).map(({ name }) => name),
    );
    expect(describeProposal(chosen.proposal).findings.join()).toMatch(/serves? nobody/);
  });

  test('stopped during the proof, it keeps its best plan', async () => {
    const stop = new AbortController();
    const runner = watched((name) => name === 'rootBranch' && stop.abort());
    const { proposal } = (await ask(hills, cheapest(0.9), { runner, stop: stop.signal, ...quickly })).chosen;
    expect(proposal).toMatchObject({ stopped: true, targetMet: true, lowerBoundCost: 0 });
  });
});

test('the cost of each further home is taken from the last plan that is good value', () => {
  const points = [
    [0, 10],
    [900, 11],
    [1000, 20],
    [3000, 22],
  ].map(([cost, served]) => ({ cost, homes: { served } }));
  expect(costsPerFurtherHome(points)).toEqual([null, 900, 100, 1000]);
});

test('a height between two masts costs the taller, and one past them all costs more', () => {
  expect([5, 10, 11, 22, 44].map((heightM) => mastCost(masts, heightM))).toEqual([2000, 2000, 5500, 5500, 11_000]);
});

test('the busy hour’s interval stands with the proposal’s speed, and not as its change', async () => {
  const plan = { downBps: 25e6, upBps: 3e6, contention: 3 };
  const project = hamletsProject({ seed: 1, homes: 60, sites: 2, terrain, plan, hamlets: 6, radiusM: 2000 });
  const { chosen } = await ask(project, cheapest(0), { drops: 4 });
  const row = describeProposal(chosen.proposal).rows.find(([measure]) => measure === 'Busy hour');
  expect(row?.slice(2)).toEqual([expect.stringMatching(/(±|to) .*bit\/s$/), '']);
});
