import { blankProject } from '#shared/examples/blank';
import { totalCost } from '#shared/placement/cost';
import { newRelays } from '#shared/project/create';
import { AIR_INTERFACE_PRESETS, RELAY_PRESETS } from '#shared/project/presets';
import { cellOf } from '#shared/project/scenario';
import { homeClass } from '#shared/service/plans';
import { randomStream } from '#worker/random';
import { serviceOf } from '#worker/service/service';
import { groundOf } from '#worker/terrain/ground';
import { onTerrain } from '../helpers/terrain';

/** Invented hamlets about a tower, with priced candidate sites on the highest of a few random spots each. */
export function hamletsProject({
  seed,
  homes,
  sites,
  terrain,
  radiusM = 5000,
  plan = { downBps: 25e6, upBps: 3e6, contention: 50 },
  hamlets = 8,
}) {
  const random = randomStream('hamlets', seed);
  const project = onTerrain(blankProject(), terrain);
  const ground = groundOf(project)!;
  const spot = (withinM) => {
    const [rangeM, angle] = [withinM * Math.sqrt(random()), 2 * Math.PI * random()];
    return { xM: Math.round(rangeM * Math.sin(angle)), yM: Math.round(rangeM * Math.cos(angle)) };
  };
  const highSpot = (withinM, tries) =>
    Array.from({ length: tries }, () => spot(withinM)).reduce((a, b) =>
      ground.heightAt(b) > ground.heightAt(a) ? b : a,
    );
  const centres = Array.from({ length: hamlets }, () => spot(0.85 * radiusM));
  const [scenario] = project.scenarios;
  project.classes = [homeClass(plan)];
  Object.assign(scenario.radio, AIR_INTERFACE_PRESETS['lte-tdd2-20'].values, { frequencyMhz: 3600 });
  Object.assign(scenario.baseStation, highSpot(radiusM / 5, 30), { heightM: 35 });
  Object.assign(scenario.relayDefaults, RELAY_PRESETS.dish.values);
  Object.assign(scenario, { cellRadiusM: radiusM / 2, spreadCounts: [] });
  scenario.fixedUsers = Array.from({ length: homes }, (_, at) => {
    const [centre, off] = [centres[at % hamlets], spot(radiusM / 8)];
    const place = { xM: centre.xM + off.xM, yM: centre.yM + off.yM };
    return {
      id: `user-${at}`,
      name: `Home ${at}`,
      locked: false,
      ...place,
      heightM: 6,
      classId: project.classes[0].id,
    };
  });
  project.candidates = Array.from({ length: sites }, (_, at) => ({
    id: `site-${at}`,
    name: `Site ${at}`,
    locked: false,
    ...highSpot(0.9 * radiusM, 4),
    heightM: 10,
    cost: 100 * Math.round(30 + 60 * random()),
  }));
  return project;
}

/** Every combination of sites and masts, each through the whole service calculation. */
export function everyPlan(project, masts) {
  const [scenario] = project.scenarios;
  const layouts = project.candidates.reduce(
    (partial, { xM, yM, cost }) =>
      partial.flatMap((sites) => [
        sites,
        ...masts.map((mast) => [...sites, { xM, yM, heightM: mast.heightM, cost: cost + mast.cost }]),
      ]),
    [[]],
  );
  return layouts.map((sites) => {
    const relays = newRelays(scenario, sites).map((relay, at) => ({ ...relay, ...sites[at] }));
    return {
      relays,
      cost: totalCost(relays),
      users: serviceOf(cellOf(project, { ...scenario, relays }), { neededHeights: false }).users,
    };
  });
}
