import { isAngle, parseAngle, parseGivenPosition, type Axis } from '#worker/exchange/table/coordinates';
import type { GeoPosition } from '#shared/geo/earth';

/** Null for a single angle, so that "47,85" stays one number with a decimal comma. */
export function typedPair(typed: string): GeoPosition | null {
  return isAngle(parseAngle(typed.trim())) ? null : parseGivenPosition(typed);
}

/** Turns degrees, minutes and seconds, or one axis of a pair, into plain degrees. Other text is left for the field to refuse. */
export function plainDegrees(typed: string, axis: Axis): string {
  const angle = parseAngle(typed.trim());
  if (isAngle(angle)) return (angle.axis ?? axis) === axis ? String(angle.degrees) : typed;
  return String(typedPair(typed)?.[`${axis}Deg`] ?? typed);
}
