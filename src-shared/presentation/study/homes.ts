/** A study of subscribers, in a provider's words. */
import { countOf, formatInteger, formatPercent, formatRate } from '../format';
import type { Homes, StudyCase } from '../../study/result';
import { inlineText } from './figure-text';
import { metricText } from './metrics';
import type { Entry, Slice } from './slices';
import { listed, quoted } from './wording';

/** "66 of 70". */
export function servedText({ homes }: Pick<StudyCase, 'homes'>): string {
  return homes ? `${formatInteger(homes.served)} of ${formatInteger(homes.total)}` : 'none of its';
}

export function surveyNote({ needSurvey }: Homes): string {
  return needSurvey === 0 ? '' : `${formatInteger(needSurvey)} ${needSurvey === 1 ? 'needs' : 'need'} a survey`;
}

/** @param where Such as "In “Two relays”". */
export function busyHourSentence({ of, row }: Entry, where: string): string[] {
  if (!row.busyHour) return [];
  const mean = inlineText(metricText('busyHourBps', row, false));
  const slowest = inlineText(metricText('busyHourP10Bps', row, false));
  // One mean over unlike plans can pass the speed that most have bought.
  const byClass = of.classes.flatMap(({ name }, index) =>
    row.classes[index].busyHour
      ? `${metricText('busyHourBps', row.classes[index], false).value} for ${quoted(name)}`
      : [],
  );
  const classes = byClass.length > 1 ? ` The mean is ${listed(byClass)}.` : '';
  return [`${where}, the homes in reach get ${mean} in the busy hour, and nine in ten at least ${slowest}.${classes}`];
}

export function homeCautions({ of: { homes } }: Entry, where: string): string[] {
  if (!homes) return [];
  return [
    homes.needSurvey > 0 ? `${where}, ${surveyNote(homes).replace(' ', ' of the homes served ')}.` : '',
    homes.turnedAway > 0
      ? `${where}, there is no room for ${countOf(homes.turnedAway, 'more home')} in reach: the load would be ${formatPercent(Math.max(homes.downLoad, homes.upLoad))}. The busy hour still includes them, to show what overselling would do.`
      : '',
  ].filter(Boolean);
}

/** A mean can be won by starving the far homes. */
export function slowestCautions({ entries }: Slice, leader: Entry): string[] {
  const leastOf = ({ row }: Entry): number => row.busyHour?.p10IntervalBps?.[0] ?? 0;
  const kindest = entries.reduce((best, entry) => (leastOf(entry) > leastOf(best) ? entry : best));
  const [ours, theirs] = [leader.row.busyHour, kindest.row.busyHour];
  if (!ours?.p10IntervalBps || !theirs || leastOf(kindest) <= 1.01 * ours.p10IntervalBps[1]) return [];
  return [
    `The slowest tenth do better with ${kindest.label}: ${formatRate(theirs.p10Bps)} against ${formatRate(ours.p10Bps)}.`,
  ];
}
