import { InputError } from '#shared/errors';
import type { Cell } from '#shared/project/scenario';
import type { Antenna } from '../radio/path-loss/model';
import { groundOf } from '../terrain/ground';
import { keepField, type Field } from './kept-fields';
import { forEachPath } from './paths';
import type { Places } from './places';

/** The Fresnel clearance from an antenna to one of this height at each place. NaN where ground is missing. */
export function clearances(cell: Cell, from: Antenna, heightM: number, places: Places): Field {
  const ground = groundOf(cell);
  if (!ground) throw new InputError('Line of sight needs terrain, and the project has none.');
  const { frequencyMhz } = cell.radio;
  return keepField(
    cell,
    JSON.stringify(['sight', places.key, from.xM, from.yM, from.heightM, heightM, frequencyMhz]),
    () => {
      const field = new Float64Array(places.xM.length).fill(NaN);
      forEachPath(ground, from, places, { heightM, frequencyMhz }, (at, path) => (field[at] = path.fresnelClearance));
      return field;
    },
  );
}
