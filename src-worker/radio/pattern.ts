/** What an antenna loses off its beam. */
import { RADIANS_PER_DEGREE } from '#shared/geo/plane';
import type { Pattern } from '#shared/project/antennas';

/** An azimuth, clockwise from north, and an angle below the horizontal, by their sines and cosines. */
export interface Direction {
  east: number;
  north: number;
  level: number;
  down: number;
}

export function directionOfAngles(azimuthDeg: number, belowDeg: number): Direction {
  const [azimuth, below] = [azimuthDeg * RADIANS_PER_DEGREE, belowDeg * RADIANS_PER_DEGREE];
  return { east: Math.sin(azimuth), north: Math.cos(azimuth), level: Math.cos(below), down: Math.sin(below) };
}

/** Straight above or below counts as north. */
export function directionOfOffset(eastM: number, northM: number, downM: number): Direction {
  const levelM = Math.sqrt(eastM * eastM + northM * northM);
  const slantM = Math.sqrt(levelM * levelM + downM * downM);
  if (levelM === 0) return { east: 0, north: 1, level: Number(downM === 0), down: Math.sign(downM) };
  return { east: eastM / levelM, north: northM / levelM, level: levelM / slantM, down: downM / slantM };
}

function cutAt(cutDb: readonly number[], angleDeg: number): number {
  const turned = ((angleDeg % 360) + 360) % 360;
  const before = Math.floor(turned);
  return cutDb[before] + (turned - before) * (cutDb[(before + 1) % 360] - cutDb[before]);
}

/** TR 38.901, table 7.3-1, for a parametric pattern. */
export function horizontalDb(pattern: Pattern, rightDeg: number): number {
  if (pattern.kind === 'measured') return cutAt(pattern.horizontalDb, rightDeg);
  if (pattern.horizontalBeamwidthDeg >= 360) return 0;
  const offDeg = rightDeg - 360 * Math.round(rightDeg / 360);
  return Math.min(12 * (offDeg / pattern.horizontalBeamwidthDeg) ** 2, pattern.frontToBackDb);
}

export function verticalDb(pattern: Pattern, belowDeg: number): number {
  if (pattern.kind === 'measured') return cutAt(pattern.verticalDb, belowDeg);
  return Math.min(
    12 * ((belowDeg - pattern.electricalTiltDeg) / pattern.verticalBeamwidthDeg) ** 2,
    pattern.sideLobeDb,
  );
}

interface Extremes {
  floorDb: number;
  peakRightDeg: number;
  peakBelowDeg: number;
}

const knownExtremes = new WeakMap<Pattern, Extremes>();

/** The angle of least attenuation: straight ahead if that is one, or else the middle of the nearest run of them. */
function peakDeg(cutDb: readonly number[], withinDeg: number): number {
  let best = 0;
  for (let off = 1; off <= withinDeg; off++) {
    for (const angle of [off, -off]) if (cutAt(cutDb, angle) < cutAt(cutDb, best)) best = angle;
  }
  let end = best;
  while (best !== 0 && Math.abs(end) < withinDeg && cutAt(cutDb, end + Math.sign(best)) === cutAt(cutDb, best))
    end += Math.sign(best);
  return Math.trunc((best + end) / 2);
}

export function extremesOf(pattern: Pattern): Extremes {
  let extremes = knownExtremes.get(pattern);
  if (extremes) return extremes;
  extremes =
    pattern.kind === 'parametric'
      ? { floorDb: pattern.frontToBackDb, peakRightDeg: 0, peakBelowDeg: pattern.electricalTiltDeg }
      : {
          floorDb: Math.max(...pattern.horizontalDb, ...pattern.verticalDb),
          peakRightDeg: peakDeg(pattern.horizontalDb, 180),
          peakBelowDeg: peakDeg(pattern.verticalDb, 90),
        };
  knownExtremes.set(pattern, extremes);
  return extremes;
}

/**
 * min(H(φ′) + V(θ′), floor), where φ′ and θ′ are the angles of `towards` as the tilted antenna sees them. `aim` is
 * where its face points; or, with `byPeak`, where its strongest direction does, as after an installer has aligned it.
 */
export function offBeamDb(pattern: Pattern, aim: Direction, towards: Direction, byPeak = false): number {
  const { floorDb, peakRightDeg, peakBelowDeg } = extremesOf(pattern);
  const ahead = towards.level * (towards.north * aim.north + towards.east * aim.east);
  const right = towards.level * (towards.east * aim.north - towards.north * aim.east);
  const below = Math.max(-1, Math.min(1, towards.down * aim.level - ahead * aim.down));
  const rightDeg = Math.atan2(right, ahead * aim.level + towards.down * aim.down) / RADIANS_PER_DEGREE;
  const belowDeg = Math.asin(below) / RADIANS_PER_DEGREE;
  const sumDb = byPeak
    ? horizontalDb(pattern, rightDeg + peakRightDeg) + verticalDb(pattern, belowDeg + peakBelowDeg)
    : horizontalDb(pattern, rightDeg) + verticalDb(pattern, belowDeg);
  return Math.min(sumDb, floorDb);
}
