/**
 * P.1812 needs only two sums over a profile, and a few of its points: the horizons from each end, and the worst
 * obstacles. A walk outwards along a radial keeps the sums, the steepest slope so far and the upper convex hull, and
 * so finds those points for each receiver in a time that does not grow with its distance.
 */
import type { Point } from '#shared/geo/plane';
import type { Antenna } from '../radio/path-loss/model';
import { bulgeM, pathGeometry, stepArea, stepMoment, type PathGeometry, type Profile } from '../radio/path-loss/p1812';
import type { Ground } from '../terrain/ground';
import { emptyProfile, PROFILE_STEP_M, profileBetween } from '../terrain/profile';
import { UpperHull } from './upper-hull';

/** The ground just before a receiver counts most, so these last steps are read on its own path. */
const OWN_STEPS = 4;
/** Up to here the whole of its own path costs no more. */
const SHORT_PATH_M = 3 * OWN_STEPS * PROFILE_STEP_M;
const MOST_PICKED = 3;

export class Radial {
  private readonly profile: Profile;
  private readonly shortProfile = emptyProfile(3 * OWN_STEPS);
  /** The receiver's own last steps, after the points picked from the radial. */
  private readonly picked = emptyProfile(MOST_PICKED + OWN_STEPS + 1);
  private readonly own = emptyProfile(OWN_STEPS);
  /** Of the cover, lowered by the Earth's curve. Its corners stand for the bare ground's too, which count far less. */
  private readonly hull: UpperHull;
  private txM = 0;
  private walked = 0;
  private area = 0;
  private moment = 0;
  private horizon = 0;
  private horizonSlope = 0;

  constructor(
    private readonly ground: Ground,
    private readonly from: Antenna,
    private readonly frequencyMhz: number,
    longestM: number,
  ) {
    const mostSteps = Math.ceil(longestM / PROFILE_STEP_M) + 4;
    this.profile = emptyProfile(mostSteps);
    this.hull = new UpperHull(mostSteps);
  }

  /** Starts again, on the line to this place. */
  aimAt(end: Point): void {
    profileBetween(this.ground, this.from, end, this.profile);
    this.txM = this.profile.groundM[0] + this.from.heightM;
    this.walked = this.area = this.moment = this.hull.size = 0;
    this.horizonSlope = -Infinity;
  }

  private walkTo(distanceM: number): void {
    const { steps, distancesM, groundM, coverM } = this.profile;
    const { txM, hull } = this;
    let { walked: i, area, moment } = this;
    while (i < steps && distancesM[i + 1] <= distanceM) {
      const beforeKm = distancesM[i] * 0.001;
      const km = distancesM[++i] * 0.001;
      const heightM = groundM[i];
      area += stepArea(beforeKm, groundM[i - 1], km, heightM);
      moment += stepMoment(beforeKm, groundM[i - 1], km, heightM);
      const topM = heightM + coverM[i] - bulgeM(km, km);
      hull.add(i, km, topM);
      if (topM - txM > this.horizonSlope * km) {
        this.horizonSlope = (topM - txM) / km;
        this.horizon = i;
      }
    }
    this.walked = i;
    this.area = area;
    this.moment = moment;
  }

  /**
   * The hull's corner that comes nearest to a clear ray, in Fresnel radii. On level ground every point is a corner, and
   * the radius changes slowly away from the ends, so longer strides do there.
   */
  private tightest(lengthKm: number, raySlope: number): number {
    const { size, points, x, y } = this.hull;
    let best = 0;
    let leastSquared = Infinity;
    for (let corner = 0; corner < size; corner += 1 + (Math.min(corner, size - 1 - corner) >> 3)) {
      const clearM = this.txM + raySlope * x[corner] - y[corner];
      const squared = (clearM * clearM) / (x[corner] * (lengthKm - x[corner]));
      if (squared < leastSquared) {
        leastSquared = squared;
        best = corner;
      }
    }
    return points[best];
  }

  private pick(source: Profile, point: number, distanceM = source.distancesM[point]): void {
    const { picked } = this;
    const at = ++picked.steps;
    picked.distancesM[at] = distanceM;
    picked.groundM[at] = source.groundM[point];
    picked.coverM[at] = source.coverM[point];
  }

  /** For a receiver on the radial or just beside it. Receivers must come in order of distance, to within a step. */
  geometryTo(to: Antenna, lengthM: number): PathGeometry {
    const { ground, from, frequencyMhz, profile, picked, own, txM } = this;
    if (lengthM <= SHORT_PATH_M)
      return pathGeometry(profileBetween(ground, from, to, this.shortProfile), from.heightM, to.heightM, frequencyMhz);

    const steps = Math.ceil(lengthM / PROFILE_STEP_M);
    const stepM = lengthM / steps;
    const back = OWN_STEPS / steps;
    const start = { xM: to.xM + back * (from.xM - to.xM), yM: to.yM + back * (from.yM - to.yM) };
    ground.sample(start, to, OWN_STEPS, own.groundM, own.coverM);
    this.walkTo(lengthM - (OWN_STEPS + 0.5) * stepM);

    const lengthKm = lengthM * 0.001;
    const rxGroundM = own.groundM[OWN_STEPS];
    const rxM = rxGroundM + to.heightM;
    const loweredRxM = rxM - bulgeM(lengthKm, lengthKm);
    const raySlope = (loweredRxM - txM) / lengthKm;
    picked.steps = 0;
    picked.groundM[0] = profile.groundM[0];
    this.pick(profile, this.horizon);
    this.pick(profile, this.hull.horizonFrom(lengthKm, loweredRxM));
    const isHidden = this.horizonSlope > raySlope;
    this.pick(profile, isHidden ? this.hull.highestOver(raySlope) : this.tightest(lengthKm, raySlope));
    for (let i = 0; i <= OWN_STEPS; i++) this.pick(own, i, lengthM - (OWN_STEPS - i) * stepM);

    const geometry = pathGeometry(picked, from.heightM, to.heightM, frequencyMhz);
    geometry.steps = steps;
    geometry.distancesM = null;
    if (Number.isNaN(geometry.area)) return geometry;
    const walkedKm = profile.distancesM[this.walked] * 0.001;
    const walkedM = profile.groundM[this.walked];
    geometry.area = this.area + stepArea(walkedKm, walkedM, lengthKm, rxGroundM);
    geometry.moment = this.moment + stepMoment(walkedKm, walkedM, lengthKm, rxGroundM);
    return geometry;
  }
}
