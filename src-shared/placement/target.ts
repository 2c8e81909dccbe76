import type { Figures, PlacementRequest, Target } from './schema';

export type TargetMeasure = Exclude<keyof Target, 'served'>;

export interface Goal {
  measure: TargetMeasure;
  least: number;
}

const TARGET_MEASURES: TargetMeasure[] = ['guaranteesMet', 'edgeRateBps', 'utility'];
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

/** @param intervals Each figure is first moved by this many half-widths: −1 asks whether the goal is clearly met. */
export function missedGoals(figures: Figures, target: Target, intervals = 0): Goal[] {
  return goalsOf(target).filter(({ measure, least }) => {
    const figure = figures[measure];
    return figure !== null && figure.mean + intervals * figure.ci95 < least * (1 - ROUNDING);
  });
}

export function meetsTarget(figures: Figures, target: Target, intervals = 0): boolean {
  return missedGoals(figures, target, intervals).length === 0;
}

/** The sum of the shares by which the goals are missed; 0 when all are met. */
export function distanceToTarget(figures: Figures, target: Target): number {
  return missedGoals(figures, target).reduce(
    (sum, { measure, least }) => sum + 1 - (figures[measure]?.mean ?? least) / least,
    0,
  );
}
