import { OUTCOME_MARKS } from '#shared/presentation/service/words';
import type { Outcome } from '#shared/presentation/service/summary';

/** SVG paths about (0, 0), which look equally large. */
const SHAPES = {
  circle: 'M4.4 0a4.4 4.4 0 1 1-8.8 0 4.4 4.4 0 0 1 8.8 0Z',
  diamond: 'M0-5.6 5.6 0 0 5.6-5.6 0Z',
  square: 'M-4-4h8v8h-8Z',
  cross: 'M0-2.1 3-5.1 5.1-3 2.1 0 5.1 3 3 5.1 0 2.1-3 5.1-5.1 3-2.1 0-5.1-3-3-5.1Z',
};

export function markOf(outcome: Outcome): { path: string; colour: string } {
  const { shape, colour } = OUTCOME_MARKS[outcome];
  return { path: SHAPES[shape], colour };
}

export const OUTCOMES = Object.keys(OUTCOME_MARKS) as Outcome[];
