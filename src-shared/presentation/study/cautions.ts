/** Reasons to read a study's verdict with care. */
import { countOf, formatPercent } from '../format';
import type { StudyCase, StudyResult, StudyRow } from '../../study/result';
import { radioDifferences } from './radio-differences';
import { beats, type Slice } from './slices';
import { quoted } from './wording';

const FEW_DROPS = 10;
export const FEW_USERS = 0.02;

/** A figure can rise by giving up on the hardest users, which a planner has to be told. */
export function unservedCautions({ unservedShare }: StudyRow, where: string): string[] {
  return unservedShare < FEW_USERS ? [] : [`${where}, ${formatPercent(unservedShare)} of users get no rate at all.`];
}

export function evidenceCautions({ partial, drops, dropsAsked }: StudyResult): string[] {
  return [
    partial ? `These results are partial: ${drops} of ${countOf(dropsAsked, 'drop')}.` : '',
    drops < FEW_DROPS ? `With only ${countOf(drops, 'drop')}, the evidence is thin.` : '',
  ].filter(Boolean);
}

function radioCaution(cases: StudyCase[]): string | false {
  const radios = cases.flatMap(({ conditions }) => conditions?.settings ?? []);
  // A result from an earlier version knows only that they differ.
  if (radios.length === 0) return 'The scenarios differ in their radio settings.';
  const differences = radioDifferences(radios);
  return (
    differences.length > 0 &&
    `The scenarios differ in their radio settings, so the gap is not down to the layout alone: ${differences.join('; ')}.`
  );
}

/** What, beside the layout, may be behind a gap between scenarios. */
export function unlikeCautions({ cases }: StudyResult): string[] {
  const differIn = (fact: (of: StudyCase) => unknown): boolean => new Set(cases.map(fact)).size > 1;
  const sums = cases.some(({ homes }) => homes) ? '' : ', and utility and throughput are sums over users';
  const ofUsers = differIn(({ users }) => users)
    ? `The scenarios differ in their number of users${sums}.`
    : differIn(({ conditions }) => conditions?.users) &&
      'The scenarios differ in their users or where those stand, so the gap is not down to the layout alone.';
  const ofRadio = differIn(({ conditions }) => conditions?.radio) && radioCaution(cases);
  return [ofUsers, ofRadio].filter((sentence) => sentence !== false);
}

const STANDINGS: Record<string, string> = {
  better: 'clearly better',
  worse: 'clearly worse',
  unclear: 'not clearly better',
};

/** Where the comparison and a proposal judge one pair differently, says so, and why. */
export function proposalCautions(slice: Slice, byCertified: boolean): string[] {
  return slice.entries.flatMap((entry) => {
    const { proposed } = entry.of;
    const start = slice.entries.find(({ of }) => of.scenarioId === proposed?.startId);
    if (!proposed || !start) return [];
    const here = beats(slice, entry, start) ? 'better' : beats(slice, start, entry) ? 'worse' : 'unclear';
    if (here === proposed.verdict || !STANDINGS[proposed.verdict]) return [];
    const why = !byCertified
      ? `The proposal was judged under the certified allocator, and this comparison under ${slice.shared}.`
      : slice.drops < proposed.drops
        ? `Fewer drops can miss a difference, above all in guarantees, which count first. Run ${proposed.drops} to settle it.`
        : slice.drops > proposed.drops
          ? 'This comparison has more drops, so it is the one to go by.'
          : `The proposal weighs each missed guarantee by its class, and saw ${quoted(start.label)} and the seed as they were then.`;
    return `When proposed, ${quoted(entry.label)} was ${STANDINGS[proposed.verdict]} than ${quoted(start.label)} on ${countOf(proposed.drops, 'drop')}; on these ${slice.drops} it is ${STANDINGS[here]}. ${why}`;
  });
}
