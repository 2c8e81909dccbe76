/** Settles what coordinate system a table is in. Projected coordinates are never taken for metres from the base station. */
import { LOCAL_GRID } from '#shared/exchange/options';
import type { ProjectedFile } from '#shared/exchange/preview';
import { toPlane } from '#shared/geo/earth';
import { isInputError } from '#shared/errors';
import { roundTo } from '#shared/units';
import { crsIn, type Crs } from '../../geo/crs';
import { crsChoices } from '../../geo/crs-search';
import { CellReader } from './cells';
import type { Column } from './column';
import type { TableContext } from './context';
import { rangeFault } from './coordinates';
import type { HeadedTable } from './header';
import { median } from './numbers';
import { ProblemLog, RowFault } from './problems';
import { geoOf, metresPerGridUnit, writtenPosition } from './row-position';
import type { Vertex } from './source';

export interface Projection {
  /** Of the row that a reader is at. Undefined for WGS84 degrees, and for metres from the base station. */
  crsOf(reader: CellReader): Crs | undefined;
  /** Set when the coordinates are projected. */
  projected?: ProjectedFile;
  /** The user must say which system it is before any row can be read. */
  unknown?: boolean;
}

const SAMPLED_ROWS = 200;
const FAR_M = 100_000;
const STATEMENT = /(?:EPSG|SRID)[\W_]*(\d{4,6})/i;

function sampleVertices(
  table: HeadedTable,
  columns: readonly Column[],
  context: TableContext,
): { vertices: Vertex[]; inDegrees: boolean } {
  const reader = new CellReader(table, columns, { ...context, log: new ProblemLog() });
  const positions = table.rows.slice(0, SAMPLED_ROWS).flatMap((row) => {
    reader.moveTo(row);
    try {
      return writtenPosition(row, reader) ?? [];
    } catch (fault) {
      if (fault instanceof RowFault) return [];
      throw fault;
    }
  });
  const vertices = positions
    .map(({ points, polygons }) => points[0] ?? polygons[0]?.[0]?.[0] ?? [])
    .filter(([x, y]) => Number.isFinite(x + y) && (x !== 0 || y !== 0));
  return { vertices, inDegrees: positions.every(({ onEarth }) => onEarth) };
}

/** In a .prj file or its like, in a title or a cell of the position, or in a note above the header. */
function statedIn(table: HeadedTable, columns: readonly Column[], inDegrees: boolean): string | undefined {
  const own = columns.filter(({ field }) => field === 'shape' || (inDegrees ? /itude/ : /^[xy]$/).test(field ?? ''));
  const texts = [...own.flatMap(({ title, samples }) => [title, String(samples[0])]), ...table.notes];
  return table.crs ?? STATEMENT.exec(texts.join('\n'))?.[1];
}

function perRow({ epsg }: TableContext, fallback?: Crs): Projection['crsOf'] {
  const known = new Map<string, Crs>();
  return (reader) => {
    const text = reader.filled('crs')?.cell.toString();
    if (text === undefined) return fallback;
    try {
      return known.get(text) ?? known.set(text, crsIn(epsg, text)).get(text);
    } catch (error) {
      throw isInputError(error) ? reader.fault('crs', error.message, { option: 'crs' }) : error;
    }
  };
}

export function projectionOf(table: HeadedTable, columns: readonly Column[], context: TableContext): Projection {
  const { options, near, epsg, log } = context;
  if (options.crs === LOCAL_GRID) return { crsOf: () => undefined };
  const { vertices, inDegrees } = sampleVertices(table, columns, context);
  const perUnit = inDegrees ? 1 : metresPerGridUnit(columns.find(({ field }) => field === 'x'));
  const sample = [0, 1].map((axis) => roundTo(median(vertices.map((vertex) => vertex[axis])) / perUnit, 2));
  // Our own exports, in metres from a base station at 0, 0, may reach further than the cell.
  const reachM = columns.some(({ title }) => /^(x|wkt)_m$/.test(title)) ? FAR_M : context.localReachM;
  const isProjected = (vertex: Vertex): boolean =>
    inDegrees ? rangeFault(geoOf(vertex))?.projected === true : Math.hypot(vertex[0], vertex[1]) > reachM;
  const looksProjected = vertices.length > 0 && vertices.every(isProjected);

  const hasColumn = !context.crs && columns.some(({ field, samples }) => field === 'crs' && samples.length > 0);
  const stated = context.crs ? undefined : statedIn(table, columns, inDegrees);
  let crs = context.crs;
  try {
    if (stated) crs = crsIn(epsg, stated);
  } catch (error) {
    if (!isInputError(error)) throw error;
    log.fail(null, `the file's coordinate system cannot be used: ${error.message}`, { option: 'crs' });
    return {
      crsOf: () => undefined,
      unknown: true,
      projected: { sample, near, fitting: crsChoices(epsg, { sample, near }) },
    };
  }
  if (hasColumn) return { crsOf: perRow(context, crs) };
  if (!looksProjected && (!crs || crs.geographic || inDegrees)) {
    if (!inDegrees && !crs && columns.some(({ field, title }) => field === 'x' && /easting/i.test(title)))
      log.warn(null, 'the eastings and northings were read as metres from the base station', { option: 'crs' });
    return { crsOf: () => crs };
  }

  const fitting = crsChoices(epsg, { sample, near });
  const projected = { sample, near, fitting, name: crs?.name };
  const names = fitting.slice(0, 3).map(({ code, name }) => `${code} (${name})`);
  const hint = names.length > 0 ? ` They would lie near the project in ${names.join(', ')}.` : '';
  const refuse = (cause: string, option: 'crs' | 'swap' = 'crs'): Projection => {
    log.fail(null, cause, { option });
    return { crsOf: () => undefined, projected, unknown: true };
  };
  const like = `coordinates like ${sample.join(', ')}`;
  if (!crs || crs.geographic) {
    const not = inDegrees ? 'degrees, unless they have lost a decimal mark' : 'metres from the base station';
    return refuse(`${like} are in a map projection, and are not ${not}. Say which projection.${hint}`);
  }
  const isNear = (x: number, y: number): boolean => {
    const position = crs.toEarth(x, y);
    return Boolean(position && near && Math.hypot(...Object.values(toPlane(near, position))) < FAR_M);
  };
  if (near && !isNear(sample[0], sample[1])) {
    if (isNear(sample[1], sample[0])) return refuse(`in ${crs.name}, the eastings and northings look swapped`, 'swap');
    if (context.crs && hint) return refuse(`in ${crs.name}, ${like} lie far from the project.${hint}`);
  }
  return { crsOf: () => crs, projected };
}
