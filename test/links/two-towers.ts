import { referenceProject } from '#shared/examples/reference';

/** In free space and on one line: a tower, a relay 1 km east, a farm at 2 km, and at 4 km a sector that faces east. */
export function twoTowers() {
  const project = referenceProject(1);
  const [scenario] = project.scenarios;
  const link = { ...scenario.radio.links.direct, model: 'free-space' as const, shadowingSigmaDb: 4 };
  Object.assign(scenario.radio, {
    frequencyMhz: 3600,
    allowDirect: true,
    links: { direct: link, backhaul: { ...link }, access: { ...link } },
  });
  Object.assign(scenario.baseStation, { id: 'west', name: 'West', heightM: 30 });
  const antenna = { id: 'sector-65', azimuthDeg: 90, tiltDeg: 0 };
  scenario.moreBaseStations = [
    { ...scenario.baseStation, id: 'east', name: 'East', xM: 4000, antennaGainDbi: 17, antenna },
  ];
  Object.assign(scenario.relays[0], { xM: 1000, yM: 0, heightM: 30, backhaulGainDbi: 24, backhaulAntennaId: 'dish' });
  Object.assign(project.classes[0], { buildingLossDb: 0, plan: { downBps: 1e6, upBps: 2e5, contention: 10 } });
  scenario.fixedUsers = [
    { id: 'farm', name: 'Mill Farm', locked: false, xM: 2000, yM: 0, heightM: 6, classId: project.classes[0].id },
  ];
  scenario.spreadCounts = [];
  return project;
}
