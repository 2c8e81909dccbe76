import type { ChartDefinition } from '../charts/chart';
import { linesConfig, linesHeightEm, type Series } from '../charts/lines';
import { metricAxis } from '../charts/style';
import type { ProposalRecord } from '../../placement/schema';
import { figureFor, homesWanted, targetOf, type TargetMeasure } from '../../placement/target';
import { activeRelays } from '../../project/scenario';
import { formatInteger } from '../format';
import { formatMoney } from '../money';
import { curveMeasures, curveStanding } from './curve-table';
import { MEASURES } from './words';

/** The curve's points are the first series, in their order. */
export function costCurveChart(
  answer: ProposalRecord,
  currency?: string,
  measure: TargetMeasure = curveMeasures(answer)[0],
): ChartDefinition {
  const { curve = [], request, proposed, drops } = answer;
  const inHomes = measure === 'served';
  const ceiling = measure === 'guaranteesMet' ? 1 : Infinity;
  const points = curve.map(({ cost, homes, record }): Series['points'][number] => {
    if (inHomes) return { x: cost, y: homes?.served ?? 0 };
    const { mean, ci95 } = (record && figureFor(record.proposed, measure)) ?? { mean: 0, ci95: 0 };
    return { x: cost, y: mean, interval: [Math.max(0, mean - ci95), Math.min(ceiling, mean + ci95)] };
  });
  const asked = targetOf(request)?.[measure];
  const least = inHomes && asked !== undefined ? homesWanted({ served: asked }, proposed.homes?.total ?? 0) : asked;
  const series: Series[] = [
    { label: 'Best plan found for its cost', styleIndex: 0, points },
    {
      label: answer.targetMet ? 'Cheapest' : 'Closest',
      styleIndex: 2,
      points: points.filter((_, at) => curve[at].chosen),
    },
  ];
  if (least !== undefined) {
    const ends = points.filter((_, at) => at === 0 || at === points.length - 1);
    series.push({ label: 'Target', styleIndex: 1, points: ends.map(({ x }) => ({ x, y: least })) });
  }

  const { label } = MEASURES[measure];
  const x = {
    title: currency ? `Cost, ${currency}` : 'Cost',
    format: (cost: number) => `Cost ${formatMoney(cost, currency)}`,
  };
  const y = inHomes
    ? { title: label, format: formatInteger }
    : metricAxis(measure, Math.max(least ?? 0, ...points.map((point) => point.y)));
  return {
    id: `cost-against-${label.toLowerCase().replaceAll(' ', '-')}`,
    title: `${label} against cost`,
    caption: inHomes
      ? 'Where the curve flattens, further homes cost more.'
      : `On ${drops} fresh drops, with 95% intervals.`,
    heightEm: linesHeightEm(series) - 3,
    config(palette) {
      const config = linesConfig({ series, x, y, markers: true }, palette);
      const [, chosen, target] = config.data.datasets;
      Object.assign(chosen, {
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
      ...curve.map((point, at) => {
        const { x: cost, y: mean, interval } = points[at];
        return [cost, activeRelays(point).length, mean, ...(interval ?? [mean, mean]), curveStanding(point, answer)];
      }),
    ],
  };
}
