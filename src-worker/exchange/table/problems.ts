import { formatInteger } from '#shared/presentation/format';
import type { SourceTable } from './source';
import type { Problem } from '#shared/exchange/preview';

export interface RowPlace {
  table: Pick<SourceTable, 'rowNoun' | 'sheet'>;
  number: number;
  /** Features and placemarks are easier to find by name than by number. */
  name?: string;
}

export interface ProblemDetails extends Pick<Problem, 'option' | 'unknown'> {
  column?: string;
  /** A warning that gives its rows' names as well as their numbers. */
  named?: boolean;
}

/** A fault that spoils one row. It is not an Error, because a stack trace for each of 100,000 rows is slow. */
export class RowFault {
  constructor(
    readonly cause: string,
    readonly details: ProblemDetails = {},
  ) {}
}

const MOST_RANGES = 12;
const MOST_NAMES = 12;

/** A user's text for a message: short, on one line, and unable to command a terminal. */
export function quoted(text: string | number): string {
  const line = String(text)
    .replace(/\p{Cc}+/gu, ' ')
    .trim();
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}

function rangesText(numbers: readonly number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const number of numbers) {
    const range = ranges.at(-1);
    if (range && number - range[1] === 1) range[1] = number;
    else ranges.push([number, number]);
  }
  const shown = ranges.slice(0, MOST_RANGES).map(([first, last]) => (first === last ? first : `${first}–${last}`));
  const rest = ranges.slice(MOST_RANGES).reduce((count, [first, last]) => count + last - first + 1, 0);
  return `${shown.join(', ')}${rest > 0 ? ` and ${formatInteger(rest)} more` : ''}`;
}

export function placeText(rows: readonly RowPlace[], column?: string, named = false): string {
  const parts: string[] = [];
  if (rows.length > 0) {
    const [{ table }] = rows;
    const numbers = [...new Set(rows.map(({ number }) => number))].sort((a, b) => a - b);
    const shown = named || (numbers.length === 1 && table.rowNoun !== 'row') ? rows.slice(0, MOST_NAMES) : [];
    const names = [...new Set(shown.flatMap(({ name }) => (name ? quoted(name) : [])))].join(', ');
    if (table.sheet !== undefined) parts.push(`sheet ${quoted(table.sheet)}`);
    parts.push(`${table.rowNoun}${numbers.length > 1 ? 's' : ''} ${rangesText(numbers)}${names && ` (${names})`}`);
  }
  if (column !== undefined) parts.push(`column ${quoted(column)}`);
  return parts.join(', ');
}

/** Collects problems. The same warning about many rows is given once, with their numbers. */
export class ProblemLog {
  private readonly errors: Problem[] = [];
  private readonly skipped: Problem[] = [];
  private readonly warnings = new Map<string, { rows: RowPlace[]; cause: string; details: ProblemDetails }>();

  constructor(private readonly skipInvalid = false) {}

  get failed(): boolean {
    return this.errors.length > 0;
  }

  /** Stops the import. */
  fail(row: RowPlace | null, cause: string, { column, ...details }: ProblemDetails = {}): void {
    this.errors.push({ severity: 'error', place: placeText(row ? [row] : [], column), cause, ...details });
  }

  /** Stops the import, unless the user has asked for such rows to be left out. */
  reject(row: RowPlace, { cause, details: { column, ...details } }: RowFault): void {
    const problem = { place: placeText([row], column), ...details, skippable: true };
    if (this.skipInvalid) this.skipped.push({ ...problem, severity: 'warning', cause: `left out: ${cause}` });
    else this.errors.push({ ...problem, severity: 'error', cause });
  }

  warn(row: RowPlace | null, cause: string, details: ProblemDetails = {}): void {
    const key = `${row?.table.sheet}\n${details.column}\n${cause}`;
    const warning = this.warnings.get(key) ?? { rows: [], cause, details };
    this.warnings.set(key, warning);
    if (row) warning.rows.push(row);
  }

  /** Errors first. */
  list(): Problem[] {
    const warnings = [...this.warnings.values()].map(
      ({ rows, cause, details: { column, named, ...details } }): Problem => ({
        severity: 'warning',
        place: placeText(rows, column, named),
        cause,
        ...details,
      }),
    );
    return [...this.errors, ...this.skipped, ...warnings];
  }
}
