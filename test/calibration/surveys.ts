// Invented measurements: COST 231 by its published formula, a known correction, and seeded shadowing.
import { strToU8 } from 'fflate';
import { blankProject } from '#shared/examples/blank';
import { toEarth } from '#shared/geo/earth';
import { pointAt } from '#shared/geo/plane';
import { randomStream, standardNormal } from '#worker/random';

export const ORIGIN = { latitudeDeg: 54.31, longitudeDeg: -2.52 };

export function surveyedProject() {
  const project = { ...blankProject(), origin: ORIGIN };
  const [scenario] = (project.scenarios = structuredClone(project.scenarios));
  Object.assign(scenario.baseStation, { heightM: 30, powerDbm: 43, antennaGainDbi: 15, cableLossDb: 2 });
  Object.assign(project.classes[0], { heightM: 1.5, antennaGainDbi: 3, buildingLossDb: 0 });
  Object.assign(scenario.radio, { frequencyMhz: 1800, subcarrierCount: 50, subcarrierWidthHz: 180e3 });
  scenario.radio.links.direct.model = 'cost231';
  return project;
}

export function cost231Db(distanceM: number, rxHeightM = 1.5) {
  const [logF, logH] = [Math.log10(1800), Math.log10(30)];
  const receiverDb = (1.1 * logF - 0.7) * rxHeightM - (1.56 * logF - 0.8);
  return 46.3 + 33.9 * logF - 13.82 * logH - receiverDb + (44.9 - 6.55 * logH) * Math.log10(distanceM / 1000);
}

export function survey({
  count = 200,
  offsetDb = 6,
  slopeDb = -8,
  sigmaDb = 0,
  fromM = 300,
  toM = 3000,
  seed = 1,
} = {}) {
  const random = randomStream(seed);
  return Array.from({ length: count }, () => {
    const distanceM = fromM * (toM / fromM) ** random();
    const point = pointAt({ xM: 0, yM: 0 }, distanceM, 360 * random());
    const shadowingDb = sigmaDb * standardNormal(random);
    const lossDb = cost231Db(distanceM) + offsetDb + slopeDb * Math.log10(distanceM / 1000) + shadowingDb;
    return { ...point, ...toEarth(ORIGIN, point), distanceM, lossDb };
  });
}

export type Sample = ReturnType<typeof survey>[number];

export const surveyCsv = (
  samples: Sample[],
  titles = 'path_loss_db',
  cells = ({ lossDb }: Sample): unknown => lossDb.toFixed(3),
) =>
  strToU8(
    [
      `latitude,longitude,${titles}`,
      ...samples.map((each) => `${each.latitudeDeg.toFixed(7)},${each.longitudeDeg.toFixed(7)},${cells(each)}`),
    ].join('\n'),
  );
