/** Where a row says that it is: by its geometry, or by its columns. */
import type { GeoPosition } from '#shared/geo/earth';
import { LIMITS } from '#shared/limits';
import { formatInteger } from '#shared/presentation/format';
import { type Cell, type Geometry, type SourceRow, type Vertex } from './source';
import { LOCAL_GRID } from '#shared/exchange/options';
import type { Crs } from '../../geo/crs';
import { parseWkt } from '../syntax/wkt';
import type { Column } from './column';
import type { CellReader } from './cells';
import { isAngle, parseAngle, parsePosition, rangeFault, type Axis } from './coordinates';
import { UNITS, type FieldId } from '#shared/exchange/fields';
import { quoted, RowFault } from './problems';

export interface Position extends Geometry {
  /** Whether vertices are longitude and latitude, or x and y in metres. */
  onEarth: boolean;
  /** The titles of the columns that gave it, the north-south one first. */
  columns: (string | undefined)[];
}

const OTHER_AXIS = { latitude: 'longitude', longitude: 'latitude' } as const;

export const geoOf = ([longitudeDeg, latitudeDeg]: Vertex): GeoPosition => ({ latitudeDeg, longitudeDeg });

/** O is east where people say Ost or oost, and west where they say ouest or oeste. */
function withPlainLetter(cell: Cell, near: GeoPosition | null): Cell {
  return near && typeof cell === 'string'
    ? cell.replace(/^O(?= ?\d)|(?<=[\d\W])O$/, near.longitudeDeg > 3 ? 'E' : 'W')
    : cell;
}

function angleIn(reader: CellReader, axis: Axis): number {
  const field = reader.context.options.swap ? OTHER_AXIS[axis] : axis;
  const found = reader.filled(field, () => true);
  if (!found) throw reader.fault(field, `the ${axis} is missing`);
  const angle = parseAngle(withPlainLetter(found.cell, reader.context.near));
  if (!isAngle(angle)) {
    const projected = /^\d{1,3}([ ,.]\d{3}){2}|^\d{3}[ ,.]\d{3}[.,]|\d ?m$/.test(String(found.cell));
    const hint = projected ? ': it looks like a projected coordinate in metres, or has lost its decimal mark' : '';
    throw reader.fault(field, angle?.cause ?? `${quoted(found.cell)} is not a ${axis}${hint}`);
  }
  if (angle.axis && angle.axis !== axis) {
    const cause = `latitude and longitude look swapped: ${quoted(found.cell)} is a ${angle.axis}`;
    throw reader.fault(field, cause, { option: 'swap' });
  }
  const { unit = '°' } = found.column;
  if (unit !== '°' && angle.degrees < 0 && !angle.axis) {
    reader.warn('a negative value in a column of degrees west or south was read as west or south', {
      column: found.column.title,
    });
    return angle.degrees;
  }
  return angle.axis ? angle.degrees : UNITS[unit](angle.degrees);
}

function pointInColumns(reader: CellReader): Position | null {
  const { swap } = reader.context.options;
  const pointAt = (vertex: Vertex, onEarth: boolean, ...fields: FieldId[]): Position => {
    const columns = fields.map((field) => reader.titleOf(field));
    return { points: [vertex], polygons: [], others: [], onEarth, columns };
  };
  if (reader.filled('latitude') ?? reader.filled('longitude')) {
    const latitude = angleIn(reader, 'latitude');
    return pointAt([angleIn(reader, 'longitude'), latitude], true, 'latitude', 'longitude');
  }
  const pair = reader.filled('position');
  if (pair) {
    const position = parsePosition(String(pair.cell));
    if (!position) throw reader.fault('position', `${quoted(pair.cell)} is not a latitude and a longitude`);
    const vertex = [position.longitudeDeg, position.latitudeDeg];
    return pointAt(swap ? vertex.reverse() : vertex, true, 'position');
  }
  if (!reader.filled('x') && !reader.filled('y')) return null;
  const vertex = (['x', 'y'] as const).map((field) => {
    if (!reader.filled(field)) throw reader.fault(field, `${field} is missing`);
    return reader.quantity(field) as number;
  });
  return pointAt(swap && reader.context.options.crs ? vertex.reverse() : vertex, false, 'y', 'x');
}

function mapVertices(position: Position, change: (vertex: Vertex, isCorner: boolean) => Vertex): Position {
  const { points, polygons } = position;
  return {
    ...position,
    points: points.map((vertex) => change(vertex, false)),
    polygons: polygons.map((rings) => rings.map((ring) => ring.map((vertex) => change(vertex, true)))),
  };
}

/** Rings lose the corner that closes them. */
function checked(geometry: Geometry, onEarth: boolean, column: string | undefined, swap = false): Position {
  const ringOf = (written: Vertex[]): Vertex[] => {
    const closed = written.length > 1 && [0, 1].every((axis) => written[0][axis] === written[written.length - 1][axis]);
    const count = written.length - (closed ? 1 : 0);
    if (count < 3 || count > LIMITS.polygonPoints) {
      const allowed = `from 3 to ${formatInteger(LIMITS.polygonPoints)}`;
      throw new RowFault(`a polygon must have ${allowed} corners, but this has ${formatInteger(count)}`, { column });
    }
    return written.slice(0, count);
  };
  const polygons = geometry.polygons.filter((rings) => rings.length > 0).map((rings) => rings.map(ringOf));
  return mapVertices({ ...geometry, polygons, onEarth, columns: [column] }, (written) => {
    const vertex = swap && onEarth ? [written[1], written[0]] : [written[0], written[1]];
    if (vertex.every(Number.isFinite) && written.length <= 4) return vertex;
    throw new RowFault('a position in its geometry is not a pair of numbers with decimal points', { column });
  });
}

/** In the file's own system. A geometry comes before the columns, since it is what a map program edits. */
export function writtenPosition(row: SourceRow, reader: CellReader): Position | null {
  if (row.fault) throw new RowFault(row.fault);
  const { geometry } = row;
  const { swap, crs } = reader.context.options;
  if (geometry && geometry.points.length + geometry.polygons.length + geometry.others.length > 0) {
    return checked(geometry, crs !== LOCAL_GRID, undefined, swap);
  }
  const shape = reader.filled('shape');
  if (!shape) return pointInColumns(reader);
  const parsed = parseWkt(String(shape.cell));
  if (!parsed) throw reader.fault('shape', `${quoted(shape.cell)} is not a point or a polygon in well-known text`);
  return checked(parsed, shape.column.unit !== 'm' && crs !== LOCAL_GRID, shape.column.title, swap);
}

/** Lengths are read into metres, but a grid in feet takes its coordinates as they are written. */
export const metresPerGridUnit = (x?: Column): number => (x?.unit === 'ft' ? UNITS.ft(1) : 1);

/** In WGS84, or in metres from the base station. Null when the row has no position. */
export function positionOfRow(row: SourceRow, reader: CellReader, crs?: Crs): Position | 'unsurveyed' | null {
  const written = writtenPosition(row, reader);
  if (!written) return null;
  const { points, polygons, onEarth, columns } = written;
  if (!onEarth && !crs) return written;
  const isZero = points.length === 1 && polygons.length === 0 && points[0][0] === 0 && points[0][1] === 0;
  // In one of our own exports it is a real position.
  if (isZero && !reader.filled('id')) return 'unsurveyed';
  const perUnit = onEarth ? 1 : metresPerGridUnit(reader.filled('x')?.column);

  return mapVertices({ ...written, onEarth: true }, (vertex, isCorner) => {
    const fault = rangeFault(geoOf(vertex), isCorner ? 360 : 180);
    const inDegrees = !crs || crs.geographic || (onEarth && !fault?.projected);
    if (inDegrees && fault) {
      const column = fault.axis === 'latitude' ? columns[0] : columns.at(-1);
      throw new RowFault(fault.cause, { column, ...(fault.swapped && { option: 'swap' }) });
    }
    if (!crs || inDegrees !== crs.geographic || crs.code === 'EPSG:4326') return vertex;
    const position = crs.toEarth(vertex[0] / perUnit, vertex[1] / perUnit);
    if (position) return [position.longitudeDeg, position.latitudeDeg];
    throw new RowFault(`${vertex.join(', ')} is no place in ${crs.name}`, { column: columns[0], option: 'crs' });
  });
}
