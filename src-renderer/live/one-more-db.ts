import { formatFixed, formatRate, formatSigned } from '#shared/presentation/format';
import type { Difference } from '#shared/statistics/intervals';
import type { oneMoreDbOf } from './summary';

/** The changes that the drops can tell from noise. Utility can fall, when the power lets in one more guarantee. */
export function oneMoreDbLines({
  utility,
  busyHourBps,
  guaranteesMet,
}: NonNullable<ReturnType<typeof oneMoreDbOf>>): string[] {
  const line = (change: Difference | null, format: (size: number) => string): string[] => {
    const text = change?.outcome === 'higher' || change?.outcome === 'lower' ? formatSigned(change.mean, format) : '';
    return /[1-9]/.test(text) ? [text] : [];
  };
  const lines = [
    ...(busyHourBps
      ? line(busyHourBps, (size) => `${formatRate(size)} a home`)
      : line(utility, (size) => `${formatFixed(size, 3)} utility`)),
    ...line(guaranteesMet, (size) => `${formatFixed(100 * size, 1)}% guarantees`),
  ];
  return lines.length > 0 ? lines : ['no clear gain'];
}
