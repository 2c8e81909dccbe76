/**
 * Read from the XML, because spreadsheet libraries unpack the whole workbook before its rows can be counted, and lose
 * what an import must not: error values, merged cells, hidden sheets, and units that a number format shows.
 */
import { InputError } from '#shared/errors';
import { decodeUnicode } from '#shared/files/text';
import {
  assertColumnsFit,
  assertRowsFit,
  isFilled,
  sheetRow,
  type Cell,
  type Source,
  type SourceRow,
} from '../table/source';
import { childNamed, readXml, type XmlElement, type XmlHandlers } from '../syntax/xml';
import { unzipWithinLimits } from '../syntax/zip';

/** The relationships say where each part is, so any XML may be one, apart from what is known to hold no cells. */
const PARTS = /^(?!docProps|xl\/(drawings|charts|theme|pivot|calcChain|externalLinks)).*\.(xml|rels)$/i;
/** 27 to 36 and 50 to 58 are East Asian, and 71 to 81 Thai. */
const BUILT_IN_DATE_FORMATS = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;

/** Turns a stored number into what the cell shows, where that changes its meaning. */
type NumberStyle = (value: number) => Cell;

interface Relationship {
  id: string;
  type: string;
  path: string;
}

interface Workbook {
  strings: string[];
  styles: NumberStyle[];
}

/** Excel turns a typed 3.5 or 10-12 into a date, whose serial number must not pass for a height. */
function dateText(days: number): string {
  const date = new Date(Date.UTC(1899, 11, 30 + Math.floor(days)));
  return `${date.getUTCFullYear()}/${date.getUTCMonth() + 1}/${date.getUTCDate()}`;
}

function numberStyle(formatId: string, code = ''): NumberStyle {
  const [positive] = code.slice(0, 255).split(';');
  // A common way to keep degrees, minutes and seconds is as a time: [h]°mm'ss".
  if (/^\[h+\].*°/i.test(positive)) return (days) => days * 24;
  const placeholders = positive.replace(/"[^"]*"|\\.|\[[^\]]*\]|[_*].|General/gi, '');
  if (BUILT_IN_DATE_FORMATS.test(formatId) || /[ymdhs]/i.test(placeholders)) return dateText;
  const suffix = /(?:"[^"]*"|\\.|\s)+$/.exec(positive)?.[0].replace(/["\\]/g, '') ?? '';
  const unit = /^[\s°]*(k?m|ft|[mk]?W|dB[mWid]?|[NSE])\s*$/.exec(suffix)?.[1];
  if (!unit) return (value) => value;
  // A fourth decimal keeps 1.234 from being taken for a thousand.
  return (value) => (value < 0 && code.includes(';') ? value : `${String(value).replace(/\.\d{3}$/, '$&0')} ${unit}`);
}

/** The runs of a string, without its phonetic guide. */
function richText(element: XmlElement | undefined): string {
  const runs = element?.children.map((child) => (child.name === 'r' ? childNamed(child, 't') : child)) ?? [];
  const text = runs.map((run) => (run?.name === 't' ? run.text : '')).join('');
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}

function cellValue(cell: XmlElement, { strings, styles }: Workbook): Cell {
  const { t: type = 'n', s: style } = cell.attributes;
  if (type === 'inlineStr') return richText(childNamed(cell, 'is'));
  const stored = childNamed(cell, 'v')?.text ?? '';
  if (stored === '') return type === 'n' && childNamed(cell, 'f') ? '(a formula that was never calculated)' : '';
  if (type === 's') return strings[Number(stored)] ?? '';
  if (type === 'b') return stored === '1' ? 'true' : 'false';
  if (type !== 'n' || !Number.isFinite(Number(stored))) return stored;
  return styles[Number(style)]?.(Number(stored)) ?? Number(stored);
}

function columnIndex(address: string): number {
  let index = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) index = index * 26 + address.charCodeAt(at) - 64;
  return index - 1;
}

/** A value that is merged down over several rows belongs to each of them. */
function fillMerged(rows: SourceRow[], ranges: string[]): void {
  const indexOfRow = new Map(ranges.length > 0 ? rows.map(({ number }, index) => [number, index]) : []);
  for (const range of ranges) {
    const [top, bottom] = (range.match(/\d+/g) ?? []).map(Number);
    const [first, column] = [indexOfRow.get(top), columnIndex(range)];
    if (first === undefined || !isFilled(rows[first].cells[column])) continue;
    for (let at = first + 1; rows[at]?.number <= bottom && !isFilled(rows[at].cells[column]); at++) {
      rows[at].cells[column] = rows[first].cells[column];
    }
  }
}

function readSheet(xml: string, place: string, workbook: Workbook): { rows: SourceRow[]; hiddenRows: number } {
  const rows: SourceRow[] = [];
  const merged: string[] = [];
  let [number, column, hiddenRows] = [0, -1, 0];
  let cells: Cell[] = [];
  readXml(xml, place, {
    c(cell) {
      column = cell.attributes.r ? columnIndex(cell.attributes.r) : column + 1;
      const value = cellValue(cell, workbook);
      if (!isFilled(value)) return;
      assertColumnsFit(column + 1, place);
      cells[column] = value;
    },
    row({ attributes }) {
      number = Number(attributes.r) || number + 1;
      if (cells.length > 0) {
        assertRowsFit(rows.push(sheetRow(number, cells)), 'row', place);
        if (/^(1|true)$/.test(attributes.hidden)) hiddenRows++;
      }
      cells = [];
      column = -1;
    },
    mergeCell: ({ attributes }) => void merged.push(attributes.ref ?? ''),
  });
  fillMerged(rows, merged);
  return { rows, hiddenRows };
}

/** Counts the rows that hold a value, as the XML goes by. */
function rowCounter(fileName: string): (piece: string) => void {
  let [count, filled, tail] = [0, false, ''];
  return (piece) => {
    // A tag may be cut in two, so the text from the last "<" on waits for the next piece.
    const text = tail + piece;
    const cut = Math.max(text.lastIndexOf('<'), text.length - 32, 0);
    tail = text.slice(cut);
    const segments = text.slice(0, cut).split(/<\/(?:\w+:)?row>/);
    for (const [index, segment] of segments.entries()) {
      filled ||= /[^>]<\/(?:\w+:)?[vt]>/.test(segment);
      if (index === segments.length - 1) break;
      if (filled) count++;
      filled = false;
    }
    if (/<\/(?:\w+:)?si>/.test(segments[segments.length - 1])) filled = false;
    assertRowsFit(count, 'row', fileName);
  };
}

/** In lower case, from the root of the archive. */
function resolvedPath(owner: string, target: string): string {
  const steps = /^(\/|xl\/)/.test(target) ? [] : owner.split('/').slice(0, -1);
  for (const step of target.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/').toLowerCase();
}

export function readXlsx(bytes: Uint8Array, fileName: string): Source {
  const unzipped = unzipWithinLimits(bytes, fileName, PARTS, rowCounter(fileName));
  const parts = new Map([...unzipped].map(([path, part]) => [path.toLowerCase(), part]));
  const xmlOf = (path: string): string => decodeUnicode(parts.get(path.toLowerCase()) ?? Uint8Array.of(), fileName);
  const read = (path: string, handlers: XmlHandlers): void => {
    if (parts.has(path)) readXml(xmlOf(path), `${fileName}, ${path}`, handlers);
  };

  const workbook: Workbook = { strings: [], styles: [] };
  const formatCodes = new Map<string, string>();
  const sheets: Record<string, string>[] = [];
  const relationshipsOf = (owner: string): Relationship[] => {
    const found: Relationship[] = [];
    read(owner.replace(/[^/]*$/, '_rels/$&.rels'), {
      Relationship({ attributes: { Id: id, Type: type = '', Target = '' } }) {
        found.push({ id, type, path: resolvedPath(owner, Target) });
      },
    });
    return found;
  };
  const pathIn = (relationships: Relationship[], type: string, usual: string): string =>
    relationships.find((each) => each.type.endsWith(`/${type}`))?.path ?? usual;
  const bookPath = pathIn(relationshipsOf(''), 'officeDocument', 'xl/workbook.xml');
  const related = relationshipsOf(bookPath);
  read(pathIn(related, 'sharedStrings', 'xl/sharedstrings.xml'), {
    si: (element) => void workbook.strings.push(richText(element)),
  });
  read(pathIn(related, 'styles', 'xl/styles.xml'), {
    numFmt: ({ attributes }) => void formatCodes.set(attributes.numFmtId, attributes.formatCode),
    cellXfs({ children }) {
      workbook.styles = children.map(({ attributes: { numFmtId } }) =>
        numberStyle(numFmtId, formatCodes.get(numFmtId)),
      );
    },
  });
  read(bookPath, { sheet: ({ attributes }) => void sheets.push(attributes) });
  if (sheets.length === 0) throw new InputError('the workbook has no sheets', fileName);

  const source: Source = { tables: [], warnings: [] };
  const done = new Set<string>();
  for (const { name: sheet, id, state = 'visible' } of sheets) {
    const path = related.find((each) => each.id === id)?.path ?? '';
    if (!parts.has(path.toLowerCase()) || done.has(path)) continue;
    done.add(path);
    if (state !== 'visible') {
      source.warnings.push(`the hidden sheet "${sheet}" was not read`);
      continue;
    }
    const { rows, hiddenRows } = readSheet(xmlOf(path), `${fileName}, sheet "${sheet}"`, workbook);
    if (hiddenRows > 0) source.warnings.push(`sheet "${sheet}" has hidden or filtered rows, which were read too`);
    if (rows.length > 0) source.tables.push({ rowNoun: 'row', sheet, rows });
  }
  return source;
}
