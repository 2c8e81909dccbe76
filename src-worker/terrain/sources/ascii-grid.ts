/** ESRI ASCII grids: a few lines of header, then the values from the north-west, row by row. */
import { InputError } from '#shared/errors';
import { markedEncoding } from '#shared/files/text';
import { LIMITS } from '#shared/limits';
import { formatInteger } from '#shared/presentation/format';
import { georeference, type Progress, type ReadOptions, type SeekableFile, type Source, type Window } from './source';

const PIECE_BYTES = 2 ** 18;
const LONGEST_WORD = 400;
const HEADER_WORD = /^(ncols|nrows|[xy]ll(corner|cent(er|re))|cellsize|d[xy]|[xy]dim|nodata(_value)?)$/i;

const decoderFor = (head: Uint8Array): TextDecoder => new TextDecoder(markedEncoding(head) ?? 'utf-8');
/** The last is the end-of-file mark of DOS. */
const wordsIn = (text: string): string[] => text.replaceAll('\u001a', ' ').split(/\s+/);

/** ArcGIS writes the decimal mark of the machine that it runs on. */
function numberFrom(word: string): number {
  const value = Number(word);
  return Number.isNaN(value) ? Number(word.replace(',', '.').replace('−', '-')) : value;
}

function headerOf(head: Uint8Array): Map<string, number> {
  const words = wordsIn(decoderFor(head).decode(head).trim());
  const header = new Map<string, number>();
  for (let at = 0; at + 1 < words.length && HEADER_WORD.test(words[at]); at += 2) {
    const key = words[at].toLowerCase().replace('centre', 'center').replace('_value', '');
    header.set(key.replace(/^(.)dim$/, 'd$1'), numberFrom(words[at + 1]));
  }
  return header;
}

export const isAsciiGrid = (head: Uint8Array): boolean => headerOf(head).size > 0;

/** Reads to the end, since a value too many or too few anywhere would shift all that follow. */
async function readWindow(
  file: SeekableFile,
  decoder: TextDecoder,
  header: Map<string, number>,
  window: Window,
  progress: Progress,
): Promise<Float32Array> {
  const [columns, rows, noData] = ['ncols', 'nrows', 'nodata'].map((key) => header.get(key) as number);
  const values = new Float32Array(window.columns * window.rows);
  let post = -2 * header.size;
  let unfinished = '';
  const take = (word: string): void => {
    const [row, column] = [Math.floor(post / columns), post % columns];
    const down = (row - window.top) / window.stride;
    const across = (column - window.left) / window.stride;
    if (down < 0 || down >= window.rows || across < 0 || across >= window.columns || down % 1 || across % 1) return;
    const value = numberFrom(word);
    if (Number.isNaN(value) && !/^-?nan$/i.test(word)) {
      throw new InputError(
        `"${word.slice(0, 20)}" is not a number`,
        `${file.name}, row ${row + 1}, column ${column + 1}`,
      );
    }
    values[down * window.columns + across] = value === noData ? NaN : value;
  };
  for (let offset = 0; offset < file.sizeBytes; offset += PIECE_BYTES) {
    const stream = offset + PIECE_BYTES < file.sizeBytes;
    const words = wordsIn(unfinished + decoder.decode(await file.read(offset, PIECE_BYTES), { stream }));
    unfinished = stream ? (words.pop() as string).slice(0, LONGEST_WORD) : '';
    for (const word of words) {
      if (word === '') continue;
      take(word);
      post++;
    }
    progress(offset / file.sizeBytes);
  }
  if (post === columns * rows) return values;
  const cause = `its header promises ${columns} by ${rows} values, and it holds ${formatInteger(post)}`;
  throw new InputError(post < columns * rows ? `${cause}, so it may be cut short` : cause, file.name);
}

export async function openAsciiGrid(file: SeekableFile, head: Uint8Array, options: ReadOptions): Promise<Source> {
  const { name } = file;
  const header = headerOf(head);
  const field = (...keys: string[]): number => {
    const key = keys.find((each) => header.has(each));
    const value = header.get(key ?? '') ?? NaN;
    if (Number.isFinite(value)) return value;
    throw new InputError(key ? `${key} in its header is not a number` : `its header has no ${keys[0]}`, name);
  };
  const [columns, rows] = [field('ncols'), field('nrows')];
  const [dx, dy] = [field('cellsize', 'dx'), field('cellsize', 'dy')];
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 2) || dx <= 0 || dy <= 0) {
    throw new InputError('ncols and nrows must be whole numbers from 2, and cellsize must be more than 0', name);
  }
  if (columns * rows > LIMITS.asciiGridCells) {
    const limit = formatInteger(LIMITS.asciiGridCells);
    throw new InputError(`it has ${columns} by ${rows} cells, and the limit is ${limit}. Convert it to GeoTIFF.`, name);
  }
  const west = field('xllcorner', 'xllcenter') + (header.has('xllcorner') ? dx / 2 : 0);
  const south = field('yllcorner', 'yllcenter') + (header.has('yllcorner') ? dy / 2 : 0);
  const grid = { name, columns, rows };
  return {
    ...grid,
    ...(await georeference(grid, [west, dx, 0, south + (rows - 1) * dy, 0, -dy], options.crs)),
    overhang: 0.5,
    read: (window, progress) => readWindow(file, decoderFor(head), header, window, progress),
  };
}
