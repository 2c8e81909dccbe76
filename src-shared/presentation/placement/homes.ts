/** A proposal for subscribers, in homes and money. */
import type { Homes, ProposalRecord, Unserved } from '../../placement/schema';
import { homesWanted, targetOf } from '../../placement/target';
import { countOf, formatInteger, formatPercent, formatRate, formatSigned } from '../format';
import { inlineText, readingOf, readingText } from '../study/figure-text';
import { formatMoney } from '../money';
import { homesText, REASONS, surveyText } from '../service/words';

/** A home is dear at this many times the mean cost of those before it. */
const DEAR_TIMES = 3;

const ofAll = ({ served, total }: Homes): string => homesText({ served, homes: total });

/** How far the proposal is proved to be from the cheapest. Null where there is no bound. */
export function describeBound(record: ProposalRecord, currency?: string): string | null {
  const { lowerBoundCost, proposed, aimable, reaimed } = record;
  if (typeof lowerBoundCost !== 'number' || (lowerBoundCost === 0 && proposed.cost > 0)) return null;
  const aims = reaimed ? ' and the sectors turned as proposed' : aimable ? ' and the sectors as they point today' : '';
  const scope = `on these sites and masts, with this equipment${aims}`;
  if (lowerBoundCost >= proposed.cost) return `No plan is cheaper: that is proved ${scope}.`;
  const gap = formatPercent(Math.ceil(1000 * (1 - lowerBoundCost / proposed.cost)) / 1000, 1);
  return `No plan costs less than ${formatMoney(lowerBoundCost, currency)}, so at most ${gap} could be saved: that is proved ${scope}.`;
}

/** Sectors that were never aimed at the homes can cost several relays. */
export function describeUntriedAims({ aimable, request, proposed, targetMet }: ProposalRecord): string | null {
  if (!aimable || request.question === 'power' || (proposed.relays === 0 && targetMet !== false)) return null;
  return request.reaim
    ? 'Other bearings were tried, but not every one.'
    : 'Turning the sectors was not tried, and may serve more homes for less.';
}

/** The cheapest plan may fall just short of a much better one. */
function describeBargain({ curve = [], proposed }: ProposalRecord, currency?: string): string | null {
  const served = proposed.homes?.served ?? 0;
  const usual = (proposed.cost - curve[0]?.cost) / (served - (curve[0]?.homes?.served ?? 0));
  const [best] = curve
    .map(({ cost, homes }) => ({ extra: cost - proposed.cost, more: (homes?.served ?? 0) - served }))
    .filter(({ extra, more }) => more > 0 && extra / more < usual)
    .sort((a, b) => a.extra / a.more - b.extra / b.more);
  return best
    ? `Another ${formatMoney(best.extra, currency)} would serve ${countOf(best.more, 'more home')}, which is better value still.`
    : null;
}

/** The last homes of a target can cost many times what the others did. */
export function describeDearEnd({ curve = [], proposed }: ProposalRecord, currency?: string): string | null {
  const served = proposed.homes?.served ?? 0;
  const [first, ...cheaper] = curve
    .map(({ cost, homes }) => ({ cost, served: homes?.served ?? 0 }))
    .filter((point) => point.cost < proposed.cost && point.served < served);
  const last = cheaper.at(-1);
  if (!last) return null;
  const usual = (last.cost - first.cost) / (last.served - first.served);
  const [extra, more] = [proposed.cost - last.cost, served - last.served];
  return extra / more >= DEAR_TIMES * usual
    ? `The last ${formatMoney(extra, currency)} adds only ${countOf(more, 'home')}: ${formatMoney(last.cost, currency)} would serve ${formatInteger(last.served)}.`
    : null;
}

export function describeHomes(record: ProposalRecord, currency?: string): string[] {
  const { request, start, proposed, startName, requiredMissed = [] } = record;
  const homes = proposed.homes as Homes;
  const wanted = homesWanted(targetOf(request) ?? {}, homes.total);
  const cost = formatMoney(proposed.cost, currency);
  const plan =
    proposed.relays === 0
      ? 'With no relay, the plan serves'
      : `${countOf(proposed.relays, 'relay')} for ${cost} ${proposed.relays === 1 ? 'serves' : 'serve'}`;
  const answer = `${plan} ${ofAll(homes)}; ${surveyText(homes)}.`;
  const gain = homes.served - (start.homes?.served ?? 0);
  const extra = proposed.cost - start.cost;
  const each = gain > 0 && extra > 0 ? `, at ${formatMoney(extra / gain, currency)} for each` : '';
  const against = gain === 0 ? 'as many as' : `${formatInteger(Math.abs(gain))} ${gain > 0 ? 'more' : 'fewer'} than`;
  return [
    homes.served < wanted
      ? `No plan was found that serves ${countOf(wanted, 'home')}. The closest: ${answer.replace(/^W/, 'w')}`
      : answer,
    ...(requiredMissed.length > 0 ? [`Required, and not served: ${requiredMissed.join(', ')}.`] : []),
    `That is ${against} “${startName}” serves${each}.`,
    ...[
      describeBound(record, currency),
      describeUntriedAims(record),
      describeDearEnd(record, currency),
      describeBargain(record, currency),
    ].filter((sentence) => sentence !== null),
  ];
}

export function describeUnserved(
  { reachable, reason, count, names, helpedByHeight }: Unserved,
  { request }: ProposalRecord,
): string {
  const inSight = request.question !== 'power' && request.backhaulInSight ? ' with its backhaul in sight' : '';
  const cause = reason === 'needs-survey' ? 'the link would need a survey' : REASONS[reason].cause;
  const who =
    names.join(names.some((name) => name.includes(',')) ? '; ' : ', ') +
    (count > names.length ? ` and ${formatInteger(count - names.length)} more` : '');
  const mast =
    helpedByHeight > 0 ? ` A taller mast at the home would bring ${formatInteger(helpedByHeight)} within reach.` : '';
  const opening = reachable
    ? `This plan leaves out ${countOf(count, 'home')} that some other layout could reach`
    : `No site${inSight} can serve ${countOf(count, 'home')}`;
  return `${opening}: ${reachable ? 'from its own sites, ' : 'on the best route from any, '}${cause} (${who}).${mast}`;
}

/** Measure, start, proposal and change. None for a plan with no homes. */
export function homesRows({ start, proposed }: ProposalRecord): [string, string, string, string][] {
  const [before, after] = [start.homes, proposed.homes];
  if (!before || !after) return [];
  const counted = (label: string, key: keyof Homes): [string, string, string, string] => [
    label,
    formatInteger(before[key]),
    formatInteger(after[key]),
    before[key] === after[key] ? 'unchanged' : formatSigned(after[key] - before[key], formatInteger),
  ];
  const rows = [counted('Homes served', 'served'), counted('Need a survey', 'needSurvey')];
  const [was, is] = [start.busyHourBps, proposed.busyHourBps];
  const [earlier, later] = [was, is].map((mean) => readingText(mean ? readingOf(mean) : null, formatRate));
  // The two means are over different homes, so there is no paired change.
  if (is) rows.push(['Busy hour', earlier.value, inlineText(later), '']);
  return rows;
}
