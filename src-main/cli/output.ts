/** Results go to standard output; progress and warnings go to standard error. */

export function printLine(text = ''): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  printLine(JSON.stringify(value));
}

/** A control character in a user's text would break the layout, or command the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function printNote(text: string): void {
  process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

export function printWarning(text: string): void {
  printNote(`Warning: ${text}`);
}

/** Rewrites one line of a terminal, and prints nothing to a pipe. An empty text clears the line. */
export function printProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}

/** The first `textColumns` columns are set flush left, and the figures flush right. */
export function printTable(header: string[], rows: string[][], textColumns = 1): void {
  const body = rows.map((row) => row.map(printable));
  const widths = header.map((title, column) =>
    body.reduce((most, row) => Math.max(most, row[column].length), title.length),
  );
  const lines = [header, widths.map((width) => '-'.repeat(width)), ...body].map((row) =>
    row
      .map((cell, column) => (column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  );
  printLine(lines.join('\n'));
}
