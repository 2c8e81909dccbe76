/** The live figures of the drops solved so far. */
import { activeRelays } from '#shared/project/scenario';
import { estimateOf, pairedDifference, quantileOfSorted, type Difference } from '#shared/statistics/intervals';
import { isGuarantee } from '#shared/allocation/utility';
import type { DropFigures, NodeFigures } from '#worker/live/figures';
import type { LiveRuns, Run } from './session';

export const LIVE_METRICS = ['utility', 'throughputBps', 'edgeRateBps', 'guaranteesMet'] as const;
export type LiveMetric = (typeof LIVE_METRICS)[number];

export interface Change {
  amount: number;
  /** False when the drops so far cannot tell it from noise. */
  clear: boolean;
}

export interface LiveFigure {
  /** Null for guarantees when no user has one. */
  value: number | null;
  ci95: number | null;
  /** From before the edit, over the same drops. */
  change: Change | null;
}

export interface Summary {
  drops: number;
  figures: Record<LiveMetric, LiveFigure>;
  shareOfBest: number;
  /** The share of users who get no rate at all, which an edge rate of zero would hide. */
  unservedShare: number;
  /** Against the same cell served direct. Null with no relays, or until that has been solved. */
  relayEffect: { utility: Difference; guaranteesMet: Difference | null } | null;
}

export interface UserFigures {
  meanRateBps: number;
  /** The share of drops in which its guarantee is met; null with no guarantee. */
  servedShare: number | null;
}

const EDGE_SHARE = 0.05;

const PER_DROP = {
  utility: (drop: DropFigures) => drop.utility,
  throughputBps: (drop: DropFigures) => drop.throughputBps,
  guaranteesMet: (drop: DropFigures) => 1 - drop.unmet.length / drop.guaranteedCount,
};

function mean(drops: readonly DropFigures[], of: (drop: DropFigures) => number): number {
  return drops.reduce((sum, drop) => sum + of(drop), 0) / drops.length;
}

function edgeRateBps(drops: readonly DropFigures[]): number {
  const users = drops[0].ratesBps.length;
  const ratesBps = new Float64Array(users * drops.length);
  drops.forEach((drop, index) => ratesBps.set(drop.ratesBps, index * users));
  return quantileOfSorted(ratesBps.sort(), EDGE_SHARE);
}

/** The drops that both have, or null when there are none. */
function paired(drops: DropFigures[], other: Run | null): [DropFigures[], DropFigures[]] | null {
  const count = Math.min(drops.length, other?.drops.length ?? 0);
  return other && count > 0 ? [drops.slice(0, count), other.drops.slice(0, count)] : null;
}

function difference(metric: keyof typeof PER_DROP, pair: ReturnType<typeof paired>): Difference | null {
  if (!pair || (metric === 'guaranteesMet' && pair.some(([first]) => first.guaranteedCount === 0))) return null;
  return pairedDifference(pair[0].map(PER_DROP[metric]), pair[1].map(PER_DROP[metric]));
}

/** Null until the first drop is solved. */
export function summarise({ now: { drops }, before, withoutRelays }: LiveRuns): Summary | null {
  if (drops.length === 0) return null;
  const sinceEdit = paired(drops, before);

  function figure(metric: keyof typeof PER_DROP): LiveFigure {
    if (metric === 'guaranteesMet' && drops[0].guaranteedCount === 0) return { value: null, ci95: null, change: null };
    const { mean: value, ci95 } = estimateOf(drops.map(PER_DROP[metric]));
    const moved = difference(metric, sinceEdit);
    const clear = moved?.outcome === 'higher' || moved?.outcome === 'lower';
    return { value, ci95, change: moved && { amount: moved.outcome === 'same' ? 0 : moved.mean, clear } };
  }

  function edgeChange(): Change | null {
    if (!sinceEdit) return null;
    const amount = edgeRateBps(sinceEdit[0]) - edgeRateBps(sinceEdit[1]);
    // A percentile has no interval from paired drops, so each drop's own edge rate stands witness.
    const [after, earlier] = sinceEdit.map((side) => side.map((drop) => edgeRateBps([drop])));
    return { amount, clear: pairedDifference(after, earlier).outcome === (amount > 0 ? 'higher' : 'lower') };
  }

  const overDirect = paired(drops, withoutRelays);
  const utilityEffect = difference('utility', overDirect);
  return {
    drops: drops.length,
    figures: {
      utility: figure('utility'),
      throughputBps: figure('throughputBps'),
      edgeRateBps: { value: edgeRateBps(drops), ci95: null, change: edgeChange() },
      guaranteesMet: figure('guaranteesMet'),
    },
    shareOfBest: mean(drops, ({ utility, upperBound }) => (upperBound > 0 ? utility / upperBound : 1)),
    unservedShare: mean(drops, ({ ratesBps }) => ratesBps.filter((rateBps) => rateBps === 0).length / ratesBps.length),
    relayEffect: utilityEffect && { utility: utilityEffect, guaranteesMet: difference('guaranteesMet', overDirect) },
  };
}

export function nodeFiguresOf({ cell, drops }: Run): Map<string, NodeFigures> {
  const nodes = drops.length > 0 ? [cell.baseStation, ...activeRelays(cell)] : [];
  return new Map(
    nodes.map(({ id }, node) => {
      const meanOf = (key: keyof NodeFigures): number => mean(drops, (drop) => drop.nodes[node][key]);
      return [
        id,
        {
          budgetUsed: meanOf('budgetUsed'),
          utilityPerDb: meanOf('utilityPerDb'),
          subcarrierShare: meanOf('subcarrierShare'),
        },
      ];
    }),
  );
}

export function userFiguresOf({ cell, drops }: Run): Map<string, UserFigures> {
  if (drops.length === 0) return new Map();
  const firstFixed = drops[0].ratesBps.length - cell.fixedUsers.length;
  const guaranteed = new Set(cell.classes.filter(({ utility }) => isGuarantee(utility)).map(({ id }) => id));
  const misses = new Int32Array(drops[0].ratesBps.length);
  for (const { unmet } of drops) for (const user of unmet) misses[user]++;
  return new Map(
    cell.fixedUsers.map(({ id, classId }, index) => {
      const user = firstFixed + index;
      const servedShare = guaranteed.has(classId) ? 1 - misses[user] / drops.length : null;
      return [id, { meanRateBps: mean(drops, ({ ratesBps }) => ratesBps[user]), servedShare }];
    }),
  );
}
