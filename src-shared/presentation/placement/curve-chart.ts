import type { ChartDefinition } from '../charts/chart';
import { linesConfig, linesHeightEm, type Series } from '../charts/lines';
import { metricAxis } from '../charts/style';
import type { Answer } from '../../placement/proposal';
import { targetOf, type TargetMeasure } from '../../placement/target';
import { curveStanding, formatCost, MEASURES } from './words';

/** The curve's points are the first series, in their order. */
export function costCurveChart({ curve, chosen }: Answer, measure: TargetMeasure): ChartDefinition {
  const records = curve.map(({ proposal }) => proposal);
  const ceiling = measure === 'guaranteesMet' ? 1 : Infinity;
  const points = records.map(({ proposed }) => {
    const { mean, ci95 } = proposed[measure] ?? { mean: 0, ci95: 0 };
    const interval: [number, number] = [Math.max(0, mean - ci95), Math.min(ceiling, mean + ci95)];
    return { x: proposed.cost, y: mean, interval };
  });
  const least = targetOf(chosen.proposal.request)?.[measure];
  const series: Series[] = [
    { label: 'Best plan found for its cost', styleIndex: 0, points },
    { label: curveStanding(chosen.proposal, chosen.proposal), styleIndex: 2, points: [points[curve.indexOf(chosen)]] },
  ];
  if (least !== undefined) {
    const ends = [points[0], points[points.length - 1]];
    series.push({ label: 'Target', styleIndex: 1, points: ends.map(({ x }) => ({ x, y: least })) });
  }

  const { label } = MEASURES[measure];
  const x = { title: 'Cost of the sites', format: (cost: number) => `Cost ${formatCost(cost)}` };
  const y = metricAxis(measure, Math.max(least ?? 0, ...points.map((point) => point.y)));
  return {
    id: `cost-against-${label.toLowerCase().replaceAll(' ', '-')}`,
    title: `${label} against cost`,
    caption: `On ${chosen.proposal.drops} fresh drops, with 95% intervals.`,
    heightEm: linesHeightEm(series) - 3,
    config(palette) {
      const config = linesConfig({ series, x, y, markers: true }, palette);
      const [, answer, target] = config.data.datasets;
      Object.assign(answer, {
        order: -1,
        pointStyle: 'circle',
        pointRadius: 0.6 * palette.fontSizePx,
        pointHoverRadius: 0.7 * palette.fontSizePx,
      });
      if (target) Object.assign(target, { pointStyle: 'line', pointRadius: 0, pointHoverRadius: 0 });
      return config;
    },
    table: [
      ['cost', 'relays', measure, 'low', 'high', 'target'],
      ...records.map((record, index) => {
        const { x: cost, y: mean, interval } = points[index];
        return [cost, record.proposed.relays, mean, ...interval, curveStanding(record, chosen.proposal)];
      }),
    ],
  };
}
