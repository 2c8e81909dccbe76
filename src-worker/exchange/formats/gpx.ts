import { decodeText } from '../syntax/encoding';
import { childNamed, readXml, type XmlElement } from '../syntax/xml';
import {
  assertRowsFit,
  columnCollector,
  countMatches,
  emptyGeometry,
  type Cell,
  type ReadOptions,
  type Source,
  type SourceRow,
} from '../table/source';
import { declaredEncoding, describedValues } from './kml';

const leavesOf = (element: XmlElement): [string, Cell][] =>
  element.children.length === 0 ? [[element.name, element.text.trim()]] : element.children.flatMap(leavesOf);

/** Waypoints, or the points of its routes and tracks if it has none. An elevation is the ground's, and no mast's height. */
export function readGpx(bytes: Uint8Array, fileName: string, { encoding }: ReadOptions): Source {
  const { text, guessedEncoding } = decodeText(bytes, fileName, encoding ?? declaredEncoding(bytes));
  const [waypoints, routePoints] = [/<(?:\w+:)?wpt[\s>]/g, /<(?:\w+:)?(rte|trk)pt[\s>]/g].map((tag) =>
    countMatches(text, tag),
  );
  assertRowsFit(waypoints || routePoints, 'waypoint', fileName);
  const { columns, cellsOf } = columnCollector(fileName);
  const rows: SourceRow[] = [];
  const add = (point: XmlElement): void => {
    const textOf = (name: string): string => childNamed(point, name)?.text.trim() ?? '';
    const extensions = childNamed(point, 'extensions')?.children.flatMap(leavesOf) ?? [];
    const own = Object.entries({ name: textOf('name'), type: textOf('type'), 'Elevation (m)': textOf('ele') });
    const cells = cellsOf([...describedValues(`${textOf('cmt')}\n${textOf('desc')}`), ...extensions, ...own]);
    const vertex = [point.attributes.lon, point.attributes.lat].map((degrees) =>
      degrees?.trim() ? Number(degrees) : NaN,
    );
    rows.push({ number: rows.length + 1, cells, geometry: { ...emptyGeometry(), points: [vertex] } });
  };
  readXml(text, fileName, waypoints > 0 ? { wpt: add } : { rtept: add, trkpt: add });
  const warnings =
    routePoints === 0
      ? []
      : [
          waypoints > 0
            ? 'routes and tracks were not read'
            : 'the file has no waypoints, so the points of its routes and tracks were read',
        ];
  return { tables: [{ rowNoun: 'waypoint', columns, rows }], warnings, guessedEncoding };
}
