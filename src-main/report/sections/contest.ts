/** Who is set against whom on the first page: scenarios, the allocators of a lone scenario, or a sweep's values. */
import { countOf, formatList } from '#shared/presentation/format';
import { scenarioCost } from '#shared/placement/cost';
import { formatMoney } from '#shared/presentation/money';
import { activeRelays } from '#shared/project/scenario';
import { METRICS, type MetricId } from '#shared/presentation/study/metrics';
import { isSweep, type StudyResult } from '#shared/study/result';
import {
  acrossAllocators,
  acrossCases,
  homesServed,
  meritOf,
  ranked,
  rankingRule,
  type Entry,
} from '#shared/presentation/study/slices';
import { SWEEP_QUANTITIES } from '#shared/study/sweep';
import {
  clearLeader,
  compareVerdict,
  shareOfBestSentence,
  sweepVerdict,
  type Verdict,
} from '#shared/presentation/study/verdict';
import { buildText, scenarioOf, withShortNames, type Report } from '../report';

export interface Contest {
  of: 'scenarios' | 'allocators' | 'values';
  /** With names that fit a sentence. */
  result: StudyResult;
  verdict: Verdict;
  /** Best first, or in a sweep's order. */
  entries: Entry[];
  leader: Entry;
  runnerUp?: Entry;
}

export const MAP_CAPTION = 'The colours show the rate that one user could get.';
const MOST_RISKS_NAMED = 3;
const ONE_SCENARIO = 'With one scenario, the rivals are the allocators: the rules that share out spectrum and power.';
const NO_USERS = 'The scenario has no users, so every figure is zero.';

export function contestOf(report: Report, saved: StudyResult): Contest {
  const result = withShortNames(report, saved);
  if (isSweep(result)) {
    const verdict = sweepVerdict(result);
    const { entries } = acrossCases(result, verdict.allocatorIndex);
    return { of: 'values', result, verdict, entries, leader: entries[verdict.caseIndex] };
  }
  const verdict = compareVerdict(result);
  const of = result.cases.length === 1 && result.allocators.length > 1 ? 'allocators' : 'scenarios';
  const entries = ranked(
    of === 'allocators' ? acrossAllocators(result, 0) : acrossCases(result, verdict.allocatorIndex),
  );
  return { of, result, verdict, entries, leader: entries[0], runnerUp: entries[1] };
}

export function nameOf({ of }: Contest, { label }: Entry): string {
  return of === 'scenarios' ? `“${label}”` : label;
}

/** The first of the ranking's figures in which the rivals differ, guarantees apart. */
export function barMetric(entries: Entry[]): MetricId {
  return new Set(entries.map(homesServed)).size > 1 ? 'homesServed' : meritOf({ entries });
}

export function standingsTitle({ of, result, entries }: Contest): [title: string, caption: string] {
  const { label } = METRICS[barMetric(entries)];
  if (isSweep(result)) return [`${label} against ${SWEEP_QUANTITIES[result.vary].noun}`, 'Each value that was tried.'];
  if (entries.length === 1) return ['The scenario', MAP_CAPTION];
  return [`The ${of}, best first`, `${rankingRule({ entries })} The bars show ${label.toLowerCase()}.`];
}

function certainty({ result, verdict, entries }: Contest): string {
  const over = `Over ${countOf(result.drops, 'drop')}`;
  if (verdict.clear && barMetric(entries.slice(0, isSweep(result) ? undefined : 2)) === 'homesServed')
    return 'The homes served follow from median losses, so chance in the drops plays no part.';
  if (result.drops === 1) return 'One drop cannot show how much is chance.';
  const weighsNoGap = entries.length === 1 || (isSweep(result) && result.vary === 'users');
  if (weighsNoGap) return `The figures are means over ${countOf(result.drops, 'drop')}.`;
  const subject = isSweep(result) ? 'gap from highest to lowest' : 'lead';
  return verdict.clear
    ? `${over}, the ${subject} is too large to be put down to chance, at 95% confidence.`
    : `${over}, chance could explain the ${subject}, so it is no ground for a choice.`;
}

/** Empty once the layouts may differ from those that were run. */
function costSentence(report: Report, contest: Contest): string {
  if (contest.of === 'values' || report.comparison?.outdated) return '';
  const [ours, theirs] = [contest.leader, contest.runnerUp].map(
    (entry) => entry && scenarioOf(report, entry.of.scenarioId),
  );
  if (!ours) return '';
  const needs = `“${contest.leader.of.name}” has ${buildText(report, ours).replace('No', 'no').replace(', site cost', ' at a site cost of')}`;
  if (!theirs || theirs === ours || !contest.runnerUp) return `${needs}.`;
  const gap = scenarioCost(ours) - scenarioCost(theirs);
  const relation =
    Math.abs(gap) < 0.005
      ? 'the same as'
      : `${formatMoney(Math.abs(gap), report.project.currency)} ${gap > 0 ? 'more' : 'less'} than`;
  const link = activeRelays(ours).length === 0 ? ', and costs' : ', which is';
  const against = `${link} ${relation} ${nameOf(contest, contest.runnerUp)}`;
  return `${needs}${against}. ${cheapestOfEquals(report, contest)}`.trimEnd();
}

/** Where the figures cannot choose, the cost can. Empty when the first-ranked is also the cheapest of those level with it. */
function cheapestOfEquals(report: Report, contest: Contest): string {
  const { result, verdict, entries, leader } = contest;
  const slice = acrossCases(result, verdict.allocatorIndex);
  const level = entries.filter(
    (entry) => entry === leader || clearLeader({ ...slice, entries: [leader, entry] }) !== leader,
  );
  const costs = level
    .map(({ of }) => scenarioOf(report, of.scenarioId))
    .map((scenario) => (scenario ? scenarioCost(scenario) : Infinity));
  const cheapest = level[costs.indexOf(Math.min(...costs))];
  return cheapest === leader || result.drops === 1
    ? ''
    : `Of those too close to tell apart, ${nameOf(contest, cheapest)} costs least: ${formatMoney(Math.min(...costs), report.project.currency)}.`;
}

/** The questions that a decision maker asks next, each with its answer. */
export function answersOf(report: Report, contest: Contest): [question: string, answer: string][] {
  const { result, verdict } = contest;
  const judge = acrossAllocators(result, verdict.caseIndex).entries[verdict.allocatorIndex];
  const nearBest = shareOfBestSentence(judge.label, judge.row, result.drops);
  const aboutUnserved = (sentence: string): boolean => sentence.includes('no rate at all');
  const answers: [string, string[]][] = [
    ['Of what', [contest.of === 'allocators' ? ONE_SCENARIO : '', contest.leader.of.users === 0 ? NO_USERS : '']],
    ['By how much', verdict.evidence],
    [
      'How surely',
      [
        certainty(contest),
        ...verdict.cautions.filter((sentence) => !aboutUnserved(sentence)),
        nearBest && judge.of.users > 0 ? `The allocator ${nearBest}` : '',
      ],
    ],
    ['At what cost', [costSentence(report, contest)]],
    ['Left out', verdict.cautions.filter(aboutUnserved)],
  ];
  return answers.flatMap(([question, sentences]) =>
    sentences.some(Boolean) ? [[question, sentences.filter(Boolean).join(' ')]] : [],
  );
}

/** Of the scenarios other than the leader. Empty when none of them misses a guarantee. */
export function risksElsewhere(contest: Contest): string {
  const risky = contest.entries.filter((entry) => entry !== contest.leader && entry.row.guaranteesMet.mean < 1);
  if (contest.of !== 'scenarios' || risky.length === 0) return '';
  const where =
    risky.length > MOST_RISKS_NAMED
      ? `${risky.length} of the other scenarios`
      : formatList(
          risky.map(
            (entry) => `${nameOf(contest, entry)} (${METRICS.guaranteesMet.format(entry.row.guaranteesMet.mean)} met)`,
          ),
        );
  return `Guarantees are ${contest.verdict.guaranteesAtRisk ? 'also ' : ''}at risk in ${where}.`;
}
