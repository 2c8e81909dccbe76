/**
 * The paper's five claims, each split into checks. The thresholds put numbers to the paper's words. Its baseline can
 * be read in two ways, and the claims are judged against each.
 */
import { ALLOCATOR_LABELS } from '../../allocation/allocation';
import { formatDuration, formatFixed, formatInteger, formatPercent, formatSigned } from '../format';
import { differenceText, meanOf, METRICS } from './metrics';
import { CURVES, PAPER_SETTINGS, paperCase, paperSettingsOf } from '../../study/paper';
import type { PairedMetric, SweepResult } from '../../study/result';
import { acrossAllocators, acrossCases, caseLabel, differenceIn, type Entry, type Slice } from './slices';

export type CheckOutcome = 'holds' | 'fails' | 'unclear';
export type ClaimOutcome = CheckOutcome | 'partly';

export const CLAIM_WORDS: Record<ClaimOutcome, string> = {
  holds: 'Holds',
  partly: 'Holds only in part',
  fails: 'Does not hold',
  unclear: 'Too close to call',
};

export const CLAIM_TONES = { holds: 'good', partly: 'warn', fails: 'bad', unclear: 'muted' } as const;

export interface Check {
  /** What must be so for the claim to hold. */
  test: string;
  measured: string;
  outcome: CheckOutcome;
}

export interface Claim {
  number: number;
  claim: string;
  outcome: ClaimOutcome;
  checks: Check[];
}

/** One claim under every reading of the baseline. */
export interface JudgedClaim {
  number: number;
  claim: string;
  /** One with no baseline, where the claim does not depend on it. */
  verdicts: { baseline: string | null; outcome: ClaimOutcome }[];
  /** Those of all the readings, each once. */
  checks: Check[];
}

const READINGS = { 'weighted-sum-rate': CURVES.weightedSumRate, 'proportional-rate': CURVES.proportionalRate };
export type Reading = keyof typeof READINGS;

const READINGS_NOTE =
  'The paper names its baseline weighted sum rate, but describes it as keeping users’ rates in proportion. Both readings are built, and each claim is judged against each.';

/** "Levels off": the second half of the iterations adds less than this share of the utility. */
const LEVEL_GAIN = 0.01;
/** "Levels off at about five": this share of the whole gain from relays is first reached at 4 to 6. */
const MOST_OF_THE_GAIN = 0.9;
/** "Loses little". */
const LITTLE_LOSS = 0.05;
/** "About": within this factor either way. */
const ABOUT = 1.5;

export const CLAIM_TEXTS = [
  'Utility rises with iterations and levels off. It rises with the number of relays and levels off at about five.',
  'In utility, MDPSO at 20,000 iterations leads MDPSO at 80, which clearly leads weighted sum rate. Equal power loses little.',
  'Throughput exceeds weighted sum rate’s by about 100% (20,000 iterations), 50% (80) and 20% (80, equal power).',
  'MDPSO is fairer than the baselines.',
  'With six relays, MDPSO takes about three times as long as weighted sum rate.',
];

const holdsIf = (condition: boolean): CheckOutcome => (condition ? 'holds' : 'fails');
const isAbout = (value: number, claimed: number): boolean => value >= claimed / ABOUT && value <= claimed * ABOUT;
const signedPercent = (share: number): string => formatSigned(share, (size) => `${formatFixed(100 * size, 1)}%`);

function leads(test: string, slice: Slice, metric: PairedMetric, entry: Entry, rival: Entry): Check {
  const difference = differenceIn(slice, metric, entry, rival);
  const { value, interval } = differenceText(metric, difference);
  const [ours, theirs] = [entry, rival].map(({ row }) => METRICS[metric].format(meanOf(metric, row)));
  const outcome = difference.outcome === 'unclear' ? 'unclear' : holdsIf(difference.outcome === 'higher');
  return { test, measured: `${ours} against ${theirs} (${`${value} ${interval}`.trim()})`, outcome };
}

function iterationChecks({ row }: Entry): Check[] {
  const curve = row.convergence;
  if (!curve?.length) return [];
  const [first, last] = [curve[0], curve[curve.length - 1]];
  const half = curve.find(({ iteration }) => iteration >= last.iteration / 2) ?? last;
  const { format } = METRICS.utility;
  const lateGain = last.utility / half.utility - 1;
  return [
    {
      test: 'The swarm’s utility ends higher than it starts',
      measured: `${format(first.utility)} to ${format(last.utility)} in ${formatInteger(last.iteration)} iterations`,
      outcome: holdsIf(last.utility > first.utility),
    },
    {
      test: `The second half of the iterations adds under ${formatPercent(LEVEL_GAIN)}`,
      measured: signedPercent(lateGain),
      outcome: holdsIf(lateGain < LEVEL_GAIN),
    },
  ];
}

function relayChecks(slice: Slice): Check[] {
  const [fewest, most] = [slice.entries[0], slice.entries[slice.entries.length - 1]];
  const gain = ({ row }: Entry): number => row.utility.mean - fewest.row.utility.mean;
  const enough = slice.entries.find((entry) => gain(entry) >= MOST_OF_THE_GAIN * gain(most)) ?? most;
  return [
    leads(`Utility is higher with ${most.label} than with ${fewest.label}`, slice, 'utility', most, fewest),
    {
      test: `${formatPercent(MOST_OF_THE_GAIN)} of that gain is first reached at 4 to 6 relays`,
      measured: `At ${enough.label}`,
      outcome: holdsIf(Math.abs((enough.of.value as number) - 5) <= 1),
    },
  ];
}

function throughputCheck(name: string, slice: Slice, entry: Entry, baseline: Entry, claimedGain: number): Check {
  const gain = differenceIn(slice, 'throughputBps', entry, baseline).relative ?? 0;
  const [ours, theirs] = [entry, baseline].map(({ row }) => METRICS.throughputBps.format(row.throughputBps.mean));
  const [least, most] = [claimedGain / ABOUT, claimedGain * ABOUT].map((share) => Math.round(100 * share));
  return {
    test: `${name}: ${least}% to ${most}% above ${baseline.label.toLowerCase()}`,
    measured: `${signedPercent(gain)} (${ours} against ${theirs})`,
    outcome: holdsIf(isAbout(gain, claimedGain)),
  };
}

function overall(outcomes: ClaimOutcome[]): ClaimOutcome {
  if (outcomes.includes('partly')) return 'partly';
  if (outcomes.includes('fails')) return outcomes.includes('holds') ? 'partly' : 'fails';
  return outcomes.includes('unclear') ? 'unclear' : 'holds';
}

/** The first claim is left out unless the relay counts reach from below four to above six. */
export function paperClaims(result: SweepResult, reading: Reading): Claim[] {
  const slice = acrossAllocators(result, paperCase(result));
  const [long, short, equalPower, , random] = slice.entries;
  const baseline = slice.entries[READINGS[reading]];
  const rival = baseline.label.toLowerCase();
  const { iterations, relays } = paperSettingsOf(result);
  const longName = `${formatInteger(iterations)} iterations`;
  const equalPowerChange = differenceIn(slice, 'utility', equalPower, short).relative ?? 0;
  const [swarmMs, baselineMs] = [short, baseline].map(({ row }) => row.elapsedMs.mean);
  const spansFive = relays[0] < 4 && relays[relays.length - 1] > 6;

  const checks: Check[][] = [
    spansFive ? [...iterationChecks(long), ...relayChecks(acrossCases(result, CURVES.long))] : [],
    [
      leads(`${longName} lead 80`, slice, 'utility', long, short),
      leads(`80 iterations lead ${rival}`, slice, 'utility', short, baseline),
      {
        test: `Equal power loses under ${formatPercent(LITTLE_LOSS)}`,
        measured: signedPercent(equalPowerChange),
        outcome: holdsIf(equalPowerChange > -LITTLE_LOSS),
      },
    ],
    [
      throughputCheck(longName, slice, long, baseline, 1),
      throughputCheck('80 iterations', slice, short, baseline, 0.5),
      throughputCheck('Equal power', slice, equalPower, baseline, 0.2),
    ],
    [
      leads(`Jain’s index at ${longName} is above ${rival}’s`, slice, 'jain', long, baseline),
      leads(`At 80 iterations it is above ${rival}’s`, slice, 'jain', short, baseline),
      leads('At 80 iterations it is above random’s', slice, 'jain', short, random),
    ],
    [
      {
        test: `80 iterations take ${3 / ABOUT} to ${3 * ABOUT} times as long as ${rival}`,
        measured: `${formatFixed(swarmMs / baselineMs, 1)} times (${formatDuration(swarmMs)} against ${formatDuration(baselineMs)})`,
        outcome: holdsIf(isAbout(swarmMs / baselineMs, 3)),
      },
    ],
  ];
  return CLAIM_TEXTS.map((claim, index) => ({
    number: index + 1,
    claim,
    outcome: overall(checks[index].map(({ outcome }) => outcome)),
    checks: checks[index],
  })).filter((claim) => claim.checks.length > 0);
}

/** The readings whose baseline the result holds. */
function readingsOf({ allocators }: SweepResult): Reading[] {
  return (Object.keys(READINGS) as Reading[]).filter((reading) => READINGS[reading] < allocators.length);
}

export function judgedClaims(result: SweepResult): JudgedClaim[] {
  const readings = readingsOf(result);
  const byReading = readings.map((reading) => paperClaims(result, reading));
  return byReading[0].map(({ number, claim, outcome, checks: firstChecks }, index) => {
    const versions = byReading.map((claims) => claims[index]);
    const checks = [...new Map(versions.flatMap((each) => each.checks).map((check) => [check.test, check])).values()];
    const verdicts =
      checks.length === firstChecks.length
        ? [{ baseline: null, outcome }]
        : versions.map((each, at) => ({ baseline: ALLOCATOR_LABELS[readings[at]], outcome: each.outcome }));
    return { number, claim, verdicts, checks };
  });
}

export function verdictText({ baseline, outcome }: JudgedClaim['verdicts'][number]): string {
  return baseline ? `${CLAIM_WORDS[outcome]} against ${baseline.toLowerCase()}` : CLAIM_WORDS[outcome];
}

/** A claim that holds under one reading and not the other counts as holding in part. */
export function claimsHeadline(claims: JudgedClaim[]): string {
  const outcomes = claims.map(({ verdicts }) => overall(verdicts.map(({ outcome }) => outcome)));
  const count = (wanted: ClaimOutcome): number => outcomes.filter((outcome) => outcome === wanted).length;
  const parts = [
    `${count('holds') || 'none'} ${count('holds') > 1 ? 'hold' : 'holds'}`,
    count('partly') > 0 && `${count('partly')} only in part`,
    count('fails') > 0 && `${count('fails')} ${count('fails') === 1 ? 'does' : 'do'} not`,
    count('unclear') > 0 && `${count('unclear')} too close to call`,
  ];
  return `Of ${claims.length} claims in the paper: ${parts.filter(Boolean).join(', ')}.`;
}

/** What the verdicts rest on. */
export function claimsBasis(result: SweepResult): string {
  const relays = caseLabel(result, result.cases[paperCase(result)]);
  const readings =
    readingsOf(result).length > 1 ? READINGS_NOTE : 'Run again to judge them against proportional rate too.';
  const { iterations } = paperSettingsOf(result);
  const shortened =
    iterations < PAPER_SETTINGS.iterations
      ? `This run has ${formatInteger(iterations)} iterations in place of the paper’s ${formatInteger(PAPER_SETTINGS.iterations)}, which can change a verdict. `
      : '';
  return `${shortened}${readings} Allocators are compared at ${relays}. Differences are paired drop by drop, with 95% intervals.`;
}
