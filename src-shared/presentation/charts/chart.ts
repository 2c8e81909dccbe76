/** A chart is defined once, and drawn both on screen and in the report. */
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';

Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Legend, Title, Tooltip);

/** With the parts that these charts use registered. */
export { Chart };

export interface ChartPalette {
  text: string;
  mutedText: string;
  grid: string;
  /** Opaque, as #rrggbb. */
  series: readonly string[];
  fontFamily: string;
  fontSizePx: number;
}

export const LIGHT_SERIES = [
  '#1d5fd1',
  '#d1580a',
  '#0b8a5f',
  '#a23bb5',
  '#8a6d00',
  '#0e8aa8',
  '#c62850',
  '#566072',
  '#4d7c0f',
];
export const DARK_SERIES = [
  '#6ea8ff',
  '#ff9d57',
  '#3fcf9b',
  '#d98ae8',
  '#e3c545',
  '#55cbe8',
  '#ff7d9a',
  '#aab3c2',
  '#a3d65c',
];

export const PRINT_PALETTE: ChartPalette = {
  text: '#1a2230',
  mutedText: '#525c6b',
  grid: '#e1e5eb',
  series: LIGHT_SERIES,
  fontFamily: 'sans-serif',
  fontSizePx: 12,
};

export type CsvTable = (string | number | null)[][];

export interface ChartDefinition {
  /** Fit for a file name. */
  id: string;
  title: string;
  /** What is shown, and how to read it. The configuration draws neither this nor the title. */
  caption: string;
  /** The height that suits it, in multiples of the font size. */
  heightEm: number;
  /** A new object each time, since Chart.js changes what it is given. It is neither responsive nor animated. */
  config(palette: ChartPalette): ChartConfiguration;
  /** The numbers drawn, header first. */
  table: CsvTable;
}
