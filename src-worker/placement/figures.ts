/** From solved drops to figures with intervals. */
import type { Figure, Figures, ProposalRecord } from '#shared/placement/schema';
import { estimateOf, pairedDifference, quantileOfSorted } from '#shared/statistics/intervals';
import type { SolvedDrop } from './solve-drops';

export const EDGE_SHARE = 0.05;

type DropMeasure = 'utility' | 'unmetWeight' | 'guaranteesMet' | 'throughputBps';

function valuesOf(drops: SolvedDrop[], measure: DropMeasure): number[] {
  return drops.map((drop) => drop[measure] ?? 0);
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
  const users = drops[0].ratesBps.length;
  const sorted = new Float64Array(drops.length * users);
  drops.forEach(({ ratesBps }, drop) => sorted.set(ratesBps, drop * users));
  sorted.sort();
  const rateAt = (share: number): number => quantileOfSorted(sorted, Math.max(0, Math.min(1, share)));
  const edgeBps = rateAt(EDGE_SHARE);
  const sharesBelow = drops.map(({ ratesBps }) => ratesBps.filter((rateBps) => rateBps <= edgeBps).length / users);
  const { mean, ci95 } = figureOf(sharesBelow);
  const reachBps = Math.max(rateAt(EDGE_SHARE + ci95) - edgeBps, edgeBps - rateAt(EDGE_SHARE - ci95));
  return sharesBelow.map((share) => (ci95 > 0 ? edgeBps + ((mean - share) * reachBps) / ci95 : edgeBps));
}

export function figuresOf(drops: SolvedDrop[]): Figures {
  const edge = figureOf(edgeRateValues(drops));
  return {
    utility: figureOf(valuesOf(drops, 'utility')),
    guaranteesMet: drops[0].guaranteesMet === null ? null : figureOf(valuesOf(drops, 'guaranteesMet')),
    // To the millibit, so that an edge rate of nothing is not a rounding error away from it.
    edgeRateBps: { ...edge, mean: Math.round(1000 * Math.abs(edge.mean)) / 1000 },
    throughputBps: figureOf(valuesOf(drops, 'throughputBps')),
  };
}

export function changesOf(before: SolvedDrop[], after: SolvedDrop[]): Figures {
  const edge = changeOf(edgeRateValues(before), edgeRateValues(after));
  return {
    utility: pairedChange(before, after, 'utility'),
    guaranteesMet: before[0].guaranteesMet === null ? null : pairedChange(before, after, 'guaranteesMet'),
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
