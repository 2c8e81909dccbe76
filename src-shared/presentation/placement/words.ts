/** A proposal's record as a reader sees it, the same in the panel, in the terminal and in the report. */
import {
  countOf,
  formatDistance,
  formatFixed,
  formatNumber,
  formatPercent,
  formatPower,
  formatRate,
  formatSigned,
} from '../format';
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
import { goalsOf, meetsTarget, missedGoals, targetOf, type Goal } from '../../placement/target';

interface Unit {
  factor: number;
  decimals: number;
  unit: string;
}

interface Measure {
  label: string;
  format(value: number): string;
  /** For a change of about this size. */
  changeUnit(size: number): Unit;
}

function rateUnit(sizeBps: number): Unit {
  const [factor, unit] = sizeBps >= 1e6 ? [1e6, 'Mbit/s'] : [1e3, 'kbit/s'];
  return { factor, unit, decimals: sizeBps < 10 * factor ? 2 : Number(sizeBps < 100 * factor) };
}

export const MEASURES: Record<keyof Figures, Measure> = {
  guaranteesMet: {
    label: 'Guarantees met',
    format: (share) => formatPercent(share, 1),
    changeUnit: () => ({ factor: 0.01, decimals: 1, unit: 'points' }),
  },
  utility: {
    label: 'Utility',
    format: (utility) => (utility < 1 ? formatNumber(utility) : formatFixed(utility, 2)),
    changeUnit: (size) => ({ factor: 1, decimals: size < 0.1 ? 3 : 2, unit: '' }),
  },
  edgeRateBps: { label: 'Edge rate', format: formatRate, changeUnit: rateUnit },
  throughputBps: { label: 'Throughput', format: formatRate, changeUnit: rateUnit },
};

export function formatCost(cost: number): string {
  return cost.toLocaleString('en-US', { maximumFractionDigits: 2 });
}

/** "+3.57 ± 0.32 Mbit/s": both parts in the unit, and to the digits, that suit the larger. */
export function formatChange(measure: keyof Figures, { mean, ci95 }: Figure): string {
  const larger = Math.max(Math.abs(mean), ci95);
  if (larger === 0) return 'unchanged';
  const { factor, decimals, unit } = MEASURES[measure].changeUnit(larger);
  const digits = (value: number): string => formatFixed(value, decimals);
  return `${formatSigned(roundTo(mean / factor, decimals), digits)} ± ${digits(ci95 / factor)} ${unit}`.trimEnd();
}

function listed(parts: string[]): string {
  return new Intl.ListFormat('en-GB').format(parts);
}

function describeGoal({ measure, least }: Goal): string {
  if (measure === 'guaranteesMet') return `${roundTo(100 * least, 3)}% of guarantees met`;
  return measure === 'edgeRateBps' ? `an edge rate of ${formatRate(least)}` : `a utility of ${roundTo(least, 3)}`;
}

export function describeTarget(target: Target): string {
  return listed(goalsOf(target).map(describeGoal));
}

function describeSites({ sites, minSpacingM }: SiteRules): string {
  const place = sites === 'candidates' ? 'on candidate sites' : 'anywhere outside the no-build areas';
  return minSpacingM > 0 ? `${place}, at least ${formatDistance(minSpacingM)} apart` : place;
}

export function describeRequest(request: PlacementRequest): string {
  switch (request.question) {
    case 'where':
      return `Where should ${countOf(request.relays, 'relay')} go, ${describeSites(request)}?`;
    case 'cheapest': {
      const relays = `up to ${countOf(request.maxRelays, 'relay')} ${describeSites(request)}`;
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
  return listed(
    missedGoals(proposed, target).map(({ measure, least }) => {
      const { label, format } = MEASURES[measure];
      return `${label.toLowerCase()} ${format(proposed[measure]?.mean ?? 0)} against ${format(least)}`;
    }),
  );
}

/** The answer to a question that has a target. */
function describeAnswer(record: ProposalRecord, target: Target): string {
  const { request, start, proposed, targetMet } = record;
  const plan = `${countOf(proposed.relays, 'relay')} at a cost of ${formatCost(proposed.cost)}`;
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
function describeIdleRelays({ budgets = [] }: ProposalRecord): string[] {
  const idle = budgets
    .slice(1)
    .filter(({ proposedDbm, startDbm }) => proposedDbm <= LEAST_POWER_DBM && proposedDbm < startDbm);
  if (idle.length === 0) return [];
  const [subject, them] = idle.length === 1 ? [`“${idle[0].name}” is`, 'it'] : [`${idle.length} relays are`, 'them'];
  return [
    `${subject} down to ${LEAST_POWER_DBM} dBm, the least that is tried, so the target may hold without ${them}.`,
  ];
}

export function describeShortfall({ name, users, neededBps, shareServed }: Shortfall): string {
  const [subject, verb] = users === 1 ? [name, 'gets'] : [`${name} (${users} users)`, 'get'];
  if (shareServed === 0) return `${subject} never ${verb} ${formatRate(neededBps)}`;
  return `${subject} ${verb} ${formatRate(neededBps)} in ${formatPercent(shareServed, 1).replace('.0%', '%')} of drops`;
}

export const PROPOSAL_COLUMNS = ['Measure', 'Start', 'Proposal', 'Change'];

export const BUDGET_COLUMNS = ['Node', 'Utility per watt', 'Start (dBm)', 'Proposal (dBm)'];

/** Under BUDGET_COLUMNS, the node whose power bought least first. */
export function budgetRows(budgets: Budget[]): string[][] {
  return [...budgets]
    .sort((a, b) => a.utilityPerWatt - b.utilityPerWatt)
    .map(({ name, utilityPerWatt, startDbm, proposedDbm }) => [
      name,
      formatFixed(utilityPerWatt, utilityPerWatt < 1 ? 4 : 2),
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

export function describeProposal(record: ProposalRecord): ProposalWords {
  const { request, start, proposed, change, drops, seed, stopped } = record;
  const target = targetOf(request);
  const measured = (Object.keys(MEASURES) as (keyof Figures)[]).flatMap((measure): ProposalWords['rows'] => {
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
  const findings = request.question === 'power' ? describeIdleRelays(record) : [describeVerdict(record)];
  if (target) findings.unshift(describeAnswer(record, target));
  if (stopped) findings.push('The search was stopped early, and this was its best so far.');
  return {
    asked: describeRequest(request),
    findings,
    rows: [
      ...measured,
      exact('Relays', 'relays', String),
      exact('Cost', 'cost', formatCost),
      exact('Total power', 'powerW', formatPower),
    ],
    shortfalls: record.shortfalls.map(describeShortfall),
    basis: `Certified allocator on ${countOf(drops, 'fresh drop')} (seed ${seed}) that the search did not use. Start is the scenario as it then stood. ± is the 95% interval of the paired change.`,
  };
}

export function formatMeasure(record: ProposalRecord, measure: keyof Figures): string {
  const figure = record.proposed[measure];
  return figure ? MEASURES[measure].format(figure.mean) : '–';
}

/** Where a point of the cost curve stands. One that is cheaper than the answer, and passes, failed on the search's drops. */
export function curveStanding(record: ProposalRecord, chosen: ProposalRecord): string {
  if (record === chosen) return record.targetMet ? 'Cheapest' : 'Closest';
  if (!record.targetMet) return 'Missed';
  return record.proposed.cost < chosen.proposed.cost ? 'Borderline' : 'Met';
}
