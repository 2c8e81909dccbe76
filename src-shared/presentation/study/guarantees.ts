/** Whose guarantee is at risk, in sentences. */
import { countOf, formatPercent, formatRate } from '../format';
import type { StudyCase, StudyRow } from '../../study/result';
import type { Entry } from './slices';
import { listed, quoted } from './wording';

/** Each fixed guaranteed user, with the drops in which it was active and served. The worst served come first. */
export function fixedGuaranteesOf(
  of: StudyCase,
  row: StudyRow,
  drops: number,
): { name: string; minBps: number; served: number; active: number; share: number }[] {
  return of.fixedGuarantees
    .map(({ name, minBps }, index) => {
      const [served, active] = [row.servedDrops[index], row.activeDrops?.[index] ?? drops];
      return { name, minBps, served, active, share: served / active };
    })
    .filter(({ active }) => active > 0)
    .sort((a, b) => a.share - b.share);
}

export function guaranteeSentences({ of, row }: Pick<Entry, 'of' | 'row'>, where: string, drops: number): string[] {
  if (of.guaranteedUsers === 0) return [];
  if (row.guaranteesMet.mean === 1)
    return [`${where}, every guarantee was met in ${drops === 1 ? 'the one drop' : `all ${countOf(drops, 'drop')}`}.`];
  const classes = of.classes.flatMap(({ name, minBps }, index) => {
    const met = row.classes[index].guaranteesMet.mean;
    return minBps !== null && met < 1
      ? [`${quoted(name)} users get their ${formatRate(minBps)} in only ${formatPercent(met)} of drops`]
      : [];
  });
  const users = fixedGuaranteesOf(of, row, drops)
    .filter(({ share }) => share < 1)
    .map(({ name, share }) => `${quoted(name)} (served in ${formatPercent(share)} of drops)`);
  return [
    `${where}, guarantees are at risk: ${listed(classes)}.`,
    users.length > 0 ? `${users.length > 1 ? 'Fixed users' : 'Fixed user'} at risk: ${listed(users)}.` : '',
    of.overloadedDrops
      ? `In ${of.overloadedDrops} of ${countOf(drops, 'drop')} it is proved that no allocation can meet every guarantee.`
      : '',
    'A share of drops is not a share of time: each drop draws the shadowing anew, and a real link keeps its own.',
  ].filter(Boolean);
}
