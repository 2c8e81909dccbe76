import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { spreadOut } from '#main/report/map/homes';
import { hillsProject } from '#shared/examples/hills';
import { referenceProject } from '#shared/examples/reference';
import { asNewScenario } from '#shared/placement/proposal';
import { cellOf } from '#shared/project/scenario';
import { routeBudget } from '#worker/links/route-budget';
import { serviceOf } from '#worker/service/service';
import { bookmarks, rasterImages } from '../helpers/pdf';
import { onTerrain } from '../helpers/terrain';
import { twoTowers } from '../links/two-towers';
import { ask } from '../placement/searching';
import { expectSoundPages, printer } from './printing';
import { compared } from './projects';

const print = printer();
const pounds = (amount: number) => `£${Math.round(amount).toLocaleString('en-US')}`;
const usersOf = (project, at) => serviceOf(cellOf(project, project.scenarios[at])).users;
const servedIn = (project, at) => usersOf(project, at).filter(({ served }) => served).length;

async function cheapestFor(project, served: number, rules = {}) {
  const request = {
    question: 'cheapest',
    target: { served },
    sites: 'candidates',
    minSpacingM: 0,
    maxRelays: 6,
    ...rules,
  } as const;
  return asNewScenario(project, (await ask(project, request, { drops: 2 })).chosen);
}

describe('hills, with nothing run', () => {
  const project = structuredClone(hillsProject());
  const { relays, baseStation } = project.scenarios[1];
  project.scenarios[1].surveyedLosses = [{ fromId: baseStation.id, toId: relays[0].id, lossDb: 117.5 }];
  let report: Awaited<ReturnType<typeof print>>;
  beforeAll(async () => void (report = await print(project)));

  test('page one is the decision, in money and homes', () => {
    const [alone, served] = [servedIn(project, 0), servedIn(project, 1)];
    const cost = relays.reduce((sum, relay) => sum + relay.cost, 0);
    const [first] = report.pages;
    expect(first).toContain(`Build 3 relays for ${pounds(cost)} to serve ${served} of 71 homes.`);
    expect(first).toContain(`The relays add ${served - alone} more, at ${pounds(cost / (served - alone))} for each.`);
    expect(first).toContain(pounds(cost / served));
    expect(first).toMatch(/Busy-hour speed.*\d Mbit\/s.*Main risk: /);
    expect(first).not.toMatch(/utility|fairness|Jain|allocator|SINR|dB/i);
    expect(report.warnings).toEqual([]);
  });

  test('then come the options, a sheet for each site, the homes left out and the sources', () => {
    const titles = bookmarks(report.path).map(({ title }) => title);
    const chapters = ['Summary', 'Options', 'Network', 'Sites', 'Homes left out', 'Assumptions'];
    expect(titles.filter((title) => chapters.includes(title))).toEqual(chapters);
    for (const { name, cost, heightM } of relays)
      expect(report.text).toMatch(
        new RegExp(`${name} ${pounds(cost)} RELAY.*?° N.*?Mast ${heightM} m.*?${name}, ${heightM} m.*?The ray`),
      );
    const left = report.text.slice(report.text.indexOf('WHO IS LEFT OUT'));
    for (const { name, served } of usersOf(project, 1)) if (!served) expect(left).toContain(name);
    expect(report.text).toContain('surveyed loss 117.5 dB');
    expect(report.text).toContain('The ground is invented');
    expect(report.text).not.toMatch(/utility|optimistic/i);
    expectSoundPages(report);
    expect(rasterImages(report.path).length).toBeGreaterThan(0);
  });
});

test('a named scenario is put forward, a full cell is the main risk, and the comparison comes last', async () => {
  const project = twoTowers();
  const [scenario] = project.scenarios;
  const [farm] = scenario.fixedUsers;
  project.classes[0].plan!.contention = 1;
  scenario.fixedUsers = Array.from({ length: 80 }, (_, at) => ({
    ...farm,
    id: `home-${at}`,
    name: `Home ${at}`,
    xM: 300 + at,
  }));
  project.scenarios.push({ ...scenario, id: 'bare', name: 'No relay', relays: [] });
  project.report.scenarioId = 'bare';
  const withGround = onTerrain(project);
  const report = await print(await compared(withGround, 2, ['mdpso', 'round-robin']));
  const served = servedIn(withGround, 1);
  expect(report.pages[0]).toContain(`With nothing new built, ${served} of 80 homes can be served.`);
  expect(report.pages[0]).toContain(`Main risk: the network has no room for ${80 - served} homes`);
  expect(report.text).toContain(`It also counts the ${80 - served} homes with no room.`);
  expect(report.text).toContain('so the results are optimistic');
  expect(report.text).toMatch(/Cell full, \d+ homes.*East of West.*Data sources.*FOR ENGINEERS.*MDPSO/);
  expectSoundPages(report);
});

test('page one names a doubtful backhaul, an idle relay and the channels needed', async () => {
  const project = twoTowers();
  const [scenario] = project.scenarios;
  const [relay] = scenario.relays;
  scenario.radio.allowDirect = false;
  scenario.moreBaseStations![0].channel = 2;
  scenario.relays.push({ ...relay, id: 'spare', name: 'Spare', yM: 900, powerDbm: 0 });
  const marginWith = (lossDb: number) => {
    scenario.radio.links.backhaul.correction = { offsetDb: lossDb, slopeDbPerDecade: 0 };
    const [hop] = routeBudget(cellOf(project, structuredClone(scenario)), scenario.fixedUsers[0], {
      serverId: relay.id,
    }).hops;
    return Math.min(hop.downMarginDb!, hop.upMarginDb!);
  };
  // A margin of a quarter of σ is a chance of Φ(0.25) = 59.9%.
  marginWith(marginWith(0) - 1);
  const { pages, text } = await print(structuredClone(project));
  expect(pages[0]).toMatch(
    /he link that feeds Relay 1 has a 59% chance of working.*Without it the plan serves 1 home fewer/,
  );
  expect(pages[0]).toContain('The relay at Spare serves no home');
  expect(pages[0]).toContain('It needs the use of 2 radio channels.');
  expect(text).toMatch(/chance 59%.*Spectrum 2 channels, [\d.]+ MHz in all/);
});

test('one drawn wood leaves the rest of the ground bare, and a relay’s risk counts only the homes that need it', async () => {
  const project = structuredClone(hillsProject());
  const [, scenario] = project.scenarios;
  delete project.terrain!.cover;
  // A weak twin makes the busiest relay the easiest to do without.
  scenario.relays.push({ ...scenario.relays[2], id: 'twin', name: 'Twin', heightM: scenario.relays[2].heightM - 1 });
  const shape = { kind: 'circle', xM: 0, yM: 900, radiusM: 50 } as const;
  project.coverAreas = [{ id: 'wood', name: 'Wood', locked: false, cover: 'trees', shape }];
  const { pages, text } = await print({ ...project, scenarios: [scenario] });
  expect(pages[0]).toContain('Main risk: trees and buildings are left out, except in 1 drawn area');
  expect(text).toMatch(/1 drawn area\. Heights: .* Outside the areas of cover the ground is bare/);

  const homesOn = ({ id }) => usersOf(project, 1).filter(({ served, server }) => served && server === id).length;
  const lostWithout = (relay) =>
    servedIn(project, 1) -
    servedIn({ ...project, scenarios: [{ ...scenario, relays: scenario.relays.filter((each) => each !== relay) }] }, 0);
  const [key] = [...scenario.relays].sort((a, b) => lostWithout(b) - lostWithout(a));
  expect(homesOn(key)).toBeLessThan(Math.max(...scenario.relays.map(homesOn)));
  expect(text).toMatch(new RegExp(`${lostWithout(key)} homes depend on one relay.{1,3}Secure the site at ${key.name}`));
});

test('the latest proposal is put forward, even when edited, beside a plan that beats it for less', async () => {
  const hills = hillsProject();
  const proposed = await cheapestFor(hills, 0.7);
  const dearer = {
    ...proposed,
    id: 'dearer',
    name: 'Dearer',
    relays: proposed.relays.map((relay) => ({ ...relay, cost: relay.cost + 1 })),
  };
  const { pages } = await print({ ...hills, scenarios: [...hills.scenarios, proposed, dearer] });
  expect(pages[0]).toContain(
    `This is “Dearer”, which the search for sites proposed. “${proposed.name}” would serve as many homes for £${proposed.relays.length} less.`,
  );
});

test('page one names a blocked backhaul even when another risk is larger', async () => {
  const project = structuredClone(hillsProject());
  const [, scenario] = project.scenarios;
  scenario.radio.maxLoad = 0.1;
  scenario.relays[0].heightM = 1;
  scenario.baseStation.heightM = 3;
  const { pages } = await print({ ...project, scenarios: [scenario] });
  expect(pages[0]).toMatch(/Main risk: the network has no room.*Before spending.*not in sight/);
});

test('page one says which sectors to turn, or that turning them was not tried', async () => {
  const hills = structuredClone(hillsProject());
  hills.scenarios[0].baseStation.antenna = { id: 'sector-120', azimuthDeg: 250, tiltDeg: 0 };
  const pageOne = async (reaim: boolean) => {
    const proposed = await cheapestFor(hills, 0.5, { reaim });
    const report = await print({ ...hills, scenarios: [hills.scenarios[0], proposed] });
    expectSoundPages(report);
    return [report.pages[0], proposed.baseStation.antenna!.azimuthDeg];
  };
  expect((await pageOne(false))[0]).toContain('sectors as they point today. Turning the sectors was not tried');
  const [turned, azimuthDeg] = await pageOne(true);
  expect(turned).toContain(`1 sector must be turned or tilted, which is not costed: Tower to ${azimuthDeg}°`);
});

test('a project on terrain without plans keeps its summary, and gains each backhaul’s profile', async () => {
  const report = await print(onTerrain(referenceProject(2)));
  expect(report.pages[0]).toContain('MAIN FINDING');
  expect(report.text).toMatch(/Contours are.*Backhaul of Relay 1.*The ray.*Backhaul of Relay 2.*The ray/);
  expectSoundPages(report);
});

test('page one says so when the search fell short of its aim', async () => {
  const hills = { ...hillsProject(), candidates: hillsProject().candidates.slice(0, 2) };
  const request = {
    question: 'cheapest',
    sites: 'candidates',
    minSpacingM: 0,
    maxRelays: 1,
    target: { served: 1 },
  } as const;
  const proposed = asNewScenario(hills, (await ask(hills, request, { drops: 2 })).chosen);
  const { pages } = await print({ ...hills, scenarios: [hills.scenarios[0], proposed] });
  expect(pages[0]).toContain('The aim was 100% of the homes, and no plan was found that meets it in full.');
  const changed = { ...proposed, relays: proposed.relays.map((relay) => ({ ...relay, powerDbm: 20 })) };
  expect((await print({ ...hills, scenarios: [changed] })).pages[0]).toContain('changed since the search proposed it');
});

test('homes never lie on one another or under a site', () => {
  const spot = fc.tuple(fc.integer({ min: 0, max: 20 }), fc.integer({ min: 0, max: 20 }));
  const property = fc.property(
    fc.array(spot, { maxLength: 120, size: 'max' }),
    fc.array(spot, { maxLength: 3 }),
    (homes, sites) => {
      const spots = spreadOut(homes, 3, sites, 8);
      const nearest = (others, [x, y]) => Math.min(...others.map(([a, b]) => Math.hypot(a - x, b - y)));
      expect(spots.every((each, at) => nearest(spots.slice(0, at), each) > 2.99 && nearest(sites, each) >= 8)).toBe(
        true,
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});
