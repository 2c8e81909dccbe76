/** What every reader makes of its file: tables of cells, with no meaning given to them yet. */
import { InputError } from '#shared/errors';
import { formatInteger } from '#shared/presentation/format';
import { unguardedText } from '#shared/files/csv-writer';
import { LIMITS } from '#shared/limits';

export type { ReadOptions } from '#shared/exchange/options';

/** A spreadsheet's numbers stay numbers, so that no decimal mark has to be guessed for them. Empty is `''`. */
export type Cell = string | number;

/** Longitude, latitude and perhaps altitude; or x and y. */
export type Vertex = number[];

export interface Geometry {
  points: Vertex[];
  /** Each is its outer ring, then its holes. */
  polygons: Vertex[][][];
  /** The names of any parts that cannot be imported, such as lines. */
  others: string[];
}

export interface SourceRow {
  /** As the user's own program counts, from 1. */
  number: number;
  /** May have holes. */
  cells: Cell[];
  geometry?: Geometry;
  /** Why the geometry could not be read. */
  fault?: string;
  /** What the file itself calls the row, as a GeoJSON feature's id does. */
  id?: Cell;
  /** It starts with the mark of a comment. */
  commented?: boolean;
  /** The folders that hold the row, innermost first. */
  folders?: string[];
}

export interface SourceTable {
  rowNoun: 'row' | 'feature' | 'placemark' | 'waypoint' | 'record';
  sheet?: string;
  /** Absent when the header, if there is one, is among the rows. */
  columns?: string[];
  rows: SourceRow[];
  /** Set when a row that is longer than the header must have been split in the wrong places. */
  delimiter?: string;
  /** The coordinate system that the file states: a code or WKT. */
  crs?: string;
}

export interface Source {
  tables: SourceTable[];
  warnings: string[];
  /** Set when the encoding had to be guessed, with some text that shows whether the guess was right. */
  guessedEncoding?: { label: string; sample: string };
}

export const MOST_COLUMNS = 1000;

export const emptyGeometry = (): Geometry => ({ points: [], polygons: [], others: [] });

/** A point's third coordinate is seldom a mast's height, so it becomes a column that the user may choose to read. */
export function altitudeValue({ points }: Geometry, column = 'Altitude (m)'): [string, Cell][] {
  return points.length === 1 && points[0][2] ? [[column, points[0][2]]] : [];
}

const COMMENT = /^\s*(#(?![A-Z/0]+[!?A]$)|\/\/)/;

/** A name that would pass for a comment gets an apostrophe, as one that would pass for a formula does. */
export const guardedName = (name: string): string => (COMMENT.test(name.replace(/^'+/, '')) ? `'${name}` : name);

/** A row of a spreadsheet or a text table. Error values such as #REF! are no comments. */
export function sheetRow(number: number, written: Cell[]): SourceRow {
  const cells = written.map((cell) => {
    if (typeof cell === 'number' || cell[0] !== "'") return cell;
    return guardedName(cell.slice(1)) === cell ? cell.slice(1) : unguardedText(cell);
  });
  return { number, cells, commented: COMMENT.test(String(written[0])) };
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && (typeof cell === 'number' || cell.trim() !== '');
}

export function assertRowsFit(count: number, noun: SourceTable['rowNoun'], fileName: string): void {
  const headerRows = noun === 'row' ? 1 : 0;
  if (count <= LIMITS.importRows + headerRows) return;
  throw new InputError(`the file has more than the limit of ${formatInteger(LIMITS.importRows)} ${noun}s`, fileName);
}

export function assertColumnsFit(count: number, place: string): void {
  if (count <= MOST_COLUMNS) return;
  throw new InputError(`there are more than the limit of ${formatInteger(MOST_COLUMNS)} columns`, place);
}

export function countMatches(text: string, globalPattern: RegExp): number {
  let count = 0;
  for (globalPattern.lastIndex = 0; globalPattern.test(text);) count++;
  return count;
}

/** Lays out named values as cells, adding a column for each name that is new. */
export function columnCollector(fileName: string): {
  columns: string[];
  cellsOf(values: Iterable<[string, Cell]>): Cell[];
} {
  const columns: string[] = [];
  const indices = new Map<string, number>();
  return {
    columns,
    cellsOf(values) {
      const cells: Cell[] = [];
      for (const [name, value] of values) {
        if (!indices.has(name)) indices.set(name, columns.push(name) - 1);
        assertColumnsFit(columns.length, fileName);
        if (isFilled(value)) cells[indices.get(name) as number] = value;
      }
      return cells;
    },
  };
}
