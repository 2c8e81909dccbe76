/** What a study shows, in sentences that come from its numbers. */
import { countOf, formatFixed, formatPercent, formatRate } from '../format';
import { usesSwarm } from '../../study/allocators';
import { METRICS } from './metrics';
import { sweepValues, type StudyCase, type StudyResult, type StudyRow, type SweepResult } from '../../study/result';
import {
  acrossAllocators,
  acrossCases,
  differenceIn,
  guaranteeOutcome,
  judgingAllocator,
  ranked,
  type Entry,
  type Slice,
} from './slices';
import type { Difference } from '../../statistics/intervals';
import { SWEEP_QUANTITIES } from '../../study/sweep';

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

const FEW_DROPS = 10;
const FEW_USERS = 0.02;
const CARRIED_GUARANTEES = 0.95;
const MOST_NAMED = 4;
/** A sweep has levelled off once it is this near its best. */
const NEAR_BEST = 0.01;

const quoted = (name: string): string => `“${name}”`;

function listed(words: string[]): string {
  const shown =
    words.length > MOST_NAMED ? [...words.slice(0, MOST_NAMED - 1), `${words.length - MOST_NAMED + 1} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

function utilityGap({ mean, ci95, relative }: Difference): string {
  const { format } = METRICS.utility;
  const percent =
    relative === null ? '' : `${formatFixed(100 * Math.abs(relative), Math.abs(relative) < 0.01 ? 2 : 1)}%`;
  const interval =
    ci95 === null ? '' : `95% interval ${format(Math.abs(mean) - ci95)} to ${format(Math.abs(mean) + ci95)}`;
  const aside = [percent, interval].filter(Boolean).join('; ');
  return `${format(Math.abs(mean))} ${mean < 0 ? 'lower' : 'higher'}${aside && ` (${aside})`}`;
}

function beats(slice: Slice, entry: Entry, rival: Entry): boolean {
  const guarantees = guaranteeOutcome(slice, entry, rival);
  if (guarantees === 'higher' || guarantees === 'lower') return guarantees === 'higher';
  return differenceIn(slice, 'utility', entry, rival).outcome === 'higher';
}

/** The entry that is ahead of every other by more than noise, if there is one. */
export function clearLeader(slice: Slice): Entry | null {
  const [leader, ...rivals] = ranked(slice);
  return rivals.length > 0 && rivals.every((rival) => beats(slice, leader, rival)) ? leader : null;
}

function gapSentences(slice: Slice, leader: Entry, rival: Entry, name: (entry: Entry) => string): string[] {
  const utility = differenceIn(slice, 'utility', leader, rival);
  const [ours, theirs] = [leader, rival].map(({ row }) => METRICS.utility.format(row.utility.mean));
  const noise = utility.outcome === 'unclear' ? ', which is too small to tell from noise' : '';
  const sentences = [
    utility.outcome === 'same'
      ? `${name(leader)} and ${name(rival)} have the same utility, ${ours}, in every drop.`
      : `${name(leader)} has a utility of ${ours} against ${theirs} for ${name(rival)}: ${utilityGap(utility)}${noise}.`,
  ];
  if (guaranteeOutcome(slice, leader, rival) === 'higher') {
    const [kept, rivalKept] = [leader, rival].map(({ row }) => METRICS.guaranteesMet.format(row.guaranteesMet.mean));
    sentences.push(`It clearly meets more guarantees: ${kept} against ${rivalKept}.`);
  }
  return sentences;
}

function leadOf(
  slice: Slice,
  kind: string,
  name: (entry: Entry) => string,
): Pick<Verdict, 'clear' | 'headline' | 'evidence'> {
  const [leader, ...rivals] = ranked(slice);
  const unbeaten = rivals.filter((rival) => !beats(slice, leader, rival));
  const evidence = gapSentences(slice, leader, unbeaten[0] ?? rivals[0], name);
  if (unbeaten.length > 0) {
    const close = listed([leader, ...unbeaten].map(name));
    const reason = slice.drops === 1 ? 'one drop cannot tell them apart' : `${close} are too close to tell apart`;
    return { clear: false, headline: `No ${kind} clearly leads: ${reason}.`, evidence };
  }
  const { outcome, relative } = differenceIn(slice, 'utility', leader, rivals[0]);
  const gain = relative === null ? 'more' : `${formatFixed(100 * relative, relative < 0.01 ? 2 : 1)}% more`;
  const reason = outcome === 'higher' ? `with ${gain} utility than` : 'because it meets more guarantees than';
  return { clear: true, headline: `${name(leader)} leads, ${reason} ${name(rivals[0])}.`, evidence };
}

/** Empty where the bound does not apply. */
export function shareOfBestSentence(label: string, { shareOfBest }: StudyRow, drops: number): string {
  if (!shareOfBest) return '';
  const where =
    shareOfBest.drops < drops
      ? `, in the ${shareOfBest.drops} of ${drops} drops where it keeps the guarantees that can be kept`
      : '';
  return `${label} reaches at least ${METRICS.shareOfBest.format(shareOfBest.mean)} of the best possible utility${where}.`;
}

export interface Risk {
  name: string;
  minBps: number;
  servedShare: number;
}

/** Fixed guaranteed users who went unserved in some drop, the worst first. */
export function fixedUsersAtRisk(of: StudyCase, row: StudyRow, drops: number): Risk[] {
  return of.fixedGuarantees
    .map(({ name, minBps }, index) => ({ name, minBps, servedShare: row.servedDrops[index] / drops }))
    .filter(({ servedShare }) => servedShare < 1)
    .sort((a, b) => a.servedShare - b.servedShare);
}

export function guaranteeSentences({ of, row }: Pick<Entry, 'of' | 'row'>, where: string, drops: number): string[] {
  if (of.guaranteedUsers === 0) return [];
  if (row.guaranteesMet.mean === 1)
    return [`${where}, every guarantee was met in ${drops === 1 ? 'the one drop' : `all ${countOf(drops, 'drop')}`}.`];
  const classes = of.classes.flatMap(({ name, minBps }, index) => {
    const met = row.classes[index].guaranteesMet.mean;
    return minBps !== null && met < 1
      ? [`${quoted(name)} users get their ${formatRate(minBps)} only ${formatPercent(met, 1)} of the time`]
      : [];
  });
  const users = fixedUsersAtRisk(of, row, drops).map(
    ({ name, servedShare }) => `${quoted(name)} (served in ${formatPercent(servedShare)} of drops)`,
  );
  return [
    `${where}, guarantees are at risk: ${listed(classes)}.`,
    users.length > 0 ? `${users.length > 1 ? 'Fixed users' : 'Fixed user'} at risk: ${listed(users)}.` : '',
    of.overloadedDrops
      ? `In ${of.overloadedDrops} of ${countOf(drops, 'drop')} it is proved that no allocation can meet every guarantee.`
      : '',
  ].filter(Boolean);
}

/** Utility can rise by giving up on the hardest users, which a planner has to be told. */
function unservedSentence({ unservedShare }: StudyRow, where: string): string {
  return unservedShare < FEW_USERS ? '' : `${where}, ${formatPercent(unservedShare)} of users get no rate at all.`;
}

function cautionsOf({ partial, drops, dropsAsked }: StudyResult): string[] {
  return [
    partial ? `These results are partial: ${drops} of ${countOf(dropsAsked, 'drop')}.` : '',
    drops < FEW_DROPS ? `With only ${countOf(drops, 'drop')}, the evidence is thin.` : '',
  ].filter(Boolean);
}

function aboutLeader(
  result: StudyResult,
  caseIndex: number,
  allocatorIndex: number,
  where: string,
): Omit<Verdict, 'clear' | 'headline'> {
  const entry = acrossAllocators(result, caseIndex).entries[allocatorIndex];
  return {
    caseIndex,
    allocatorIndex,
    evidence: [],
    method: [shareOfBestSentence(entry.label, entry.row, result.drops)].filter(Boolean),
    guaranteesAtRisk: entry.row.guaranteesMet.mean < 1,
    guarantees: guaranteeSentences(entry, where, result.drops),
    cautions: [unservedSentence(entry.row, where), ...cautionsOf(result)].filter(Boolean),
  };
}

function allocatorVerdict(result: StudyResult): Verdict {
  const slice = acrossAllocators(result, 0);
  const [{ index, label, row }] = ranked(slice);
  const rest = aboutLeader(result, 0, index, `With ${label}`);
  if (slice.entries.length === 1) {
    const figures = `a utility of ${METRICS.utility.format(row.utility.mean)} and ${formatRate(row.throughputBps.mean)}`;
    return { ...rest, clear: false, headline: `${quoted(slice.shared)} reaches ${figures} with ${label}.` };
  }
  return { ...rest, ...leadOf(slice, 'allocator', (entry) => entry.label) };
}

/** What, beside the layout, may be behind a gap between scenarios. */
function unlikeSentences({ cases }: StudyResult): string[] {
  const differIn = (fact: (of: StudyCase) => unknown): boolean => new Set(cases.map(fact)).size > 1;
  const ofUsers = differIn(({ users }) => users)
    ? 'The scenarios differ in their number of users, and utility and throughput are sums over users.'
    : differIn(({ conditions }) => conditions?.users) &&
      'The scenarios differ in their users or where those stand, so the gap is not down to the layout alone.';
  const ofRadio = differIn(({ conditions }) => conditions?.radio) && 'The scenarios differ in their radio settings.';
  return [ofUsers, ofRadio].filter((sentence) => sentence !== false);
}

/** Of scenarios under one allocator; of the allocators when there is only one scenario. */
export function compareVerdict(result: StudyResult, allocatorIndex = judgingAllocator(result)): Verdict {
  if (result.cases.length === 1) return allocatorVerdict(result);
  const slice = acrossCases(result, allocatorIndex);
  const [leader] = ranked(slice);
  const lead = leadOf(slice, 'scenario', ({ label }) => quoted(label));
  const rest = aboutLeader(result, leader.index, allocatorIndex, `In ${quoted(leader.label)}`);
  rest.cautions.push(...unlikeSentences(result));
  const basis = `All scenarios met the same ${countOf(result.drops, 'drop')}, allocated by ${slice.shared}.`;
  return { ...rest, ...lead, method: [basis, ...rest.method] };
}

/** Utility is a sum over users, so it nearly always rises with their number. What counts is how many are served. */
function capacityVerdict(result: SweepResult, allocatorIndex: number, rising: Entry[]): Verdict {
  const firstOver = rising.findIndex(
    ({ row }) => row.guaranteesMet.mean < CARRIED_GUARANTEES || row.unservedShare >= FEW_USERS,
  );
  const told = rising.at(firstOver) as Entry;
  const headline =
    firstOver < 0
      ? `The cell carries ${told.label}, the most that was tried.`
      : firstOver > 0
        ? `The cell carries ${rising[firstOver - 1].label}, but not ${told.label}.`
        : `The cell does not carry even ${told.label}.`;
  const perUser = ({ of, row, label }: Entry): string =>
    `${METRICS.utility.format(row.utility.mean / of.users)} at ${label}`;
  const evidence = [
    `It carries them when at least ${formatPercent(CARRIED_GUARANTEES)} of guarantees are met and under ${formatPercent(FEW_USERS)} of users get no rate.`,
    `Utility per user is ${listed([...new Set([rising[0], rising[rising.length - 1]])].map(perUser))}.`,
  ];
  return {
    ...aboutLeader(result, told.index, allocatorIndex, `At ${told.label}`),
    clear: firstOver !== 0,
    headline,
    evidence,
  };
}

export function sweepVerdict(result: SweepResult, allocatorIndex = sweepAllocator(result)): Verdict {
  const slice = acrossCases(result, allocatorIndex);
  const values = sweepValues(result);
  const rising = [...slice.entries].sort((a, b) => values[a.index] - values[b.index]);
  if (result.vary === 'users') return capacityVerdict(result, allocatorIndex, rising);
  const utilityOf = ({ row }: Entry): number => row.utility.mean;
  const byUtility = [...rising].sort((a, b) => utilityOf(b) - utilityOf(a));
  const [best, worst] = [byUtility[0], byUtility[byUtility.length - 1]];
  const rest = aboutLeader(result, best.index, allocatorIndex, `At ${best.label}`);
  const firstSafe = rising.find(({ of, row }) => of.guaranteedUsers > 0 && row.guaranteesMet.mean === 1);
  if (firstSafe && firstSafe !== best)
    rest.guarantees.push(`The lowest value that met every guarantee is ${firstSafe.label}.`);
  const { format } = METRICS.utility;
  if (best === worst)
    return { ...rest, clear: false, headline: `Utility is ${format(utilityOf(best))} at ${best.label}.` };

  const span = differenceIn(slice, 'utility', best, worst);
  const evidence = [
    `With ${slice.shared}, utility is ${format(utilityOf(best))} at ${best.label} against ${format(utilityOf(worst))} at ${worst.label}: ${utilityGap(span)}.`,
  ];
  if (span.outcome !== 'higher') {
    return {
      ...rest,
      evidence,
      clear: false,
      headline:
        result.drops === 1
          ? 'One drop cannot tell these values apart.'
          : `Varying ${SWEEP_QUANTITIES[result.vary].noun} makes no clear difference to utility.`,
    };
  }
  const close = rising.filter(
    (entry) => entry !== best && differenceIn(slice, 'utility', best, entry).outcome !== 'higher',
  );
  if (close.length > 0)
    evidence.push(
      `The gap from ${best.label} to ${listed(close.map(({ label }) => label))} is too small to tell from noise.`,
    );
  const enough = rising.find((entry) => utilityOf(entry) >= (1 - NEAR_BEST) * utilityOf(best)) ?? best;
  const ending =
    enough !== best
      ? `, and within ${formatPercent(NEAR_BEST)} of that at ${enough.label}`
      : best === rising.at(-1)
        ? ', the most that was tried'
        : '';
  return { ...rest, evidence, clear: true, headline: `Utility is highest at ${best.label}${ending}.` };
}

/** The allocator that a sweep's sentences are about. Only MDPSO answers to its iterations. */
export function sweepAllocator(result: SweepResult): number {
  if (result.vary !== 'iterations') return judgingAllocator(result);
  return Math.max(0, result.allocators.findIndex(usesSwarm));
}
