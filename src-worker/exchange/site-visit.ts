/** What someone on a site visit needs at each place: its status, where to point the antenna, and what to expect. */
import { isInputError } from '#shared/errors';
import { toEarth, toPlane, type GeoPosition } from '#shared/geo/earth';
import { bearingDeg, distanceM, pointAt, type Point } from '#shared/geo/plane';
import { positionText } from '#shared/presentation/exchange/summary';
import { formatDistance, formatFixed, formatRate } from '#shared/presentation/format';
import { formatMoney } from '#shared/presentation/money';
import { outcomeOf, summariseService, type Outcome } from '#shared/presentation/service/summary';
import {
  CHANCE_NOTE,
  formatChance,
  OUTCOME_LABELS,
  planText,
  relayText,
  remedyText,
  servedSentence,
} from '#shared/presentation/service/words';
import { findPattern } from '#shared/project/antennas';
import type { BaseStation, Relay } from '#shared/project/items';
import { planItems } from '#shared/project/plan-items';
import type { Project } from '#shared/project/project';
import { activeRelays, baseStationsOf, cellOf, type Cell, type Scenario } from '#shared/project/scenario';
import { backhaulLink, LinkBudget, userReceiver, type Link } from '../radio/link';
import { baseStationFor } from '../radio/network';
import { classOf } from '../radio/users';
import { serviceOf } from '../service/service';
import { groundOf } from '../terrain/ground';

export type Fact = [label: string, text: string];

export interface VisitLine {
  kind: 'backhaul' | 'aim' | Outcome;
  name: string;
  ends: (GeoPosition & { heightM: number })[];
  facts: Fact[];
}

export interface SiteVisit {
  summary: string;
  /** By an item's id. */
  facts: Map<string, Fact[]>;
  outcomes: Map<string, Outcome>;
  lines: VisitLine[];
}

type End = Point & { heightM: number };

/** Of the cell's radius: the length of the line that shows where a sector points. */
const AIM_SHARE = 0.1;
/** More than this get no lines and no needed heights. */
const MOST_USERS_IN_DETAIL = 10_000;
const CENTRE: Point = { xM: 0, yM: 0 };

/** For the antenna at the receiving end, by the true north there. */
function linkFacts(cell: Cell, origin: GeoPosition, link: Link): Fact[] {
  const { from, to } = link;
  const budget = new LinkBudget(cell, link);
  const toward = toPlane(toEarth(origin, to), toEarth(origin, from));
  const clearance = budget.terrain?.fresnelClearance;
  const facts: Fact[] = [
    [
      'Point at',
      `${from.name}: ${formatFixed(bearingDeg(CENTRE, toward), 0)}° from true north, ${formatDistance(distanceM(from, to))}`,
    ],
    [
      'Path loss',
      `${formatFixed(budget.lossDb(), 1)} dB, ${budget.surveyedLossDb === undefined ? 'predicted' : 'surveyed'}`,
    ],
    ['Expected signal', `${formatFixed(from.powerDbm + budget.equipmentGainDb - budget.lossDb(), 0)} dBm`],
  ];
  if (clearance !== undefined)
    facts.push(['Line of sight', clearance > 0 ? `Yes, by ${formatFixed(clearance, 1)} Fresnel radii` : 'No']);
  return facts;
}

function equipmentFacts(cell: Cell, node: BaseStation | Relay): Fact[] {
  const { antenna, powerDbm, antennaGainDbi } = node;
  const aim =
    antenna && `, ${findPattern(cell, antenna.id)?.name}, azimuth ${antenna.azimuthDeg}°, tilt ${antenna.tiltDeg}°`;
  const facts: Fact[] = [
    ['Power', `${formatFixed(powerDbm, 1)} dBm`],
    ['Antenna', `${formatFixed(antennaGainDbi, 1)} dBi${aim ?? ''}`],
  ];
  return 'channel' in node && node.channel !== undefined ? [...facts, ['Channel', String(node.channel)]] : facts;
}

/** The project must have a place. */
export function siteVisit(project: Project, scenario: Scenario): SiteVisit {
  const origin = project.origin as GeoPosition;
  const cell = cellOf(project, scenario);
  const visit: SiteVisit = { summary: '', facts: new Map(), outcomes: new Map(), lines: [] };
  const note = (id: string, ...facts: Fact[]): void =>
    void visit.facts.set(id, [...(visit.facts.get(id) ?? []), ...facts]);
  const draw = (kind: VisitLine['kind'], name: string, ends: End[], facts: Fact[]): void =>
    void visit.lines.push({
      kind,
      name,
      facts,
      ends: ends.map((end) => ({ ...toEarth(origin, end), heightM: end.heightM })),
    });
  const nodes = [...baseStationsOf(cell), ...cell.relays];

  for (const { item } of planItems(project, scenario)) {
    if ('shape' in item) continue;
    const groundM = groundOf(cell)?.heightAt(item) ?? NaN;
    note(
      item.id,
      ['Position', positionText(toEarth(origin, item))],
      ['Antenna height', `${formatFixed(item.heightM, 1)} m above the ground`],
    );
    if (!Number.isNaN(groundM)) note(item.id, ['Ground', `${formatFixed(groundM, 0)} m above sea level`]);
    if ('cost' in item && item.cost) note(item.id, ['Cost', formatMoney(item.cost, project.currency)]);
    if ('enabled' in item && !item.enabled) note(item.id, ['State', 'Switched off']);
    if (!('classId' in item)) continue;
    const { name, plan } = classOf(cell, item.classId);
    note(item.id, ['Class', plan ? `${name}: ${planText(plan)}` : name]);
  }
  for (const node of nodes) {
    note(node.id, ...equipmentFacts(cell, node));
    const pattern = findPattern(cell, node.antenna?.id);
    if (!node.antenna || (pattern?.kind === 'parametric' && pattern.horizontalBeamwidthDeg === 360)) continue;
    const tip = { ...pointAt(node, AIM_SHARE * cell.cellRadiusM, node.antenna.azimuthDeg), heightM: node.heightM };
    draw('aim', `${node.name}, ${node.antenna.azimuthDeg}°`, [node, tip], equipmentFacts(cell, node));
  }

  try {
    for (const relay of activeRelays(cell)) {
      const link = backhaulLink(baseStationFor(cell, relay), relay);
      const facts = linkFacts(cell, origin, link);
      note(relay.id, ...facts);
      draw('backhaul', `${link.from.name} to ${relay.name}`, [link.from, relay], facts);
    }
    const inDetail = cell.fixedUsers.length <= MOST_USERS_IN_DETAIL;
    const service = serviceOf(cell, { neededHeights: inDetail });
    for (const [index, user] of cell.fixedUsers.entries()) {
      const verdict = service.users[index];
      const outcome = outcomeOf(verdict);
      const from = nodes.find(({ id }) => id === verdict.server);
      if (outcome) {
        visit.outcomes.set(user.id, outcome);
        const status = [OUTCOME_LABELS[outcome], remedyText(verdict)].filter(Boolean).join('. ');
        const margin = verdict.marginDb === null ? '' : `, with a margin of ${formatFixed(verdict.marginDb, 1)} dB`;
        const head: Fact[] = [
          ['Status', status],
          ['Chance', `${formatChance(verdict.chance)}${margin}`],
        ];
        visit.facts.set(user.id, [...head, ...(visit.facts.get(user.id) ?? [])]);
      }
      if (!from) continue;
      const to = userReceiver(user, classOf(cell, user.classId));
      const facts = linkFacts(cell, origin, { kind: 'enabled' in from ? 'access' : 'direct', from, to, sight: 'auto' });
      note(user.id, ...facts, ['Speed alone', `${formatRate(verdict.downBps)} down, ${formatRate(verdict.upBps)} up`]);
      if (outcome && inDetail) draw(outcome, `${from.name} to ${user.name}`, [from, user], facts);
    }
    const summary = summariseService(cell, service);
    if (summary.homes === 0) return visit;
    for (const relay of summary.relays) note(relay.id, ['Serves', relayText(relay)]);
    visit.summary = `${servedSentence(summary)} ${CHANCE_NOTE}`;
  } catch (error) {
    if (!isInputError(error)) throw error;
    visit.summary = `Statuses and links are left out. ${error.message}`;
  }
  return visit;
}
