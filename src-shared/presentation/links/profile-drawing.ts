/** A path profile as SVG paths and words, which the screen and the report both draw. */
import { RADIANS_PER_DEGREE } from '../../geo/plane';
import type { LinkProfile } from '../../links/profile';
import { roundStep } from '../../units';
import { plainTick } from '../charts/style';
import { CLEARANCES, formatHeight } from './words';

const LIGHT = {
  sky: '#f2f7fd',
  grid: '#dde5f0',
  ink: '#18202e',
  muted: '#566175',
  ground: '#e6dcc8',
  groundEdge: '#8a7550',
  bulge: '#c4b391',
  cover: '#7fb685',
  ray: '#1f5fd6',
  beam: '#8e44c4',
  good: '#0b7048',
  warn: '#a86400',
  bad: '#c62f2a',
};
export type ProfileColour = keyof typeof LIGHT;
export const PROFILE_COLOURS: Record<'light' | 'dark', Record<ProfileColour, string>> = {
  light: LIGHT,
  dark: {
    sky: '#111722',
    grid: '#232c3b',
    ink: '#e6eaf2',
    muted: '#9eaabe',
    ground: '#3b362d',
    groundEdge: '#b5a27c',
    bulge: '#6b5f47',
    cover: '#3f7d52',
    ray: '#7aabff',
    beam: '#d19af5',
    good: '#5ed3a0',
    warn: '#f0bd62',
    bad: '#ff918a',
  },
};

export interface PathMark {
  path: string;
  fill?: ProfileColour;
  stroke?: ProfileColour;
  width?: number;
  opacity?: number;
  dash?: [number, number];
}

export interface TextMark {
  text: string;
  x: number;
  /** Of the middle of the capitals. */
  y: number;
  align: 'left' | 'centre' | 'right';
  colour: ProfileColour;
  bold?: boolean;
}

/** In pixels, painted in this order. */
export interface ProfileDrawing {
  /** The path to which `inside` is clipped. */
  plot: string;
  inside: PathMark[];
  over: PathMark[];
  texts: TextMark[];
}

export const PROFILE_FONT_PX = 10.5;
const LETTER_PX = 0.56 * PROFILE_FONT_PX;
const EDGES = { left: 40, right: 2, top: 17, bottom: 16 };
/** Inside the plot: beside the masts, over the highest point, and under the lowest ground, where the key goes. */
const ROOM = { side: 12, top: 14, bottom: 22 };
const LOBE_DEPTH_DB = 20;

type Pixel = [x: number, y: number];

const line = (points: Pixel[]): string => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
const area = (points: Pixel[]): string => `${line(points)}Z`;
const box = (x: number, y: number, width: number, height: number): string => `M${x} ${y}h${width}v${height}h${-width}Z`;
const disc = ([x, y]: Pixel, r: number): string =>
  `M${(x - r).toFixed(1)} ${y.toFixed(1)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;

function multiples(step: number, least: number, most: number): number[] {
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, at) => (first + at) * step);
}

/** The ground rides on the Earth's bulge, so that the ray is straight. */
class Frame {
  readonly left = EDGES.left;
  readonly top = EDGES.top;
  readonly right: number;
  readonly bottom: number;
  readonly lengthM: number;
  readonly groundM: number[];
  readonly topM: number[];
  readonly rayM: number[];
  readonly lowestM: number;
  readonly pxPerM: { along: number; up: number };

  constructor(
    readonly profile: LinkProfile,
    width: number,
    height: number,
  ) {
    const { distancesM, groundM, coverM, bulgeM, fresnelRadiiM, from, to } = profile;
    const last = distancesM.length - 1;
    const [txM, rxM] = [groundM[0] + from.heightM, groundM[last] + to.heightM];
    this.right = width - EDGES.right;
    this.bottom = height - EDGES.bottom;
    this.lengthM = distancesM[last];
    this.groundM = groundM.map((heightM, i) => heightM + bulgeM[i]);
    this.topM = this.groundM.map((heightM, i) => heightM + coverM[i]);
    this.rayM = distancesM.map((atM) => txM + ((rxM - txM) * atM) / this.lengthM);
    this.lowestM = Math.min(...groundM);
    const highestM = Math.max(...this.rayM.map((rayM, i) => Math.max(rayM + fresnelRadiiM[i], this.topM[i])));
    this.pxPerM = {
      along: (this.right - this.left - 2 * ROOM.side) / this.lengthM,
      up: (this.bottom - this.top - ROOM.top - ROOM.bottom) / (highestM - this.lowestM),
    };
  }

  x(distanceM: number): number {
    return this.left + ROOM.side + distanceM * this.pxPerM.along;
  }

  y(heightM: number): number {
    return this.bottom - ROOM.bottom - (heightM - this.lowestM) * this.pxPerM.up;
  }

  trace(heightsM: number[]): Pixel[] {
    return heightsM.map((heightM, i) => [this.x(this.profile.distancesM[i]), this.y(heightM)]);
  }

  /** Carried level to the sides of the plot. */
  widened(points: Pixel[]): Pixel[] {
    return [[this.left, points[0][1]], ...points, [this.right, points[points.length - 1][1]]];
  }

  under(points: Pixel[]): string {
    return area([...this.widened(points), [this.right, this.bottom], [this.left, this.bottom]]);
  }
}

function axes(frame: Frame): { grid: PathMark; texts: TextMark[] } {
  const { left, right, top, bottom, lengthM, lowestM, pxPerM } = frame;
  const heightsM = multiples(roundStep(22 / pxPerM.up), lowestM, lowestM + (frame.y(lowestM) - top - 4) / pxPerM.up);
  const distancesM = multiples(roundStep(52 / pxPerM.along), 0, lengthM);
  const [unit, perUnitM] = lengthM >= 1000 ? ['km', 1000] : ['m', 1];
  const lines = [
    ...heightsM.map((heightM) => `M${left} ${frame.y(heightM).toFixed(1)}H${right}`),
    ...distancesM.map((atM) => `M${frame.x(atM).toFixed(1)} ${top}V${bottom}`),
  ];
  const texts = [
    ...heightsM.map((heightM): TextMark => {
      return { text: `${plainTick(heightM)} m`, x: left - 4, y: frame.y(heightM), align: 'right', colour: 'muted' };
    }),
    ...distancesM.map((atM): TextMark => {
      const text = atM === 0 ? '0' : `${plainTick(atM / perUnitM)} ${unit}`;
      const x = Math.min(frame.x(atM), right - (text.length * LETTER_PX) / 2);
      return { text, x, y: bottom + 9, align: 'centre', colour: 'muted' };
    }),
  ];
  return { grid: { path: lines.join(''), stroke: 'grid', width: 0.75 }, texts };
}

/** The lobe about the antenna and its axis along the path, with their angles stretched as the heights are. */
function beamMarks(frame: Frame): PathMark[] {
  const { beam } = frame.profile;
  if (!beam) return [];
  const [x, y] = [frame.x(0), frame.y(frame.rayM[0])];
  const towards = (belowDeg: number, lengthPx: number): Pixel => {
    const angle = Math.atan2(Math.tan(belowDeg * RADIANS_PER_DEGREE) * frame.pxPerM.up, frame.pxPerM.along);
    return [x + lengthPx * Math.cos(angle), y + lengthPx * Math.sin(angle)];
  };
  const reachPx = 0.2 * (frame.right - frame.left);
  const lobe = beam.belowDeg.map((belowDeg, at) =>
    towards(belowDeg, reachPx * Math.max(0, 1 - beam.attenuationDb[at] / LOBE_DEPTH_DB) ** 2),
  );
  const axis = towards(beam.belowDeg[beam.attenuationDb.indexOf(0)], 2 * frame.right);
  return [
    { path: area([[x, y], ...lobe]), fill: 'beam', opacity: 0.14 },
    { path: area([[x, y], ...lobe]), stroke: 'beam', width: 0.75, opacity: 0.7 },
    { path: line([[x, y], axis]), stroke: 'beam', width: 1, dash: [6, 4], opacity: 0.8 },
  ];
}

/** As many entries as fit, along the foot of the plot. */
function key({ profile, left, right, bottom }: Frame): { marks: PathMark[]; texts: TextMark[] } {
  const entries: [string, Omit<PathMark, 'path'>][] = [['First Fresnel zone', { fill: 'ray', opacity: 0.4 }]];
  if (profile.coverM.some((heightM) => heightM > 0)) entries.push(['Cover', { fill: 'cover' }]);
  if (profile.beam) entries.push(['Beam', { fill: 'beam', opacity: 0.55 }]);
  const bulgeM = Math.max(...profile.bulgeM);
  entries.push([`Earth’s bulge, ${bulgeM < 0.1 ? 'under 0.1 m' : formatHeight(bulgeM)}`, { fill: 'bulge' }]);
  const marks: PathMark[] = [];
  const texts: TextMark[] = [];
  let x = left + ROOM.side;
  for (const [text, paint] of entries) {
    const end = x + 12 + text.length * LETTER_PX;
    if (end > right) break;
    marks.push({ path: box(x, bottom - 14, 8, 8), ...paint });
    texts.push({ text, x: x + 12, y: bottom - 10, align: 'left', colour: 'ink' });
    x = end + 8;
  }
  return { marks, texts };
}

function obstacleMarks(frame: Frame): { marks: PathMark[]; texts: TextMark[] } {
  const { obstacle, distancesM } = frame.profile;
  if (!obstacle) return { marks: [], texts: [] };
  const { index, gapM, clearance } = obstacle;
  const colour = CLEARANCES[clearance].tone;
  const [x, topY, rayY] = [frame.x(distancesM[index]), frame.y(frame.topM[index]), frame.y(frame.rayM[index])];
  const text = `${formatHeight(Math.abs(gapM))} ${gapM > 0 ? 'to spare' : 'too high'}`;
  const halfPx = (text.length * LETTER_PX) / 2 + 4;
  const labelX = Math.max(frame.x(0) + halfPx + 4, Math.min(x, frame.x(frame.lengthM) - halfPx - 4));
  const labelY = Math.max(frame.top + 8, Math.min(topY, rayY) - 16);
  return {
    marks: [
      { path: `M${x} ${labelY}V${Math.max(topY, rayY)}`, stroke: colour, width: 1, dash: [2, 2] },
      { path: box(labelX - halfPx, labelY - 7, 2 * halfPx, 14), fill: 'sky', opacity: 0.9 },
      { path: disc([x, topY], 3.5), fill: colour, stroke: 'sky', width: 1.25 },
    ],
    texts: [{ text, x: labelX, y: labelY, align: 'centre', colour, bold: true }],
  };
}

function endNames({ profile, left, right, top }: Frame): TextMark[] {
  const mostLetters = Math.floor((right - left) / 2 / LETTER_PX) - 10;
  return [profile.from, profile.to].map(({ name, heightM }, end) => {
    const letters = Array.from(name);
    const shown = letters.length > mostLetters ? `${letters.slice(0, mostLetters - 1).join('')}…` : name;
    const [x, align] = end ? [right, 'right' as const] : [left, 'left' as const];
    return { text: `${shown}, ${formatHeight(heightM)}`, x, y: top - 9, align, colour: 'ink', bold: true };
  });
}

export function profileDrawing(profile: LinkProfile, width: number, height: number): ProfileDrawing {
  const frame = new Frame(profile, width, height);
  const [ground, top, ray] = [frame.groundM, frame.topM, frame.rayM].map((heightsM) => frame.trace(heightsM));
  const [upper, lower] = [1, -1].map((side) =>
    frame.trace(frame.rayM.map((rayM, i) => rayM + side * profile.fresnelRadiiM[i])),
  );
  const zone = area([...upper, ...lower.reverse()]);
  const bulge = profile.bulgeM.map((bulgeM, i): Pixel => [ray[i][0], frame.bottom - 2 - bulgeM * frame.pxPerM.up]);
  const plot = box(frame.left, frame.top, frame.right - frame.left, frame.bottom - frame.top);
  const [scales, legend, obstacle] = [axes(frame), key(frame), obstacleMarks(frame)];
  const blocked = profile.obstacle?.clearance === 'blocked';
  return {
    plot,
    inside: [
      { path: plot, fill: 'sky' },
      scales.grid,
      ...beamMarks(frame),
      { path: area([...top, ...[...ground].reverse()]), fill: 'cover' },
      { path: frame.under(ground), fill: 'ground' },
      { path: frame.under(bulge), fill: 'bulge' },
      { path: line(frame.widened(ground)), stroke: 'groundEdge', width: 1.25 },
      { path: zone, fill: 'ray', opacity: 0.16 },
      { path: zone, stroke: 'ray', width: 0.6, opacity: 0.55 },
      { path: line([ray[0], ray[ray.length - 1]]), stroke: 'ray', width: 1.5, ...(blocked && { dash: [5, 3] }) },
      ...legend.marks,
    ],
    over: [
      ...[0, ray.length - 1].flatMap((end): PathMark[] => [
        { path: line([ground[end], ray[end]]), stroke: 'ink', width: 2 },
        { path: disc(ray[end], 3.25), fill: 'ink', stroke: 'sky', width: 1 },
      ]),
      ...obstacle.marks,
    ],
    texts: [...scales.texts, ...legend.texts, ...obstacle.texts, ...endNames(frame)],
  };
}
