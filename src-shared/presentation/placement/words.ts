/** A proposal's record as a reader sees it, the same in the panel, in the terminal and in the report. */
import {
  countOf,
  formatDistance,
  formatFixed,
  formatList,
  formatNumber,
  formatPercent,
  formatPower,
  formatRate,
  formatSigned,
} from '../format';
import { inlineText } from '../study/figure-text';
import { differenceText } from '../study/metrics';
import { formatMoney } from '../money';
import { roundTo } from '../../units';
import { LEAST_POWER_DBM } from '../../placement/defaults';
import type {
  Budget,
  Figure,
  Figures,
  PlacementRequest,
  ProposalRecord,
  Shortfall,
  SiteRules,
  Target,
} from '../../placement/schema';
import { describeHomes, describeUnserved, homesRows } from './homes';
import {
  figureFor,
  goalsOf,
  meetsTarget,
  missedGoals,
  targetOf,
  type Goal,
  type TargetMeasure,
} from '../../placement/target';

interface Measure {
  label: string;
  format(value: number): string;
}

export const MEASURES: Record<keyof Figures | TargetMeasure, Measure> = {
  served: { label: 'Homes served', format: (share) => formatPercent(share, 1) },
  guaranteesMet: { label: 'Guarantees met', format: (share) => formatPercent(share, 1) },
  utility: { label: 'Utility', format: (utility) => (utility < 1 ? formatNumber(utility) : formatFixed(utility, 2)) },
  edgeRateBps: { label: 'Edge rate', format: formatRate },
  throughputBps: { label: 'Throughput', format: formatRate },
};

export function formatChange(measure: keyof Figures, change: Figure): string {
  if (change.mean === 0 && change.ci95 === 0) return 'unchanged';
  return inlineText(differenceText(measure === 'edgeRateBps' ? 'throughputBps' : measure, change));
}

function describeGoal({ measure, least }: Goal): string {
  if (measure === 'served') return `${roundTo(100 * least, 3)}% of the homes`;
  if (measure === 'guaranteesMet') return `${roundTo(100 * least, 3)}% of guarantees met`;
  return measure === 'edgeRateBps' ? `an edge rate of ${formatRate(least)}` : `a utility of ${roundTo(least, 3)}`;
}

export function describeTarget(target: Target): string {
  return formatList(goalsOf(target).map(describeGoal));
}

function describeSites({ sites, minSpacingM, masts, backhaulInSight, sureOnly, requiredIds = [] }: SiteRules): string {
  const rules = [
    sites === 'candidates' ? 'on candidate sites' : 'anywhere outside the no-build areas',
    masts &&
      `on masts of ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(masts.map(({ heightM }) => `${heightM}`))} m`,
    minSpacingM > 0 && `at least ${formatDistance(minSpacingM)} apart`,
    backhaulInSight && 'with every backhaul in sight',
    sureOnly && 'counting only homes that need no survey',
    requiredIds.length > 0 && `with ${countOf(requiredIds.length, 'home')} required`,
  ];
  return rules.filter(Boolean).join(', ');
}

/** A limit past this is no limit to speak of. */
const MANY_RELAYS = 100;

export function describeRequest(request: PlacementRequest): string {
  switch (request.question) {
    case 'where':
      return `Where should ${countOf(request.relays, 'relay')} go, ${describeSites(request)}?`;
    case 'cheapest': {
      const count = request.maxRelays > MANY_RELAYS ? 'relays' : `up to ${countOf(request.maxRelays, 'relay')}`;
      const relays = `${count} ${describeSites(request)}`;
      return `What is the cheapest plan that reaches ${describeTarget(request.target)}, with ${relays}?`;
    }
    case 'power': {
      const budgets = request.lowerBaseStation ? 'the power budgets' : 'the relays’ power budgets';
      return `How low can ${budgets} go and still reach ${describeTarget(request.target)}?`;
    }
  }
}

const VERDICT_OPENINGS = {
  better: 'Clearly better than',
  worse: 'Clearly worse than',
  unclear: 'Not clearly better than',
};

function describeVerdict({ verdict, startName, change }: ProposalRecord): string {
  const changes = [`utility ${formatChange('utility', change.utility)}`];
  if (change.guaranteesMet) changes.unshift(`guarantees met ${formatChange('guaranteesMet', change.guaranteesMet)}`);
  return `${VERDICT_OPENINGS[verdict]} “${startName}”: ${changes.join(', ')}.`;
}

function describeMisses({ proposed }: ProposalRecord, target: Target): string {
  return formatList(
    missedGoals(proposed, target).map(({ measure, least }) => {
      const { label, format } = MEASURES[measure];
      return `${label.toLowerCase()} ${format(figureFor(proposed, measure)?.mean ?? 0)} against ${format(least)}`;
    }),
  );
}

/** The answer to a question that has a target. */
function describeAnswer(record: ProposalRecord, target: Target, currency?: string): string {
  const { request, start, proposed, targetMet } = record;
  const plan = `${countOf(proposed.relays, 'relay')} at a cost of ${formatMoney(proposed.cost, currency)}`;
  const forPower = request.question === 'power';
  if (record.closest) {
    return `No plan was found that meets the target. The closest has ${plan}: ${describeMisses(record, target)}.`;
  }
  if (!targetMet) {
    const subject = forPower ? 'The target is missed even at the present power' : `With ${plan}, the target is missed`;
    return `${subject}: ${describeMisses(record, target)}.`;
  }
  const doubt = meetsTarget(proposed, target, -1) ? '' : ' The margin is within the noise.';
  if (!forPower) return `The target is met with ${plan}.${doubt}`;
  if (proposed.powerW >= start.powerW) return `The target holds, but no budget could safely be lowered.${doubt}`;
  const saved = formatPercent(1 - proposed.powerW / start.powerW);
  return `The target holds with ${formatPower(proposed.powerW)} in all, ${saved} less than ${formatPower(start.powerW)}.${doubt}`;
}

/** A relay that can go down to the lowest budget may not be needed at all. */
function describeSpareRelays({ budgets = [], proposed }: ProposalRecord): string[] {
  const idle = budgets
    .slice(budgets.length - proposed.relays)
    .filter(({ proposedDbm, startDbm }) => proposedDbm <= LEAST_POWER_DBM && proposedDbm < startDbm);
  if (idle.length === 0) return [];
  const [subject, them] = idle.length === 1 ? [`“${idle[0].name}” is`, 'it'] : [`${idle.length} relays are`, 'them'];
  return [
    `${subject} down to ${LEAST_POWER_DBM} dBm, the least that is tried, so the target may hold without ${them}.`,
  ];
}

/** What a planner should know of single nodes before building. */
function describeNodes({ idleRelays = [], hiddenBackhauls = [], reaimed = [] }: ProposalRecord): string[] {
  const about = (names: string[], one: string, many: string): string[] =>
    names.length === 0
      ? []
      : [(names.length === 1 ? one : many).replace('…', () => formatList(names.map((name) => `“${name}”`)))];
  return [
    ...about(idleRelays, '… serves nobody.', '… serve nobody.'),
    ...about(
      hiddenBackhauls,
      'The backhaul of … is not in sight: survey it first.',
      'The backhauls of … are not in sight: survey them first.',
    ),
    ...about(reaimed, '… is turned or tilted.', '… are turned or tilted.'),
  ];
}

export function describeShortfall({ name, users, neededBps, shareServed }: Shortfall): string {
  const [subject, verb] = users === 1 ? [name, 'gets'] : [`${name} (${users} users)`, 'get'];
  if (shareServed === 0) return `${subject} never ${verb} ${formatRate(neededBps)}`;
  return `${subject} ${verb} ${formatRate(neededBps)} in ${formatPercent(shareServed, 1).replace('.0%', '%')} of drops`;
}

export const PROPOSAL_COLUMNS = ['Measure', 'Start', 'Proposal', 'Change'];

export const BUDGET_COLUMNS = ['Node', 'Start (dBm)', 'Proposal (dBm)'];

/** Under BUDGET_COLUMNS. */
export function budgetRows(budgets: Budget[]): string[][] {
  return budgets.map(({ name, startDbm, proposedDbm }) => [
    name,
    formatFixed(startDbm, 1),
    formatFixed(proposedDbm, 1),
  ]);
}

export interface ProposalWords {
  asked: string;
  /** The answer, then the verdict against the starting layout. */
  findings: string[];
  /** Under PROPOSAL_COLUMNS. */
  rows: [measure: string, start: string, proposed: string, change: string][];
  /** One line for each user, or group of users, that falls short. */
  shortfalls: string[];
  /** Where the figures come from. */
  basis: string;
}

export function describeProposal(record: ProposalRecord, currency?: string): ProposalWords {
  const { request, start, proposed, change, drops, seed, stopped } = record;
  const target = targetOf(request);
  // A provider's question is answered in homes and speeds, with other measures only where they were asked for.
  const asked = new Set<string>(goalsOf(target ?? {}).map(({ measure }) => measure));
  const shown = (['guaranteesMet', 'utility', 'edgeRateBps', 'throughputBps'] as const).filter(
    (each) => !proposed.homes || asked.has(each),
  );
  const measured = shown.flatMap((measure): ProposalWords['rows'] => {
    const { label, format } = MEASURES[measure];
    const [before, after, gap] = [start[measure], proposed[measure], change[measure]];
    return before && after && gap ? [[label, format(before.mean), format(after.mean), formatChange(measure, gap)]] : [];
  });
  const exact = (
    label: string,
    key: 'relays' | 'cost' | 'powerW',
    format: Measure['format'],
  ): ProposalWords['rows'][0] => [
    label,
    format(start[key]),
    format(proposed[key]),
    start[key] === proposed[key] ? 'unchanged' : formatSigned(proposed[key] - start[key], format),
  ];
  // Less power is bound to cost a little utility, so there the verdict would only mislead.
  const verdict = proposed.homes ? describeHomes(record, currency) : [describeVerdict(record)];
  const findings = request.question === 'power' ? describeSpareRelays(record) : verdict;
  const isAboutHomesAlone = request.question === 'cheapest' && asked.size === 1 && asked.has('served');
  if (target && !isAboutHomesAlone) findings.unshift(describeAnswer(record, target, currency));
  findings.push(...describeNodes(record));
  if (stopped) findings.push('The search was stopped early, and this was its best so far.');
  return {
    asked: describeRequest(request),
    findings,
    rows: [
      ...homesRows(record),
      ...measured,
      exact('Relays', 'relays', String),
      exact('Cost', 'cost', (cost) => formatMoney(cost, currency)),
      ...(proposed.homes && request.question !== 'power' ? [] : [exact('Total power', 'powerW', formatPower)]),
    ],
    shortfalls: [
      ...(record.unserved ?? []).map((group) => describeUnserved(group, record)),
      ...record.shortfalls.map(describeShortfall),
    ],
    basis: proposed.homes
      ? `Homes are counted as in the Service view.${proposed.busyHourBps || measured.length > 0 ? ` Speeds are from the certified allocator on ${countOf(drops, 'fresh drop')} (seed ${seed}), with 95% intervals.` : ''}`
      : `Certified allocator on ${countOf(drops, 'fresh drop')} (seed ${seed}) that the search did not use. Start is the scenario as it then stood. ± is the 95% interval of the paired change.`,
  };
}
