/** From solved drops to figures with intervals. */
import type { Figure, Figures, ProposalRecord } from '#shared/placement/schema';
import type { Cell } from '#shared/project/scenario';
import { estimateOf, pairedDifference, quantileOfSorted, RunningMean } from '#shared/statistics/intervals';
import { shareEstimate } from '#shared/statistics/shares';
import { classOf, drawUsers } from '../radio/users';
import { SpeedTally } from '../service/busy-hour-tally';
import type { SolvedDrop } from './solve-drops';

export const EDGE_SHARE = 0.05;

type DropMeasure = 'utility' | 'unmetWeight' | 'guaranteesMet' | 'throughputBps';

function valuesOf(drops: SolvedDrop[], measure: DropMeasure): number[] {
  return drops.map((drop) => drop[measure] ?? 1);
}

/** Every caller has at least two drops, and so an interval. */
function figureOf(values: number[]): Figure {
  const { mean, ci95 } = estimateOf(values);
  return { mean, ci95: ci95 ?? 0 };
}

function changeOf(before: number[], after: number[]): Figure {
  return figureOf(after.map((value, drop) => value - before[drop]));
}

export function meanOf(drops: SolvedDrop[], measure: DropMeasure): number {
  return figureOf(valuesOf(drops, measure)).mean;
}

export function pairedChange(before: SolvedDrop[], after: SolvedDrop[], measure: DropMeasure): Figure {
  return changeOf(valuesOf(before, measure), valuesOf(after, measure));
}

/**
 * One value for each drop, whose mean is the edge rate and whose spread gives its interval. The users of one drop are
 * not independent, so the interval is that of the share of users below the edge rate, turned into rates (Woodruff).
 */
function edgeRateValues(drops: SolvedDrop[]): number[] {
  const active = drops.map(({ ratesBps }) => ratesBps.filter((rateBps) => rateBps >= 0));
  const sorted = new Float64Array(active.reduce((count, { length }) => count + length, 0));
  active.reduce((at, ratesBps) => (sorted.set(ratesBps, at), at + ratesBps.length), 0);
  if (sorted.sort().length === 0) return drops.map(() => 0);
  const rateAt = (share: number): number => quantileOfSorted(sorted, Math.max(0, Math.min(1, share)));
  const edgeBps = rateAt(EDGE_SHARE);
  const sharesBelow = active.map((ratesBps) =>
    ratesBps.length > 0 ? ratesBps.filter((rateBps) => rateBps <= edgeBps).length / ratesBps.length : EDGE_SHARE,
  );
  const { mean, ci95 } = figureOf(sharesBelow);
  const reachBps = Math.max(rateAt(EDGE_SHARE + ci95) - edgeBps, edgeBps - rateAt(EDGE_SHARE - ci95));
  return sharesBelow.map((share) => (ci95 > 0 ? edgeBps + ((mean - share) * reachBps) / ci95 : edgeBps));
}

const hasGuarantees = (drops: SolvedDrop[]): boolean => drops.some(({ guaranteesMet }) => guaranteesMet !== null);

/** The mean rate of the users with a plan, while they are active. */
export function busyHourOf(cell: Cell, drops: SolvedDrop[]): Figure | undefined {
  const hasPlan = drawUsers(cell, 0, 0).map(({ classId }) => classOf(cell, classId).plan !== undefined);
  const tally = new SpeedTally();
  for (const { ratesBps } of drops)
    tally.addDrop([...ratesBps.filter((rateBps, user) => hasPlan[user] && rateBps >= 0).sort()]);
  const speed = tally.figures()?.meanBps;
  return speed && { mean: speed.mean, ci95: speed.ci95 ?? 0 };
}

/** With an interval that holds for a proportion. The search steers by Student's, which is narrower when all is well. */
export function guaranteesMetOf(drops: SolvedDrop[]): Figure | null {
  const shares = new RunningMean();
  for (const share of valuesOf(drops, 'guaranteesMet')) shares.add(share);
  const { mean, ci95 } = shareEstimate(shares);
  return hasGuarantees(drops) ? { mean, ci95: ci95 ?? 0 } : null;
}

export function figuresOf(drops: SolvedDrop[]): Figures {
  const edge = figureOf(edgeRateValues(drops));
  return {
    utility: figureOf(valuesOf(drops, 'utility')),
    guaranteesMet: !hasGuarantees(drops) ? null : figureOf(valuesOf(drops, 'guaranteesMet')),
    // To the millibit, so that an edge rate of nothing is not a rounding error away from it.
    edgeRateBps: { ...edge, mean: Math.round(1000 * Math.abs(edge.mean)) / 1000 },
    throughputBps: figureOf(valuesOf(drops, 'throughputBps')),
  };
}

export function changesOf(before: SolvedDrop[], after: SolvedDrop[]): Figures {
  const edge = changeOf(edgeRateValues(before), edgeRateValues(after));
  return {
    utility: pairedChange(before, after, 'utility'),
    guaranteesMet: !hasGuarantees(before) ? null : pairedChange(before, after, 'guaranteesMet'),
    edgeRateBps: { ...edge, mean: Math.round(1000 * edge.mean) / 1000 + 0 },
    throughputBps: pairedChange(before, after, 'throughputBps'),
  };
}

/** Utility decides only where the guarantees cannot be told apart. */
export function verdictOf(before: SolvedDrop[], after: SolvedDrop[]): ProposalRecord['verdict'] {
  const outcomeIn = (measure: DropMeasure): string =>
    pairedDifference(valuesOf(after, measure), valuesOf(before, measure)).outcome;
  const unmet = outcomeIn('unmetWeight');
  if (unmet === 'lower') return 'better';
  if (unmet === 'higher') return 'worse';
  const utility = outcomeIn('utility');
  if (utility === 'higher') return 'better';
  return utility === 'lower' ? 'worse' : 'unclear';
}
