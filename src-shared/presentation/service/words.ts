/** Service in words, the same on screen, in the terminal and on paper. */
import type { Plan } from '../../project/items';
import { baseStationsOf, type Cell } from '../../project/scenario';
import { MOST_NEEDED_HEIGHT_M, type FailureReason, type UserService } from '../../service/result';
import { countOf, formatInteger, formatPercent, formatRate } from '../format';
import {
  outcomeOf,
  type CellSummary,
  type DirectionLoad,
  type FailureGroup,
  type Outcome,
  type RelaySummary,
  type ServiceSummary,
} from './summary';

export const OUTCOME_LABELS: Record<Outcome, string> = {
  yes: 'Served, sure',
  survey: 'Needs a survey',
  full: 'Cell full',
  no: 'No service',
};

/** From Okabe and Ito's set, and each has a shape of its own as well. */
export const OUTCOME_MARKS = {
  yes: { colour: '#009e73', shape: 'circle' },
  survey: { colour: '#e69f00', shape: 'diamond' },
  full: { colour: '#cc79a7', shape: 'square' },
  no: { colour: '#d55e00', shape: 'cross' },
} as const satisfies Record<Outcome, object>;

export const REASONS: Record<FailureReason, { label: string; cause: string }> = {
  blocked: { label: 'Blocked', cause: 'the ground or its cover is in the way' },
  'too-far': { label: 'Too far', cause: 'the signal is too weak for the plan' },
  interference: { label: 'Interference', cause: 'other cells on the channel drown the signal' },
  uplink: { label: 'Uplink', cause: 'the download would work, but the terminal is too weak to answer' },
  backhaul: { label: 'Backhaul', cause: 'the relay’s own link to the tower is too weak' },
  'plan-too-fast': { label: 'Plan too fast', cause: 'the radio cannot carry the plan on any route, however strong' },
  'no-route': { label: 'No route', cause: 'the direct route is off, and there is no relay' },
  'cell-full': { label: 'Cell full', cause: 'the signal is good enough, but the cell has no airtime left' },
};

/** Rounded down, so that a chance just short of a status does not read as reaching it. */
export const formatChance = (chance: number | null): string =>
  formatPercent(Math.floor(100 * (chance ?? 0) + 1e-9) / 100);

export const CHANCE_NOTE =
  'Chance is how likely a survey is to find the link good enough. It is not a share of the time.';
export const BUSY_HOUR_NOTE =
  'The busy hour includes the homes that do not fit in their cell, to show what overselling would do.';
export const LOAD_NOTE =
  'Sold is the sum of the plans, each divided by its contention ratio. Carried is what the cell gives this mix of homes with all of its time.';

/** "25 Mbit/s down, 3 Mbit/s up, 20:1" */
export function planText({ downBps, upBps, contention }: Plan): string {
  const round = (rateBps: number): string => formatRate(rateBps).replace(/\.0+ /, ' ');
  return `${round(downBps)} down, ${upBps > 0 ? `${round(upBps)} up, ` : ''}${contention}:1`;
}

/** "66 of 70 homes" */
export function homesText({ served, homes }: Pick<ServiceSummary, 'served' | 'homes'>): string {
  return `${formatInteger(served)} of ${countOf(homes, 'home')}`;
}

/** "9 of them need a survey" */
export function surveyText({ needSurvey }: Pick<ServiceSummary, 'needSurvey'>): string {
  return `${needSurvey === 0 ? 'none' : formatInteger(needSurvey)} of them ${needSurvey > 1 ? 'need' : 'needs'} a survey`;
}

export function servedSentence(summary: ServiceSummary): string {
  return `${homesText(summary)} can be served${summary.served > 0 ? `; ${surveyText(summary)}` : ''}.`;
}

export function failureSentence({ reason, users, fixedByMast }: FailureGroup): string {
  const mast = fixedByMast > 0 ? ` A taller mast at the home would fix ${formatInteger(fixedByMast)}.` : '';
  return `${REASONS[reason].label}, ${countOf(users.length, 'home')}: ${REASONS[reason].cause}.${mast}`;
}

/** "150 Mbit/s sold of 111 Mbit/s" */
export function soldText({ soldBps, carriedBps }: DirectionLoad): string {
  return carriedBps === null ? 'Nothing sold' : `${formatRate(soldBps)} sold of ${formatRate(carriedBps)}`;
}

export function roomSentence({ connected, served, moreHomes }: CellSummary, maxLoad: number): string {
  const limit = `the load limit of ${formatPercent(maxLoad)}`;
  if (moreHomes === null) return 'No home is connected.';
  if (served < connected) return `Oversold by ${countOf(connected - served, 'home')} at ${limit}.`;
  if (moreHomes === 0) return `Full at ${limit}.`;
  return `Room for about ${countOf(moreHomes, 'more such home')} within ${limit}.`;
}

export function relayText({ connected, downAirtime, upAirtime }: RelaySummary): string {
  if (connected === 0) return 'Serves no home';
  return `${countOf(connected, 'home')}, ${formatPercent(downAirtime)} of the airtime down and ${formatPercent(upAirtime)} up`;
}

export function mastSentence({ status, neededHeightM }: UserService, heightM: number): string {
  if (status === 'yes') return `Its antenna is high enough at ${heightM} m.`;
  if (neededHeightM === null) return `No mast up to ${MOST_NEEDED_HEIGHT_M} m would make it sure.`;
  return `It would be sure with its antenna at ${neededHeightM} m, in place of ${heightM} m.`;
}

/** Why a home is not served, and the mast that would make it sure. Empty for one that is sure and fits. */
export function remedyText({ reason, neededHeightM }: UserService): string {
  const mast = neededHeightM === null ? null : `${neededHeightM} m mast`;
  if (!reason) return mast ? `Sure with ${/^(8|11) /.test(mast) ? 'an' : 'a'} ${mast}` : '';
  return REASONS[reason].label + (mast && reason !== 'cell-full' ? `; ${mast} fixes it` : '');
}

/** "Served from Hare Hill", then the remedy if there is one. */
export function verdictLines(cell: Cell, user: UserService): string[] {
  const outcome = outcomeOf(user);
  if (!outcome) return [];
  const server = [...baseStationsOf(cell), ...cell.relays].find(({ id }) => id === user.server);
  const lead = {
    yes: 'Served from',
    survey: 'Needs a survey, from',
    full: 'No room, from',
    no: 'No service; the best hope is',
  }[outcome];
  return [server ? `${lead} ${server.name}` : OUTCOME_LABELS[outcome], remedyText(user)].filter(Boolean);
}
