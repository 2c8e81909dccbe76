import type { Outcome } from '#shared/presentation/service/summary';
import { OUTCOME_LABELS, OUTCOME_MARKS } from '#shared/presentation/service/words';
import { ITEM_LABELS, type ItemKind } from '#shared/project/plan-items';
import { roundTo } from '#shared/units';
import type { ExportedFeature, ExportedPlan } from '../export-plan';
import type { Fact, SiteVisit, VisitLine } from '../site-visit';
import { escapeXml } from '../syntax/xml';

interface Look {
  colour: string;
  /** One of the shapes that Google Earth has built in. */
  icon?: string;
  iconScale?: number;
  lineWidth?: number;
  /** Homes are too many for their names to show. */
  unlabelled?: boolean;
}

const OUTCOMES = Object.keys(OUTCOME_LABELS) as Outcome[];
const home = (outcome: Outcome, icon: string): Look => ({
  colour: OUTCOME_MARKS[outcome].colour,
  icon,
  lineWidth: 1.5,
  unlabelled: true,
});

const LOOKS: Record<ItemKind | VisitLine['kind'], Look> = {
  'base-station': { colour: '#d62828', icon: 'target', iconScale: 1.3 },
  relay: { colour: '#56b4e9', icon: 'triangle', iconScale: 1.2 },
  user: { colour: '#2878d6', icon: 'placemark_circle', unlabelled: true },
  candidate: { colour: '#c8c8c8', icon: 'triangle', iconScale: 0.8 },
  zone: { colour: '#2878d6' },
  'no-build': { colour: '#b43c3c' },
  cover: { colour: '#2f8f4e' },
  yes: home('yes', 'placemark_circle'),
  survey: { ...home('survey', 'open-diamond'), unlabelled: false },
  full: home('full', 'placemark_square'),
  no: home('no', 'forbidden'),
  backhaul: { colour: '#56b4e9', lineWidth: 4 },
  aim: { colour: '#ffffff', lineWidth: 3 },
};

/** KML has no longitudes beyond 180°, and takes the short way across that meridian by itself. */
export const wrappedDeg = (longitudeDeg: number): number =>
  Math.abs(longitudeDeg) <= 180 ? longitudeDeg : roundTo(longitudeDeg - 360 * Math.round(longitudeDeg / 360), 8);

/** The default balloon would show a name such as <b> as markup, so this one holds only the description. */
function styleXml(id: keyof typeof LOOKS): string {
  const { colour, icon, iconScale = 1, lineWidth = 2, unlabelled } = LOOKS[id];
  const blueGreenRed = colour.replace(/#(..)(..)(..)/, '$3$2$1');
  const picture = icon ? `<Icon><href>http://maps.google.com/mapfiles/kml/shapes/${icon}.png</href></Icon>` : '';
  return (
    `<Style id="${id}"><IconStyle><color>ff${blueGreenRed}</color><scale>${iconScale}</scale>${picture}</IconStyle>` +
    `<LabelStyle><scale>${unlabelled ? 0 : 0.9}</scale></LabelStyle>` +
    `<LineStyle><color>ff${blueGreenRed}</color><width>${lineWidth}</width></LineStyle>` +
    `<PolyStyle><color>40${blueGreenRed}</color></PolyStyle><BalloonStyle><text>$[description]</text></BalloonStyle></Style>`
  );
}

/** A description is HTML inside XML, so a user's text is escaped twice. A balloon would also fill in $[…]. */
const htmlText = (text: string): string => escapeXml(text).replaceAll('$', '&#36;');

function headXml(name: string, caption: string, facts: Fact[], style: string): string {
  const rows = facts.map(([label, text]) => `<tr><td>${label}</td><td>${htmlText(text)}</td></tr>`).join('');
  const html = `<h3>${htmlText(name)}</h3><p>${caption}</p>${rows && `<table>${rows}</table>`}`;
  return `<name>${escapeXml(name)}</name><Snippet maxLines="0"/><description>${escapeXml(html)}</description><styleUrl>#${style}</styleUrl>`;
}

function dataXml(values: object): string {
  const data = Object.entries(values).map(
    ([key, value]) => `<Data name="${key}"><value>${escapeXml(String(value))}</value></Data>`,
  );
  return `<ExtendedData>${data.join('')}</ExtendedData>`;
}

/** Folders change the order of the items, so each carries its place in the project. */
function itemXml(
  { kind, values: { name, ...values }, centre = [], rings }: ExportedFeature,
  order: number,
  visit: SiteVisit,
): string {
  const id = String(values.relayplan_id);
  const boundaries = rings?.map((ring, index) => {
    const tag = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    const corners = ring.map(([longitude, latitude]) => `${wrappedDeg(longitude)},${latitude}`);
    return `<${tag}><LinearRing><coordinates>${corners.join(' ')}</coordinates></LinearRing></${tag}>`;
  });
  const geometry = boundaries
    ? `<Polygon>${boundaries.join('')}</Polygon>`
    : `<Point><coordinates>${centre.join(',')}</coordinates></Point>`;
  const facts = visit.facts.get(id) ?? (values.users ? [['Users', String(values.users)]] : []);
  const head = headXml(String(name), ITEM_LABELS[kind], facts, visit.outcomes.get(id) ?? kind);
  return `<Placemark>${head}${dataXml({ ...values, relayplan_order: order })}${geometry}</Placemark>`;
}

/** Straight from one antenna to the other, so a hill in the way shows as one. */
function lineXml({ kind, name, ends, facts }: VisitLine): string {
  const points = ends.map(({ longitudeDeg, latitudeDeg, heightM }) => [
    roundTo(longitudeDeg, 8),
    roundTo(latitudeDeg, 8),
    heightM,
  ]);
  const caption = kind === 'aim' ? 'Aim of the antenna' : kind === 'backhaul' ? 'Backhaul' : OUTCOME_LABELS[kind];
  const line = `<LineString><altitudeMode>relativeToGround</altitudeMode><coordinates>${points.join(' ')}</coordinates></LineString>`;
  return `<Placemark>${headXml(name, caption, facts, kind)}${dataXml({ relayplan_line: kind })}${line}</Placemark>`;
}

const folder = (name: string, content: string[]): string[] =>
  content.length === 0 ? [] : [`<Folder><name>${name}</name>`, ...content, '</Folder>'];

/** @param overlays XML to put before the sites. */
export function writeKml(plan: ExportedPlan, overlays: string[] = []): Uint8Array {
  const visit = plan.visit();
  const items = plan.features.map((feature, order) => ({
    group: visit.outcomes.get(String(feature.values.relayplan_id)) ?? feature.kind,
    xml: itemXml(feature, order, visit),
  }));
  const lines = visit.lines.map((line) => ({ group: line.kind, xml: lineXml(line) }));
  const xmlOf = (list: { group: string; xml: string }[], wanted: string): string[] =>
    list.filter(({ group }) => group === wanted).map(({ xml }) => xml);

  // No folder holds another, because map apps on phones show only one level.
  const byStatus = (name: string, list: typeof lines | typeof items): string[] =>
    OUTCOMES.flatMap((outcome) => folder(`${name}: ${OUTCOME_LABELS[outcome].toLowerCase()}`, xmlOf(list, outcome)));
  const sites = Object.entries(ITEM_LABELS).flatMap(([kind, label]) => [
    ...(kind === 'user' ? byStatus(`${label}s`, items) : []),
    ...folder(`${label}s`, xmlOf(items, kind)),
  ]);
  const document = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2">',
    `<Document><name>${escapeXml(plan.title)}</name><description>${escapeXml(htmlText(visit.summary))}</description>`,
    ...overlays,
    ...[...new Set([...items, ...lines].map(({ group }) => group))].map(styleXml),
    ...sites,
    ...folder('Links: backhauls', xmlOf(lines, 'backhaul')),
    ...byStatus('Links to users', lines),
    ...folder('Aims', xmlOf(lines, 'aim')),
    '</Document>',
    '</kml>\n',
  ];
  return new TextEncoder().encode(document.join('\n'));
}
