import { InputError } from '#shared/errors';
import { markedEncoding } from '#shared/files/text';
import { plainSigns } from '../table/numbers';
import { isSure, titleMeanings } from '../table/titles';
import { kindNamed } from '../import/kind-words';
import {
  altitudeValue,
  assertRowsFit,
  columnCollector,
  countMatches,
  emptyGeometry,
  type Cell,
  type Geometry,
  type ReadOptions,
  type Source,
  type SourceRow,
  type Vertex,
} from '../table/source';
import { decodeText, isKnownEncoding } from '../syntax/encoding';
import { childNamed, decodeEntities, descendantsNamed, readXml, type XmlElement } from '../syntax/xml';

/** In any other mode an altitude is the ground's, or nothing. */
const ALTITUDE_COLUMNS = new Map<string | undefined, string>([
  ['relativeToGround', 'Height above ground (m)'],
  ['absolute', 'Height above sea level (m)'],
]);

export const PLACEMARK_TAG = /<(?:\w+:)?Placemark[\s>/]/g;

/** The standard has commas within a tuple and spaces between tuples, but people put spaces anywhere. */
function verticesOf(element: XmlElement | undefined): Vertex[] {
  const [coordinates] = element ? descendantsNamed(element, 'coordinates') : [];
  const text = plainSigns(coordinates?.text ?? '')
    .replace(/\s+/g, ' ')
    .replace(/ ?, ?/g, ',')
    .replace(/- /g, '-');
  const tuples =
    text.match(/\S+/g)?.map((tuple) =>
      tuple
        .replace(/,$/, '')
        .split(',')
        .map((part) => (part === '' ? NaN : Number(part))),
    ) ?? [];
  if (tuples.every(({ length }) => length >= 2 && length <= 4)) return tuples;
  // The corners of one shape lie close together, which tells pairs from triples.
  const numbers = tuples.flat();
  const isNearFirst = (value: number, at: number, size: number): boolean =>
    at % size === 2 || Math.abs(value - numbers[at % size]) < 2;
  const size = [2, 3].find(
    (each) => numbers.length % each === 0 && numbers.every((value, at) => isNearFirst(value, at, each)),
  );
  return size
    ? Array.from({ length: numbers.length / size }, (_, at) => numbers.slice(at * size, (at + 1) * size))
    : tuples;
}

function addGeometry(parent: XmlElement, into: Geometry): Geometry {
  for (const element of parent.children) {
    if (element.name === 'Point') verticesOf(element).forEach((vertex) => into.points.push(vertex));
    else if (element.name === 'LinearRing') into.polygons.push([verticesOf(element)]);
    else if (element.name === 'MultiGeometry') addGeometry(element, into);
    else if (/^(LineString|Model|(Multi)?Track)$/.test(element.name)) into.others.push(element.name);
    else if (element.name === 'Polygon') {
      const holes = descendantsNamed(element, 'innerBoundaryIs').flatMap((each) =>
        descendantsNamed(each, 'LinearRing'),
      );
      into.polygons.push([childNamed(element, 'outerBoundaryIs'), ...holes].map(verticesOf));
    }
  }
  return into;
}

/** Google Earth has no fields, so planners type "Height: 30 m" in the description, and ArcGIS puts a table there. */
export function describedValues(description: string): [string, Cell][] {
  const text = description
    .replace(/<\/t[dh]>\s*<t[dh][^<>]*>/gi, ':')
    .replace(/<(br|\/?(tr|p|div|li))\b[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '');
  return decodeEntities(text)
    .split(/[\n;]|,\s(?=[^,:=]{1,30}[:=])/)
    .flatMap((line): [string, Cell][] => {
      const [, key, value] = /^([^:=：]{1,60})[:=：](.*)$/.exec(line.trim()) ?? [];
      if (key) return titleMeanings(key).some(isSure) ? [[key.trim(), value.trim()]] : [];
      return kindNamed(line) ? [['type', line.trim()]] : [];
    });
}

function placemarkValues(placemark: XmlElement, geometry: Geometry): [string, Cell][] {
  const data = descendantsNamed(placemark, 'Data').concat(descendantsNamed(placemark, 'SimpleData'));
  const fields = data.map((each): [string, Cell] => [
    each.attributes.name ?? '',
    (childNamed(each, 'value') ?? each).text,
  ]);
  const [point] = descendantsNamed(placemark, 'Point');
  const mode = childNamed(point, 'altitudeMode')?.text.trim();
  // The descriptions in our own exports only repeat the fields.
  const description = fields.some(([name]) => name === 'relayplan_id')
    ? undefined
    : childNamed(placemark, 'description');
  return [
    ...describedValues(description?.text ?? ''),
    ...fields,
    ['name', childNamed(placemark, 'name')?.text ?? ''],
    ...altitudeValue(geometry, ALTITUDE_COLUMNS.get(mode)),
  ];
}

export function declaredEncoding(bytes: Uint8Array): string | undefined {
  if (markedEncoding(bytes)) return undefined;
  const label = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  // An editor that saves in another encoding leaves "UTF-8" in the declaration.
  return label && !/^utf/i.test(label) && isKnownEncoding(label) ? label : undefined;
}

/** Several documents make one table, as those of a KMZ do. */
export function readKmlDocuments(documents: Uint8Array[], fileName: string, { encoding }: ReadOptions): Source {
  const { columns, cellsOf } = columnCollector(fileName);
  const rows: SourceRow[] = [];
  const source: Source = { tables: [{ rowNoun: 'placemark', columns, rows }], warnings: [] };
  const unread = new Set<string>();
  const orders = new Map<SourceRow, number>();

  for (const bytes of documents) {
    const { text, guessedEncoding } = decodeText(bytes, fileName, encoding ?? declaredEncoding(bytes));
    source.guessedEncoding ??= guessedEncoding;
    assertRowsFit(rows.length + countMatches(text, PLACEMARK_TAG), 'placemark', fileName);
    const Placemark = (placemark: XmlElement, ancestors: readonly XmlElement[]): void => {
      const geometry = addGeometry(placemark, emptyGeometry());
      const folders = ancestors.flatMap((each) => (each.name === 'Folder' && childNamed(each, 'name')?.text) || []);
      const values = placemarkValues(placemark, geometry);
      // Our own exports draw links, which are no items.
      if (values.some(([name]) => name === 'relayplan_line')) return;
      const order = values.find(([name]) => name === 'relayplan_order')?.[1];
      const cells = cellsOf(values.filter(([name]) => name !== 'relayplan_order'));
      rows.push({ number: rows.length + 1, cells, geometry, folders: folders.reverse() });
      if (order) orders.set(rows[rows.length - 1], Number(order));
    };
    const NetworkLink = (link: XmlElement): void => {
      const address = descendantsNamed(link, 'href')[0]?.text.trim() ?? '';
      if (documents.length === 1 || address.includes(':')) unread.add(`the link to "${address}" was not followed`);
    };
    const GroundOverlay = (): void => void unread.add('image overlays were not imported');
    const root = readXml(text, fileName, { Placemark, NetworkLink, GroundOverlay }, ['name']);
    if (!/^(kml|Document|Folder|Placemark)$/.test(root)) {
      throw new InputError(`this is not KML: it starts with <${root}>`, fileName);
    }
  }
  if (orders.size > 0) rows.sort((a, b) => (orders.get(a) ?? rows.length) - (orders.get(b) ?? rows.length));
  source.warnings = [...unread].slice(0, 20);
  return source;
}

export function readKml(bytes: Uint8Array, fileName: string, options: ReadOptions): Source {
  return readKmlDocuments([bytes], fileName, options);
}
