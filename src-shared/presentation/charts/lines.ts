/** Curves and scattered points. */
import type { ChartConfiguration, LegendItem, Plugin } from 'chart.js';
import { shortened } from '../study/shortened';
import type { Interval } from '../../statistics/intervals';
import { Chart, type ChartPalette } from './chart';
import { fontOf, scaleOptions, seriesStyle, strokeWhisker, type Axis } from './style';

export interface Series {
  label: string;
  /** Picks the colour, dash and marker, so that one thing looks the same in every chart. */
  styleIndex: number;
  points: { x: number; y: number; interval?: Interval | null }[];
}

export interface Lines {
  series: Series[];
  x: Axis;
  y: Axis;
  /** Marks each point. The legend then shows markers, and otherwise dashes. */
  markers: boolean;
}

const MOST_LABEL_LETTERS = 32;
const NARROW_WIDTH_EM = 38;

/** Leaves room for the legend as it would wrap in a narrow chart. */
export function linesHeightEm(series: Series[]): number {
  let rows = 1;
  let usedEm = 0;
  for (const { label } of series) {
    const widthEm = 4 + 0.5 * Math.min(label.length, MOST_LABEL_LETTERS);
    if (usedEm + widthEm > NARROW_WIDTH_EM) [rows, usedEm] = [rows + 1, 0];
    usedEm += widthEm;
  }
  return 22 + 2 * rows;
}

function whiskers(series: Series[], palette: ChartPalette): Plugin {
  return {
    id: 'whiskers',
    beforeDatasetsDraw(chart) {
      const { ctx, scales } = chart;
      ctx.save();
      ctx.lineWidth = 1;
      series.forEach(({ points, styleIndex }, index) => {
        if (!chart.isDatasetVisible(index)) return;
        ctx.strokeStyle = seriesStyle(palette, styleIndex).colour;
        for (const { x, interval } of points) {
          if (!interval) continue;
          const [low, high] = interval.map((end) => [scales.x.getPixelForValue(x), scales.y.getPixelForValue(end)]);
          strokeWhisker(ctx, low, high, 0.25 * palette.fontSizePx);
        }
      });
      ctx.restore();
    },
  };
}

/** Chart.js's own line swatch is a flat box, whose two long sides fill each other's gaps. */
function dashedLabels(chart: Chart): LegendItem[] {
  return Chart.defaults.plugins.legend.labels.generateLabels(chart).map((item) => {
    const { borderDash } = chart.data.datasets[item.datasetIndex ?? 0] as { borderDash?: number[] };
    return { ...item, pointStyle: 'line', lineDash: borderDash };
  });
}

export function linesConfig({ series, x, y, markers }: Lines, palette: ChartPalette): ChartConfiguration {
  const size = palette.fontSizePx;
  const ends = series.flatMap(({ points }) => points.flatMap((point) => point.interval ?? []));
  const reach = ends.length > 0 ? { suggestedMin: Math.min(...ends), suggestedMax: Math.max(...ends) } : {};
  const datasets = series.map(({ label, styleIndex, points }) => {
    const { colour, dash, marker, hollow, rotationDeg } = seriesStyle(palette, styleIndex);
    return {
      label: shortened(label, MOST_LABEL_LETTERS),
      data: points.map((point) => ({ x: point.x, y: point.y })),
      borderColor: colour,
      backgroundColor: hollow ? `${colour}00` : colour,
      borderWidth: size / 7,
      borderDash: dash.map((length) => (length * size) / 12),
      pointStyle: marker,
      pointRotation: rotationDeg,
      pointBorderWidth: size / 9,
      pointRadius: markers ? size * (points.length > 1 ? 0.33 : 0.45) : 0,
      pointHoverRadius: size / 2,
      clip: markers ? (false as const) : 2,
    };
  });
  const swatch = markers ? { boxHeight: 0.65 * size } : { pointStyleWidth: 2.6 * size, generateLabels: dashedLabels };
  return {
    type: 'line',
    data: { datasets },
    options: {
      responsive: false,
      animation: false,
      layout: { padding: { top: size / 2, right: size } },
      interaction: { mode: 'nearest', intersect: false },
      scales: { x: scaleOptions(x, palette), y: { ...scaleOptions(y, palette), ...reach } },
      plugins: {
        legend: {
          position: 'bottom',
          maxHeight: Number.MAX_SAFE_INTEGER,
          labels: { ...swatch, usePointStyle: true, color: palette.text, font: fontOf(palette), padding: size },
        },
        tooltip: {
          usePointStyle: true,
          callbacks: {
            title: ([{ parsed }]) => x.format(parsed.x as number),
            label: ({ dataset, parsed }) => `${dataset.label}: ${y.format(parsed.y as number)}`,
          },
        },
      },
    },
    plugins: [whiskers(series, palette)],
  };
}
