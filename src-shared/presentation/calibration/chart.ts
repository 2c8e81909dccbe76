import type { ChartDataset } from 'chart.js';
import type { Calibration } from '../../calibration/result';
import { roundTo } from '../../units';
import type { ChartDefinition } from '../charts/chart';
import { linesConfig } from '../charts/lines';
import { decibels } from './words';

const AXIS_STEP_DB = 10;

export function measuredAgainstPredicted({ shown }: Calibration): ChartDefinition {
  const losses = shown.flatMap(({ measuredDb, beforeDb, afterDb }) => [measuredDb, beforeDb, afterDb]);
  const min = AXIS_STEP_DB * Math.floor(Math.min(...losses) / AXIS_STEP_DB);
  const max = AXIS_STEP_DB * Math.ceil(Math.max(...losses) / AXIS_STEP_DB);
  const cloud = (key: 'beforeDb' | 'afterDb'): { x: number; y: number }[] =>
    shown.map((point) => ({ x: point[key], y: point.measuredDb }));
  return {
    id: 'measured-against-predicted',
    title: 'Measured against predicted',
    caption: 'Above the line, the model is too hopeful.',
    heightEm: 14,
    config(palette) {
      const series = [
        { label: 'Exact', styleIndex: 7, points: [min, max].map((lossDb) => ({ x: lossDb, y: lossDb })) },
        { label: 'After', styleIndex: 0, points: cloud('afterDb') },
        { label: 'Before', styleIndex: 1, points: cloud('beforeDb') },
      ];
      const [x, y] = ['Predicted', 'Measured'].map((side) => ({
        title: `${side} loss (dB)`,
        format: decibels,
        min,
        max,
      }));
      const config = linesConfig({ series, x, y, markers: true }, palette);
      const [exact, ...clouds] = config.data.datasets as ChartDataset<'line'>[];
      Object.assign(exact, { pointRadius: 0, pointStyle: 'line', borderDash: [], borderWidth: 1.25 });
      const crowded = shown.length > 300;
      for (const dataset of clouds) {
        const backgroundColor = `${dataset.borderColor}${crowded ? '55' : 'cc'}`;
        Object.assign(dataset, {
          showLine: false,
          pointBorderWidth: 0,
          pointRadius: crowded ? 1.75 : 3,
          backgroundColor,
        });
      }
      return config;
    },
    table: [
      ['distance_m', 'measured_db', 'predicted_before_db', 'predicted_after_db'],
      ...shown.map((point) =>
        [point.distanceM, point.measuredDb, point.beforeDb, point.afterDb].map((value) => roundTo(value, 2)),
      ),
    ],
  };
}
