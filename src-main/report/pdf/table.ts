/** Tables that break across pages and repeat their header. The first column names the row. */
import { stack, textPiece, titled } from './blocks';
import type { Block, Piece } from './flow';
import type { Align, Sheet } from './sheet';
import { COLOURS, STYLES, TONES, type TextStyle, type Tone } from './theme';

export interface Cell {
  text: string;
  /** Small print below the text. */
  interval?: string;
  note?: string;
  tone?: Tone;
  bold?: boolean;
}

export interface RowGroup {
  title?: string;
  rows: (Cell | string)[][];
}

export interface Table {
  title?: string;
  caption?: string;
  /** Columns after the first are set to the right unless they say otherwise. */
  columns: { label: string; align?: Align }[];
  groups: RowGroup[];
}

const PADDING = { x: 5, y: 3.4 };
const HEAD: TextStyle = { size: 7.4, leading: 9.8, colour: COLOURS.muted, bold: true };
const BODY: TextStyle = { size: 8.3, leading: 11, colour: COLOURS.ink };
const FINE: TextStyle = { ...STYLES.fine, size: 6.8, leading: 8.6 };
const GROUP: TextStyle = { ...BODY, colour: COLOURS.navy, bold: true };
/** A longer heading wraps sooner than it crowds the other columns. */
const MOST_HEADING_WIDTH = 56;
const NAME_SHARES = { least: 0.17, most: 0.34 };
/** A name that would take more lines than this in its column is set across the whole table, above its figures. */
const MOST_NAME_LINES = 3;
/** A group of rows no taller than this is kept on one page. */
const SHORT_GROUP_HEIGHT = 170;

const asCell = (cell: Cell | string): Cell => (typeof cell === 'string' ? { text: cell } : cell);
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function styleOf({ tone, bold }: Cell): TextStyle {
  return { ...BODY, bold, colour: tone ? TONES[tone].colour : BODY.colour };
}

/** Each column gets what it cannot do without; what is left goes first to those that would otherwise wrap. */
function columnWidths(sheet: Sheet, { columns, groups }: Table, width: number): number[] {
  const rows = groups.flatMap((group) => group.rows);
  const longestWord = (text: string, style: TextStyle): number =>
    Math.max(...text.split(' ').map((word) => sheet.measure(word, style)));
  const needs = columns.map(({ label, align }, column) => {
    let [least, wanted] = [longestWord(label, HEAD), Math.min(sheet.measure(label, HEAD), MOST_HEADING_WIDTH)];
    for (const cell of rows.map((row) => asCell(row[column]))) {
      const whole = Math.max(sheet.measure(cell.text, styleOf(cell)), sheet.measure(cell.interval ?? '', FINE));
      const wraps = column === 0 || align === 'left';
      least = Math.max(
        least,
        wraps ? Math.min(whole, NAME_SHARES.least * width) : whole,
        longestWord(cell.note ?? '', FINE),
      );
      wanted = Math.max(
        wanted,
        column === 0 ? Math.min(whole, NAME_SHARES.most * width) : whole,
        sheet.measure(cell.note ?? '', FINE),
      );
    }
    // The hundredth keeps rounding from wrapping a text that just fits.
    return { least: least + 2 * PADDING.x + 0.01, extra: Math.max(0, wanted - least) };
  });
  const leastTotal = sum(needs.map(({ least }) => least));
  if (leastTotal >= width) return needs.map(({ least }) => (least * width) / leastTotal);

  const extras = sum(needs.map(({ extra }) => extra));
  const granted = Math.min(extras, width - leastTotal);
  const spare = (width - leastTotal - granted) / columns.length;
  return needs.map(({ least, extra }) => least + spare + (extra && (extra * granted) / extras));
}

export function tableBlocks(sheet: Sheet, table: Table, width = sheet.width): Block[] {
  const widths = columnWidths(sheet, table, width);
  const fullWidth = width - 2 * PADDING.x;
  const textIn = (column: number, text: string, style: TextStyle): Piece =>
    textPiece(
      sheet,
      text,
      widths[column] - 2 * PADDING.x,
      style,
      column === 0 ? 'left' : (table.columns[column].align ?? 'right'),
    );

  function across(pieces: Piece[], atFoot = false): Piece {
    const height = Math.max(...pieces.map((piece) => piece.height));
    return {
      height,
      draw: (x, y) =>
        pieces.forEach((piece, column) =>
          piece.draw(x + sum(widths.slice(0, column)), atFoot ? y + height - piece.height : y),
        ),
    };
  }

  function band(content: Piece, ruleColour: string, ruleWeight: number, fill?: string): Piece {
    const height = content.height + 2 * PADDING.y;
    return {
      height,
      draw(x, y) {
        if (fill) sheet.doc.rect(x, y + 0.4, width, height - 0.4).fill(fill);
        content.draw(x + PADDING.x, y + PADDING.y);
        sheet.rule(x, y + height, width, ruleColour, ruleWeight);
      },
    };
  }

  function rowPiece(cells: Cell[]): Piece {
    const pieces = cells.map((cell, column) =>
      stack([
        textIn(column, cell.text, styleOf(cell)),
        textIn(column, cell.interval ?? '', FINE),
        textIn(column, cell.note ?? '', FINE),
      ]),
    );
    const [name] = cells;
    if (textIn(0, name.text, styleOf(name)).height <= MOST_NAME_LINES * BODY.leading)
      return band(across(pieces), COLOURS.line, 0.5);
    const figures = across([textIn(0, name.note ?? '', FINE), ...pieces.slice(1)]);
    return band(stack([textPiece(sheet, name.text, fullWidth, styleOf(name)), figures], 2), COLOURS.line, 0.5);
  }

  const groupPiece = (title: string): Piece =>
    band(textPiece(sheet, title, fullWidth, GROUP), COLOURS.line, 0.5, COLOURS.wash);
  const header = band(
    across(
      table.columns.map(({ label }, column) => textIn(column, label, HEAD)),
      true,
    ),
    COLOURS.navy,
    0.8,
  );
  const heading = titled(sheet, table.title ?? '', table.caption ?? '', width);
  const continued = stack([titled(sheet, table.title ? `${table.title}, continued` : '', '', width), header], 2);

  const body = table.groups.flatMap(({ title, rows }): Block[] => {
    const resumed = title
      ? stack([continued, groupPiece(`${sheet.abridge(title.replace(/\.$/, ''), 0.8 * width, GROUP)}, continued`)])
      : continued;
    const pieces = rows.map((row) => rowPiece(row.map(asCell)));
    const short = sum(pieces.map(({ height }) => height)) <= SHORT_GROUP_HEIGHT;
    const blocks = pieces.map((piece, index) => ({
      ...piece,
      continuation: resumed,
      keepWithNext: index < rows.length - 1 && (short || index === 0 || index === rows.length - 2),
    }));
    return title && rows.length > 0
      ? [{ ...groupPiece(title), continuation: continued, keepWithNext: true }, ...blocks]
      : blocks;
  });
  if (body.length === 0) return [];
  return [{ ...stack([heading, header], 2), spaceBefore: table.title ? 13 : 6, keepWithNext: true }, ...body];
}
