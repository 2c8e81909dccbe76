// The browser build carries its own Buffer, so it runs in a Web Worker as well as in Node.
import { parse } from 'csv-parse/browser/esm/sync';
import { InputError } from '#shared/errors';
import { csvBytes } from '#shared/files/csv-writer';
import { ANTENNA_COLUMNS, EXPORT_COLUMNS, type ExportedPlan } from '../export-plan';
import { recogniseTitle } from '../table/titles';
import {
  assertColumnsFit,
  assertRowsFit,
  guardedName,
  isFilled,
  sheetRow,
  type ReadOptions,
  type Source,
  type SourceRow,
} from '../table/source';
import { decodeText } from '../syntax/encoding';
import { polygonWkt } from '../syntax/wkt';

/** A comma comes late, because it is also a decimal mark and common in names. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 60;

/** The one that splits some line into the most known column names; failing that, the first that most lines have. */
function detectDelimiter(text: string): string {
  const lines =
    text
      .slice(0, 65_536)
      .match(/[^\r\n]+/g)
      ?.slice(0, SAMPLE_LINES) ?? [];
  const knownNames = DELIMITERS.map((delimiter) =>
    Math.max(0, ...lines.map((line) => line.split(delimiter, 200).filter(recogniseTitle).length)),
  );
  const most = Math.max(...knownNames);
  if (most >= 3) return DELIMITERS[knownNames.indexOf(most)];
  const unquoted = lines.map((line) => line.replace(/(?<![\d'])"[^"]*"/g, ''));
  const common = DELIMITERS.filter((each) => unquoted.filter((line) => line.includes(each)).length > lines.length / 2);
  const named = most === 2 ? DELIMITERS[knownNames.indexOf(most)] : undefined;
  return common.find((each) => each === named) ?? common[0] ?? named ?? ',';
}

/**
 * Finds the rows that hold something, and holds them to the limits before any is split into cells. A quote opens a
 * field only at its start, since 52°12'19"N is often written without quotes around it.
 */
function filledRows(text: string, delimiter: string, fileName: string): { numbers: number[]; lines: string[] } {
  const numbers: number[] = [];
  const lines: string[] = [];
  let [rowNumber, rowStart, columns] = [1, 0, 1];
  let [atFieldStart, filled] = [true, false];
  const place = (): string => `${fileName}, row ${rowNumber}`;

  for (let at = 0; at <= text.length; at++) {
    const character = at < text.length ? text[at] : '\n';
    if (character === '\n' || character === '\r') {
      if (filled) {
        assertRowsFit(numbers.push(rowNumber), 'row', fileName);
        assertColumnsFit(columns, place());
        lines.push(text.slice(rowStart, at));
      }
      if (character === '\r' && text[at + 1] === '\n') at++;
      rowNumber++;
      rowStart = at + 1;
      columns = 1;
      atFieldStart = true;
      filled = false;
    } else if (character === delimiter) {
      columns++;
      atFieldStart = true;
    } else if (character === '"' && atFieldStart) {
      const opening = at;
      do at = text.indexOf('"', at + 1) + 1;
      while (at > 0 && text[at] === '"');
      if (at-- === 0) throw new InputError('a quote is opened here and never closed', place());
      filled ||= at > opening + 1;
      atFieldStart = false;
    } else if (character !== ' ' && character !== '\t') {
      filled = true;
      atFieldStart = false;
    }
  }
  return { numbers, lines };
}

function splitRows(
  { numbers, lines }: ReturnType<typeof filledRows>,
  delimiter: string,
  fileName: string,
): SourceRow[] {
  const split = (text: string, trim: boolean): string[][] =>
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_quotes: true,
      relax_column_count: true,
      ltrim: trim,
      rtrim: trim,
    });
  const splitAlone = (line: string, index: number): string[] => {
    for (const trim of [true, false]) {
      try {
        const records = split(line, trim);
        if (records.length <= 1) return records[0] ?? [];
      } catch {
        // Text after a closing quote is only accepted when nothing is trimmed.
      }
    }
    throw new InputError('the quotes in this row do not pair up', `${fileName}, row ${numbers[index]}`);
  };
  // Only lines with quotes need the parser, which is many times slower.
  const quotedLines = lines.filter((line) => line.includes('"'));
  const splitTogether = (): string[][] | null => {
    try {
      const records = split(quotedLines.join('\n'), true);
      return records.length === quotedLines.length ? records : null;
    } catch {
      return null;
    }
  };
  const parsed = splitTogether()?.reverse();
  return lines
    .map((line, index) =>
      line.includes('"')
        ? (parsed?.pop() ?? splitAlone(line, index))
        : line.split(delimiter).map((cell) => cell.trim()),
    )
    .map((cells, index) => sheetRow(numbers[index], cells))
    .filter(({ cells }) => cells.some(isFilled));
}

export function readCsv(bytes: Uint8Array, fileName: string, { encoding }: ReadOptions): Source {
  const decoded = decodeText(bytes, fileName, encoding);
  // DOS ends a file with Ctrl-Z, and joining files leaves byte-order marks inside.
  let text = decoded.text.replaceAll('\uFEFF', '').replaceAll('\x1a', '');
  const [sepLine, stated] = /^"?sep=(.)"?[ ,;\t]*(?=[\r\n])/i.exec(text) ?? [];
  if (sepLine) text = text.slice(sepLine.length);
  const delimiter = stated ?? detectDelimiter(text);
  const rows = splitRows(filledRows(text, delimiter, fileName), delimiter, fileName);
  return { tables: [{ rowNoun: 'row', rows, delimiter }], warnings: [], guessedEncoding: decoded.guessedEncoding };
}

export function writeCsv({ placed, features }: ExportedPlan): Uint8Array {
  const [name, type, ...details] = EXPORT_COLUMNS;
  const position = placed ? ['latitude', 'longitude'] : ['x_m', 'y_m'];
  const more = ANTENNA_COLUMNS.filter((column) => features.some(({ values }) => column in values));
  const rows = features.map(({ values, centre, rings }) => [
    guardedName(String(values[name])),
    values[type],
    ...(centre ? (placed ? [centre[1], centre[0]] : centre) : [null, null]),
    ...details.map((column) => values[column]),
    rings && !centre ? polygonWkt(rings) : null,
    ...more.map((column) => values[column]),
  ]);
  return csvBytes([[name, type, ...position, ...details, placed ? 'wkt' : 'wkt_m', ...more], ...rows]);
}
