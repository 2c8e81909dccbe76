import geographiclib from 'geographiclib-geodesic';
import { z } from 'zod';
import { bearingDeg, distanceM, pointAt, type Point } from './plane';

export const geoPositionSchema = z.strictObject({
  latitudeDeg: z.number().min(-90).max(90),
  longitudeDeg: z.number().min(-180).max(180),
});

/** WGS84, north and east positive. */
export type GeoPosition = z.infer<typeof geoPositionSchema>;

const { WGS84 } = geographiclib.Geodesic;
const ORIGIN: Point = { xM: 0, yM: 0 };

/**
 * The plane is the azimuthal equidistant projection of the ellipsoid about the origin. At a range d its scale is off by
 * at most (d/R)²/6, at any latitude and across any meridian.
 */
export function toPlane(origin: GeoPosition, position: GeoPosition): Point {
  const line = WGS84.Inverse(origin.latitudeDeg, origin.longitudeDeg, position.latitudeDeg, position.longitudeDeg);
  return pointAt(ORIGIN, line.s12 as number, line.azi1 as number);
}

export function toEarth(origin: GeoPosition, point: Point): GeoPosition {
  const end = WGS84.Direct(
    origin.latitudeDeg,
    origin.longitudeDeg,
    bearingDeg(ORIGIN, point),
    distanceM(ORIGIN, point),
  );
  return { latitudeDeg: end.lat2 as number, longitudeDeg: end.lon2 as number };
}
