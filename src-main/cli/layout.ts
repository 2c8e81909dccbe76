/** Sets text and tables within a terminal's width. */
import { wrap } from '../report/pdf/wrap';

export const TERMINAL_COLUMNS = 100;
const GAP = '  ';
/** The widest that a cell may be before it wraps, from the roomiest to the tightest. */
const CELL_LIMITS = [48, 36, 28, 22];
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

/** East Asian letters and emoji take two columns, and combining marks none. */
export function displayWidth(text: string): number {
  return [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '').replace(DOUBLE_WIDTH, '  ')].length;
}

/** Every line keeps the first one's indent. A path is never parted, so that it can be copied. */
export function paragraphLines(text: string): string[] {
  const [indent] = /^ */.exec(text) ?? [''];
  const lines: string[] = [];
  for (const word of text.slice(indent.length).split(/(?<![\d±]) /)) {
    const longer = lines.length > 0 && `${lines.at(-1)} ${word}`;
    if (longer && displayWidth(longer) <= TERMINAL_COLUMNS) lines[lines.length - 1] = longer;
    else if (/[/\\]/.test(word)) lines.push(indent + word);
    else lines.push(...wrap(word, TERMINAL_COLUMNS - indent.length, displayWidth).map((part) => indent + part));
  }
  return lines;
}

/** The columns of each part of a table. Every part starts with the first, which names the rows. */
function partsOf(widths: number[]): number[][] {
  const parts = [[0]];
  for (let column = 1; column < widths.length; column++) {
    const part = parts[parts.length - 1];
    const width = part.reduce((sum, each) => sum + widths[each] + GAP.length, widths[column]);
    if (width <= TERMINAL_COLUMNS) part.push(column);
    else parts.push([0, column]);
  }
  return parts;
}

/** The least wrapping that gives the fewest parts. Titles wrap before cells do. */
function columnWidths(header: string[], rows: string[][]): number[] {
  const cells = header.map((_, column) => rows.reduce((most, row) => Math.max(most, displayWidth(row[column])), 0));
  const titles = header.map(displayWidth);
  const titleWords = header.map((title) => Math.max(...title.split(' ').map(displayWidth)));
  const within = (limit: number, least: number[]): number[] =>
    cells.map((width, column) => Math.min(limit, Math.max(width, least[column])));
  const natural = within(Infinity, titles);
  const choices = [within(CELL_LIMITS[0], titles), ...CELL_LIMITS.map((limit) => within(limit, titleWords))];
  if (natural.reduce((sum, width) => sum + GAP.length + width) <= TERMINAL_COLUMNS) return natural;
  return choices.reduce((best, widths) => (partsOf(widths).length < partsOf(best).length ? widths : best));
}

/** A table that is too wide even when wrapped goes on below, in further parts. */
export function tableLines(header: string[], rows: string[][], textColumns: number): string[] {
  const widths = columnWidths(header, rows);
  function rowLines(row: string[], part: number[]): string[] {
    const cells = part.map((column) => wrap(row[column], widths[column], displayWidth));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      part
        .map((column, place) => {
          const text = cells[place][line] ?? '';
          const padding = ' '.repeat(Math.max(0, widths[column] - displayWidth(text)));
          return column < textColumns ? text + padding : padding + text;
        })
        .join(GAP)
        .trimEnd(),
    );
  }
  const rule = widths.map((width) => '-'.repeat(width));
  return partsOf(widths).flatMap((part, index) => [
    ...(index > 0 ? [''] : []),
    ...[header, rule, ...rows].flatMap((row) => rowLines(row, part)),
  ]);
}
