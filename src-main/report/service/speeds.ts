import { formatRate } from '#shared/presentation/format';
import { readingOf, readingText } from '#shared/presentation/study/figure-text';
import { usersOfClass } from '#shared/project/classes';
import type { Choice } from './choices';

const roundRate = (rateBps: number): string => formatRate(rateBps).replace(/\.0+ /, ' ');

/** The busy hour's mean with its interval, and its 10th percentile. */
export function speedTexts({ busyHour }: Choice): { mean: string; interval: string; slowest: string } {
  const { value, interval } = readingText(busyHour ? readingOf(busyHour.meanBps) : null, formatRate);
  return { mean: value, interval, slowest: busyHour ? roundRate(Number(busyHour.p10Bps.toPrecision(2))) : '–' };
}

/** "a plan of 25 Mbit/s", or "plans of 25 Mbit/s to 40 Mbit/s". */
export function plansText({ cell }: Choice): string {
  const speedsBps = cell.classes.flatMap(({ id, plan }) => (plan && usersOfClass(cell, id) > 0 ? plan.downBps : []));
  const [least, most] = [Math.min(...speedsBps), Math.max(...speedsBps)].map(roundRate);
  if (least === most) return `a plan of ${most}`;
  const sameUnit = least.split(' ')[1] === most.split(' ')[1];
  return `plans of ${sameUnit ? least.split(' ')[0] : least} to ${most}`;
}
