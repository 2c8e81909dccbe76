/** From a plan that was judged on fresh drops to the record that its scenario keeps. */
import { scenarioCost } from '#shared/placement/cost';
import { basisFingerprint, proposalFingerprint } from '#shared/placement/outdated';
import type { Proposal } from '#shared/placement/proposal';
import type { Outcome, PlacementRequest, ProposalRecord } from '#shared/placement/schema';
import { meetsTarget, targetOf } from '#shared/placement/target';
import type { Relay } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import {
  activeRelays,
  baseStationsOf,
  hasSubscribers,
  nodesOf,
  scenarioOf,
  usersPerDrop,
  type Scenario,
} from '#shared/project/scenario';
import { dbmToW } from '#shared/units';
import { busyHourOf, changesOf, figuresOf, guaranteesMetOf, verdictOf } from './figures';
import type { HomeFindings } from './homes/findings';
import { canReaim } from './homes/reaim';
import { homesOf } from './homes/table';
import { isBackhaulHidden } from './land';
import { budgetsOf } from './power';
import type { Plan } from './search';
import { shortfallsOf } from './shortfalls';
import type { Trial } from './trial';

export interface Brief {
  project: Project;
  /** The starting layout. */
  scenario: Scenario;
  request: PlacementRequest;
  seed: number;
  /** Fresh drops to report on; at least 2. */
  drops: number;
}

export interface Judged {
  trial: Trial;
  /** Where the question is about homes. */
  findings?: HomeFindings;
}

/** A relay that carries less than this share of the subcarriers, over all drops, serves nobody. */
const IDLE_SHARE = 0.002;

export function idleRelaysOf({ trial: { cell, drops }, findings }: Judged, request: PlacementRequest): Relay[] {
  const onlyHomesCount = homesOf(cell).length === usersPerDrop(cell) || targetOf(request)?.served !== undefined;
  return activeRelays(cell).filter(({ id }, k) => {
    const carriesNothing = drops.reduce((sum, drop) => sum + drop.relayShares[k], 0) < IDLE_SHARE * drops.length;
    return findings ? findings.idleRelayIds.includes(id) && (onlyHomesCount || carriesNothing) : carriesNothing;
  });
}

function outcomeOf({ trial: { cell, drops }, findings }: Judged): Outcome {
  const relays = activeRelays(cell);
  const busyHourBps = hasSubscribers(cell) ? busyHourOf(cell, drops) : undefined;
  return {
    ...figuresOf(drops),
    guaranteesMet: guaranteesMetOf(drops),
    ...(findings && { served: findings.homes.served / findings.homes.total, homes: findings.homes }),
    ...(busyHourBps && { busyHourBps }),
    relays: relays.length,
    cost: scenarioCost(cell),
    powerW: nodesOf(cell).reduce((sum, { powerDbm }) => sum + dbmToW(powerDbm), 0),
  };
}

/** Homes served decide where there are any, and then the cost. Relays that all stand idle improve nothing. */
function verdictAgainst(start: Judged, plan: Judged, idle: Relay[]): ProposalRecord['verdict'] {
  const [before, after] = [start.trial, plan.trial];
  if (start.findings && plan.findings) {
    const gain = plan.findings.homes.served - start.findings.homes.served;
    if (gain !== 0) return gain > 0 ? 'better' : 'worse';
    return scenarioCost(after.cell) < scenarioCost(before.cell) ? 'better' : 'unclear';
  }
  const verdict = verdictOf(before.drops, after.drops);
  const added = activeRelays(after.cell).filter(({ locked }) => !locked);
  return verdict === 'better' && added.length > 0 && added.every((relay) => idle.includes(relay)) ? 'unclear' : verdict;
}

export function proposalOf(
  brief: Brief,
  start: Judged,
  plan: Judged,
  facts: Plan['facts'],
  stopped: boolean,
): Proposal {
  const { project, scenario, request, seed } = brief;
  const { cell, drops } = plan.trial;
  const target = targetOf(request);
  const proposed = outcomeOf(plan);
  const idle = idleRelaysOf(plan, request);
  const namesOf = (items: { name: string }[]): string[] => items.map(({ name }) => name);
  const turned = baseStationsOf(cell).filter(({ antenna }, at) => antenna !== baseStationsOf(scenario)[at].antenna);
  const requiredMissed = plan.findings?.requiredMissed ?? [];
  return {
    ...scenarioOf(cell),
    proposal: {
      request,
      seed,
      drops: drops.length,
      stopped,
      startName: scenario.name,
      start: outcomeOf(start),
      proposed,
      change: changesOf(start.trial.drops, drops),
      verdict: verdictAgainst(start, plan, idle),
      targetMet: target && meetsTarget(proposed, target) && requiredMissed.length === 0,
      shortfalls: shortfallsOf(cell, drops, proposed, target ?? {}),
      ...(request.question === 'power' && { budgets: budgetsOf(start.trial, cell) }),
      idleRelays: namesOf(idle),
      hiddenBackhauls: namesOf(activeRelays(cell).filter((relay) => isBackhaulHidden(cell, relay))),
      ...(plan.findings && canReaim(cell) && { aimable: true }),
      ...(turned.length > 0 && { reaimed: namesOf(turned) }),
      ...(requiredMissed.length > 0 && { requiredMissed }),
      ...facts,
      fingerprint: proposalFingerprint(cell),
      basis: { scenarioId: scenario.id, fingerprint: basisFingerprint(project, scenario, request) },
    },
  };
}
