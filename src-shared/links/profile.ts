import type { Point } from '../geo/plane';

/** Blocked is out of sight. Grazing is in sight, with less than 0.6 of the first Fresnel zone free. */
export type Clearance = 'clear' | 'grazing' | 'blocked';

export interface ProfileEnd {
  name: string;
  /** Of the antenna, above the ground. */
  heightM: number;
  /** The lowest that this antenna could be, with the other as it is, for the link to be in sight and to be clear. */
  sightHeightM: number;
  clearHeightM: number;
}

/** The point with the least Fresnel clearance. */
export interface Obstacle extends Point {
  index: number;
  /** How far the ray passes over it; negative when it rises through the ray. */
  gapM: number;
  fresnelClearance: number;
  clearance: Clearance;
}

/** A cut through the transmitter's pattern, in the upright plane of the path. */
export interface VerticalBeam {
  belowDeg: number[];
  /** From the strongest direction in this plane. */
  attenuationDb: number[];
}

/** The lists have a value for each point of the path, ends included. */
export interface LinkProfile {
  from: ProfileEnd;
  to: ProfileEnd;
  distancesM: number[];
  groundM: number[];
  coverM: number[];
  bulgeM: number[];
  fresnelRadiiM: number[];
  /** Null without terrain: the ground is then drawn level, and nothing is known of what is in the way. */
  obstacle: Obstacle | null;
  beam: VerticalBeam | null;
}
