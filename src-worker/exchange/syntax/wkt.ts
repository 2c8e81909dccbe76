/** Well-known text, which is how GIS programs put a geometry in a cell. */
import { emptyGeometry, type Geometry, type Vertex } from '../table/source';

const WKT = /^(?:SRID=\d+;)?\s*((?:MULTI)?(?:POINT|POLYGON|LINESTRING))\s*(?:ZM|Z|M)?\s*\((.*)\)$/is;

function verticesOf(list: string): Vertex[] {
  return list.split(',').map((vertex) => (vertex.match(/[^\s()]+/g) ?? []).map(Number));
}

/** Null when the text is not a point, a line or a polygon, or several of one of them. */
export function parseWkt(text: string): Geometry | null {
  const [, type, body] = WKT.exec(text.trim()) ?? [];
  if (!type) return null;
  if (/point/i.test(type)) return { ...emptyGeometry(), points: verticesOf(body) };
  if (/line/i.test(type)) return { ...emptyGeometry(), others: ['LineString'] };
  const polygons = body.split(/\)\s*\)\s*,/).map((polygon) => polygon.split(/\)\s*,/).map(verticesOf));
  return { ...emptyGeometry(), polygons };
}

export function polygonWkt(rings: Vertex[][]): string {
  return `POLYGON (${rings.map((ring) => `(${ring.map((vertex) => vertex.join(' ')).join(', ')})`).join(', ')})`;
}
