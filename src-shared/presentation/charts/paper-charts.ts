import { CURVES, paperCase } from '../../study/paper';
import type { SweepResult } from '../../study/result';
import { acrossAllocators, acrossCases } from '../study/slices';
import type { ChartDefinition } from './chart';
import { barChart, convergenceChart, sweepChart } from './study-charts';

/** More curves than these would lie on top of one another. */
const CONVERGENCE_RELAYS = [1, 2, 4, 6, 8];

export function paperCharts(result: SweepResult): ChartDefinition[] {
  const longRuns = acrossCases(result, CURVES.long);
  const usual = longRuns.entries.filter(({ of }) => CONVERGENCE_RELAYS.includes(of.value as number));
  const entries = (usual.length > 2 ? usual : longRuns.entries).map((entry, index) => ({ ...entry, index }));
  return [
    convergenceChart({ ...longRuns, entries }),
    ...(['utility', 'throughputBps', 'jain', 'guaranteesMet'] as const).map((id) => sweepChart(result, id)),
    barChart(acrossAllocators(result, paperCase(result)), 'elapsedMs'),
  ].filter((chart) => chart !== null);
}
