// TR 38.901, clause 7.8.1: urban macro at 6 GHz. The product gives the patterns, the path loss, the chance of line of
// sight, the noise and the interference. This file adds the wrap-around, the buildings and the array's vertical cut.
import { expect, test } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import { distanceM, pointAt, RADIANS_PER_DEGREE } from '#shared/geo/plane';
import { projectSchema } from '#shared/project/project';
import { baseStationsOf, cellOf } from '#shared/project/scenario';
import { linearToDb } from '#shared/units';
import { userReceiver } from '#worker/radio/link';
import { Listener, networkOf } from '#worker/radio/network';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import { horizontalDb, verticalDb } from '#worker/radio/pattern';
import { randomStream, standardNormal } from '#worker/random';
import { readReferenceJson } from './reference-data';

const USERS = 10_000;
const { parameters, results } = readReferenceJson('antennas/calibration-38901.json');
const { layout, wrapAround, radio, antennaElement, antennaArray, users, shadowing, buildingPenetration } = parameters;
const CENTRE = { xM: 0, yM: 0 };
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function panel() {
  const element = {
    id: 'element',
    name: 'Element',
    kind: 'parametric' as const,
    horizontalBeamwidthDeg: antennaElement.horizontalBeamwidthDeg,
    verticalBeamwidthDeg: antennaElement.verticalBeamwidthDeg,
    electricalTiltDeg: 0,
    frontToBackDb: antennaElement.maxAttenuationDb,
    sideLobeDb: antennaElement.verticalSideLobeLimitDb,
  };
  const { rows, electricalDowntiltDeg } = antennaArray;
  function arrayLossDb(belowDeg) {
    const x =
      (Math.PI / 2) * (Math.sin(electricalDowntiltDeg * RADIANS_PER_DEGREE) - Math.sin(belowDeg * RADIANS_PER_DEGREE));
    return Math.abs(x) < 1e-9 ? 0 : -linearToDb((Math.sin(rows * x) / (rows * Math.sin(x))) ** 2);
  }
  return {
    id: 'array',
    name: 'Array',
    kind: 'measured',
    horizontalDb: times(360, (angle) => horizontalDb(element, angle)),
    verticalDb: times(360, (angle) => verticalDb(element, angle > 180 ? angle - 360 : angle) + arrayLossDb(angle)),
  };
}

const SITES = [
  CENTRE,
  ...[1, 2].flatMap((ring) => times(6, (k) => pointAt(CENTRE, ring * layout.interSiteDistanceM, 30 + 60 * k))),
  ...times(6, (k) => pointAt(CENTRE, Math.sqrt(3) * layout.interSiteDistanceM, 60 * k)),
];

function calibrationCell() {
  const project = blankProject();
  const [scenario] = project.scenarios;
  const [baseStation, ...moreBaseStations] = SITES.flatMap((site, index) =>
    layout.sectorBoresightsDeg.map((fromEastDeg) => ({
      ...scenario.baseStation,
      ...site,
      id: `site-${index}-${fromEastDeg}`,
      heightM: layout.siteHeightM,
      powerDbm: radio.sectorPowerDbm,
      antennaGainDbi: antennaElement.peakGainDbi + linearToDb(antennaArray.rows),
      cableLossDb: 0,
      antenna: { id: 'array', azimuthDeg: 90 - fromEastDeg, tiltDeg: 0 },
    })),
  );
  Object.assign(scenario, { baseStation, moreBaseStations });
  Object.assign(scenario.radio, {
    frequencyMhz: 1000 * radio.frequencyGHz,
    subcarrierCount: 100,
    subcarrierWidthHz: (1e6 * radio.bandwidthMHz) / 100,
    implementationLossDb: 0,
    interferenceMarginDb: 0,
    neighbourLoad: 1,
  });
  scenario.radio.links.direct.model = '38901-uma';
  const valid = projectSchema.parse({ ...project, antennas: [panel()] });
  return cellOf(valid, valid.scenarios[0]);
}

function drawUser(random) {
  const indoor = random() < users.indoorShare;
  const indoorM = indoor ? 25 * Math.min(random(), random()) : 0;
  const floor = indoor ? Math.floor(random() * (4 + Math.floor(random() * 5))) : 0;
  const { wallAt6GHzDb, sigmaDb } =
    buildingPenetration[random() < buildingPenetration.lowLoss.share ? 'lowLoss' : 'highLoss'];
  const buildingLossDb = indoor ? wallAt6GHzDb + 0.5 * indoorM + sigmaDb * standardNormal(random) : 0;
  const site = SITES[Math.floor(random() * SITES.length)];
  for (;;) {
    const offset = pointAt(CENTRE, (layout.interSiteDistanceM / Math.sqrt(3)) * Math.sqrt(random()), 360 * random());
    const rangeM = distanceM(CENTRE, offset);
    const inHexagon = SITES.every((other) => distanceM(other, offset) >= rangeM);
    if (!inHexagon || rangeM - indoorM < users.minimumDistanceM) continue;
    const place = { xM: site.xM + offset.xM, yM: site.yM + offset.yM };
    return { id: 'user', ...place, heightM: users.outdoorHeightM + 3 * floor, indoor, indoorM, buildingLossDb };
  }
}

function wrappedAbout(cell, user) {
  const [baseStation, ...moreBaseStations] = baseStationsOf(cell).map((station) => {
    const copies = wrapAround.shiftsM.map(([eastM, northM]) => ({ xM: station.xM + eastM, yM: station.yM + northM }));
    return { ...station, ...copies.reduce((a, b) => (distanceM(b, user) < distanceM(a, user) ? b : a)) };
  });
  return { ...cell, baseStation, moreBaseStations };
}

function measure(cell, index) {
  const user = drawUser(randomStream(1, index, 'user'));
  const network = networkOf(wrappedAbout(cell, user));
  const terminal = { ...cell.classes[0], antennaGainDbi: 0, noiseFigureDb: radio.userNoiseFigureDb };
  const receiver = userReceiver(user, { ...terminal, buildingLossDb: user.buildingLossDb });
  const listener = new Listener(network, receiver, (budget, from) => {
    const random = randomStream(1, index, from.siteId);
    if (!user.indoor) return budget.drawnLossDb(random(), standardNormal(random));
    const outdoors = { ...budget.path, distanceM: budget.path.distanceM - user.indoorM };
    const sight = random() < PATH_LOSS_MODELS['38901-uma'].lineOfSightChance(outdoors) ? 'los' : 'nlos';
    return budget.lossDb(sight) + shadowing.indoorSigmaDb * standardNormal(random);
  });
  const server = network.transmitters.reduce((a, b) => (listener.arrival(b).snr > listener.arrival(a).snr ? b : a));
  const { budget, lossDb, snr } = listener.arrival(server);
  return {
    couplingGainDb: budget.equipmentGainDb - lossDb,
    sirDb: linearToDb(snr / (listener.noiseRise(server) - 1)),
    sinrDb: linearToDb(listener.sinr(server)),
  };
}

test('57 urban cells are within 1.5 dB of the mean of 21 companies at every percentile', { timeout: 120_000 }, () => {
  const cell = calibrationCell();
  expect(baseStationsOf(cell)).toHaveLength(57);
  const samples = times(USERS, (index) => measure(cell, index));
  for (const metric of ['couplingGainDb', 'sirDb', 'sinrDb']) {
    const sorted = Float64Array.from(samples, (sample) => sample[metric]).sort();
    const ours = results.percentiles.map((percent) => sorted[(USERS * percent) / 100]);
    const errorsDb = ours.map((valueDb, at) => valueDb - results[metric].mean[at]);
    process.stdout.write(
      `${metric}: ${ours.map((valueDb, at) => `${valueDb.toFixed(1)} (${errorsDb[at].toFixed(2)})`).join(', ')}\n`,
    );
    expect.soft(Math.max(...errorsDb.map(Math.abs)), metric).toBeLessThan(1.5);
  }
});
