/** The paths over terrain from one antenna to very many places. Those in one narrow wedge share a radial. */
import type { Antenna } from '../radio/path-loss/model';
import { p1812LossDb, type PathGeometry } from '../radio/path-loss/p1812';
import type { Ground } from '../terrain/ground';
import { PROFILE_STEP_M, type TerrainPath } from '../terrain/profile';
import type { Places } from './places';
import { Radial } from './radial';

/** A place farther than this from its radial is judged from nearer to it, or the radial's ground would not be its own. */
const MOST_ASIDE_M = 20;

/** A stable counting sort. `ends[key]` is where that key's run ends. */
function sortedBy(keys: Int32Array, keyCount: number, order?: Int32Array): { order: Int32Array; ends: Int32Array } {
  const ends = new Int32Array(keyCount + 1);
  for (let at = 0; at < keys.length; at++) ends[keys[at] + 1]++;
  for (let key = 1; key <= keyCount; key++) ends[key] += ends[key - 1];
  const sorted = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at++) {
    const index = order ? order[at] : at;
    sorted[ends[keys[index]]++] = index;
  }
  return { order: sorted, ends };
}

/** The places wedge by wedge, and within each from near to far. */
function wedgesAbout(
  from: Antenna,
  { xM, yM, radialGapM }: Places,
): ReturnType<typeof sortedBy> & { longestM: number } {
  const keys = new Int32Array(xM.length);
  let mostSteps = 0;
  for (let at = 0; at < keys.length; at++) {
    keys[at] = Math.sqrt((xM[at] - from.xM) ** 2 + (yM[at] - from.yM) ** 2) / PROFILE_STEP_M;
    if (keys[at] > mostSteps) mostSteps = keys[at];
  }
  const { order } = sortedBy(keys, mostSteps + 1);
  const longestM = (mostSteps + 1) * PROFILE_STEP_M;
  // Wedges are even along a square about the antenna, which needs no arctangent.
  const perSide = Math.ceil((1.7 * longestM) / radialGapM);
  for (let at = 0; at < keys.length; at++) {
    const eastM = xM[at] - from.xM;
    const northM = yM[at] - from.yM;
    const isAcross = Math.abs(eastM) > Math.abs(northM);
    const side = isAcross ? Number(eastM > 0) : 2 + Number(northM > 0);
    const along = isAcross ? northM / eastM : eastM / northM || 0;
    keys[at] = side * perSide + Math.min(perSide - 1, Math.floor(((along + 1) * perSide) / 2));
  }
  return { ...sortedBy(keys, 4 * perSide, order), longestM };
}

/** As `LinkBudget` takes it. */
export function terrainPathOf(geometry: PathGeometry): TerrainPath {
  return { lossDb: p1812LossDb(geometry), fresnelClearance: geometry.fresnelClearance };
}

/** Places whose path meets missing ground are passed over. */
export function forEachPath(
  ground: Ground,
  from: Antenna,
  places: Places,
  { heightM, frequencyMhz }: { heightM: number; frequencyMhz: number },
  visit: (index: number, geometry: PathGeometry, to: Antenna) => void,
): void {
  if (Number.isNaN(ground.heightAt(from))) return;
  const { xM, yM } = places;
  const { order, ends, longestM } = wedgesAbout(from, places);
  const origin = { xM: from.xM, yM: from.yM, heightM: from.heightM };
  const radial = new Radial(ground, origin, frequencyMhz, longestM);
  const to = { xM: 0, yM: 0, heightM };
  const isKnown = (index: number): boolean => {
    to.xM = xM[index];
    to.yM = yM[index];
    return !Number.isNaN(ground.heightAt(to));
  };

  for (let wedge = 0, first = 0; wedge < ends.length - 1; first = ends[wedge++]) {
    let last = ends[wedge] - 1;
    while (last >= first && !isKnown(order[last])) last--;
    if (last < first) continue;
    radial.aimAt(to);
    const radialM = Math.hypot(to.xM - origin.xM, to.yM - origin.yM) || 1;
    const east = (to.xM - origin.xM) / radialM;
    const north = (to.yM - origin.yM) / radialM;
    for (let at = first; at <= last; at++) {
      const index = order[at];
      const asideM = (xM[index] - origin.xM) * north - (yM[index] - origin.yM) * east;
      const excessM = asideM - Math.max(-MOST_ASIDE_M, Math.min(MOST_ASIDE_M, asideM));
      to.xM = xM[index] - excessM * north;
      to.yM = yM[index] + excessM * east;
      const geometry = radial.geometryTo(to, Math.sqrt((to.xM - origin.xM) ** 2 + (to.yM - origin.yM) ** 2));
      if (!Number.isNaN(geometry.area)) visit(index, geometry, to);
    }
  }
}
