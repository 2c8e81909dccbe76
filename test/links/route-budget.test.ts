import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hillsProject } from '#shared/examples/hills';
import { referenceProject } from '#shared/examples/reference';
import { removeClass } from '#shared/project/classes';
import { deleteItems } from '#shared/project/plan-items';
import { PATH_LOSS_MODEL_IDS } from '#shared/project/radio';
import { cellOf } from '#shared/project/scenario';
import { pinLoss } from '#shared/project/surveys';
import { receptionOf } from '#worker/coverage/reception';
import { backhaulBudget, routeBudget } from '#worker/links/route-budget';
import { userReceiver } from '#worker/radio/link';
import { serviceOf } from '#worker/service/service';
import { twoTowers } from './two-towers';

const cellIn = (project) => cellOf(project, project.scenarios.at(-1));

function expectAddsUp(hops) {
  for (const hop of hops) {
    expect(hop.powerDbm + hop.txPeakGainDbi - hop.offBeamDb - hop.txCableLossDb).toBeCloseTo(hop.eirpDbm, 9);
    const lossDb = hop.pathLossDb + hop.correctionDb + hop.buildingLossDb + hop.rxCableLossDb;
    expect(hop.eirpDbm - lossDb + hop.rxGainDbi).toBeCloseTo(hop.receivedDbm, 9);
    expect(hop.thermalNoiseDbm + hop.noiseFigureDb + hop.interferenceMarginDb + hop.neighboursDb).toBeCloseTo(
      hop.noiseDbm,
      9,
    );
    expect(hop.receivedDbm - hop.noiseDbm - hop.implementationLossDb).toBeCloseTo(hop.sinrDb, 9);
  }
}

test('a home’s budget adds up to its service, with terrain, a second cell, a correction and a survey', () => {
  const project = structuredClone(hillsProject());
  const scenario = project.scenarios[1];
  const antenna = { id: 'sector-90', azimuthDeg: 250, tiltDeg: 2 };
  scenario.moreBaseStations = [{ ...scenario.baseStation, id: 'pike', name: 'Pike', xM: 3840, yM: 1290, antenna }];
  scenario.radio.links.direct.correction = { offsetDb: 3, slopeDbPerDecade: 5 };
  pinLoss(scenario, scenario.baseStation, 'user-1', 100);
  const cell = cellIn(project);
  const { users } = serviceOf(cell);
  expect(new Set(users.map(({ server }) => server)).size).toBeGreaterThan(2);
  cell.fixedUsers.forEach((user, at) => {
    const { server, hops, downBps, upBps, service } = routeBudget(cell, user);
    const { status, marginDb, chance, neededHeightM, ...rest } = users[at];
    expect({ server: server.id, downBps, upBps, sinrDb: hops.at(-1)!.sinrDb }).toEqual({
      server: rest.server,
      downBps: rest.downBps,
      upBps: rest.upBps,
      sinrDb: rest.sinrDb,
    });
    expect(service).toEqual({ status, marginDb, chance, neededHeightM });
    expectAddsUp(hops);
  });
  expect(routeBudget(cell, cell.fixedUsers[0]).hops).toMatchObject([
    { surveyed: true, pathLossDb: 100, correctionDb: 0 },
  ]);
});

test('a bare point’s budget adds up to the layers’ rate, under every statistical model', () => {
  const coordinate = fc.integer({ min: -3000, max: 3000 });
  const setting = fc.record({
    model: fc.constantFrom(...PATH_LOSS_MODEL_IDS.filter((id) => id !== 'p1812')),
    protocol: fc.constantFrom('df', 'af'),
    allowDirect: fc.boolean(),
    maxBitsPerHz: fc.constantFrom(null, 4.5),
    implementationLossDb: fc.integer({ min: 0, max: 9 }),
  });
  const property = fc.property(setting, coordinate, coordinate, ({ model, ...radio }, xM, yM) => {
    const project = referenceProject(3);
    const link = { ...project.scenarios[0].radio.links.direct, model };
    Object.assign(project.scenarios[0].radio, radio, { links: { direct: link, backhaul: link, access: link } });
    const cell = cellIn(project);
    const [userClass] = cell.classes;
    const user = { id: 'point', name: 'Point', xM, yM, heightM: userClass.heightM, classId: userClass.id };
    const { downBps, hops } = routeBudget(cell, user, { asLayers: true });
    expect(downBps / receptionOf(cell, userReceiver(user, userClass))(user).rateBps).toBeCloseTo(1, 2);
    expectAddsUp(hops);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('it names the weaker hop, what is lost off the beam, and who interferes most', () => {
  const project = twoTowers();
  const cell = cellIn(project);
  const [farm] = cell.fixedUsers;
  const [relay] = cell.relays;
  expect(routeBudget(cell, farm, { serverId: relay.id }).limitingHop).toBe('access');
  const deaf = { ...cell, relays: [{ ...relay, backhaulGainDbi: -70 }] };
  expect(routeBudget(deaf, farm, { serverId: relay.id }).limitingHop).toBe('backhaul');
  expect(routeBudget(cell, farm, { serverId: 'east' }).hops).toMatchObject([
    { offBeamDb: 30, interferer: { name: expect.stringMatching(/West|Relay 1/) } },
  ]);
  expect(routeBudget(cell, farm, { serverId: 'west' }).hops[0].interferer).toMatchObject({ name: 'East' });
  expect(backhaulBudget(cell, { ...relay, enabled: false, baseStationId: 'east' }).hops[0].distanceM).toBe(3000);
});

test('a survey is one for all the sectors of a tower, and goes with its item or its class', () => {
  const project = twoTowers();
  const [scenario] = project.scenarios;
  const [west, [relay]] = [scenario.baseStation, scenario.relays];
  const sector = { ...west, id: 'west-b' };
  scenario.moreBaseStations!.push(sector);
  pinLoss(scenario, west, 'farm', 110);
  pinLoss(scenario, sector, 'farm', 120);
  pinLoss(scenario, relay, 'farm', 90);
  expect(scenario.surveyedLosses!.map(({ lossDb }) => lossDb)).toEqual([120, 90]);
  pinLoss(scenario, west, 'farm', null);
  expect(scenario.surveyedLosses).toEqual([{ fromId: relay.id, toId: 'farm', lossDb: 90 }]);
  deleteItems(project, scenario, new Set([relay.id]));
  expect(scenario).not.toHaveProperty('surveyedLosses');
  pinLoss(scenario, west, 'farm', 110);
  removeClass(project, project.classes[0].id, null);
  expect(scenario).not.toHaveProperty('surveyedLosses');
});
