/** Where a row says that it is: by its geometry, or by its columns. */
import type { GeoPosition } from '#shared/geo/earth';
import { LIMITS } from '#shared/limits';
import { formatInteger } from '#shared/presentation/format';
import { emptyGeometry, type Geometry, type SourceRow, type Vertex } from './source';
import { parseWkt } from '../syntax/wkt';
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

function assertOnEarth(position: GeoPosition, columns: Position['columns'], mostLongitudeDeg?: number): void {
  const fault = rangeFault(position, mostLongitudeDeg);
  if (!fault) return;
  const column = fault.axis === 'latitude' ? columns[0] : columns.at(-1);
  throw new RowFault(fault.cause, { column, ...(fault.swapped && { option: 'swap' }) });
}

function angleIn(reader: CellReader, axis: Axis): number {
  const field = reader.options.swap ? OTHER_AXIS[axis] : axis;
  const found = reader.filled(field, () => true);
  if (!found) throw reader.fault(field, `the ${axis} is missing`);
  const angle = parseAngle(found.cell);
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
  return angle.axis ? angle.degrees : UNITS[unit].convert(angle.degrees);
}

function pointInColumns(reader: CellReader): Position | null {
  const pointAt = (vertex: Vertex, onEarth: boolean, ...fields: FieldId[]): Position => {
    const columns = fields.map((field) => reader.titleOf(field));
    if (onEarth) assertOnEarth({ longitudeDeg: vertex[0], latitudeDeg: vertex[1] }, columns);
    return { ...emptyGeometry(), points: [vertex], onEarth, columns };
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
    return pointAt(reader.options.swap ? vertex.reverse() : vertex, true, 'position');
  }
  if (!reader.filled('x') && !reader.filled('y')) return null;
  const vertex = (['x', 'y'] as const).map((field) => {
    if (!reader.filled(field)) throw reader.fault(field, `${field} is missing`);
    return reader.quantity(field) as number;
  });
  return pointAt(vertex, false, 'y', 'x');
}

/** Rings lose the corner that closes them. */
function checked(geometry: Geometry, onEarth: boolean, column: string | undefined, swap = false): Position {
  const columns = [column];
  const vertexOf = (written: Vertex, mostLongitudeDeg?: number): Vertex => {
    const vertex = swap && onEarth ? [written[1], written[0]] : [written[0], written[1]];
    if (!vertex.every(Number.isFinite) || written.length > 4) {
      throw new RowFault('a position in its geometry is not a pair of numbers with decimal points', { column });
    }
    if (onEarth) assertOnEarth({ longitudeDeg: vertex[0], latitudeDeg: vertex[1] }, columns, mostLongitudeDeg);
    return vertex;
  };
  const ringOf = (written: Vertex[]): Vertex[] => {
    const closed = written.length > 1 && [0, 1].every((axis) => written[0][axis] === written[written.length - 1][axis]);
    const count = written.length - (closed ? 1 : 0);
    if (count < 3 || count > LIMITS.polygonPoints) {
      const allowed = `from 3 to ${formatInteger(LIMITS.polygonPoints)}`;
      throw new RowFault(`a polygon must have ${allowed} corners, but this has ${formatInteger(count)}`, { column });
    }
    return written.slice(0, count).map((vertex) => vertexOf(vertex, 360));
  };
  const points = geometry.points.map((vertex) => vertexOf(vertex));
  const polygons = geometry.polygons.filter((rings) => rings.length > 0).map((rings) => rings.map(ringOf));
  return { points, polygons, others: geometry.others, onEarth, columns };
}

/** A geometry comes before the columns, since it is what a map program edits. Null when the row has no position. */
export function positionOfRow(row: SourceRow, reader: CellReader): Position | null {
  if (row.fault) throw new RowFault(row.fault);
  const { geometry } = row;
  if (geometry && geometry.points.length + geometry.polygons.length + geometry.others.length > 0) {
    return checked(geometry, true, undefined, reader.options.swap);
  }
  const shape = reader.filled('shape');
  if (!shape) return pointInColumns(reader);
  const parsed = parseWkt(String(shape.cell));
  if (!parsed) throw reader.fault('shape', `${quoted(shape.cell)} is not a point or a polygon in well-known text`);
  return checked(parsed, shape.column.unit !== 'm', shape.column.title, reader.options.swap);
}
