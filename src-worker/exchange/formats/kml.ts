import { InputError } from '#shared/errors';
import { markedEncoding } from '#shared/files/text';
import { ITEM_LABELS, type ItemKind } from '#shared/project/plan-items';
import type { ExportedFeature, ExportedPlan } from '../export-plan';
import { recogniseHeader } from '../table/titles';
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
import { childNamed, decodeEntities, descendantsNamed, escapeXml, readXml, type XmlElement } from '../syntax/xml';

export const PLACEMARK_TAG = /<(?:\w+:)?Placemark[\s>/]/g;

/** Tuples have no spaces in the standard, but Google Earth accepts them after a comma. */
function verticesOf(element: XmlElement | undefined): Vertex[] {
  const [coordinates] = element ? descendantsNamed(element, 'coordinates') : [];
  const tuples = coordinates?.text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').match(/\S+/g) ?? [];
  return tuples.map((tuple) => tuple.split(',').map((part) => (part === '' ? NaN : Number(part))));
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
function describedValues(description: string): [string, Cell][] {
  const text = description
    .replace(/<\/t[dh]>\s*<t[dh][^<>]*>/gi, ':')
    .replace(/<(br|\/?(tr|p|div|li))\b[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '');
  return decodeEntities(text)
    .split(/[\n;]|,\s(?=[^,:=]{1,30}[:=])/)
    .flatMap((line): [string, Cell][] => {
      const [, key, value] = /^([^:=：]{1,60})[:=：](.*)$/.exec(line.trim()) ?? [];
      if (key) return recogniseHeader(key)?.sure ? [[key.trim(), value.trim()]] : [];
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
  // Only an altitude above the ground is a mast's height.
  const altitudeColumn = mode === 'relativeToGround' ? 'Height above ground (m)' : undefined;
  return [
    ...describedValues(childNamed(placemark, 'description')?.text ?? ''),
    ...fields,
    ['name', childNamed(placemark, 'name')?.text ?? ''],
    ...altitudeValue(geometry, altitudeColumn),
  ];
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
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

  for (const bytes of documents) {
    const { text, guessedEncoding } = decodeText(bytes, fileName, encoding ?? declaredEncoding(bytes));
    source.guessedEncoding ??= guessedEncoding;
    assertRowsFit(rows.length + countMatches(text, PLACEMARK_TAG), 'placemark', fileName);
    const Placemark = (placemark: XmlElement, ancestors: readonly XmlElement[]): void => {
      const geometry = addGeometry(placemark, emptyGeometry());
      const folders = ancestors.flatMap((each) => (each.name === 'Folder' && childNamed(each, 'name')?.text) || []);
      const cells = cellsOf(placemarkValues(placemark, geometry));
      rows.push({ number: rows.length + 1, cells, geometry, folders: folders.reverse() });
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
  source.warnings = [...unread].slice(0, 20);
  return source;
}

export function readKml(bytes: Uint8Array, fileName: string, options: ReadOptions): Source {
  return readKmlDocuments([bytes], fileName, options);
}

/** As KML writes colours: blue, green, red. */
const KIND_COLOURS: Record<ItemKind, string> = {
  'base-station': '2828d6',
  relay: '0088ff',
  user: 'd67828',
  candidate: 'c8c8c8',
  zone: 'd67828',
  'no-build': '3c3cb4',
};

/** The default balloon would show a name such as <b> as markup, so this one holds none of the user's text. */
function styleXml(kind: ItemKind): string {
  const colour = KIND_COLOURS[kind];
  const height = kind === 'zone' || kind === 'no-build' ? '' : ', $[height_m] m above the ground';
  return (
    `<Style id="${kind}"><IconStyle><color>ff${colour}</color></IconStyle>` +
    `<LineStyle><color>ff${colour}</color><width>2</width></LineStyle><PolyStyle><color>40${colour}</color></PolyStyle>` +
    `<BalloonStyle><text>${ITEM_LABELS[kind]}${height}</text></BalloonStyle></Style>`
  );
}

function placemarkXml({ kind, values: { name, ...values }, centre = [], rings }: ExportedFeature): string {
  const data = Object.entries(values).map(
    ([key, value]) => `<Data name="${key}"><value>${escapeXml(String(value))}</value></Data>`,
  );
  const boundaries = rings?.map((ring, index) => {
    const tag = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${tag}><LinearRing><coordinates>${ring.join(' ')}</coordinates></LinearRing></${tag}>`;
  });
  const geometry = boundaries
    ? `<Polygon>${boundaries.join('')}</Polygon>`
    : `<Point><coordinates>${centre.join(',')}</coordinates></Point>`;
  return `<Placemark><name>${escapeXml(String(name))}</name><styleUrl>#${kind}</styleUrl><ExtendedData>${data.join('')}</ExtendedData>${geometry}</Placemark>`;
}

/** @param overlays XML to put before the sites. */
export function writeKml({ title, features }: ExportedPlan, overlays: string[] = []): Uint8Array {
  const kinds = [...new Set(features.map(({ kind }) => kind))];
  const folders = kinds.flatMap((kind) => [
    `<Folder><name>${ITEM_LABELS[kind]}${kind === 'base-station' ? '' : 's'}</name>`,
    ...features.filter((feature) => feature.kind === kind).map(placemarkXml),
    '</Folder>',
  ]);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2">',
    `<Document><name>${escapeXml(title)}</name>`,
    ...kinds.map(styleXml),
    ...overlays,
    ...folders,
    '</Document>',
    '</kml>\n',
  ];
  return new TextEncoder().encode(lines.join('\n'));
}
