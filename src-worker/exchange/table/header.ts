/** Finds the header of a table among its rows. */
import { isFilled, type Cell, type SourceRow, type SourceTable } from './source';
import { isAngle, parseAngle } from './coordinates';
import type { TableContext } from './context';
import { unitSpelled } from './vocabulary';
import { isSure, recogniseTitle, titleMeanings } from './titles';
import type { TableOptions } from '#shared/exchange/options';
import type { ProblemLog } from './problems';
import { keyOf, meansNothing, tidyName, wordsOf } from './words';

export interface HeadedTable extends SourceTable {
  /** Empty for a column with no title. */
  columns: string[];
  hasHeader: boolean;
  /** The lines above the header. */
  notes: string[];
  /** The file's name without its folder and extension, which may tell what the rows are. */
  fileStem: string;
}

const SEARCHED_ROWS = 60;

const textsOf = ({ cells }: SourceRow): string[] => Array.from(cells, (cell) => tidyName(String(cell ?? '')));
const isNumeric = (cell: Cell): boolean => isAngle(parseAngle(cell));

/** Data has at least its two coordinates. */
const looksLikeData = ({ cells }: SourceRow): boolean =>
  cells.filter(isNumeric).length >= 2 || cells.some((cell) => /\d[.,]\d{3}.*\d[.,]\d{3}/.test(String(cell)));

function headerIndex(rows: readonly SourceRow[], { columns }: TableOptions): number {
  const chosen = new Set([...(columns?.keys() ?? [])].filter((title) => !/^\d+$/.test(title)).map(keyOf));
  const searched = rows.slice(0, SEARCHED_ROWS);
  const scores = searched.map((row) => {
    const texts = looksLikeData(row) ? [] : textsOf(row);
    // A note may mention a field or two, but seldom more, each in a cell of its own.
    const mentions = texts.filter((text) => titleMeanings(text).length > 0).length;
    return Math.max(
      mentions > 2 ? mentions : 0,
      texts.filter((text) => recogniseTitle(text) || chosen.has(keyOf(text))).length,
    );
  });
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
    row && !looksLikeData(row) ? textsOf(row).filter((text) => titleMeanings(text).some(isSure)).length : 0;
  const last = knownIn(rows[index + 1]) >= 2 && !isUnitsRow(rows[index + 1]) ? index + 1 : index;
  const lower = textsOf(rows[last]);
  const upper =
    knownIn(rows[last - 1]) > 0 && rows[last - 1].cells.filter(isFilled).length > 1 ? textsOf(rows[last - 1]) : [];
  const width = Math.max(lower.length, last > index ? upper.length : 0);
  const titles = Array.from(
    { length: width },
    (_, at) => lower[at] || (recogniseTitle(upper[at] ?? '') ? upper[at] : ''),
  );
  return { titles, last };
}

function isUnitsRow(row: SourceRow): boolean {
  const texts = textsOf(row).filter((text) => text !== '' && !meansNothing(text));
  const isUnit = (text: string): boolean =>
    wordsOf(text).every(
      (word) =>
        unitSpelled(word) ||
        /^(decimal|wgs|84|wgs84|agl|amsl|asl|text|min(utes)?|sec(onds)?|hem(isphere)?|w|[nse])$/.test(word),
    );
  return texts.length > 0 && texts.every(isUnit);
}

/** Rows that are commented out, unless all are, as when a first column numbers them #1, #2. */
function withoutComments(table: HeadedTable, log: ProblemLog): HeadedTable {
  if (!table.rows.some(({ commented }) => commented) || table.rows.every(({ commented }) => commented)) return table;
  for (const { number, cells } of table.rows.filter(({ commented }) => commented))
    log.warn({ table, number, name: String(cells[0]) }, 'left out: it is commented out', { named: true });
  return { ...table, rows: table.rows.filter(({ commented }) => !commented) };
}

export function withHeader(source: SourceTable, fileName: string, { options, log }: TableContext): HeadedTable {
  const table = { ...source, notes: [], fileStem: fileName.replace(/^.*[\\/]|\.\w+$/gs, '') };
  if (table.columns) return { ...table, columns: table.columns, hasHeader: true };
  const index = headerIndex(table.rows, options);
  if (index < 0) {
    const width = table.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const notes = table.rows.filter(({ commented }) => commented).map(({ cells }) => cells.join(' '));
    return withoutComments({ ...table, columns: Array<string>(width).fill(''), hasHeader: false, notes }, log);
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
      const stated = recogniseTitle(title)?.unit;
      return units[at] && (!stated || stated !== unitSpelled(units[at])) ? `${title} (${units[at]})` : title;
    });
    rows = rows.slice(1);
  }
  // A sheet's cells cannot have slipped sideways, so those beyond the header are only columns without a title.
  const width = table.delimiter ? 0 : rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  while (columns.length < width) columns.push('');
  const notes = table.rows.slice(0, index).map(({ cells }) => cells.join(' '));
  return withoutComments({ ...table, columns, rows, hasHeader: true, notes }, log);
}
