import type { Figure, Figures, PlacementRequest, Target } from './schema';

export type TargetMeasure = keyof Target;

type Measured = Figures & { served?: number };

export interface Goal {
  measure: TargetMeasure;
  least: number;
}

const TARGET_MEASURES: TargetMeasure[] = ['served', 'guaranteesMet', 'edgeRateBps', 'utility'];
/** A mean of shares that is exactly on target can come out a rounding error below it. */
const ROUNDING = 1e-9;

export function targetOf(request: PlacementRequest): Target | null {
  return request.question === 'where' ? null : request.target;
}

export function goalsOf(target: Target): Goal[] {
  return TARGET_MEASURES.flatMap((measure) => {
    const least = target[measure];
    return least === undefined ? [] : [{ measure, least }];
  });
}

/** Homes served are counted and not drawn, so they have no interval. */
export function figureFor(figures: Measured, measure: TargetMeasure): Figure | null {
  if (measure !== 'served') return figures[measure];
  return figures.served === undefined ? null : { mean: figures.served, ci95: 0 };
}

export function homesWanted({ served = 0 }: Target, homeCount: number): number {
  return Math.ceil(served * homeCount * (1 - ROUNDING));
}

/** @param intervals Each figure is first moved by this many half-widths: −1 asks whether the goal is clearly met. */
export function missedGoals(figures: Measured, target: Target, intervals = 0): Goal[] {
  return goalsOf(target).filter(({ measure, least }) => {
    const figure = figureFor(figures, measure);
    return figure !== null && figure.mean + intervals * figure.ci95 < least * (1 - ROUNDING);
  });
}

export function meetsTarget(figures: Measured, target: Target, intervals = 0): boolean {
  return missedGoals(figures, target, intervals).length === 0;
}

/** The sum of the shares by which the goals are missed; 0 when all are met. */
export function distanceToTarget(figures: Measured, target: Target): number {
  return missedGoals(figures, target).reduce(
    (sum, { measure, least }) => sum + 1 - (figureFor(figures, measure)?.mean ?? least) / least,
    0,
  );
}
