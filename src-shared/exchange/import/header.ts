/** Finds the header of a table among its rows. */
import { isFilled, type Cell, type SourceRow, type SourceTable } from '../source';
import { isAngle, parseAngle } from './coordinates';
import { unitSpelled } from './fields';
import { recogniseHeader } from './header-names';
import type { ImportOptions } from './options';
import type { ProblemLog } from './problems';
import { keyOf, meansNothing, tidyName, wordsOf } from './words';

export interface HeadedTable extends SourceTable {
  /** Empty for a column with no title. */
  columns: string[];
  hasHeader: boolean;
}

const SEARCHED_ROWS = 60;

const textsOf = ({ cells }: SourceRow): string[] => Array.from(cells, (cell) => tidyName(String(cell ?? '')));
const isNumeric = (cell: Cell): boolean => isAngle(parseAngle(cell));

/** Data has at least its two coordinates. */
const looksLikeData = ({ cells }: SourceRow): boolean =>
  cells.filter(isNumeric).length >= 2 || cells.some((cell) => /\d[.,]\d{3}.*\d[.,]\d{3}/.test(String(cell)));

function headerIndex(rows: readonly SourceRow[], { columns }: ImportOptions): number {
  const chosen = new Set([...(columns?.keys() ?? [])].filter((title) => !/^\d+$/.test(title)).map(keyOf));
  const searched = rows.slice(0, SEARCHED_ROWS);
  const scores = searched.map((row) =>
    looksLikeData(row) ? 0 : textsOf(row).filter((text) => recogniseHeader(text) || chosen.has(keyOf(text))).length,
  );
  const most = Math.max(...scores);
  if (most >= 2) return scores.indexOf(most);
  // Titles that mean nothing to us still make a header, when they stand right above the data.
  const above = searched.findIndex(looksLikeData) - 1;
  const titles = searched[above]?.cells.filter(isFilled) ?? [];
  return titles.length >= 2 && !titles.some(isNumeric) ? above : -1;
}

function isUnitsRow(row: SourceRow): boolean {
  const texts = textsOf(row).filter((text) => text !== '' && !meansNothing(text));
  const isUnit = (text: string): boolean =>
    wordsOf(text).every((word) => unitSpelled(word) || /^(decimal|wgs|84|wgs84|agl|text|[nse])$/.test(word));
  return texts.length > 0 && texts.every(isUnit);
}

/** Joins "Lat Deg", "Lat Min", "Lat Sec" and "N/S" into the first of them. */
function joinSplitAngles(table: HeadedTable): HeadedTable {
  const columns = [...table.columns];
  const spans = columns.flatMap((title, first) => {
    if (!/itude$/.test(recogniseHeader(title)?.field ?? '')) return [];
    let end = first + 1;
    for (const part of [/^min(utes)?$|^m$/, /^sec(onds)?$|^s$/, /^(dir(ection)?|hem(i|isphere)?|ref|ns|ew)$/]) {
      if (part.test(keyOf(columns[end] ?? '').replace(/^(lat|long?|lng)(itude)?/, ''))) end++;
    }
    return end > first + 1 ? [[first, end]] : [];
  });
  if (spans.length === 0) return table;
  const rows = table.rows.map((row) => {
    const cells = [...row.cells];
    for (const [first, end] of spans)
      cells.fill('', first + 1, end)[first] = row.cells.slice(first, end).join(' ').trim();
    return { ...row, cells };
  });
  return { ...table, rows };
}

export function withHeader(table: SourceTable, options: ImportOptions, log: ProblemLog): HeadedTable {
  if (table.columns) return { ...table, columns: table.columns, hasHeader: true };
  const index = headerIndex(table.rows, options);
  if (index < 0) {
    const width = table.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    return { ...table, columns: Array<string>(width).fill(''), hasHeader: false };
  }
  for (const row of table.rows.slice(0, index).filter(looksLikeData)) {
    log.warn({ table, number: row.number }, 'left out: it stands above the header');
  }
  let columns = textsOf(table.rows[index]);
  let rows = table.rows.slice(index + 1);
  if (rows.length > 0 && isUnitsRow(rows[0])) {
    const units = textsOf(rows[0]).map((unit) => (meansNothing(unit) ? '' : unit.replace(/[()[\]]/g, '')));
    columns = columns.map((title, at) => {
      const stated = recogniseHeader(title)?.unit;
      return units[at] && (!stated || stated !== unitSpelled(units[at])) ? `${title} (${units[at]})` : title;
    });
    rows = rows.slice(1);
  }
  // A sheet's cells cannot have slipped sideways, so those beyond the header are only columns without a title.
  const width = table.delimiter ? 0 : rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  while (columns.length < width) columns.push('');
  return joinSplitAngles({ ...table, columns, rows, hasHeader: true });
}
