import { relaySchema } from '#shared/project/items';
import { roundTo } from '#shared/units';
import type { ProblemLog, RowPlace } from './problems';

/**
 * A height above sea level as one above the ground, or undefined with a warning that says why it is not used.
 * @param groundM Undefined with no terrain, and NaN outside it.
 */
export function heightAboveGround(
  aboveSeaM: number,
  groundM: number | undefined,
  row: RowPlace,
  log: ProblemLog,
): number | undefined {
  const heightM = roundTo(aboveSeaM - (groundM ?? NaN), 1);
  const isHeight = relaySchema.shape.heightM.safeParse(heightM).success;
  let fate = "was turned into one above the project's terrain";
  if (groundM === undefined) fate = 'was not used, because the project has no terrain to give the ground there';
  else if (Number.isNaN(groundM)) fate = 'was not used, because the place lies outside the terrain';
  else if (!isHeight)
    fate = `was not used, because it lies ${heightM > 1 ? 'far above' : 'at or under'} the ground of the terrain`;
  log.warn(row, `the height is above sea level (AMSL), and ${fate}`);
  return isHeight ? heightM : undefined;
}
