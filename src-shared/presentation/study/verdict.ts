/** What a study shows, in sentences that come from its numbers. */
import { countOf, formatFixed, formatInteger, formatList, formatPercent, formatRate } from '../format';
import { usesSwarm } from '../../study/allocators';
import { sweepValues, type StudyResult, type StudyRow, type SweepResult } from '../../study/result';
import type { Difference } from '../../statistics/intervals';
import { SWEEP_QUANTITIES } from '../../study/sweep';
import { evidenceCautions, FEW_USERS, proposalCautions, unlikeCautions, unservedCautions } from './cautions';
import { changeText, inlineText } from './figure-text';
import { guaranteeSentences } from './guarantees';
import { busyHourSentence, homeCautions, servedText, slowestCautions } from './homes';
import { meanOf, METRICS, metricText } from './metrics';
import {
  acrossAllocators,
  acrossCases,
  beats,
  differenceIn,
  guaranteeOutcome,
  homesServed,
  judgingAllocator,
  meritOf,
  ranked,
  type Entry,
  type Slice,
} from './slices';
import { listed, quoted } from './wording';

export interface Verdict {
  /** Whether something leads by more than noise. */
  clear: boolean;
  headline: string;
  /** By how much, and how surely. */
  evidence: string[];
  /** What was compared, and how near the best possible it comes. */
  method: string[];
  /** The case and allocator that the sentences on guarantees are about. */
  caseIndex: number;
  allocatorIndex: number;
  guaranteesAtRisk: boolean;
  /** Empty when no user has a guarantee. */
  guarantees: string[];
  /** Reasons to read the rest with care. */
  cautions: string[];
}

type Lead = Pick<Verdict, 'clear' | 'headline' | 'evidence'>;
type Naming = (entry: Entry) => string;

const CARRIED_GUARANTEES = 0.95;
/** A sweep has levelled off once it is this near its best. */
const NEAR_BEST = 0.01;

const meritName = (slice: Slice): string => METRICS[meritOf(slice)].label.toLowerCase();
const meritText = (slice: Slice, { row }: Entry): string => metricText(meritOf(slice), row, false).value;
const NOBODY_ACTIVE = 'No subscriber was active in these drops, so there is no busy-hour speed.';
const isIdle = (slice: Slice): boolean =>
  meritOf(slice) === 'busyHourBps' && slice.entries.every(({ row }) => !row.busyHour);
const percentGap = (share: number): string => `${formatFixed(100 * Math.abs(share), Math.abs(share) < 0.01 ? 2 : 1)}%`;

/** "0.50 ± 0.23 higher (5.0%)" */
function gapText(slice: Slice, { mean, ci95, relative, outcome }: Difference): string {
  const gap = inlineText(changeText({ mean: Math.abs(mean), ci95 }, METRICS[meritOf(slice)].format)).replace('+', '');
  if (outcome === 'same') return 'no difference';
  if (outcome === 'unclear') return `a gap of ${gap}, which is too small to tell from noise`;
  return `${gap} ${mean < 0 ? 'lower' : 'higher'}${relative === null ? '' : ` (${percentGap(relative)})`}`;
}

/** The entry that is ahead of every other by more than noise, if there is one. */
export function clearLeader(slice: Slice): Entry | null {
  const [leader, ...rivals] = ranked(slice);
  return rivals.length > 0 && rivals.every((rival) => beats(slice, leader, rival)) ? leader : null;
}

function gapSentences(slice: Slice, leader: Entry, rival: Entry, name: Naming): string[] {
  const gap = differenceIn(slice, meritOf(slice), leader, rival);
  const [ours, theirs] = [meritText(slice, leader), meritText(slice, rival)];
  const sentences = [
    isIdle(slice)
      ? NOBODY_ACTIVE
      : gap.outcome === 'same'
        ? `${name(leader)} and ${name(rival)} have the same ${meritName(slice)}, ${ours}, in every drop.`
        : `${name(leader)} has a ${meritName(slice)} of ${ours} against ${theirs} for ${name(rival)}: ${gapText(slice, gap)}.`,
  ];
  if (guaranteeOutcome(slice, leader, rival) === 'higher') {
    const [kept, rivalKept] = [leader, rival].map(({ row }) => metricText('guaranteesMet', row, true).value);
    sentences.push(`It clearly meets more guarantees: ${kept} against ${rivalKept}.`);
  }
  return sentences;
}

/** The chart shows these above the runner-up, so the words say why they are not it. */
function passedOverSentences(slice: Slice, runnerUp: Entry, rivals: Entry[], name: Naming): string[] {
  const ahead = (rival: Entry): boolean => differenceIn(slice, meritOf(slice), rival, runnerUp).mean > 0;
  return rivals
    .filter((rival) => rival !== runnerUp && guaranteeOutcome(slice, runnerUp, rival) === 'higher' && ahead(rival))
    .map((rival) => `${name(rival)} reaches ${meritText(slice, rival)}, but meets fewer guarantees.`);
}

function leadOf(slice: Slice, kind: string, name: Naming, where: Naming): Lead {
  const [leader, ...rivals] = ranked(slice);
  const unbeaten = rivals.filter((rival) => !beats(slice, leader, rival));
  const rival = unbeaten[0] ?? rivals[0];
  if (homesServed(leader) > homesServed(rival)) {
    return {
      clear: true,
      headline: `${name(leader)} serves the most homes: ${servedText(leader.of)}, against ${formatInteger(homesServed(rival))} for ${name(rival)}.`,
      evidence: [leader, rival].flatMap((entry) => busyHourSentence(entry, where(entry))),
    };
  }
  const evidence = [
    ...gapSentences(slice, leader, rival, name),
    ...passedOverSentences(slice, rival, rivals, name),
    ...busyHourSentence(leader, where(leader)),
  ];
  const served = leader.of.homes ? `${servedText(leader.of)} homes are served. ` : '';
  if (unbeaten.length > 0) {
    const close = listed([leader, ...unbeaten].map(name));
    const reason = slice.drops === 1 ? 'one drop cannot tell them apart' : `${close} are too close to tell apart`;
    return { clear: false, headline: `${served}No ${kind} clearly leads: ${reason}.`, evidence };
  }
  const { outcome, relative } = differenceIn(slice, meritOf(slice), leader, rival);
  const gain = relative === null ? 'more' : `${percentGap(relative)} more`;
  const reason =
    outcome === 'higher' ? `with ${gain} ${meritName(slice)} than` : 'because it meets more guarantees than';
  return { clear: true, headline: `${served}${name(leader)} leads, ${reason} ${name(rival)}.`, evidence };
}

/** Empty where the bound does not apply. */
export function shareOfBestSentence(label: string, { shareOfBest, busyHour }: StudyRow, drops: number): string {
  if (!shareOfBest) return '';
  const counted = busyHour ? 'where the proof applies' : 'where it keeps the guarantees that can be kept';
  const where = shareOfBest.drops < drops ? `, in the ${shareOfBest.drops} of ${drops} drops ${counted}` : '';
  return `${label} reaches at least ${METRICS.shareOfBest.format(Math.floor(1000 * shareOfBest.mean + 1e-6) / 1000)} of the best possible ${busyHour ? 'allocation' : 'utility'}${where}.`;
}

function aboutLeader(
  result: StudyResult,
  caseIndex: number,
  allocatorIndex: number,
  where: string,
): Omit<Verdict, keyof Lead> {
  const entry = acrossAllocators(result, caseIndex).entries[allocatorIndex];
  return {
    caseIndex,
    allocatorIndex,
    method: [shareOfBestSentence(entry.label, entry.row, result.drops)].filter(Boolean),
    guaranteesAtRisk: entry.row.guaranteesMet.mean < 1,
    guarantees: guaranteeSentences(entry, where, result.drops),
    cautions: [...homeCautions(entry, where), ...unservedCautions(entry.row, where), ...evidenceCautions(result)],
  };
}

/** MDPSO is what a comparison of allocators is about, so the words place it even when it is not at the top. */
function swarmSentences(result: StudyResult, slice: Slice): string[] {
  const order = ranked(slice);
  const place = order.findIndex(({ index }) => usesSwarm(result.allocators[index]));
  if (place < 0 || isIdle(slice)) return [];
  const [leader, swarm] = [order[0], order[place]];
  const gapTo = (other: Entry): Difference => differenceIn(slice, meritOf(slice), swarm, other);
  const baselines = order.filter(({ index }) => !usesSwarm(result.allocators[index]) && index !== leader.index);
  const sides = (['higher', 'lower'] as const).flatMap((outcome) => {
    const names = baselines.filter((each) => gapTo(each).outcome === outcome).map(({ label }) => label);
    return names.length > 0 ? `${outcome} than ${formatList(names)}` : [];
  });
  return [
    place > 1 &&
      `${swarm.label} reaches ${meritText(slice, swarm)} against ${meritText(slice, leader)}: ${gapText(slice, gapTo(leader))}.`,
    sides.length > 0 && `${swarm.label} scores clearly ${sides.join(', and ')}.`,
  ].filter((sentence) => sentence !== false);
}

function allocatorVerdict(result: StudyResult): Verdict {
  const slice = acrossAllocators(result, 0);
  const [leader] = ranked(slice);
  const where: Naming = ({ label }) => `With ${label}`;
  const rest = aboutLeader(result, 0, leader.index, where(leader));
  rest.cautions.push(...slowestCautions(slice, leader));
  rest.method.unshift(...swarmSentences(result, slice));
  if (slice.entries.length > 1) return { ...rest, ...leadOf(slice, 'allocator', ({ label }) => label, where) };
  const figures = leader.of.homes
    ? `serves ${servedText(leader.of)} homes${isIdle(slice) ? '' : `, at ${meritText(slice, leader)} in the busy hour`}`
    : `reaches a utility of ${meritText(slice, leader)} and ${formatRate(leader.row.throughputBps.mean)}`;
  const headline = `${quoted(slice.shared)} ${figures} with ${leader.label}.`;
  return {
    ...rest,
    clear: false,
    headline,
    evidence: isIdle(slice) ? [NOBODY_ACTIVE] : busyHourSentence(leader, where(leader)),
  };
}

/** Of scenarios under one allocator; of the allocators when there is only one scenario. */
export function compareVerdict(result: StudyResult, allocatorIndex = judgingAllocator(result)): Verdict {
  if (result.cases.length === 1) return allocatorVerdict(result);
  const slice = acrossCases(result, allocatorIndex);
  const [leader] = ranked(slice);
  const where: Naming = ({ label }) => `In ${quoted(label)}`;
  const lead = leadOf(slice, 'scenario', ({ label }) => quoted(label), where);
  const rest = aboutLeader(result, leader.index, allocatorIndex, where(leader));
  const byCertified = result.allocators[allocatorIndex].id === 'certified';
  rest.cautions.push(...unlikeCautions(result), ...proposalCautions(slice, byCertified));
  const basis = `All scenarios met the same ${countOf(result.drops, 'drop')}, allocated by ${slice.shared}.`;
  return { ...rest, ...lead, method: [basis, ...rest.method] };
}

type SweepLead = Lead & { about: Entry };

const atValue: Naming = ({ label }) => `At ${label}`;

/** Sums over users nearly always rise with their number. What counts is how many are carried. */
function capacityLead(rising: Entry[]): SweepLead {
  const firstOver = rising.findIndex(({ of, row }) =>
    of.homes ? of.homes.turnedAway > 0 : row.guaranteesMet.mean < CARRIED_GUARANTEES || row.unservedShare >= FEW_USERS,
  );
  const about = rising.at(firstOver) as Entry;
  const subject = about.of.cells ? 'The network' : 'The cell';
  const headline =
    firstOver < 0
      ? `${subject} carries ${about.label}, the most that was tried.`
      : firstOver > 0
        ? `${subject} carries ${rising[firstOver - 1].label}, but not ${about.label}.`
        : `${subject} does not carry even ${about.label}.`;
  const ends = [...new Set([rising[0], rising[rising.length - 1]])];
  const perUser = ({ of, row, label }: Entry): string =>
    `${METRICS.utility.format(row.utility.mean / of.users)} at ${label}`;
  const evidence = about.of.homes
    ? [
        `It carries them when it has room for every home in reach. ${atValue(about)}, ${servedText(about.of)} homes are served.`,
        ...ends.flatMap((entry) => busyHourSentence(entry, atValue(entry))),
      ]
    : [
        `It carries them when at least ${formatPercent(CARRIED_GUARANTEES)} of guarantees are met and under ${formatPercent(FEW_USERS)} of users get no rate.`,
        `Utility per user is ${listed(ends.map(perUser))}.`,
      ];
  return { about, clear: firstOver !== 0, headline, evidence };
}

/** Null where every value serves as many homes. */
function homesLead(rising: Entry[]): SweepLead | null {
  const counts = rising.map(homesServed);
  const [about, worst] = [Math.max(...counts), Math.min(...counts)].map((count) => rising[counts.indexOf(count)]);
  if (about === worst) return null;
  const level = rising.filter((entry) => entry !== about && homesServed(entry) === homesServed(about));
  return {
    about,
    clear: true,
    headline: `Most homes are served at ${about.label}: ${servedText(about.of)}, against ${formatInteger(homesServed(worst))} at ${worst.label}.`,
    evidence: [
      ...(level.length > 0 ? [`No more are served at ${listed(level.map(({ label }) => label))}.`] : []),
      ...busyHourSentence(about, atValue(about)),
    ],
  };
}

function meritLead(result: SweepResult, slice: Slice, rising: Entry[]): SweepLead {
  const merit = meritOf(slice);
  const meritAt = ({ row }: Entry): number => meanOf(merit, row);
  const byMerit = [...rising].sort((a, b) => meritAt(b) - meritAt(a));
  const [best, worst] = [byMerit[0], byMerit[byMerit.length - 1]];
  const lead = (clear: boolean, headline: string, evidence: string[]): SweepLead => ({
    about: best,
    clear,
    headline: best.of.homes ? `${servedText(best.of)} homes are served. ${headline}` : headline,
    evidence,
  });
  const { label } = METRICS[merit];
  if (isIdle(slice)) return lead(false, NOBODY_ACTIVE, []);
  if (best === worst) return lead(false, `${label} is ${meritText(slice, best)} at ${best.label}.`, []);

  const span = differenceIn(slice, merit, best, worst);
  const evidence = [
    `With ${slice.shared}, ${meritName(slice)} is ${meritText(slice, best)} at ${best.label} against ${meritText(slice, worst)} at ${worst.label}: ${gapText(slice, span)}.`,
  ];
  if (result.drops === 1) return lead(false, 'One drop cannot tell these values apart.', evidence);
  if (span.outcome !== 'higher') {
    const { noun } = SWEEP_QUANTITIES[result.vary];
    return lead(false, `Varying ${noun} makes no clear difference to ${meritName(slice)}.`, evidence);
  }
  const close = rising.filter(
    (entry) => entry !== best && differenceIn(slice, merit, best, entry).outcome !== 'higher',
  );
  if (close.length > 0)
    evidence.push(
      `The gap from ${best.label} to ${listed(close.map((entry) => entry.label))} is too small to tell from noise.`,
    );
  const enough = rising.find((entry) => meritAt(entry) >= (1 - NEAR_BEST) * meritAt(best)) ?? best;
  const ending =
    enough !== best
      ? `, and within ${formatPercent(NEAR_BEST)} of that at ${enough.label}`
      : best === rising.at(-1)
        ? ', the most that was tried'
        : '';
  return lead(true, `${label} is highest at ${best.label}${ending}.`, evidence);
}

export function sweepVerdict(result: SweepResult, allocatorIndex = sweepAllocator(result)): Verdict {
  const slice = acrossCases(result, allocatorIndex);
  const values = sweepValues(result);
  const rising = [...slice.entries].sort((a, b) => values[a.index] - values[b.index]);
  const ofUsers = result.vary === 'users';
  const { about, ...lead } = ofUsers ? capacityLead(rising) : (homesLead(rising) ?? meritLead(result, slice, rising));
  const rest = aboutLeader(result, about.index, allocatorIndex, atValue(about));
  const firstSafe = rising.find(({ of, row }) => of.guaranteedUsers > 0 && row.guaranteesMet.mean === 1);
  if (!ofUsers && firstSafe && firstSafe !== about)
    rest.guarantees.push(`The lowest value that met every guarantee is ${firstSafe.label}.`);
  return { ...rest, ...lead };
}

/** The allocator that a sweep's sentences are about. Only MDPSO answers to its iterations. */
export function sweepAllocator(result: SweepResult): number {
  if (result.vary !== 'iterations') return judgingAllocator(result);
  return Math.max(0, result.allocators.findIndex(usesSwarm));
}
