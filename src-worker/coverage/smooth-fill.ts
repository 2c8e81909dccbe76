/**
 * On a grid as fine as the profiles' steps, neighbouring paths mostly cross the same ground. So every second place of
 * every second row is worked out first, and those between are worked out only where the four about them disagree.
 */
import type { Field } from './kept-fields';
import { someOf, type Places } from './places';

/** 6 dB from the weakest corner to the strongest. An edge of a shadow or of a wood is far more. */
const MOST_SMOOTH_RATIO = 4;

/** @param exact Gives the gains at any places; 0 where they are not known. */
export function fillSmoothly(places: Places, exact: (places: Places) => Field): Field {
  const { fineColumns: columns } = places;
  if (!columns) return exact(places);
  const gains = new Float64Array(places.xM.length);
  const rows = gains.length / columns;
  const wanted = new Int32Array(gains.length);
  let count = 0;
  function workOutWanted(): void {
    const found = exact(someOf(places, wanted.subarray(0, count)));
    for (let at = 0; at < found.length; at++) gains[wanted[at]] = found[at];
  }

  for (let row = 0; row < rows; row += 2)
    for (let column = 0; column < columns; column += 2) wanted[count++] = row * columns + column;
  workOutWanted();

  count = 0;
  for (let row = 0; row < rows; row += 2) {
    for (let column = 0; column < columns; column += 2) {
      const at = row * columns + column;
      const isInner = column + 2 < columns && row + 2 < rows;
      const own = gains[at];
      const east = isInner ? gains[at + 2] : 0;
      const south = isInner ? gains[at + 2 * columns] : 0;
      const across = isInner ? gains[at + 2 * columns + 2] : 0;
      if (Math.max(own, east, south, across) < MOST_SMOOTH_RATIO * Math.min(own, east, south, across)) {
        // Geometric means, which are plain means in decibels.
        gains[at + 1] = Math.sqrt(own * east);
        gains[at + columns] = Math.sqrt(own * south);
        gains[at + columns + 1] = Math.sqrt(gains[at + 1] * Math.sqrt(south * across));
        continue;
      }
      if (column + 1 < columns) wanted[count++] = at + 1;
      if (row + 1 < rows) wanted[count++] = at + columns;
      if (column + 1 < columns && row + 1 < rows) wanted[count++] = at + columns + 1;
    }
  }
  workOutWanted();
  return gains;
}
