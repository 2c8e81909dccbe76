/** Hillshade, tints and contours, for the screen and the report. */
import { contours } from 'd3-contour';
import { gridPoint, type GridFrame } from '../../coverage/grid';
import type { Picture } from './paint';
import type { Theme } from './scales';

/** Row by row from the north-west. Missing ground is NaN. */
export interface Relief extends GridFrame {
  heightsM: Float32Array;
  coverM: Float32Array;
}

export interface Contour {
  heightM: number;
  /** Every fifth, which is drawn heavier. */
  isIndex: boolean;
  /** Each as x, y, x, y… on the plane. */
  lines: Float32Array[];
}

type Rgb = readonly [number, number, number];

const STYLES: Record<Theme, Record<'low' | 'high' | 'cover' | 'shadow' | 'light', Rgb> & { alphas: number[] }> = {
  light: {
    low: [232, 238, 226],
    high: [252, 247, 236],
    cover: [176, 208, 170],
    shadow: [38, 48, 78],
    light: [255, 255, 250],
    alphas: [0.42, 0.34],
  },
  dark: {
    low: [30, 37, 48],
    high: [52, 59, 71],
    cover: [30, 66, 54],
    shadow: [2, 4, 12],
    light: [214, 228, 255],
    alphas: [0.56, 0.17],
  },
};

/** Slopes are exaggerated towards this mean, so that gentle country still shows its form. */
const TELLING_SLOPE = 0.3;
const MOST_EXAGGERATION = 8;
/** Cover this tall gets the whole of its tint. */
const FULL_COVER_M = 18;
const MOST_CONTOURS = 22;
const MOST_TRACED_SQUARES = 300;

function heightRangeM({ heightsM }: Relief): [lowM: number, highM: number] {
  let [lowM, highM] = [Infinity, -Infinity];
  for (const heightM of heightsM) {
    if (heightM < lowM) lowM = heightM;
    if (heightM > highM) highM = heightM;
  }
  return [lowM, highM];
}

/** Opaque, and clear where ground is missing: lighter with height, and green under cover. It goes below the coverage. */
export function paintTint(relief: Relief, theme: Theme): Picture {
  const { columns, rows, heightsM, coverM } = relief;
  const { low, high, cover } = STYLES[theme];
  const [lowM, highM] = heightRangeM(relief);
  const rgba = new Uint8ClampedArray(4 * heightsM.length);
  for (let at = 0; at < heightsM.length; at++) {
    if (Number.isNaN(heightsM[at])) continue;
    const up = (heightsM[at] - lowM) / (highM - lowM || 1);
    const covered = Math.min(1, coverM[at] / FULL_COVER_M);
    for (let channel = 0; channel < 3; channel++) {
      const bare = low[channel] + up * (high[channel] - low[channel]);
      rgba[4 * at + channel] = bare + covered * (cover[channel] - bare);
    }
    rgba[4 * at + 3] = 255;
  }
  return { widthPx: columns, heightPx: rows, rgba };
}

/** Shadow and light from the north-west, clear on level ground. It goes above the coverage, which keeps its hue. */
export function paintHillshade({ bounds, columns, rows, heightsM }: Relief, theme: Theme): Picture {
  const { shadow, light, alphas } = STYLES[theme];
  const acrossM = (2 * (bounds.eastM - bounds.westM)) / columns;
  const upM = (2 * (bounds.northM - bounds.southM)) / rows;
  const [eastward, northward] = [new Float32Array(heightsM.length), new Float32Array(heightsM.length)];
  let slopeSum = 0;
  let known = 0;
  for (let at = 0; at < heightsM.length; at++) {
    const column = at % columns;
    eastward[at] = (heightsM[column < columns - 1 ? at + 1 : at] - heightsM[column > 0 ? at - 1 : at]) / acrossM;
    northward[at] = (heightsM[at < columns ? at : at - columns] - (heightsM[at + columns] ?? heightsM[at])) / upM;
    const slope = Math.sqrt(eastward[at] ** 2 + northward[at] ** 2);
    if (Number.isNaN(slope)) continue;
    slopeSum += slope;
    known++;
  }
  const gain = Math.min(MOST_EXAGGERATION, (TELLING_SLOPE * known) / slopeSum);
  const rgba = new Uint8ClampedArray(4 * heightsM.length);
  for (let at = 0; at < heightsM.length; at++) {
    const east = gain * eastward[at];
    const north = gain * northward[at];
    // Lambert's law for a light 45° up, less what level ground gets.
    const lit = 2 * ((1 + Math.SQRT1_2 * (east - north)) / Math.sqrt(1 + east * east + north * north) - 1);
    const colour = lit < 0 ? shadow : light;
    for (let channel = 0; channel < 3; channel++) rgba[4 * at + channel] = colour[channel];
    rgba[4 * at + 3] = (255 * alphas[lit < 0 ? 0 : 1] * Math.abs(lit)) / Math.sqrt(0.6 + lit * lit);
  }
  return { widthPx: columns, heightPx: rows, rgba };
}

/** At a round interval that suits the range of heights. A line ends where the ground does. */
export function contoursOf(relief: Relief): { intervalM: number; contours: Contour[] } {
  const [lowM, highM] = heightRangeM(relief);
  const intervalM = [1, 2, 5, 10, 20, 50, 100, 200].find((stepM) => highM - lowM <= MOST_CONTOURS * stepM) ?? 500;
  const stride = Math.ceil(Math.max(relief.columns, relief.rows) / MOST_TRACED_SQUARES);
  const [columns, rows] = [Math.ceil(relief.columns / stride), Math.ceil(relief.rows / stride)];
  const heightsM = Array.from(
    { length: columns * rows },
    (_, at) => relief.heightsM[stride * (Math.floor(at / columns) * relief.columns + (at % columns))],
  );
  const isKnown = (column: number, row: number): boolean =>
    column >= 0 && column < columns && Number.isFinite(heightsM[row * columns + column]);
  const tracer = contours().size([columns, rows]);

  function linesAlong(ring: number[][]): Float32Array[] {
    const lines: number[][] = [[]];
    for (const [x, y] of ring) {
      const [column, row] = [x - 0.5, y - 0.5];
      const { xM, yM } = gridPoint(relief, stride * column, stride * row);
      const [c, r] = [Math.round(column), Math.round(row)];
      const onGround =
        isKnown(c - 1, r) && isKnown(c + 1, r) && isKnown(c, r - 1) && isKnown(c, r + 1) && isKnown(c, r);
      if (onGround) lines[lines.length - 1].push(xM, yM);
      else lines.push([]);
    }
    return lines.filter((line) => line.length > 12).map((line) => Float32Array.from(line));
  }

  const traced: Contour[] = [];
  for (let level = Math.floor(lowM / intervalM) + 1; level * intervalM < highM; level++) {
    const rings = tracer.contour(heightsM, level * intervalM).coordinates.flat();
    traced.push({ heightM: level * intervalM, isIndex: level % 5 === 0, lines: rings.flatMap(linesAlong) });
  }
  return { intervalM, contours: traced };
}
