/** A study's figures as tiles and tables. */
import { formatPercent } from '#shared/presentation/format';
import { servedText } from '#shared/presentation/study/homes';
import { metricText, METRICS, SERVICE_METRIC_IDS, type MetricId } from '#shared/presentation/study/metrics';
import type { Entry } from '#shared/presentation/study/slices';
import type { StudyTable } from '#shared/presentation/study/tables';
import { beside, callout, columnWidth, stack, textPiece } from '../pdf/blocks';
import type { Block, Piece } from '../pdf/flow';
import type { Sheet } from '../pdf/sheet';
import { tableBlocks, type Table } from '../pdf/table';
import { COLOURS, STYLES } from '../pdf/theme';

const TILE_GUTTER = 12;
const VALUE = { size: 16, leading: 21, colour: COLOURS.navy, bold: true };

/** The four figures that matter most, each with its interval, or else with the words that `aside` gives. */
export function figureTiles(
  sheet: Sheet,
  { of, row }: Pick<Entry, 'of' | 'row'>,
  aside?: (id: MetricId) => string,
): Piece {
  const ids: MetricId[] = of.homes
    ? SERVICE_METRIC_IDS
    : ['utility', of.guaranteedUsers > 0 ? 'guaranteesMet' : 'jain', 'throughputBps', 'edgeRateBps'];
  const width = columnWidth(sheet.width, ids.length, TILE_GUTTER);
  const tiles = ids.map((id) => {
    const { value, interval } = metricText(id, row, true, of.homes);
    const unserved = id === 'edgeRateBps' && row.edgeRateBps === 0 && row.unservedShare > 0;
    const ownAside = unserved ? `${formatPercent(row.unservedShare)} of users get no rate` : interval;
    return stack([
      { height: 5, draw: (x, y) => sheet.rule(x, y, width, COLOURS.strongLine, 0.6) },
      textPiece(sheet, METRICS[id].label, width, { ...STYLES.caption, bold: true }),
      textPiece(sheet, id === 'homesServed' ? servedText(of) : value, width, VALUE),
      textPiece(sheet, aside?.(id) || ownAside, width, STYLES.fine),
    ]);
  });
  return beside(tiles, width + TILE_GUTTER);
}

export function studyTableBlocks(sheet: Sheet, table: StudyTable, changes: Partial<Table> = {}): Block[] {
  return tableBlocks(sheet, { ...table, groups: [{ rows: table.rows }], ...changes });
}

export function outdatedCallout(sheet: Sheet, text: string): Block {
  return callout(sheet, 'bad', 'These results are outdated', text);
}
