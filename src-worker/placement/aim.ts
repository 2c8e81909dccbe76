/** Where the search points directional antennas. */
import { bearingDeg, distanceM, RADIANS_PER_DEGREE } from '#shared/geo/plane';
import type { Pattern } from '#shared/project/antennas';
import type { MountedAntenna } from '#shared/project/items';
import type { Cell } from '#shared/project/scenario';
import { directionBetween } from '../radio/link';
import type { Antenna } from '../radio/path-loss/model';
import { extremesOf, horizontalDb } from '../radio/pattern';

const HALF_POWER_DB = 3;
const FINEST_TURN_DEG = 15;

/** From the peak to the half-power point; 180 for an antenna that is all but round. */
function halfWidthDeg(pattern: Pattern): number {
  const { peakRightDeg } = extremesOf(pattern);
  const peakDb = horizontalDb(pattern, peakRightDeg);
  let offDeg = 1;
  while (offDeg < 180 && horizontalDb(pattern, peakRightDeg + offDeg) < peakDb + HALF_POWER_DB) offDeg++;
  return offDeg;
}

export function isDirectional(pattern: Pattern | undefined): pattern is Pattern {
  return pattern !== undefined && halfWidthDeg(pattern) < 180;
}

/**
 * Aims half a beamwidth apart, wherever the beam has someone in it, those with the most first. Each is centred on its
 * targets and tilted at the middle one. A round antenna stays as it is.
 */
export function aimsAt(
  cell: Cell,
  from: Antenna,
  pattern: Pattern,
  mounted: MountedAntenna,
  targets: readonly Antenna[],
): MountedAntenna[] {
  if (!isDirectional(pattern)) return [mounted];
  const { peakRightDeg, peakBelowDeg } = extremesOf(pattern);
  const halfDeg = halfWidthDeg(pattern);
  const seen = targets
    .filter((to) => distanceM(from, to) > 0)
    .map((to) => ({
      towardsDeg: bearingDeg(from, to),
      belowDeg: Math.asin(directionBetween(cell, from, to).down) / RADIANS_PER_DEGREE,
    }));
  const turns = Math.ceil(360 / Math.max(FINEST_TURN_DEG, halfDeg));
  const aims = new Map<string, { aim: MountedAntenna; count: number }>();
  for (let turn = 0; turn < turns; turn++) {
    const offDeg = ({ towardsDeg }: (typeof seen)[number]): number =>
      ((towardsDeg - (360 * turn) / turns + 540) % 360) - 180;
    const inBeam = seen.filter((each) => Math.abs(offDeg(each)) <= Math.max(halfDeg, 180 / turns));
    if (inBeam.length === 0) continue;
    const offsDeg = inBeam.map(offDeg).sort((a, b) => a - b);
    const centreDeg = (360 * turn) / turns + (offsDeg[0] + offsDeg[offsDeg.length - 1]) / 2;
    const belowDeg = inBeam.map((each) => each.belowDeg).sort((a, b) => a - b)[inBeam.length >> 1];
    const azimuthDeg = Math.round(centreDeg - peakRightDeg + 720) % 360;
    const tiltDeg = Math.max(-90, Math.min(90, Math.round(2 * (belowDeg - peakBelowDeg)) / 2)) + 0;
    aims.set(`${azimuthDeg} ${tiltDeg}`, { aim: { id: mounted.id, azimuthDeg, tiltDeg }, count: inBeam.length });
  }
  return [...aims.values()].sort((a, b) => b.count - a.count).map(({ aim }) => aim);
}
