/** Reads the values of one row, field by field. A cell that cannot be read throws a RowFault. */
import type { z } from 'zod';
import { roundTo } from '#shared/units';
import { isFilled, type Cell, type SourceRow } from './source';
import { FIELDS, UNITS, type FieldId, type UnitId } from '#shared/exchange/fields';
import { wholeCell, type Column } from './column';
import type { TableContext } from './context';
import type { HeadedTable } from './header';
import { evidentDecimalMark, parseNumber, withoutCurrency, type DecimalMark } from './numbers';
import { quoted, RowFault, type ProblemDetails, type RowPlace } from './problems';
import { isReference, qualifyingWords, unitSpelled } from './vocabulary';
import { meansNothing, truthOf } from './words';

export interface FilledCell {
  cell: Cell;
  column: Column;
}

export class CellReader {
  place: RowPlace;
  private cells: Cell[] = [];
  private readonly columnsOf = new Map<FieldId | null, Column[]>();
  private readonly decimalMark?: DecimalMark;

  constructor(
    private readonly table: HeadedTable,
    columns: readonly Column[],
    readonly context: TableContext,
  ) {
    this.place = { table, number: 0 };
    for (const column of [...columns].sort((a, b) => a.rank - b.rank)) {
      this.columnsOf.set(column.field, [...(this.columnsOf.get(column.field) ?? []), column]);
    }
    const numeric = columns.filter(
      ({ field }) => field && field !== 'shape' && (FIELDS[field].units || field === 'cost'),
    );
    const texts = table.rows.slice(0, 2000).flatMap(({ cells }) => numeric.map(({ index }) => cells[index]));
    this.decimalMark =
      context.options.decimalMark ?? evidentDecimalMark(texts.filter((cell) => typeof cell === 'string'));
  }

  moveTo({ number, cells }: SourceRow): void {
    this.cells = cells;
    this.place = { table: this.table, number, name: this.text('name') };
  }

  warn(cause: string, details?: ProblemDetails): void {
    this.context.log.warn(this.place, cause, details);
  }

  titleOf(field: FieldId): string | undefined {
    return (this.filled(field)?.column ?? this.columnsOf.get(field)?.[0])?.title;
  }

  fault(field: FieldId, cause: string, details: ProblemDetails = {}): RowFault {
    return new RowFault(cause, { column: this.titleOf(field), ...details });
  }

  /** "n/a" and its like count as empty, except as a name. */
  filled(
    field: FieldId,
    counts = (text: string): boolean => field === 'name' || !meansNothing(text),
  ): FilledCell | undefined {
    for (const column of this.columnsOf.get(field) ?? []) {
      const cell = wholeCell(this.cells, column);
      if (isFilled(cell) && (typeof cell === 'number' || counts(cell))) return { cell, column };
    }
    return undefined;
  }

  /** As it is written, even if that is "n/a". */
  text(field: FieldId): string | undefined {
    return this.filled(field, () => true)?.cell.toString();
  }

  truth(field: FieldId): boolean | undefined {
    const found = this.filled(field);
    const truth = found && truthOf(String(found.cell));
    if (found && truth === undefined) throw this.fault(field, `${quoted(found.cell)} is neither true nor false`);
    return truth;
  }

  /** In metres, dBm or dB, and within the schema's range. */
  quantity(field: FieldId, range?: z.ZodNumber): number | undefined {
    const found = this.filled(field);
    if (!found) {
      const placeholder = this.text(field);
      if (placeholder) this.warn(`${quoted(placeholder)} was read as an empty cell`, { column: this.titleOf(field) });
      return undefined;
    }
    const { cell, column } = found;
    const { label, units } = FIELDS[field];
    const { value, unit = column.unit } = typeof cell === 'number' ? { value: cell } : this.parse(field, cell, column);
    if (!unit && units && units.length > 1 && field !== 'x' && field !== 'y') {
      this.context.log.warn(null, `no unit is given, so it was read as ${units[0]}`, {
        column: column.title,
        option: 'columns',
      });
    }
    const converted = unit ? UNITS[unit](value) : value;
    const result = converted === value ? value + 0 : roundTo(converted, 6);
    const [least, most] = [range?.minValue ?? -Infinity, range?.maxValue ?? Infinity];
    if (result >= least && result <= most) return result;
    const limits = `${least} to ${most}${units ? ` ${units[0]}` : ''}`;
    const asRead = typeof cell === 'number' || /\d$/.test(cell) ? `${cell} ${unit ?? units?.[0] ?? ''}`.trim() : cell;
    throw this.fault(field, `the ${label.toLowerCase()} must be from ${limits}, but is ${asRead}`);
  }

  /** Above the ground if the row gives that, and otherwise above sea level. A cell may say which, whatever its column. */
  height(range: z.ZodNumber): { aboveGroundM?: number; aboveSeaM?: number } {
    const field = this.filled('height') || !this.filled('height-amsl') ? 'height' : 'height-amsl';
    const cell = this.filled(field)?.cell;
    const stated =
      typeof cell === 'string' && /\p{L}/u.test(cell)
        ? qualifyingWords(cell.replace(/^[^\p{L}]+/u, '')).find(isReference)
        : undefined;
    const aboveSea = stated ? stated === 'amsl' : field === 'height-amsl';
    return aboveSea ? { aboveSeaM: this.quantity(field) } : { aboveGroundM: this.quantity(field, range) };
  }

  private parse(field: FieldId, text: string, column: Column): { value: number; unit?: UnitId } {
    const bare = field === 'cost' ? withoutCurrency(text) : text;
    const written = parseNumber(bare);
    if (!written) throw this.fault(field, `${quoted(text)} is not a number`);
    const words = written.suffix && written.suffix !== '°' ? qualifyingWords(written.suffix) : [];
    const suffix =
      words.length > 0
        ? [...new Set(words)].filter((word) => !isReference(word)).join(' ')
        : written.suffix.replace(/^[°.]$/, '');
    const unit = unitSpelled(suffix);
    const { label, units = [] } = FIELDS[field];
    if (suffix && !(unit && units.includes(unit))) {
      const known = units.length > 0 ? `; use ${units.join(', ')}` : '';
      throw this.fault(field, `${quoted(text)} is not in a unit of ${label.toLowerCase()}${known}`);
    }

    // Nobody means thousands of decibels or kilometres, or a mast of more than a thousand metres.
    const mayBeThousands = /^(x|y|radius|cost)$/.test(field)
      ? !/km|mi/.test(unit ?? column.unit ?? '')
      : (unit ?? column.unit) === 'mW';
    if (!written.doubtful || !mayBeThousands) return { value: written.value, unit };
    const separator = text.includes(',') ? ',' : '.';
    // Money has no three decimals, whatever the other columns do.
    if (bare !== text && !this.context.options.decimalMark)
      return { value: parseNumber(bare, separator)?.value as number };
    const { delimiter } = this.table;
    const mark = this.decimalMark ?? (separator === ',' && delimiter === ';' ? ',' : '.');
    const value = separator === mark ? written.value : (parseNumber(bare, separator)?.value as number);
    const certain =
      this.context.options.decimalMark ||
      (this.decimalMark ? separator === mark || mark === '.' : separator === '.' && delimiter !== ';');
    if (!certain) {
      const meaning = separator === mark ? 'a decimal mark' : 'a thousands separator';
      this.warn(`the "${separator}" in numbers like 1${separator}250 was read as ${meaning}`, {
        column: column.title,
        option: 'decimalMark',
      });
    }
    return { value, unit };
  }
}
