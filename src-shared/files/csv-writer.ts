export type CsvCell = string | number | boolean | null | undefined;

// A spreadsheet runs text that starts with one of these signs. Apostrophes before the sign count too, so that taking
// one apostrophe off always gives the text back.
const FORMULA_START = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** Undoes the apostrophe that keeps a cell from being run as a formula. */
export function unguardedText(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

function cellText(cell: CsvCell): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  if (typeof cell === 'boolean') return String(cell);
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180 in UTF-8, with the byte-order mark without which Excel takes it for the local code page. */
export function csvBytes(rows: readonly (readonly CsvCell[])[]): Uint8Array {
  return new TextEncoder().encode(`\uFEFF${rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('')}`);
}
