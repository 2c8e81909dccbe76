/** The busy hour by class, for the screen and the terminal. */
import type { Cell } from '../../project/scenario';
import type { BusyHour } from '../../service/busy-hour';
import { formatInteger, formatRate } from '../format';
import { inlineText, readingOf, readingText } from '../study/figure-text';

export interface ClassSpeeds {
  id: string;
  name: string;
  mean: string;
  slowestTenth: string;
  samples: string;
}

export function classSpeeds({ classes }: Pick<Cell, 'classes'>, busyHour: BusyHour): ClassSpeeds[] {
  return classes
    .filter(({ id }) => busyHour.classes.has(id))
    .map(({ id, name, plan }) => {
      const figures = busyHour.classes.get(id);
      return {
        id,
        name,
        mean: figures ? inlineText(readingText(readingOf(figures.meanBps), formatRate)) : plan ? 'Never active' : '–',
        slowestTenth: figures ? formatRate(figures.p10Bps) : '–',
        samples: formatInteger(figures?.samples ?? 0),
      };
    });
}
