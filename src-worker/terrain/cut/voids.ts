/** Small holes in the heights are filled from the ground around them. Large ones stay, since a hill could hide there. */
import { spacingM, type Grid } from '#shared/terrain/encoding';

/** A void is small if none of it lies farther than this from real ground. */
export const MOST_FILL_DEPTH_M = 300;
const SMOOTHING_PASSES = 30;

export interface Filled {
  filledVoids: number;
  filledPosts: number;
}

/** Fills ring by ring from the rim, then relaxes towards Laplace's equation. False, with nothing filled, if too deep. */
function fillVoid({ values, columns }: Grid, posts: Int32Array, rings: number): boolean {
  const sides = [-1, 1, -columns, columns];
  const meanAround = (at: number): number => {
    let [sum, count] = [0, 0];
    for (const step of sides) {
      if (Number.isNaN(values[at + step])) continue;
      sum += values[at + step];
      count++;
    }
    return sum / count;
  };
  let left = posts;
  for (let ring = 0; ring < rings && left.length > 0; ring++) {
    const means = Float32Array.from(left, meanAround);
    left.forEach((at, index) => (values[at] = means[index]));
    left = left.filter((at) => Number.isNaN(values[at]));
  }
  if (left.length > 0) {
    for (const at of posts) values[at] = NaN;
    return false;
  }
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) for (const at of posts) values[at] = meanAround(at);
  return true;
}

/** What is open to the grid's edge is the end of the data, and no void. */
export function fillSmallVoids(grid: Grid): Filled {
  const { values, columns } = grid;
  const rings = Math.max(1, Math.round(MOST_FILL_DEPTH_M / spacingM(grid)));
  const filled = { filledVoids: 0, filledPosts: 0 };
  const seen = new Uint8Array(values.length);
  const posts = new Int32Array(values.length);
  let count = 0;
  const join = (at: number): void => {
    if (seen[at] || !Number.isNaN(values[at])) return;
    seen[at] = 1;
    posts[count++] = at;
  };
  for (let start = 0; start < values.length; start++) {
    count = 0;
    join(start);
    let open = false;
    for (let next = 0; next < count; next++) {
      const at = posts[next];
      const column = at % columns;
      open ||= column === 0 || column === columns - 1 || at < columns || at >= values.length - columns;
      if (column > 0) join(at - 1);
      if (column < columns - 1) join(at + 1);
      join(at - columns);
      join(at + columns);
    }
    if (count === 0 || open || !fillVoid(grid, posts.subarray(0, count), rings)) continue;
    filled.filledVoids++;
    filled.filledPosts += count;
  }
  return filled;
}
