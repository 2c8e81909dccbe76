/** Turns each row of a table into entries: items as the file states them, not yet set on the project's plane. */
import { FIELDS, type FieldId } from '#shared/exchange/fields';
import { AREA_KINDS, isAreaKind, POINT_KINDS } from '#shared/exchange/kinds';
import { coordinateSchema } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import type { Pattern } from '#shared/project/antennas';
import { baseStationSchema, idSchema, mountedAntennaSchema, relaySchema } from '#shared/project/items';
import type { ItemKind } from '#shared/project/plan-items';
import type { CellReader } from '../table/cells';
import { quoted, RowFault } from '../table/problems';
import type { Position } from '../table/row-position';
import type { SourceRow } from '../table/source';
import type { ReadTable } from '../table/tables';
import { keyOf, tidyName } from '../table/words';
import { patternNamed, type StatedAntenna } from './antennas';
import type { ClassFinder } from './classes';
import type { AnchorInput, Entry, StatedFields, TableEntries } from './entry';
import { coverSpokenOf } from './cover-words';
import { KindFinder, nounOf } from './kinds';

const TRANSMITTERS: ItemKind[] = ['base-station', 'relay'];

const TALLEST_USUAL_MAST_M = 150;

const QUANTITIES = [
  ['power', 'powerDbm', TRANSMITTERS],
  ['antenna-gain', 'antennaGainDbi', [...TRANSMITTERS, 'user']],
  ['cable-loss', 'cableLossDb', TRANSMITTERS],
  ['backhaul-gain', 'backhaulGainDbi', ['relay']],
  ['noise-figure', 'noiseFigureDb', TRANSMITTERS],
  ['cost', 'cost', [...TRANSMITTERS, 'candidate']],
] as const satisfies [FieldId, keyof StatedFields, readonly ItemKind[]][];

/** What a row's words may name. */
export interface Library {
  classes: ClassFinder;
  antennas: Pattern[] | undefined;
}

const withoutUndefined = <Values extends object>(values: Values): Values =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;

/** Lists write "omni" for an azimuth, and "36/40" for a channel. That is no reason to refuse the site. */
function ifReadable(reader: CellReader, read: () => number | undefined): number | undefined {
  try {
    return read();
  } catch (fault) {
    if (!(fault instanceof RowFault)) throw fault;
    reader.warn(`not used: ${fault.cause}`, fault.details);
    return undefined;
  }
}

function patternIn(reader: CellReader, field: FieldId, { antennas }: Library): string | undefined {
  const word = reader.filled(field)?.cell.toString().trim();
  const pattern = word === undefined ? undefined : patternNamed(antennas, word);
  if (word && !pattern)
    reader.warn(`not used: the project has no antenna ${quoted(word)}`, { column: reader.titleOf(field) });
  return pattern?.id;
}

function antennaOf(reader: CellReader, library: Library): StatedAntenna {
  const { azimuthDeg, tiltDeg } = mountedAntennaSchema.shape;
  return withoutUndefined({
    id: patternIn(reader, 'antenna', library),
    azimuthDeg: ifReadable(reader, () => reader.quantity('azimuth', azimuthDeg)),
    tiltDeg: ifReadable(reader, () => reader.quantity('tilt', tiltDeg)),
    beamwidthDeg: ifReadable(reader, () => reader.quantity('beamwidth', azimuthDeg.min(0))),
  });
}

function channelOf(reader: CellReader): number | undefined {
  const channel = reader.quantity('channel', baseStationSchema.shape.channel.unwrap());
  if (channel === undefined || Number.isInteger(channel)) return channel;
  throw reader.fault('channel', `a channel is a whole number, but this is ${channel}`);
}

function statedIn(
  reader: CellReader,
  row: SourceRow,
  kind: ItemKind,
  library: Library,
): Pick<Entry, 'fields' | 'antenna' | 'aboveSeaM' | 'exported'> {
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

  const exported = reader.text('id') !== undefined;
  const id = reader.text('id') ?? row.id;
  if (typeof id === 'string') state('id', idSchema.safeParse(id).data);
  // A name in one of our own exports is exactly what the user wanted.
  const name = exported ? reader.text('name') : tidyName(reader.text('name') ?? String(row.id ?? '')) || undefined;
  if (name && name.length > LIMITS.nameLength) {
    throw reader.fault('name', `a name can have at most ${LIMITS.nameLength} characters, but this has ${name.length}`);
  }
  state('name', name);
  state('locked', reader.truth('locked'));
  const { aboveGroundM, aboveSeaM } = applies('height', POINT_KINDS) ? reader.height(relaySchema.shape.heightM) : {};
  state('heightM', aboveGroundM);
  if (!exported && aboveGroundM && aboveGroundM > TALLEST_USUAL_MAST_M) {
    const cause = `few antennas stand more than ${TALLEST_USUAL_MAST_M} m above the ground, so check that this is not above sea level`;
    reader.warn(cause, { column: reader.titleOf('height'), option: 'columns' });
  }
  for (const [field, key, kinds] of QUANTITIES) {
    if (applies(field, kinds)) state(key, reader.quantity(field, relaySchema.shape[key]));
  }
  if (applies('enabled', ['relay'])) state('enabled', reader.truth('enabled'));
  if (applies('class', ['user', 'zone', 'cover']) && kind === 'user')
    state('classId', library.classes.statedIn(reader)?.id);
  if (kind === 'cover') {
    const clues = [reader.text('class'), reader.text('type'), name, ...(row.folders ?? [])];
    state('cover', clues.map(coverSpokenOf).find(Boolean));
  }
  if (applies('users', ['zone'])) state('counts', library.classes.countsIn(reader));
  if (applies('channel', ['base-station']))
    state(
      'channel',
      ifReadable(reader, () => channelOf(reader)),
    );
  if (applies('backhaul-antenna', ['relay']))
    state('backhaulAntennaId', patternIn(reader, 'backhaul-antenna', library));
  if (applies('donor', ['relay'])) state('baseStationId', reader.text('donor'));
  applies('radius', AREA_KINDS);

  const sight = applies('backhaul-sight', ['relay']) && reader.filled('backhaul-sight');
  if (sight) {
    const { data } = relaySchema.shape.backhaulSight.safeParse(keyOf(String(sight.cell)));
    if (!data) throw reader.fault('backhaul-sight', `${quoted(sight.cell)} is not auto, los or nlos`);
    fields.backhaulSight = data;
  }
  return {
    fields,
    aboveSeaM,
    exported,
    antenna: applies('azimuth', TRANSMITTERS) ? antennaOf(reader, library) : undefined,
  };
}

function entriesOfRow(
  position: Position,
  reader: CellReader,
  row: SourceRow,
  kind: ItemKind,
  library: Library,
): Entry[] {
  const { points, polygons, others, onEarth, columns } = position;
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
  const stated = statedIn(reader, row, kind, library);
  return parts.map((rings) => ({ row: reader.place, kind, ...stated, rings, radiusM, onEarth, columns }));
}

export function entriesOfTable(table: ReadTable, library: Library, input: AnchorInput): TableEntries {
  const { log } = input;
  const kinds = new KindFinder(table, input);
  const entries: Entry[] = [];
  let lostBaseStation = false;
  table.eachRow(
    (position, reader, row) => {
      for (const entry of entriesOfRow(position, reader, row, kinds.kindOf(position, reader, row), library))
        entries.push(entry);
    },
    (fault, reader) => {
      // Everything else is placed by the base station, so its row cannot be left out.
      if (!kinds.namesBaseStation(reader)) return log.reject(reader.place, fault);
      lostBaseStation = true;
      log.fail(reader.place, fault.cause, fault.details);
    },
  );
  return { entries, lostBaseStation };
}
