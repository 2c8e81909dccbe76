/** A study's figures as tiles and tables. */
import { formatPercent } from '#shared/presentation/format';
import { servedText } from '#shared/presentation/study/homes';
import { metricText, METRICS, SERVICE_METRIC_IDS, type MetricId } from '#shared/presentation/study/metrics';
import type { Entry } from '#shared/presentation/study/slices';
import type { StudyTable } from '#shared/presentation/study/tables';
import { callout, tiles } from '../pdf/blocks';
import type { Block, Piece } from '../pdf/flow';
import type { Sheet } from '../pdf/sheet';
import { tableBlocks, type Table } from '../pdf/table';

/** The four figures that matter most, each with its interval, or else with the words that `aside` gives. */
export function figureTiles(
  sheet: Sheet,
  { of, row }: Pick<Entry, 'of' | 'row'>,
  aside?: (id: MetricId) => string,
): Piece {
  const ids: MetricId[] = of.homes
    ? SERVICE_METRIC_IDS
    : ['utility', of.guaranteedUsers > 0 ? 'guaranteesMet' : 'jain', 'throughputBps', 'edgeRateBps'];
  const figures = ids.map((id): [string, string, string] => {
    const { value, interval } = metricText(id, row, true, of.homes);
    const unserved = id === 'edgeRateBps' && row.edgeRateBps === 0 && row.unservedShare > 0;
    const ownAside = unserved ? `${formatPercent(row.unservedShare)} of users get no rate` : interval;
    return [METRICS[id].label, id === 'homesServed' ? servedText(of) : value, aside?.(id) || ownAside];
  });
  return tiles(sheet, figures);
}

export function studyTableBlocks(sheet: Sheet, table: StudyTable, changes: Partial<Table> = {}): Block[] {
  return tableBlocks(sheet, { ...table, groups: [{ rows: table.rows }], ...changes });
}

export function outdatedCallout(sheet: Sheet, text: string): Block {
  return callout(sheet, 'bad', 'These results are outdated', text);
}
