/** Finds the header of a table among its rows. */
import { isFilled, type Cell, type SourceRow, type SourceTable } from './source';
import { isAngle, parseAngle } from './coordinates';
import { unitSpelled } from '#shared/exchange/fields';
import { recogniseHeader } from './titles';
import type { ImportOptions } from '#shared/exchange/options';
import type { ProblemLog } from './problems';
import { keyOf, meansNothing, tidyName, wordsOf } from './words';

export interface HeadedTable extends SourceTable {
  /** Empty for a column with no title. */
  columns: string[];
  hasHeader: boolean;
  /** The file's name without its folder and extension, which may tell what the rows are. */
  fileStem: string;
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

/** A header may take two rows, with groups above names. A title that was merged over both is saved in the upper one. */
function headerTitles(rows: readonly SourceRow[], index: number): { titles: string[]; last: number } {
  const knownIn = (row?: SourceRow): number =>
    row && !looksLikeData(row) ? textsOf(row).filter((text) => recogniseHeader(text)?.sure).length : 0;
  const last = knownIn(rows[index + 1]) >= 2 && !isUnitsRow(rows[index + 1]) ? index + 1 : index;
  const lower = textsOf(rows[last]);
  const upper =
    knownIn(rows[last - 1]) > 0 && rows[last - 1].cells.filter(isFilled).length > 1 ? textsOf(rows[last - 1]) : [];
  const width = Math.max(lower.length, last > index ? upper.length : 0);
  const titles = Array.from(
    { length: width },
    (_, at) => lower[at] || (recogniseHeader(upper[at] ?? '') ? upper[at] : ''),
  );
  return { titles, last };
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

export function withHeader(
  source: SourceTable,
  fileName: string,
  options: ImportOptions,
  log: ProblemLog,
): HeadedTable {
  const table = { ...source, fileStem: fileName.replace(/^.*[\\/]|\.\w+$/gs, '') };
  if (table.columns) return { ...table, columns: table.columns, hasHeader: true };
  const index = headerIndex(table.rows, options);
  if (index < 0) {
    const width = table.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    return { ...table, columns: Array<string>(width).fill(''), hasHeader: false };
  }
  for (const row of table.rows.slice(0, index).filter(looksLikeData)) {
    log.warn({ table, number: row.number }, 'left out: it stands above the header');
  }
  const { titles, last } = headerTitles(table.rows, index);
  let columns = titles;
  let rows = table.rows.slice(last + 1);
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
