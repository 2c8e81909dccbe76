/** What all charts share. Series differ in dash and marker as well as colour, so that they read in greyscale. */
import type { FontSpec, PointStyle } from 'chart.js';
import { METRICS, type MetricId } from '../study/metrics';
import type { ChartPalette } from './chart';

const DASHES = [[], [7, 3], [2, 2.5], [9, 3, 2, 3], [4, 4], [13, 4], [8, 3, 2, 3, 2, 3], [2, 6]];
const MARKERS: PointStyle[] = ['circle', 'rect', 'triangle', 'rectRot'];

export interface SeriesStyle {
  colour: string;
  dash: number[];
  marker: PointStyle;
  hollow: boolean;
  rotationDeg: number;
}

export function seriesStyle(palette: ChartPalette, index: number): SeriesStyle {
  const round = Math.floor(index / DASHES.length);
  return {
    colour: palette.series[index % palette.series.length],
    dash: DASHES[(index + round) % DASHES.length],
    marker:
      round === 0 ? MARKERS[index % MARKERS.length] : (['crossRot', 'triangle', 'cross', 'star'] as const)[index % 4],
    hollow: Math.floor(index / MARKERS.length) % 2 === 1,
    rotationDeg: round > 0 && index % 4 === 1 ? 180 : 0,
  };
}

export function fontOf(palette: ChartPalette): Partial<FontSpec> {
  return { family: palette.fontFamily, size: palette.fontSizePx };
}

export interface Axis {
  title: string;
  /** Of a value in a tooltip or beside a bar. */
  format(value: number): string;
  tick?(value: number): string;
  log?: boolean;
  min?: number;
  max?: number;
  /** Ticks at these values, and at no others. */
  at?: number[];
}

export function plainTick(value: number): string {
  return Number(value.toPrecision(6)).toLocaleString('en-US', { maximumFractionDigits: 8 }).replace('-', '−');
}

export function metricAxis(id: MetricId, largest: number): Axis {
  const { label, unit, format } = METRICS[id];
  if (id === 'guaranteesMet' || id === 'shareOfBest' || id === 'load')
    return { title: label, format, tick: percentTick };
  if (unit !== 'bit/s') return { title: unit ? `${label} (${unit})` : id === 'jain' ? 'Jain’s index' : label, format };
  const [factor, prefix] = largest >= 2e6 ? [1e6, 'M'] : [1e3, 'k'];
  return { title: `${label} (${prefix}bit/s)`, format, tick: (value) => plainTick(value / factor) };
}

export function percentTick(share: number): string {
  return `${plainTick(100 * share)}%`;
}

function powersOfTen(least: number, most: number): number[] {
  const first = Math.ceil(Math.log10(least) - 1e-9);
  const powers = Array.from(
    { length: Math.floor(Math.log10(most) + 1e-9) - first + 1 },
    (_, step) => 10 ** (first + step),
  );
  if (powers.length > 2) return powers;
  const steps = [10 ** (first - 1), ...powers].flatMap((power) => [power, 2 * power, 5 * power]);
  return steps.filter((value) => value >= least && value <= most);
}

export function scaleOptions(axis: Axis, palette: ChartPalette): object {
  const font = fontOf(palette);
  return {
    type: axis.log ? 'logarithmic' : 'linear',
    min: axis.min,
    max: axis.max,
    title: { display: true, text: axis.title, color: palette.mutedText, font },
    grid: { color: palette.grid, tickLength: 4 },
    border: { color: palette.grid },
    ticks: {
      color: palette.mutedText,
      font,
      maxRotation: 0,
      maxTicksLimit: axis.at ? 14 : 8,
      callback: axis.tick ?? plainTick,
    },
    afterBuildTicks(scale: { min: number; max: number; ticks: { value: number }[] }) {
      const values = axis.at ?? (axis.log ? powersOfTen(scale.min, scale.max) : null);
      if (values) scale.ticks = values.map((value) => ({ value }));
    },
  };
}

export function strokeWhisker(
  context: CanvasRenderingContext2D,
  [x1, y1]: number[],
  [x2, y2]: number[],
  capPx: number,
): void {
  const [capX, capY] = x1 === x2 ? [capPx, 0] : [0, capPx];
  if (x1 === x2 && y1 === y2) return;
  context.beginPath();
  context.moveTo(x1, y1);
  context.lineTo(x2, y2);
  for (const [x, y] of [
    [x1, y1],
    [x2, y2],
  ]) {
    context.moveTo(x - capX, y - capY);
    context.lineTo(x + capX, y + capY);
  }
  context.stroke();
}
