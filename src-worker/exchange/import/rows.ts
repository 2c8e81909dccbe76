/** Turns each row of a table into entries: items as the file states them, not yet set on the project's plane. */
import { LIMITS } from '#shared/limits';
import { idSchema, relaySchema, type FixedUser, type Relay, type Zone } from '#shared/project/items';
import { ITEM_LABELS, type ItemKind } from '#shared/project/plan-items';
import { coordinateSchema } from '#shared/geo/plane';
import { isFilled, type SourceRow, type Vertex } from '../table/source';
import { CellReader } from '../table/cells';
import { standsFor, type ClassFinder } from './classes';
import type { Column } from '../table/columns';
import { isAngle, parseAngle } from '../table/coordinates';
import { FIELDS, type FieldId } from '#shared/exchange/fields';
import type { HeadedTable } from '../table/header';
import { AREA_KINDS, isAreaKind, POINT_KINDS } from '#shared/exchange/kinds';
import { kindInTitle, kindNamed } from './kind-words';
import type { ImportOptions } from '#shared/exchange/options';
import { quoted, RowFault, type ProblemLog, type RowPlace } from '../table/problems';
import { positionOfRow, type Position } from '../table/row-position';
import { keyOf, meansNothing, tidyName } from '../table/words';

export type StatedFields = Partial<Omit<Relay & FixedUser & Zone, 'xM' | 'yM' | 'shape'>>;

export interface Entry extends Pick<Position, 'onEarth' | 'columns'> {
  row: RowPlace;
  kind: ItemKind;
  /** Only those that the file gives. */
  fields: StatedFields;
  /** A point is one ring of one vertex. */
  rings: Vertex[][];
  radiusM?: number;
}

const TRANSMITTERS: ItemKind[] = ['base-station', 'relay'];

const QUANTITIES = [
  ['height', 'heightM', POINT_KINDS],
  ['power', 'powerDbm', TRANSMITTERS],
  ['antenna-gain', 'antennaGainDbi', TRANSMITTERS],
  ['cable-loss', 'cableLossDb', TRANSMITTERS],
  ['backhaul-gain', 'backhaulGainDbi', ['relay']],
  ['noise-figure', 'noiseFigureDb', ['relay']],
  ['cost', 'cost', ['relay', 'candidate']],
] as const satisfies [FieldId, keyof Relay, readonly ItemKind[]][];

const SUMMARY = /^(grand |sub-?)?(totals?|sum|average|mean|summe|gesamt|合计|总计)\s*:?$/i;

const nounOf = (kind: ItemKind): string => ITEM_LABELS[kind].toLowerCase();

function statedKind(reader: CellReader): ItemKind | undefined {
  const word = reader.filled('type')?.cell.toString().trim();
  if (word === undefined) return undefined;
  const kind = kindNamed(standsFor(word, reader.options));
  if (kind) return kind;
  const cause = `${quoted(word)} is an unknown type; the types are ${[...POINT_KINDS, ...AREA_KINDS].join(', ')}`;
  throw reader.fault('type', cause, { option: 'readAs', unknown: { field: 'type', word } });
}

function inferredKind(reader: CellReader, groups: string[], isArea: boolean): ItemKind {
  const option = isArea ? 'polygonType' : 'type';
  const chosen = reader.options[option];
  if (chosen) return chosen;
  const name = reader.text('name') ?? '';
  const clues: [ItemKind | undefined, string][] = [
    [kindNamed(name.replace(/[\s#_-]*\d+$/, '')), 'going by the name, '],
    ...groups.map((title): [ItemKind | undefined, string] => [kindInTitle(title), `going by ${quoted(title)}, `]),
    [reader.filled('class') && 'user', 'having a class, '],
  ];
  const [kind = isArea ? 'zone' : 'candidate', reason = ''] =
    clues.find(([clue]) => clue && isAreaKind(clue) === isArea) ?? [];
  reader.warn(`no type is given, so ${reason}it was read as a ${nounOf(kind)}`, { option });
  return kind;
}

function fieldsOf(reader: CellReader, kind: ItemKind, classes: ClassFinder): StatedFields {
  const applies = (field: FieldId, kinds: readonly ItemKind[]): boolean => {
    if (!kinds.includes(kind) && reader.filled(field)) {
      const cause = `not used, because a ${nounOf(kind)} has no ${FIELDS[field].label.toLowerCase()} of its own`;
      reader.warn(cause, { column: reader.titleOf(field) });
    }
    return kinds.includes(kind);
  };
  const fields: StatedFields = {};
  const state = <Key extends keyof StatedFields>(key: Key, value: StatedFields[Key]): void => {
    if (value !== undefined) fields[key] = value;
  };

  const id = reader.text('id');
  if (id !== undefined) state('id', idSchema.safeParse(id).data);
  // A name in one of our own exports is exactly what the user wanted.
  const name = fields.id ? reader.text('name') : tidyName(reader.text('name') ?? '') || undefined;
  if (name && name.length > LIMITS.nameLength) {
    throw reader.fault('name', `a name can have at most ${LIMITS.nameLength} characters, but this has ${name.length}`);
  }
  state('name', name);
  state('locked', reader.truth('locked'));
  for (const [field, key, kinds] of QUANTITIES) {
    if (applies(field, kinds)) state(key, reader.quantity(field, relaySchema.shape[key]));
  }
  if (applies('enabled', ['relay'])) state('enabled', reader.truth('enabled'));
  if (applies('class', ['user', 'zone']) && kind === 'user') state('classId', classes.statedIn(reader)?.id);
  if (applies('users', ['zone'])) state('counts', classes.countsIn(reader));
  applies('radius', AREA_KINDS);

  const sight = applies('backhaul-sight', ['relay']) && reader.filled('backhaul-sight');
  if (sight) {
    const { data } = relaySchema.shape.backhaulSight.safeParse(keyOf(String(sight.cell)));
    if (!data) throw reader.fault('backhaul-sight', `${quoted(sight.cell)} is not auto, los or nlos`);
    fields.backhaulSight = data;
  }
  return fields;
}

/** Why a row is not about a site at all, if it is not. */
function asideReason(row: SourceRow, table: HeadedTable, reader: CellReader): string | undefined {
  if (table.rowNoun !== 'row') return undefined;
  const filled = row.cells.filter(isFilled);
  const first = String(filled[0]).trim();
  if (filled.every((cell) => meansNothing(String(cell)))) return 'it holds no values';
  if (SUMMARY.test(first) && (!reader.filled('type') || SUMMARY.test(reader.text('type') ?? '')))
    return 'it is a row of totals';
  if (filled.length > 1 && row.cells.every((cell, index) => String(cell).trim() === (table.columns[index] ?? ''))) {
    return 'it repeats the header';
  }
  const hasNumber = (field: FieldId): boolean => isAngle(parseAngle(reader.text(field) ?? ''));
  const positioned =
    (['latitude', 'longitude', 'x', 'y'] as const).some(hasNumber) ||
    reader.filled('position') ||
    reader.filled('shape');
  if (!positioned && (filled.length === 1 || first.startsWith('#')))
    return `it has no position, only the text ${quoted(first)}`;
  return undefined;
}

function entriesOfRow(row: SourceRow, table: HeadedTable, reader: CellReader, classes: ClassFinder): Entry[] {
  if (table.delimiter && row.cells.slice(table.columns.length).some(isFilled)) {
    const counts = `${row.cells.length} cells, and the header has ${table.columns.length}`;
    throw new RowFault(
      `this row has ${counts}. A name or a number with ${quoted(table.delimiter)} in it needs quotes around it.`,
    );
  }
  const position = positionOfRow(row, reader);
  if (!position && table.rowNoun === 'row') {
    const column = (['latitude', 'position', 'x', 'shape'] as const)
      .map((field) => reader.titleOf(field))
      .find(Boolean);
    throw new RowFault('the position is missing', { column });
  }
  if (!position || position.points.length + position.polygons.length === 0) {
    reader.warn(
      `left out: ${position ? `a ${position.others[0]} is neither a point nor a polygon` : 'it has no geometry'}`,
    );
    return [];
  }

  const { points, polygons, others, onEarth, columns } = position;
  const groups = [...(row.folders ?? []), table.sheet ?? '', table.fileStem];
  const kind = statedKind(reader) ?? inferredKind(reader, groups, polygons.length > 0);
  const isArea = isAreaKind(kind);
  const radiusM = isArea ? reader.quantity('radius', coordinateSchema.min(1)) : undefined;
  const parts = isArea && polygons.length > 0 ? polygons : points.map((point) => [[point]]);
  if (parts.length === 0) throw reader.fault('type', `a ${nounOf(kind)} must be a point, but this is a polygon`);
  if (isArea && polygons.length === 0 && radiusM === undefined) {
    throw reader.fault('type', `a ${nounOf(kind)} must be a polygon, or a point with a radius`);
  }
  if (parts.length < points.length + polygons.length + others.length) {
    reader.warn(`only the ${isArea ? 'polygons' : 'points'} of its geometry were read`);
  }
  if (parts.length > 1) reader.warn('its geometry has several parts, and each became an item');
  const fields = fieldsOf(reader, kind, classes);
  return parts.map((rings) => ({ row: reader.place, kind, fields, rings, radiusM, onEarth, columns }));
}

export interface TableEntries {
  entries: Entry[];
  /** A base station could not be read, so other rows cannot be judged by their distance from it. */
  lostBaseStation: boolean;
}

export function entriesOfTable(
  table: HeadedTable,
  columns: readonly Column[],
  classes: ClassFinder,
  options: ImportOptions,
  log: ProblemLog,
): TableEntries {
  const reader = new CellReader(table, columns, options, log);
  const definitions = columns.find(({ field, samples }) => field === 'classes' && samples.length > 0);
  if (definitions) classes.define(String(definitions.samples[0]), definitions.title);

  let lostBaseStation = false;
  const entries = table.rows.flatMap((row) => {
    reader.moveTo(row);
    const aside = asideReason(row, table, reader);
    if (aside) reader.warn(`left out: ${aside}`);
    try {
      return aside ? [] : entriesOfRow(row, table, reader, classes);
    } catch (fault) {
      if (!(fault instanceof RowFault)) throw fault;
      // Everything else is placed by the base station, so its row cannot be left out.
      if (kindNamed(standsFor(reader.text('type') ?? '', options)) === 'base-station') {
        lostBaseStation = true;
        log.fail(reader.place, fault.cause, fault.details);
      } else log.reject(reader.place, fault);
      return [];
    }
  });
  return { entries, lostBaseStation };
}
