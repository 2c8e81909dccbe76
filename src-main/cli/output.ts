/** Results go to standard output; progress and warnings go to standard error. */
import { paragraphLines, tableLines } from './layout';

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

/** Sentences, wrapped to the terminal's width. They may hold a user's text. */
export function printText(text: string): void {
  printLine(text.split('\n').map(printable).flatMap(paragraphLines).join('\n'));
}

/** The first `textColumns` columns are set flush left, and the figures flush right. It always fits the terminal. */
export function printTable(header: string[], rows: string[][], textColumns = 1): void {
  const body = rows.map((row) => row.map(printable));
  printLine(tableLines(header.map(printable), body, textColumns).join('\n'));
}
