/** A sheet for each site, with all that a visit or a quotation needs. */
import { bearingDeg, distanceM, RADIANS_PER_DEGREE, type Point } from '#shared/geo/plane';
import { totalCost } from '#shared/placement/cost';
import { countOf, formatDistance, formatFixed, formatInteger, formatPercent } from '#shared/presentation/format';
import { formatHeight } from '#shared/presentation/links/words';
import { formatMoney } from '#shared/presentation/money';
import { formatChance } from '#shared/presentation/service/words';
import { findPattern } from '#shared/project/antennas';
import { channelOf, sectorName, towerName } from '#shared/project/base-stations';
import type { BaseStation } from '#shared/project/items';
import { towersOf } from '#shared/project/scenario';
import { backhaulBudget } from '#worker/links/route-budget';
import { directionBetween } from '#worker/radio/link';
import { groundOf } from '#worker/terrain/ground';
import { boundsAround } from '../map/frame';
import { relayKeys } from '../map/relay-keys';
import { beside, chapterHeading, keptTogether, stack, textPiece } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import { profileBlock } from '../pdf/profile';
import { tableBlocks } from '../pdf/table';
import { COLOURS, STYLES } from '../pdf/theme';
import type { Report } from '../report';
import { aimText, antennaText, compassText, positionCells, powerText } from '../sections/sites';
import type { Choice, JudgedBackhaul } from './choices';

type Fact = [label: string, value: string];

const MAP = { width: 185, height: 135, gap: 14 };
const LABEL_WIDTH = 62;
const PRICE_WIDTH = 110;
const LABEL = { ...STYLES.compact, colour: COLOURS.muted };

function placeFacts({ project }: Report, { cell }: Choice, site: Point, heightM: number): Fact[] {
  const groundM = groundOf(cell)?.heightAt(site) ?? NaN;
  const ground = Number.isNaN(groundM) ? '' : `, on ground ${formatFixed(groundM, 0)} m above the sea`;
  const [first, second] = positionCells(project.origin, site);
  return [
    ['Position', project.origin ? `${first}, ${second}` : `${first} east, ${second} north`],
    ['Mast', `${formatHeight(heightM)}${ground}`],
  ];
}

function homesFact({ homes }: Choice, nodes: BaseStation[], suffix = ''): Fact {
  const reached = homes.filter(({ server }) => nodes.some(({ id }) => id === server));
  const own = reached.filter(({ outcome }) => outcome !== 'full');
  const doubtful = own.filter(({ outcome }) => outcome === 'survey').length;
  const farthestM = own.reduce((most, home) => Math.max(most, distanceM(nodes[0], home)), 0);
  const parts = [
    own.length > 0
      ? `${countOf(own.length, 'home')}${suffix}, up to ${formatDistance(farthestM)} away`
      : `No home${suffix}`,
    doubtful > 0 && `${formatInteger(doubtful)} to survey`,
    reached.length > own.length && `${formatInteger(reached.length - own.length)} in reach, but the cell is full`,
  ];
  return ['Serves', parts.filter(Boolean).join('; ')];
}

/** The name and the cost, over the facts and a map of the site's own homes. */
function sheetHead(
  report: Report,
  choice: Choice,
  name: string,
  kind: string,
  nodes: BaseStation[],
  facts: Fact[],
): Block {
  const { sheet, atlas, project } = report;
  const title = textPiece(sheet, name, sheet.width - PRICE_WIDTH, STYLES.section);
  const factsWidth = sheet.width - MAP.width - MAP.gap;
  const lines = facts.map(([label, value]) =>
    beside(
      [textPiece(sheet, label, LABEL_WIDTH, LABEL), textPiece(sheet, value, factsWidth - LABEL_WIDTH, STYLES.compact)],
      LABEL_WIDTH,
    ),
  );
  const list = stack([textPiece(sheet, kind.toUpperCase(), factsWidth, STYLES.eyebrow), ...lines], 2);
  const homes = choice.homes.filter(({ server }) => nodes.some(({ id }) => id === server));
  const cost = totalCost(nodes);
  const top = title.height + 8;
  const height = Math.max(MAP.height, list.height);
  return {
    height: top + height,
    spaceBefore: 18,
    bookmarks: [{ title: name, level: 1 }],
    draw(x, y) {
      title.draw(x, y);
      sheet.write(
        cost > 0 ? formatMoney(cost, project.currency) : 'No cost',
        x + sheet.width,
        y + STYLES.section.leading / 2,
        STYLES.section,
        'right',
      );
      sheet.rule(x, y + title.height + 2, sheet.width, COLOURS.navy, 0.8);
      list.draw(x, y + top - 2);
      const box = { x: x + sheet.width - MAP.width, y: y + top, width: MAP.width, height };
      atlas.draw(choice.scenario, box, { homes, contours: true, bounds: boundsAround([nodes[0], ...homes]) });
    },
  };
}

function towerSheet(report: Report, choice: Choice, sectors: BaseStation[]): Block[] {
  const { cell, summary, backhauls } = choice;
  const [first] = sectors;
  const fed = backhauls.filter(({ from }) => sectors.includes(from)).length;
  const several = summary.cells.length > 1;
  const equipment: Fact[] = [
    ['Antenna', antennaText(cell, first)],
    ['Aim', aimText(cell, first)],
    ['Power', `${powerText(first)} at ${cell.radio.frequencyMhz} MHz${several ? `, channel ${channelOf(first)}` : ''}`],
  ];
  const facts: Fact[] = [
    ...placeFacts(report, choice, first, Math.max(...sectors.map(({ heightM }) => heightM))),
    ...(sectors.length === 1 ? equipment : []),
    homesFact(choice, sectors, fed > 0 ? ' directly' : ''),
    ['Feeds', fed > 0 ? countOf(fed, 'relay') : 'No relay'],
  ];
  const kind = sectors.length > 1 ? `Tower with ${sectors.length} sectors` : 'Tower';
  const rows = sectors.map((sector) => [
    sectorName(sector, sectors),
    antennaText(cell, sector),
    aimText(cell, sector),
    formatHeight(sector.heightM),
    powerText(sector),
    String(channelOf(sector)),
    String(summary.cells.find(({ id }) => id === sector.id)?.served),
  ]);
  const columns = ['Sector', 'Antenna', 'Aim', 'Height', 'Power', 'Channel', 'Homes in its cell'].map((label, at) => ({
    label,
    align: at < 3 ? ('left' as const) : undefined,
  }));
  const table = sectors.length > 1 ? tableBlocks(report.sheet, { columns, groups: [{ rows }] }) : [];
  return keptTogether([sheetHead(report, choice, towerName(sectors), kind, sectors, facts), ...table]);
}

function relaySheet(
  report: Report,
  choice: Choice,
  { from, to: relay, profile, chance }: JudgedBackhaul,
  name: string,
): Block[] {
  const { sheet } = report;
  const { cell, summary } = choice;
  const [hop] = backhaulBudget(cell, relay).hops;
  const load = summary.relays.find(({ id }) => id === relay.id);
  const belowDeg = Math.asin(directionBetween(cell, relay, from).down) / RADIANS_PER_DEGREE;
  const dish = findPattern(cell, relay.backhaulAntennaId)?.name ?? 'Antenna';
  const facts: Fact[] = [
    ...placeFacts(report, choice, relay, relay.heightM),
    ['Antenna', `${antennaText(cell, relay)}; ${powerText(relay)}`],
    ['Aim', aimText(cell, relay)],
    [
      'Backhaul',
      `From ${sheet.abridge(from.name, 120, STYLES.compact)}, ${formatDistance(hop.distanceM)}; ${hop.surveyed ? 'surveyed loss' : 'loss'} ${formatFixed(hop.pathLossDb + hop.correctionDb, 1)} dB, SINR ${formatFixed(hop.sinrDb, 1)} dB${chance === null ? '' : `, chance ${formatChance(chance)}`}`,
    ],
    [
      'Backhaul aim',
      `${dish}, ${relay.backhaulGainDbi} dBi, at ${compassText(bearingDeg(relay, from))}, ${formatFixed(Math.abs(belowDeg), 1)}° ${belowDeg < 0 ? 'up' : 'down'}`,
    ],
    homesFact(choice, [relay]),
    [
      'Airtime',
      `${formatPercent(load?.downAirtime ?? 0)} of its cell’s down, and ${formatPercent(load?.upAirtime ?? 0)} up`,
    ],
  ];
  return keptTogether([
    sheetHead(report, choice, name, 'Relay', [relay], facts),
    ...(profile ? [profileBlock(sheet, profile)] : []),
  ]);
}

export function siteSheetBlocks(report: Report, choice: Choice): Block[] {
  const { cell, backhauls } = choice;
  // A map labels a crowd of relays by their numbers.
  const keys = relayKeys(cell.relays);
  const nameOf = ({ to }: JudgedBackhaul): string => keys[cell.relays.indexOf(to)].name;
  const sheets = [
    ...towersOf(cell).flatMap((sectors) => towerSheet(report, choice, sectors)),
    ...backhauls.flatMap((backhaul) => relaySheet(report, choice, backhaul, nameOf(backhaul))),
  ];
  sheets[0].spaceBefore = 8;
  return [chapterHeading(report.sheet, 'What to build', 'Site sheets', [{ title: 'Sites', level: 0 }]), ...sheets];
}
