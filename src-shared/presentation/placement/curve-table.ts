/** The cost curve as a table. */
import type { CurvePoint, ProposalRecord } from '../../placement/schema';
import { figureFor, homesWanted, targetOf, type TargetMeasure } from '../../placement/target';
import { activeRelays } from '../../project/scenario';
import { formatInteger } from '../format';
import { formatMoney } from '../money';
import { MEASURES } from './words';

export const FURTHER_HOME_NOTE =
  'Each further home is the extra cost over the extra homes, from the last cheaper plan that is good value.';

/** What the curve's points were measured in. */
export function curveMeasures({ curve = [], proposed }: ProposalRecord): TargetMeasure[] {
  if (curve.some(({ record }) => !record)) return ['served'];
  return (['served', 'guaranteesMet', 'utility', 'edgeRateBps'] as const).filter((each) => figureFor(proposed, each));
}

export function meetsTargetAt({ record, homes }: CurvePoint, { request }: ProposalRecord): boolean {
  return record
    ? record.targetMet === true
    : homes !== undefined && homes.served >= homesWanted(targetOf(request) ?? {}, homes.total);
}

/** One that is cheaper than the answer, and passes, failed on the search's drops. */
export function curveStanding(point: CurvePoint, answer: ProposalRecord): string {
  if (point.chosen) return answer.targetMet ? 'Cheapest' : 'Closest';
  if (!meetsTargetAt(point, answer)) return 'Missed';
  if (point.cost >= answer.proposed.cost) return 'Met';
  return point.record ? 'Borderline' : 'Missed';
}

/**
 * For each point, what each further home costs on the way to it: the slope of the curve's lower convex hull. A plain
 * step from the point before would jump about, since it may swap one set of sites for another.
 */
export function costsPerFurtherHome(curve: readonly CurvePoint[]): (number | null)[] {
  const slope = (from: CurvePoint, to: CurvePoint): number =>
    (to.cost - from.cost) / ((to.homes?.served ?? 0) - (from.homes?.served ?? 0));
  const hull: CurvePoint[] = [];
  for (const point of curve) {
    while (hull.length > 1 && slope(hull[hull.length - 2], hull[hull.length - 1]) > slope(hull[hull.length - 2], point))
      hull.pop();
    hull.push(point);
  }
  return curve.map((point) => {
    const each = point === hull[0] ? NaN : slope(hull.filter(({ cost }) => cost < point.cost).at(-1) ?? point, point);
    return each > 0 && Number.isFinite(each) ? each : null;
  });
}

export function curveTable(answer: ProposalRecord, currency?: string): { columns: string[]; rows: string[][] } {
  const { curve = [] } = answer;
  const measures = curveMeasures(answer).filter((measure) => measure !== 'served');
  const further = costsPerFurtherHome(curve);
  const homeColumns = answer.proposed.homes ? ['Homes', 'To survey', 'Each further home'] : [];
  return {
    columns: ['Target', 'Cost', 'Relays', ...homeColumns, ...measures.map((measure) => MEASURES[measure].label)],
    rows: curve.map((point, at) => {
      const { cost, homes, record } = point;
      const each = further[at];
      return [
        curveStanding(point, answer),
        formatMoney(cost, currency),
        String(activeRelays(point).length),
        ...(homes
          ? [
              formatInteger(homes.served),
              formatInteger(homes.needSurvey),
              each === null ? '–' : formatMoney(each, currency),
            ]
          : []),
        ...measures.map((measure) =>
          MEASURES[measure].format((record && figureFor(record.proposed, measure)?.mean) ?? NaN),
        ),
      ];
    }),
  };
}
