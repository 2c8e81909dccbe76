import { formatFixed } from '#shared/presentation/format';
import { toEarth, type GeoPosition } from '#shared/geo/earth';
import type { Point } from '#shared/geo/plane';

function withSide(value: number, decimals: number, unit: string, sides: string): string {
  return `${formatFixed(Math.abs(value), decimals)}${unit} ${sides[value < 0 ? 1 : 0]}`;
}

/** Latitude and longitude on Earth, or metres from the origin of a plain plane. Both are good to about a metre. */
export function formatPlace(origin: GeoPosition | null, point: Point): string {
  if (!origin) return `${withSide(point.xM, 0, ' m', 'EW')}, ${withSide(point.yM, 0, ' m', 'NS')}`;
  const { latitudeDeg, longitudeDeg } = toEarth(origin, point);
  return `${withSide(latitudeDeg, 5, '°', 'NS')}, ${withSide(longitudeDeg, 5, '°', 'EW')}`;
}
