/** Hills and woods from a seed. Only exact arithmetic is used, so every machine makes the same ground. */
import type { GeoPosition } from '../geo/earth';
import { encodeRaster } from '../terrain/encoding';
import { COVER_KIND_IDS, type Terrain } from '../terrain/schema';

const CELL_M = 30;
const HEIGHT_STEP_M = 0.25;
const PER_KM = 1000 / CELL_M;
const LEVELS = 2048;
const STEEPEST = 0.3;
const SMOOTHING_PASSES = 10;

/** Perlin's gradient noise: smooth, within about ±0.7, with features one unit across. */
function noise(seed: number, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const slope = (east: number, north: number): number => {
    let hash = Math.imul(column + east, 0x27d4eb2d) ^ Math.imul(row + north, 0x165667b1) ^ Math.imul(seed, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return ((hash >> 16) * (x - column - east) + ((hash << 16) >> 16) * (y - row - north)) / 0x8000;
  };
  const across = ease(x - column);
  const south = (1 - across) * slope(0, 0) + across * slope(1, 0);
  const north = (1 - across) * slope(0, 1) + across * slope(1, 1);
  return south + ease(y - row) * (north - south);
}

function ease(t: number): number {
  return t * t * t * (10 + t * (6 * t - 15));
}

/** Round hills between winding valleys, from about 0 to 1: noise folded at zero. */
function uplandOf(seed: number, side: number): Float32Array {
  return new Float32Array(side * side).map((_, at) => {
    const x = (at % side) / PER_KM;
    const y = Math.floor(at / side) / PER_KM;
    const broad = noise(seed, x / 3.3, y / 3.3) + 0.25 * noise(seed + 1, 0.8 * x, 0.8 * y);
    return 0.1 + Math.abs(broad) + 0.05 * noise(seed + 2, 2.7 * x, 2.7 * y) + 0.03 * noise(seed + 3, 9.7 * x, 9.7 * y);
  });
}

/** Floods the upland from its rim, lowest cell first. Each cell drains into the one that reached it. */
function drainage(upland: Float32Array, side: number): { order: number[]; downstream: Int32Array } {
  const downstream = new Int32Array(side * side).fill(-1);
  const order: number[] = [];
  const waiting = Array.from({ length: LEVELS }, (): number[] => []);
  let lowest = 0;
  const reach = (at: number, from: number): void => {
    const level = Math.min(LEVELS - 1, Math.floor(LEVELS * upland[at]));
    downstream[at] = from;
    waiting[level].push(at);
    lowest = Math.min(lowest, level);
  };
  for (let along = 0; along < side; along++) {
    for (const at of [along, side * side - 1 - along, along * side, along * side + side - 1]) {
      if (downstream[at] < 0) reach(at, at);
    }
  }
  const around = [-1, 1, -side, side, -side - 1, -side + 1, side - 1, side + 1];
  while (lowest < LEVELS) {
    const at = waiting[lowest].pop();
    if (at === undefined) lowest++;
    else {
      order.push(at);
      for (const step of around) if (downstream[at + step] === -1) reach(at + step, at);
    }
  }
  return { order, downstream };
}

/** A stream's slope falls with the root of the area that it drains (Flint's law). Hillsides rise from the streams. */
function heightsM(seed: number, side: number): Float32Array {
  const upland = uplandOf(seed, side);
  const { order, downstream } = drainage(upland, side);
  const drained = new Float32Array(side * side).fill(1);
  for (let next = order.length - 1; next >= 0; next--) drained[downstream[order[next]]] += drained[order[next]];
  const heights = upland.map((share) => 100 + 350 * share);
  for (const at of order)
    heights[at] =
      heights[downstream[at]] + CELL_M * Math.min(STEEPEST, (0.2 + 2.2 * upland[at]) / Math.sqrt(drained[at]));
  const inner = (visit: (at: number) => void, backwards = false): void => {
    for (let at = side + 1; at < heights.length - side - 1; at++) visit(backwards ? heights.length - 1 - at : at);
  };
  for (const way of [1, -1]) {
    inner((at) => {
      const beside = Math.min(heights[at - way], heights[at - way * side]);
      const across = Math.min(heights[at - way * side - 1], heights[at - way * side + 1]);
      heights[at] = Math.min(heights[at], beside + STEEPEST * CELL_M, across + STEEPEST * CELL_M * Math.SQRT2);
    }, way < 0);
  }
  upland.forEach((share, at) => (heights[at] += 130 * share));
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    inner(
      (at) => {
        heights[at] =
          (heights[at - 1] + heights[at + 1] + heights[at - side] + heights[at + side] + 4 * heights[at]) / 8;
      },
      pass % 2 > 0,
    );
  }
  return heights;
}

/** A square about the origin, with woods on some of its steeper slopes. */
export function inventedGround(seed: number, origin: GeoPosition, radiusM: number): Terrain {
  const middle = Math.ceil(radiusM / CELL_M);
  const side = 2 * middle + 1;
  const lattice = {
    columns: side,
    rows: side,
    toColumn: [middle, PER_KM, 0, 0, 0, 0, 0, 0, 0, 0],
    toRow: [middle, 0, -PER_KM, 0, 0, 0, 0, 0, 0, 0],
  };
  const heights = heightsM(seed, side);
  const cover = new Float32Array(side * side);
  const trees = COVER_KIND_IDS.indexOf('trees');
  for (let at = 0; at < heights.length; at++) {
    const xKm = ((at % side) - middle) / PER_KM;
    const yKm = (middle - Math.floor(at / side)) / PER_KM;
    if (at < side || at % side === 0) continue;
    const slope = (Math.abs(heights[at] - heights[at - 1]) + Math.abs(heights[at] - heights[at - side])) / CELL_M;
    const wooded = noise(seed + 10, 1.1 * xKm, 1.1 * yKm) + 0.3 * noise(seed + 11, 4 * xKm, 4 * yKm);
    if (wooded + slope > 0.42) cover[at] = trees;
  }
  return {
    origin,
    bounds: { westM: -radiusM, southM: -radiusM, eastM: radiusM, northM: radiusM },
    heights: encodeRaster({ ...lattice, values: heights }, HEIGHT_STEP_M),
    cover: encodeRaster({ ...lattice, values: cover }, 1),
    surface: false,
    sources: [
      { kind: 'heights', name: 'Invented hills', attribution: 'The ground is invented, and shows no real place.' },
      { kind: 'cover', name: 'Invented woods' },
    ],
  };
}
