/** Level bars, each with its name, its interval and its value beside it, so that no legend is needed. */
import type { Chart, ChartConfiguration, Plugin } from 'chart.js';
import { shortened } from '../study/shortened';
import type { Reading } from '../study/figure-text';
import type { ChartPalette } from './chart';
import { fontOf, scaleOptions, seriesStyle, strokeWhisker, type Axis } from './style';

export interface Bar {
  label: string;
  /** Null draws no bar, and `absent` in its place. */
  reading: Reading | null;
  absent?: string;
}

const MOST_LABEL_LETTERS = 40;
/** Chart.js clips an axis that asks for more than half of the width. */
const MOST_LABEL_SHARE = 0.44;
const VALUE_WIDTH_EM = 6;

export function barsHeightEm(barCount: number): number {
  return 4.5 + 2.1 * barCount;
}

function fitted(label: string, { ctx, width }: Chart, palette: ChartPalette): string {
  const roomPx = MOST_LABEL_SHARE * (width - VALUE_WIDTH_EM * palette.fontSizePx);
  let letters = MOST_LABEL_LETTERS;
  ctx.save();
  ctx.font = `${palette.fontSizePx}px ${palette.fontFamily}`;
  while (letters > 6 && ctx.measureText(shortened(label, letters)).width > roomPx) letters--;
  ctx.restore();
  return shortened(label, letters);
}

function whiskersAndValues(bars: Bar[], axis: Axis, palette: ChartPalette): Plugin {
  return {
    id: 'whiskersAndValues',
    afterDatasetsDraw({ ctx, scales: { x, y } }) {
      ctx.save();
      ctx.strokeStyle = palette.text;
      ctx.lineWidth = 1.25;
      ctx.font = `${palette.fontSizePx}px ${palette.fontFamily}`;
      ctx.textAlign = 'left';
      ctx.textBaseline = 'middle';
      bars.forEach(({ reading, absent = '–' }, index) => {
        const level = y.getPixelForValue(index);
        const ends = reading?.interval ?? [reading?.value ?? 0, reading?.value ?? 0];
        const [low, high] = ends.map((end) => x.getPixelForValue(end));
        strokeWhisker(ctx, [low, level], [high, level], 0.3 * palette.fontSizePx);
        ctx.fillStyle = reading ? palette.text : palette.mutedText;
        ctx.fillText(reading ? axis.format(reading.value) : absent, high + 0.5 * palette.fontSizePx, level);
      });
      ctx.restore();
    },
  };
}

export function barsConfig(bars: Bar[], axis: Axis, palette: ChartPalette): ChartConfiguration {
  const reach = Math.max(0, ...bars.map(({ reading }) => reading?.interval?.[1] ?? reading?.value ?? 0));
  return {
    type: 'bar',
    data: {
      labels: bars.map(({ label }) => shortened(label, MOST_LABEL_LETTERS)),
      datasets: [
        {
          data: bars.map(({ reading }) => reading?.value ?? null),
          // Pale enough for the whisker to show on it.
          backgroundColor: bars.map((_, index) => `${seriesStyle(palette, index).colour}99`),
          maxBarThickness: 1.4 * palette.fontSizePx,
        },
      ],
    },
    options: {
      responsive: false,
      animation: false,
      indexAxis: 'y',
      layout: { padding: { right: VALUE_WIDTH_EM * palette.fontSizePx } },
      scales: {
        x: { ...scaleOptions(axis, palette), min: 0, suggestedMax: reach || 1 },
        y: {
          grid: { display: false },
          border: { color: palette.grid },
          ticks: {
            color: palette.text,
            font: fontOf(palette),
            autoSkip: false,
            callback(_, index) {
              return fitted(bars[index].label, this.chart, palette);
            },
          },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([{ dataIndex }]) => shortened(bars[dataIndex].label, 60),
            label: ({ dataIndex }) => {
              const { value, interval } = bars[dataIndex].reading as Reading;
              return `${axis.format(value)}${interval ? ` (95%: ${interval.map(axis.format).join(' to ')})` : ''}`;
            },
          },
        },
      },
    },
    plugins: [whiskersAndValues(bars, axis, palette)],
  };
}
