/** A path profile from a table with the columns `distance_m`, `ground_m` and, optionally, `cover_m`. */
import { InputError } from '#shared/errors';
import { UNITS, type UnitId } from '#shared/exchange/fields';
import { readSource } from '../exchange/formats/formats';
import { evidentDecimalMark, parseNumber } from '../exchange/table/numbers';
import { quoted } from '../exchange/table/problems';
import { isFilled, type Cell, type SourceRow, type SourceTable } from '../exchange/table/source';
import { unitSpelled } from '../exchange/table/vocabulary';
import { keyOf } from '../exchange/table/words';
import type { Profile } from '../radio/path-loss/p1812';

/** Ground beyond these heights is a void's marker. */
const RANGES_M = { distance: [0, 1e7], ground: [-500, 9000], cover: [0, 1000] };
type Quantity = keyof typeof RANGES_M;
const LENGTH_UNITS: (UnitId | undefined)[] = ['m', 'km', 'ft', 'mi'];
/** A spreadsheet's errors, such as #N/A and #REF!, are not comments. */
const COMMENT = /^\s*#(?![A-Z/0]+[!?]?$|#+$)/;

interface Column {
  index: number;
  title: string;
  unit: UnitId;
}
type Columns = Partial<Record<Quantity, Column>>;

function columnsOf(titles: Cell[], fileName: string): Columns {
  const columns: Columns = {};
  titles.forEach((cell, index) => {
    const title = String(cell).trim();
    const [, quantity, spelling] = /^(distance|ground|cover)(?:height)?(.*)$/.exec(keyOf(title)) ?? [];
    const unit = spelling === '' ? 'm' : unitSpelled(spelling ?? '');
    if (!unit || !LENGTH_UNITS.includes(unit)) return;
    if (quantity in columns) throw new InputError(`there are two columns for the ${quantity}`, fileName);
    columns[quantity as Quantity] = { index, title, unit };
  });
  return columns;
}

function findTable(tables: SourceTable[], fileName: string): SourceTable & { found: Columns; width: number } {
  for (const table of tables) {
    const headers = table.columns ? [table.columns] : table.rows.slice(0, 60).map(({ cells }) => cells);
    for (const [at, titles] of headers.entries()) {
      const found = columnsOf(titles, fileName);
      if (!found.distance || !found.ground) continue;
      const isData = ({ cells }: SourceRow): boolean =>
        cells.some(isFilled) && !COMMENT.test(String(cells[0])) && String(cells) !== String(titles);
      return {
        ...table,
        found,
        width: titles.length,
        rows: table.rows.slice(table.columns ? 0 : at + 1).filter(isData),
      };
    }
  }
  throw new InputError('a profile needs columns titled distance_m and ground_m, and may have cover_m', fileName);
}

/** The steps may be uneven. The first row is under the transmitter, and the last under the receiver. */
export function readProfile(bytes: Uint8Array, fileName: string): Profile {
  const { rows, found, width, delimiter, rowNoun } = findTable(readSource(bytes, fileName).tables, fileName);
  if (rows.length < 3) {
    throw new InputError(
      `a profile needs both ends and a point between them, but has ${rows.length} of the 3`,
      fileName,
    );
  }
  const placeOf = (row: SourceRow): string => `${fileName}, ${rowNoun} ${row.number}`;
  const split = delimiter && rows.find(({ cells }) => cells.slice(width).some(isFilled));
  if (split)
    throw new InputError(`this row has ${split.cells.length} cells, and the header has ${width}`, placeOf(split));
  const texts = rows.flatMap(({ cells }) => Object.values(found).map(({ index }) => String(cells[index] ?? '')));
  const commas = delimiter !== ',' && texts.some((text) => text.includes(','));
  const thousandsMark = (evidentDecimalMark(texts) ?? (commas ? ',' : '.')) === '.' ? ',' : '.';

  const valuesOf = (quantity: Quantity): Float64Array =>
    Float64Array.from(rows, (row) => {
      const column = found[quantity];
      const cell = column && row.cells[column.index];
      const place = `${placeOf(row)}, column ${quoted(column?.title ?? '')}`;
      if (!column || !isFilled(cell)) {
        if (quantity === 'cover') return 0;
        throw new InputError(`the ${quantity} is missing`, place);
      }
      const written = typeof cell === 'number' ? { value: cell, suffix: '' } : parseNumber(cell, thousandsMark);
      const unit = written?.suffix ? unitSpelled(written.suffix) : column.unit;
      if (!written || !unit || !LENGTH_UNITS.includes(unit))
        throw new InputError(`${quoted(cell)} is not a length`, place);
      const valueM = UNITS[unit](written.value);
      const [least, most] = RANGES_M[quantity];
      if (valueM >= least && valueM <= most) return valueM;
      throw new InputError(`the ${quantity} must be from ${least} to ${most} m, but is ${valueM} m`, place);
    });

  const distancesM = valuesOf('distance');
  const back = distancesM.findIndex((atM, i) => i > 0 && atM <= distancesM[i - 1]);
  if (back > 0) {
    const cause = `distances must rise from row to row, but ${distancesM[back]} m follows ${distancesM[back - 1]} m`;
    throw new InputError(cause, placeOf(rows[back]));
  }
  return {
    steps: rows.length - 1,
    distancesM: distancesM.map((atM) => atM - distancesM[0]),
    groundM: valuesOf('ground'),
    coverM: valuesOf('cover'),
  };
}
