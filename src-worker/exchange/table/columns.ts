/** Decides which field each column holds. */
import { FIELDS, type FieldId } from '#shared/exchange/fields';
import { parseWkt } from '../syntax/wkt';
import { CHOSEN_RANK, isFree, mostly, sampleTexts, type Column } from './column';
import type { TableContext } from './context';
import { isAngle, parseAngle, parsePosition } from './coordinates';
import { findAngles, findProjected } from './find-position';
import type { HeadedTable } from './header';
import { median, parseNumber, withoutCurrency } from './numbers';
import { quoted } from './problems';
import { attachQualifiers } from './qualifiers';
import { isFilled, type Cell } from './source';
import { isDecorated, isSure, titleMeanings } from './titles';
import { FIELD_WORDS, qualifyingWords } from './vocabulary';
import { keyOf, truthOf } from './words';

const SAMPLES = 20;
/** These come last, so that a "Location" of coordinates or a "Type" of AGL and AMSL is not taken for one. */
const TEXT_FIELDS: FieldId[] = ['type', 'class', 'antenna', 'name'];

/** What GIS programs add to every feature. */
const BOOKKEEPING =
  /^(fid|ogcfid|objectid|timestamp|begin|end|altitudemode|tessellate|extrude|visibility|draworder|icon|snippet|description|style(url|hash|maphash)|marker(color|size|symbol)|(stroke|fill)(width|opacity)?)$/;

const CELL_TESTS: Partial<Record<FieldId, (text: string) => unknown>> = {
  name: () => true,
  cost: (text) => parseNumber(withoutCurrency(text)),
  position: parsePosition,
  shape: parseWkt,
  crs: (text) => /^\D*\d{4,6}$/.test(text),
  enabled: (text) => truthOf(text) !== undefined,
  latitude: (text) => isAngle(parseAngle(text)),
  longitude: (text) => isAngle(parseAngle(text)),
};

function samplesOf(table: HeadedTable): Cell[][] {
  const samples = table.columns.map((): Cell[] => []);
  for (const { cells } of table.rows) {
    cells.forEach((cell, index) => {
      if (samples[index]?.length < SAMPLES && isFilled(cell)) samples[index].push(cell);
    });
  }
  return samples;
}

/** How well the cells bear out a field; 0 is not at all. */
function evidenceOf(field: FieldId, column: Column, context: TableContext): number {
  const test = context.cellTests?.[field] ?? CELL_TESTS[field] ?? parseNumber;
  const results = sampleTexts(column).map((text) => test(text));
  return Math.max(0, ...results.map((result) => (typeof result === 'number' ? result : Number(Boolean(result)))));
}

/** A "Power" of mains, solar and 48 V is about something else. */
function holdsOtherThings(field: FieldId, column: Column): boolean {
  if (field !== 'cost' && field !== 'channel' && (!FIELDS[field].units || /itude|^[xy]$|shape/.test(field)))
    return false;
  return mostly(sampleTexts(column), (text) => {
    const [word] = qualifyingWords(parseNumber(text)?.suffix ?? '');
    return field === 'cost' ? !/\d/.test(text) : /^\p{L}/u.test(text) || /^k?v(ac|dc|a|olts?)?$|phase/.test(word ?? '');
  });
}

function mapByTitle(fields: readonly FieldId[], columns: Column[], table: HeadedTable, context: TableContext): void {
  const claims = columns.filter(isFree).flatMap((column) =>
    titleMeanings(table.columns[column.index])
      .filter(({ field, unit }) => fields.includes(field) && (unit || !holdsOtherThings(field, column)))
      .map((meaning) => ({ ...meaning, column, evidence: evidenceOf(meaning.field, column, context) })),
  );
  for (const decorated of [false, true]) {
    for (const field of fields) {
      if (columns.some((column) => column.field === field)) continue;
      const open = claims
        .filter((claim) => claim.field === field && isFree(claim.column) && isDecorated(claim) === decorated)
        .sort((a, b) => a.rank - b.rank);
      const most = Math.max(1, ...open.map(({ evidence }) => evidence));
      const borneOut = open.filter(({ evidence }) => evidence === most);
      const tiers = [borneOut.filter(isSure), borneOut.slice(0, 1), open.filter(isSure)];
      for (const { column, unit, rank } of tiers.find((tier) => tier.length > 0) ?? [])
        Object.assign(column, { field, unit, rank });
    }
  }
}

const withUnit = (pattern: RegExp) => (text: string) => pattern.test(parseNumber(text)?.suffix ?? '');

/** Rows that are pasted often come without their header. */
function mapByContent(columns: Column[], { fields, cellTests }: TableContext): void {
  const claim = (field: FieldId, test?: (text: string) => unknown, among = columns): void => {
    if (!test || !fields.includes(field) || columns.some((column) => column.field === field)) return;
    const found = among.find((column) => isFree(column) && mostly(sampleTexts(column), test));
    if (found) found.field = field;
  };
  // A name such as "Mill Farm" says a type too, so the words that only a type has are looked for first.
  claim('type', (text) => Number(cellTests?.type?.(text)) > 1);
  claim('class', cellTests?.class);
  claim('height', withUnit(/^(m|ft)$/i));
  claim('power', withUnit(/^(dBm|m?W)$/i));
  claim('name', (text) => !parseNumber(text));
  claim('type', cellTests?.type);
  // After these four, rows in the order of our own exports go on with the height and the power.
  if (
    !columns
      .map(({ field }) => field)
      .join()
      .startsWith('name,type,latitude,longitude,')
  )
    return;
  claim('height', (text) => parseNumber(text), columns.slice(4, 5));
  claim('power', (text) => parseNumber(text), columns.slice(5, 6));
}

/** A list is led by its names, whatever it calls them: "Pole", "Farm", "Hilltop". */
function nameByFirstColumn(columns: Column[], { fields }: TableContext): void {
  const [first] = columns;
  if (!first || !isFree(first) || !fields.includes('name') || columns.some(({ field }) => field === 'name')) return;
  if (BOOKKEEPING.test(keyOf(first.title))) return;
  const texts = sampleTexts(first);
  // "1 Bridgend" is an address, and "12 m" a figure.
  const isFigure = (text: string): boolean => parseNumber(text) !== null && !/\p{L}{4}/u.test(text);
  if (texts.length > 1 && new Set(texts).size === texts.length && !texts.some(isFigure)) first.field = 'name';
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
    const stated = values.filter((value) => value !== 0);
    return mostly(stated, (value) => Math.abs(value - median(stated)) < 2 && Math.abs(value) <= 180);
  });
  // A row at 0, 0 is the base station among metres, and a site with no position yet among degrees.
  const aboutOrigin = angles.every((values) => values.includes(0) && values.every((value) => Math.abs(value) < 3));
  return (
    clustered && !aboutOrigin && angles.flat().some((value) => Math.abs(value * 10 - Math.round(value * 10)) > 1e-6)
  );
}

export function hasPosition(table: HeadedTable, columns: readonly Column[]): boolean {
  const has = (field: FieldId): boolean => columns.some((column) => column.field === field);
  const paired = (has('latitude') && has('longitude')) || (has('x') && has('y'));
  return paired || has('position') || has('shape') || table.rows.some(({ geometry, fault }) => geometry ?? fault);
}

/** "Kabellänge" is no longitude, and "N" no northing, without its other half or beside a pair with plain titles. */
function dropStrayCoordinates(columns: Column[]): void {
  const pairs = [/itude$/, /^[xy]$/].map((ids) => columns.filter(({ field }) => ids.test(field ?? '')));
  const isWhole = (pair: Column[]): boolean => new Set(pair.map(({ field }) => field)).size === 2;
  const hasPlainPair = pairs.some((pair) => isWhole(pair.filter(isSure)));
  for (const pair of pairs) {
    if (hasPlainPair || !isWhole(pair))
      for (const column of pair) if (!isSure(column)) Object.assign(column, { field: null, unit: undefined, rank: 0 });
  }
}

function completePosition(table: HeadedTable, columns: Column[], context: TableContext): void {
  const first = (id: FieldId): Column | undefined =>
    columns.filter(({ field }) => field === id).sort((a, b) => a.rank - b.rank)[0];
  const [x, y, latitude] = (['x', 'y', 'latitude'] as const).map(first);
  if (x && y && !latitude && xyAreDegrees(x, y)) {
    x.field = 'longitude';
    y.field = 'latitude';
    return;
  }
  const inParts =
    latitude && (isDecorated(latitude) || sampleTexts(latitude).every((text) => /^\D?\d+(\.0*)?\D?$/.test(text)));
  if (inParts || !hasPosition(table, columns)) findAngles(table, columns, context.near);
  if (hasPosition(table, columns)) return;
  const pairs = columns.find((column) => isFree(column) && mostly(sampleTexts(column), parsePosition));
  if (pairs) pairs.field = 'position';
  else if (!table.hasHeader || context.crs) findProjected(columns, context.near, context.crs);
}

export function choiceFor({ title, index }: Pick<Column, 'title' | 'index'>, key: string): boolean {
  return key === title || key === String(index + 1) || (keyOf(key) !== '' && keyOf(key) === keyOf(title));
}

export function mapColumns(table: HeadedTable, context: TableContext): Column[] {
  const choices = [...(context.options.columns ?? [])];
  const columns = samplesOf(table).map((samples, index): Column => {
    const written = table.columns[index];
    const title = written && table.columns.indexOf(written) === index ? written : String(index + 1);
    const [, choice] =
      choices.find(([key]) => key === title) ??
      choices.find(([key]) => !table.columns.includes(key) && choiceFor({ title, index }, key)) ??
      [];
    if (!choice) return { index, title, samples, parts: [], field: null, rank: 0 };
    // "Size (ft)" is still in feet when the user says only that it is the height.
    const ending = /[\s_([]+[^\s_([]+$/.exec(written)?.[0] ?? '';
    const stated = choice.field && titleMeanings(`${FIELD_WORDS[choice.field].names.split(' ')[0]}${ending}`)[0];
    return {
      index,
      title,
      samples,
      parts: [],
      field: choice.field,
      unit: choice.unit ?? stated?.unit,
      rank: CHOSEN_RANK,
    };
  });
  const fieldsOf = (text: boolean): FieldId[] =>
    (text ? TEXT_FIELDS : context.fields).filter(
      (id) => context.fields.includes(id) && TEXT_FIELDS.includes(id) === text,
    );
  mapByTitle(fieldsOf(false), columns, table, context);
  dropStrayCoordinates(columns);
  completePosition(table, columns, context);
  attachQualifiers(columns);
  if (table.hasHeader) mapByTitle(fieldsOf(true), columns, table, context);
  else mapByContent(columns, context);
  nameByFirstColumn(columns, context);

  for (const column of columns.filter(({ field, rank }) => field && rank !== CHOSEN_RANK)) {
    column.guessed = !titleMeanings(table.columns[column.index]).some(
      (meaning) => meaning.field === column.field && (isSure(meaning) || /^(name|position|shape)$/.test(meaning.field)),
    );
  }
  return columns;
}

/** Says what was guessed, and what is not read. */
export function reportColumns(table: HeadedTable, columns: readonly Column[], { log, fields }: TableContext): void {
  const warn = (cause: string): void =>
    log.warn(null, table.sheet === undefined ? cause : `in sheet ${quoted(table.sheet)}, ${cause}`, {
      option: 'columns',
    });
  const automatic = columns.filter((column) => column.rank !== CHOSEN_RANK && sampleTexts(column).length > 0);

  const guessed = automatic.flatMap(({ field, title, parts, guessed }) => {
    const titles = [title, ...parts.map((part) => part.title)].map(quoted).join(', ');
    return field && guessed
      ? `column${parts.length > 0 ? 's' : ''} ${titles} as ${FIELDS[field].label.toLowerCase()}`
      : [];
  });
  if (guessed.length > 0)
    warn(
      `${table.hasHeader ? '' : 'there is no header, so '}going by the cells, the import read ${guessed.join(', ')}`,
    );

  const unread = automatic.filter((column) => isFree(column) && !BOOKKEEPING.test(keyOf(column.title)));
  const titles = unread.map(({ title }) => quoted(title)).join(', ');
  if (unread.length > 0)
    warn(unread.length > 1 ? `the columns ${titles} were not read` : `the column ${titles} was not read`);

  for (const field of fields) {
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
