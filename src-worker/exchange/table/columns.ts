/** Decides which field each column holds. */
import type { UserClass } from '#shared/project/items';
import { isFilled, type Cell } from './source';
import { parseWkt } from '../syntax/wkt';
import { isAngle, parseAngle, parsePosition } from './coordinates';
import { FIELD_IDS, FIELDS, type FieldId } from '#shared/exchange/fields';
import type { HeadedTable } from './header';
import { headerMeanings } from './titles';
import { kindNamed } from '../import/kind-words';
import { parseNumber } from './numbers';
import type { ColumnChoice, ImportOptions } from '#shared/exchange/options';
import { quoted, type ProblemLog } from './problems';
import { keyOf, meansNothing } from './words';

export interface Column extends ColumnChoice {
  index: number;
  /** Its number, where it has no title of its own. */
  title: string;
  samples: Cell[];
  /** Among the columns of one field, the lowest that is filled in a row is read. */
  rank: number;
  /** Its field was told from its cells, and not from its title. */
  guessed?: boolean;
}

const SAMPLES = 20;
const CHOSEN_RANK = -1;

/** What GIS programs add to every feature. */
const BOOKKEEPING =
  /^(fid|ogcfid|objectid|timestamp|begin|end|altitudemode|tessellate|extrude|visibility|draworder|icon|snippet|style(url|hash|maphash)|marker(color|size|symbol)|(stroke|fill)(width|opacity)?)$/;

function samplesOf(table: HeadedTable): Cell[][] {
  const samples = table.columns.map((): Cell[] => []);
  for (const { cells } of table.rows) {
    cells.forEach((cell, index) => {
      if (samples[index]?.length < SAMPLES && isFilled(cell)) samples[index].push(cell);
    });
  }
  return samples;
}

/** Whether the cells bear out a title that could mean something else. */
function looksLike(field: FieldId, samples: Cell[], classes: readonly UserClass[]): boolean {
  const some = (test: (text: string) => unknown): boolean => samples.some((cell) => test(String(cell)));
  if (field === 'type') return some(kindNamed);
  if (field === 'class') return some((text) => classes.some(({ name }) => keyOf(name) === keyOf(text)));
  if (field === 'position') return some(parsePosition);
  if (field === 'shape') return some(parseWkt);
  if (field === 'enabled') return some((text) => /^(true|false|yes|no|[01yn])$/i.test(text));
  return field === 'name' || some(parseNumber);
}

function mapByTitle(columns: Column[], titles: string[], classes: readonly UserClass[]): void {
  const claims = columns.flatMap((column) =>
    column.rank === CHOSEN_RANK
      ? []
      : headerMeanings(titles[column.index]).map((meaning) => ({
          ...meaning,
          column,
          borneOut: looksLike(meaning.field, column.samples, classes),
        })),
  );
  // Names come last, so that a "Location" of coordinates or a "Node" of types is not taken for one.
  for (const field of [...FIELD_IDS.filter((id) => id !== 'name'), 'name'] as const) {
    if (columns.some((column) => column.field === field)) continue;
    const open = claims.filter((claim) => claim.field === field && !claim.column.field).sort((a, b) => a.rank - b.rank);
    const tiers = [
      open.filter(({ sure, borneOut, column }) => sure && borneOut && column.samples.length > 0),
      open.filter(({ borneOut, column }) => borneOut && column.samples.length > 0).slice(0, 1),
      open.filter(({ sure }) => sure),
    ];
    for (const { column, unit, rank } of tiers.find((tier) => tier.length > 0) ?? []) {
      Object.assign(column, { field, unit, rank });
    }
  }
}

/** Rows that are pasted often come without their header. */
function mapByContent(columns: Column[], classes: readonly UserClass[]): void {
  const all = (test: (text: string) => unknown) => (column: Column) =>
    column.samples.filter((cell) => test(String(cell))).length > column.samples.length / 2;
  const isCoordinate = (text: string): boolean => {
    const angle = parseAngle(text);
    return isAngle(angle) && Math.abs(angle.degrees) <= 180 && (Boolean(angle.axis) || /[.,]\d\d|[°:]/.test(text));
  };
  const hasUnit = (pattern: RegExp): ReturnType<typeof all> =>
    all((text) => pattern.test(parseNumber(text)?.suffix ?? ''));
  const tests: [FieldId, (column: Column) => boolean][] = [
    ['type', all(kindNamed)],
    ['longitude', all((text) => isCoordinate(text) && /[EW]/.test(text))],
    ['latitude', all(isCoordinate)],
    ['longitude', all(isCoordinate)],
    ['position', all(parsePosition)],
    ['class', ({ samples }) => looksLike('class', samples, classes)],
    ['height', hasUnit(/^(m|ft)$/i)],
    ['power', hasUnit(/^(dBm|m?W)$/i)],
    ['name', all((text) => !parseNumber(text))],
  ];
  for (const [field, test] of tests) {
    if (columns.some((column) => column.field === field)) continue;
    const found = columns.find((column) => !column.field && column.rank !== CHOSEN_RANK && test(column));
    if (found) found.field = field;
  }
  // After these four, rows in the order of our own exports go on with the height and the power.
  if (
    columns
      .slice(0, 4)
      .map(({ field }) => field)
      .join() !== 'name,type,latitude,longitude'
  )
    return;
  for (const [index, field] of [
    [4, 'height'],
    [5, 'power'],
  ] as const) {
    const column = columns[index];
    const taken = columns.some((each) => each.field === field);
    if (column && !column.field && column.rank !== CHOSEN_RANK && !taken && all(parseNumber)(column))
      column.field = field;
  }
}

/** GIS programs write longitude and latitude as X and Y. As metres, those would all be within a few paces. */
function xyAreDegrees(x: Column, y: Column): boolean {
  if ([x, y].some(({ unit, rank }) => unit || rank === CHOSEN_RANK)) return false;
  const angles = [x, y].map(({ samples }) =>
    samples
      .map(parseAngle)
      .filter(isAngle)
      .map(({ degrees }) => degrees),
  );
  const clustered = angles.every((values) => {
    const middle = [...values].sort((a, b) => a - b)[values.length >> 1];
    return values.filter((value) => Math.abs(value - middle) < 2 && Math.abs(value) <= 180).length > values.length / 2;
  });
  const hasOrigin = angles.every((values) => values.includes(0));
  return clustered && !hasOrigin && angles.flat().some((value) => Math.abs(value * 10 - Math.round(value * 10)) > 1e-6);
}

export function hasPosition(table: HeadedTable, columns: readonly Column[]): boolean {
  const has = (field: FieldId): boolean => columns.some((column) => column.field === field);
  const paired = (has('latitude') && has('longitude')) || (has('x') && has('y'));
  return paired || has('position') || has('shape') || table.rows.some(({ geometry, fault }) => geometry ?? fault);
}

export function choiceFor({ title, index }: Pick<Column, 'title' | 'index'>, key: string): boolean {
  return key === title || key === String(index + 1) || (keyOf(key) !== '' && keyOf(key) === keyOf(title));
}

export function mapColumns(table: HeadedTable, classes: readonly UserClass[], options: ImportOptions): Column[] {
  const choices = [...(options.columns ?? [])];
  const columns = samplesOf(table).map((samples, index): Column => {
    const written = table.columns[index];
    const title = written && table.columns.indexOf(written) === index ? written : String(index + 1);
    const [, choice] =
      choices.find(([key]) => key === title) ??
      choices.find(([key]) => !table.columns.includes(key) && choiceFor({ title, index }, key)) ??
      [];
    if (!choice) return { index, title, samples, field: null, rank: 0 };
    // "Mast (ft)" is still in feet when the user says only that it is the height.
    const ending = /[\s_([]+[^\s_([]+$/.exec(written)?.[0] ?? '';
    const stated = choice.field && headerMeanings(`${FIELDS[choice.field].names.split(' ')[0]}${ending}`)[0];
    return { index, title, samples, field: choice.field, unit: choice.unit ?? stated?.unit, rank: CHOSEN_RANK };
  });
  if (table.hasHeader) mapByTitle(columns, table.columns, classes);
  else mapByContent(columns, classes);

  const [x, y, latitude] = (['x', 'y', 'latitude'] as const).map((id) => columns.find(({ field }) => field === id));
  if (x && y && !latitude && xyAreDegrees(x, y)) {
    x.field = 'longitude';
    y.field = 'latitude';
  }
  for (const column of columns.filter(({ field, rank }) => field && rank !== CHOSEN_RANK)) {
    const meanings = headerMeanings(table.columns[column.index]);
    column.guessed = !meanings.some(
      ({ field, sure }) => field === column.field && (sure || /^(name|position|shape)$/.test(field)),
    );
  }
  return columns;
}

/** Says what was guessed, and what is not read. */
export function reportColumns(table: HeadedTable, columns: readonly Column[], log: ProblemLog): void {
  const warn = (cause: string): void =>
    log.warn(null, table.sheet === undefined ? cause : `in sheet ${quoted(table.sheet)}, ${cause}`, {
      option: 'columns',
    });
  const automatic = columns.filter(
    ({ rank, samples }) => rank !== CHOSEN_RANK && samples.some((cell) => !meansNothing(String(cell))),
  );

  const guessed = automatic.flatMap(({ field, title, guessed }) =>
    field && guessed ? `column ${quoted(title)} as ${FIELDS[field].label.toLowerCase()}` : [],
  );
  if (guessed.length > 0) {
    warn(
      `${table.hasHeader ? 'going by the cells' : 'there is no header, so going by the cells'}, the import read ${guessed.join(', ')}`,
    );
  }

  const unread = automatic.filter(({ field, title }) => !field && !BOOKKEEPING.test(keyOf(title)));
  const titles = unread.map(({ title }) => quoted(title)).join(', ');
  if (unread.length > 0)
    warn(unread.length > 1 ? `the columns ${titles} were not read` : `the column ${titles} was not read`);

  for (const field of FIELD_IDS) {
    const [first, second] = columns.filter((column) => column.field === field).sort((a, b) => a.rank - b.rank);
    const differ = ({ cells }: { cells: Cell[] }): boolean =>
      isFilled(cells[first.index]) && isFilled(cells[second.index]) && cells[first.index] !== cells[second.index];
    if (second && table.rows.some(differ)) {
      warn(
        `${quoted(first.title)} and ${quoted(second.title)} both give the ${FIELDS[field].label.toLowerCase()}, and ${quoted(first.title)} was used`,
      );
    }
  }
}
