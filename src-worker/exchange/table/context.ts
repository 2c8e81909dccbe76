import type { FieldId } from '#shared/exchange/fields';
import type { TableOptions } from '#shared/exchange/options';
import type { GeoPosition } from '#shared/geo/earth';
import type { Crs } from '../../geo/crs';
import type { EpsgIndex } from '../../geo/epsg';
import type { ProblemLog } from './problems';

/** What a file's tables are read for, and with. */
export interface TableContext {
  /** What a column may mean. */
  fields: readonly FieldId[];
  /** For fields whose words only the caller knows: whether a cell bears the field out, or a number for how well. */
  cellTests?: Partial<Record<FieldId, (text: string) => unknown>>;
  /** Where the rows are expected to lie, if that is known. */
  near: GeoPosition | null;
  /** An x and y that all lie further than this from 0, 0 are not metres from the base station. */
  localReachM: number;
  options: TableOptions;
  epsg: EpsgIndex;
  /** The system that the user has given. */
  crs?: Crs;
  log: ProblemLog;
}

/** Further than this from its base station, a place is far outside the cell. */
export const outsideCellM = ({ cellRadiusM }: { cellRadiusM: number }): number => Math.max(10_000, 3 * cellRadiusM);
