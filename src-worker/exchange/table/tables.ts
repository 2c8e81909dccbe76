/** From a file to rows whose columns have their meanings. Sites and measurements both come this way. */
import { ENCODING_LABELS, LOCAL_GRID } from '#shared/exchange/options';
import type { TablePreview } from '#shared/exchange/preview';
import type { PickedFile } from '#shared/host/host';
import { crsIn } from '../../geo/crs';
import { readSource } from '../formats/formats';
import { CellReader } from './cells';
import type { Column } from './column';
import { choiceFor, hasPosition, mapColumns, reportColumns } from './columns';
import type { TableContext } from './context';
import { isAngle, parseAngle } from './coordinates';
import { withHeader, type HeadedTable } from './header';
import { quoted, RowFault } from './problems';
import { projectionOf, type Projection } from './projection';
import { positionOfRow, type Position } from './row-position';
import { isFilled, type SourceRow, type SourceTable } from './source';
import { keyOf, meansNothing, tidyName } from './words';

interface MappedTable {
  table: HeadedTable;
  columns: Column[];
}

export interface ReadTable extends MappedTable {
  /**
   * Visits each row that has a point or a polygon, with the reader at that row. A RowFault that `visit` throws, or that
   * the position has, goes to `onFault`, which by default rejects the row.
   */
  eachRow(
    visit: (position: Position, reader: CellReader, row: SourceRow) => void,
    onFault?: (fault: RowFault, reader: CellReader) => void,
  ): void;
}

const SUMMARY = /^(grand |sub-?)?(totals?|sum|average|mean|summe|gesamt|合计|总计)\s*:?$/i;

function chosenTables(tables: SourceTable[], { options: { sheet }, log }: TableContext): SourceTable[] {
  if (sheet === undefined) return tables;
  const chosen =
    tables.find((each) => each.sheet === sheet) ??
    tables.find((each) => each.sheet && keyOf(each.sheet) === keyOf(sheet));
  const names = tables.flatMap((each) => (each.sheet === undefined ? [] : quoted(each.sheet))).join(', ');
  if (!chosen) log.fail(null, `there is no sheet named ${quoted(sheet)}; the file has ${names || 'no sheets'}`);
  return chosen ? [chosen] : [];
}

/** The tables that have positions in them. One whose position is a guess counts only if no other has titles for it. */
function usableTables(mapped: MappedTable[], { options, log }: TableContext): MappedTable[] {
  const all = mapped.flatMap(({ columns }) => columns);
  const titles = [...new Set(all.map(({ title }) => quoted(title)))].slice(0, 30).join(', ');
  for (const key of options.columns?.keys() ?? []) {
    if (!all.some((column) => choiceFor(column, key)))
      log.fail(null, `there is no column ${quoted(key)}; the columns are ${titles}`);
  }
  const positioned = mapped.filter(({ table, columns }) => hasPosition(table, columns));
  const titled = positioned.filter(
    ({ table, columns }) => table.hasHeader && columns.some(({ field, guessed }) => field && !guessed),
  );
  const usable = titled.length > 0 ? titled : positioned;
  if (usable.length === 0 && mapped.some(({ table }) => table.rows.length > 0)) {
    const found = mapped.some(({ table }) => table.hasHeader) ? `The columns are ${titles}.` : 'No header was found.';
    log.fail(null, `there are no columns for both latitude and longitude, or for both x and y. ${found}`, {
      option: 'columns',
    });
    return [];
  }
  for (const { table } of mapped.filter((each) => !usable.includes(each) && each.table.sheet !== undefined)) {
    log.warn(null, `sheet ${quoted(table.sheet as string)} was not read, because it has no columns for a position`);
  }
  if (usable.length > 1) {
    log.warn(null, `the sheets ${usable.map(({ table }) => quoted(table.sheet as string)).join(', ')} were all read`, {
      option: 'sheet',
    });
  }
  return usable;
}

/** Why a row is not about a place at all, if it is not. */
function asideReason(row: SourceRow, table: HeadedTable, reader: CellReader): string | undefined {
  if (table.rowNoun !== 'row') return undefined;
  const filled = row.cells.filter(isFilled);
  const first = String(filled[0]).trim();
  if (filled.every((cell) => meansNothing(String(cell)))) return 'it holds no values';
  if (SUMMARY.test(first) && (!reader.filled('type') || SUMMARY.test(reader.text('type') ?? '')))
    return 'it is a row of totals';
  if (filled.length > 1 && row.cells.every((cell, index) => String(cell).trim() === (table.columns[index] ?? ''))) {
    return 'it repeats the header';
  }
  if (filled.length > 1 || reader.filled('position') || reader.filled('shape')) return undefined;
  const hasNumber = (['latitude', 'longitude', 'x', 'y'] as const).some((id) =>
    isAngle(parseAngle(reader.text(id) ?? '')),
  );
  return hasNumber ? undefined : `it has no position, only the text ${quoted(first)}`;
}

/** The row's position, or why it is left out. */
function positionOrReason(
  row: SourceRow,
  table: HeadedTable,
  reader: CellReader,
  projection: Projection,
): Position | string {
  const aside = asideReason(row, table, reader);
  if (aside) return aside;
  if (table.delimiter && row.cells.slice(table.columns.length).some(isFilled)) {
    const counts = `${row.cells.length} cells, and the header has ${table.columns.length}`;
    throw new RowFault(
      `this row has ${counts}. A name or a number with ${quoted(table.delimiter)} in it needs quotes around it.`,
    );
  }
  const position = positionOfRow(row, reader, projection.crsOf(reader));
  if (position === 'unsurveyed') return 'a position of 0, 0 means that it has not been surveyed yet';
  if (!position && table.rowNoun === 'row') {
    const column = (['latitude', 'position', 'x', 'shape'] as const).map((id) => reader.titleOf(id)).find(Boolean);
    throw new RowFault('the position is missing', { column });
  }
  if (!position) return 'it has no geometry';
  const isEmpty = position.points.length + position.polygons.length === 0;
  return isEmpty ? `a ${position.others[0]} is neither a point nor a polygon` : position;
}

function rowVisitor(
  { table, columns }: MappedTable,
  projection: Projection,
  context: TableContext,
): ReadTable['eachRow'] {
  const { log } = context;
  return (visit, onFault = (fault, reader) => log.reject(reader.place, fault)) => {
    const reader = new CellReader(table, columns, context);
    for (const row of projection.unknown ? [] : table.rows) {
      reader.moveTo(row);
      try {
        const position = positionOrReason(row, table, reader, projection);
        if (typeof position !== 'string') visit(position, reader, row);
        else reader.warn(`left out: ${position}`, { named: position.includes('0, 0') });
      } catch (fault) {
        if (!(fault instanceof RowFault)) throw fault;
        onFault(fault, reader);
      }
    }
  };
}

/** Throws an InputError when the file cannot be read at all. Any other fault goes to the log. */
export function readTables(
  file: PickedFile,
  given: Omit<TableContext, 'crs'>,
): { tables: ReadTable[]; preview: Omit<TablePreview, 'problems' | 'failed'> } {
  const { options, log, epsg } = given;
  const context = { ...given, crs: options.crs && options.crs !== LOCAL_GRID ? crsIn(epsg, options.crs) : undefined };
  const { format, tables, warnings, guessedEncoding } = readSource(file.bytes, file.name, options);
  if (guessedEncoding) {
    const { label, sample } = guessedEncoding;
    log.warn(null, `the text is not UTF-8, and was read as ${ENCODING_LABELS[label]}, which gives ${quoted(sample)}`, {
      option: 'encoding',
    });
  }
  for (const warning of warnings) log.warn(null, tidyName(warning));

  const mapped = chosenTables(tables, context).map((each): MappedTable => {
    const table = withHeader(each, file.name, context);
    return { table, columns: mapColumns(table, context) };
  });
  const usable = usableTables(mapped, context);
  const projections = usable.map(({ table, columns }) => {
    reportColumns(table, columns, context);
    return projectionOf(table, columns, context);
  });
  const shown = (usable.length > 0 ? usable : mapped).flatMap(({ columns }) => columns);
  return {
    tables: usable.map((each, at) => ({ ...each, eachRow: rowVisitor(each, projections[at], context) })),
    preview: {
      format,
      guessedEncoding: guessedEncoding?.label,
      sheets: tables.flatMap(({ sheet }) => sheet ?? []),
      columns: shown
        .filter(({ title }, index) => shown.findIndex((other) => other.title === title) === index)
        .map(({ parts, rank, ...column }) => column),
      projected: projections.find(({ projected }) => projected)?.projected,
    },
  };
}
