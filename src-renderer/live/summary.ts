/** The live figures of the drops solved so far. */
import { isGuarantee } from '#shared/allocation/utility';
import { activeRelays, baseStationsOf } from '#shared/project/scenario';
import { FEWEST_HOME_SAMPLES, type BusyHourFigures } from '#shared/service/busy-hour';
import {
  quantileOfSorted,
  RunningDifference,
  RunningMean,
  type Difference,
  type Sample,
} from '#shared/statistics/intervals';
import { shareEstimate } from '#shared/statistics/shares';
import { readingOf, type Reading } from '#shared/presentation/study/figure-text';
import type { DropFigures, NodeFigures } from '#worker/live/figures';
import { speedSample, SpeedTally } from '#worker/service/busy-hour-tally';
import type { LiveRuns, Run } from './session';

/** Of a plan without subscribers. */
export const LIVE_METRICS = ['utility', 'throughputBps', 'edgeRateBps', 'guaranteesMet'] as const;
export type LiveMetric = (typeof LIVE_METRICS)[number] | 'busyHourBps' | 'busyHourP10Bps';

export interface Change {
  amount: number;
  /** False when the drops so far cannot tell it from noise. */
  clear: boolean;
}

export interface LiveFigure extends Reading {
  /** From before the edit, over the same drops. */
  change: Change | null;
}

export interface Summary {
  drops: number;
  /** Null where no user that it applies to has been active. */
  figures: Record<LiveMetric, LiveFigure | null>;
  /** Active subscribers, over all the drops. */
  speedSamples: number;
  shareOfBest: number;
  /** The share of users who get no rate at all, which an edge rate of zero would hide. */
  unservedShare: number;
  /** Against the same cell served direct. Null with no relays, or until that has been solved. */
  relayEffect: { utility: Difference; guaranteesMet: Difference | null } | null;
}

export interface UserFigures {
  meanRateBps: number;
  /** The drops in which it was active. */
  samples: number;
  /** The share of those in which its guarantee is met; null with no guarantee. */
  servedShare: number | null;
}

export interface CellFigures {
  /** The mean number that are active. */
  users: number;
  throughputBps: number;
  busyHour: BusyHourFigures | null;
}

type Sampler = (drop: DropFigures) => Sample;
type Pair = [DropFigures[], DropFigures[]] | null;

const EDGE_SHARE = 0.05;

const SAMPLERS = {
  utility: (drop) => ({ value: drop.utility, weight: 1 }),
  throughputBps: (drop) => ({ value: drop.throughputBps, weight: 1 }),
  guaranteesMet: ({ unmet, guaranteedCount: weight }) => ({ value: 1 - unmet.length / Math.max(1, weight), weight }),
  busyHourBps: (drop) => speedSample(drop.risingSpeedsBps),
} satisfies Record<string, Sampler>;

function pooled(drops: readonly DropFigures[], sample: Sampler): RunningMean {
  const running = new RunningMean();
  for (const { value, weight } of drops.map(sample)) running.add(value, weight);
  return running;
}

function mean(drops: readonly DropFigures[], of: (drop: DropFigures) => number): number {
  return drops.reduce((sum, drop) => sum + of(drop), 0) / drops.length;
}

function edgeRateBps(drops: readonly DropFigures[]): number {
  const ratesBps = new Float64Array(drops.reduce((count, drop) => count + drop.ratesBps.length, 0));
  drops.reduce((start, drop) => (ratesBps.set(drop.ratesBps, start), start + drop.ratesBps.length), 0);
  return ratesBps.length > 0 ? quantileOfSorted(ratesBps.sort(), EDGE_SHARE) : 0;
}

function busyHourOf(groups: readonly { risingSpeedsBps: number[] }[]): BusyHourFigures | null {
  const tally = new SpeedTally();
  for (const { risingSpeedsBps } of groups) tally.addDrop(risingSpeedsBps);
  return tally.figures();
}

/** The drops that both have, or null when there are none. */
function paired(drops: DropFigures[], other: Run | null): Pair {
  const count = Math.min(drops.length, other?.drops.length ?? 0);
  return other && count > 0 ? [drops.slice(0, count), other.drops.slice(0, count)] : null;
}

function difference(sample: Sampler, pair: Pair): Difference | null {
  const sides = pair?.map((drops) => drops.map(sample));
  if (!sides?.every((side) => side.some(({ weight }) => weight > 0))) return null;
  const running = new RunningDifference();
  sides[0].forEach((each, drop) => running.add(each, sides[1][drop]));
  return running.difference();
}

/** Null until the first drop is solved. */
export function summarise({ now: { drops }, before, withoutRelays }: LiveRuns): Summary | null {
  if (drops.length === 0) return null;
  const sinceEdit = paired(drops, before);

  function meanFigure(metric: keyof typeof SAMPLERS): LiveFigure | null {
    const running = pooled(drops, SAMPLERS[metric]);
    if (running.count === 0) return null;
    const moved = difference(SAMPLERS[metric], sinceEdit);
    const clear = moved?.outcome === 'higher' || moved?.outcome === 'lower';
    return {
      ...readingOf(metric === 'guaranteesMet' ? shareEstimate(running) : running.estimate()),
      change: moved && { amount: moved.outcome === 'same' ? 0 : moved.mean, clear },
    };
  }

  /** A percentile has no interval from paired drops, so each drop's own stands witness. */
  function percentileFigure(percentileOf: (drops: DropFigures[]) => number): LiveFigure {
    const figure = { value: percentileOf(drops), interval: null };
    if (!sinceEdit) return { ...figure, change: null };
    const amount = percentileOf(sinceEdit[0]) - percentileOf(sinceEdit[1]);
    const witness = difference((drop) => ({ value: percentileOf([drop]), weight: 1 }), sinceEdit);
    return { ...figure, change: { amount, clear: witness?.outcome === (amount > 0 ? 'higher' : 'lower') } };
  }

  const overDirect = paired(drops, withoutRelays);
  const utilityEffect = difference(SAMPLERS.utility, overDirect);
  const busyHourBps = meanFigure('busyHourBps');
  return {
    drops: drops.length,
    figures: {
      utility: meanFigure('utility'),
      throughputBps: meanFigure('throughputBps'),
      edgeRateBps: percentileFigure(edgeRateBps),
      guaranteesMet: meanFigure('guaranteesMet'),
      busyHourBps,
      busyHourP10Bps: busyHourBps && percentileFigure((some) => busyHourOf(some)?.p10Bps ?? 0),
    },
    speedSamples: drops.reduce((sum, { risingSpeedsBps }) => sum + risingSpeedsBps.length, 0),
    shareOfBest: mean(drops, ({ utility, upperBound }) => (upperBound > 0 ? utility / upperBound : 1)),
    unservedShare:
      mean(drops, ({ ratesBps }) => ratesBps.filter((rateBps) => rateBps === 0).length) /
      (mean(drops, ({ ratesBps }) => ratesBps.length) || 1),
    relayEffect: utilityEffect && {
      utility: utilityEffect,
      guaranteesMet: difference(SAMPLERS.guaranteesMet, overDirect),
    },
  };
}

/** What solving again with one more dB at the probed node changes, over the same drops. Null until that is known. */
export function oneMoreDbOf({
  now,
  withOneMoreDb,
}: LiveRuns): Record<'utility' | 'busyHourBps' | 'guaranteesMet', Difference | null> | null {
  const pair = withOneMoreDb && paired(withOneMoreDb.drops, now);
  return (
    pair && {
      utility: difference(SAMPLERS.utility, pair),
      busyHourBps: difference(SAMPLERS.busyHourBps, pair),
      guaranteesMet: difference(SAMPLERS.guaranteesMet, pair),
    }
  );
}

export function nodeFiguresOf({ cell, drops }: Run): Map<string, NodeFigures> {
  const nodes = drops.length > 0 ? [...baseStationsOf(cell), ...activeRelays(cell)] : [];
  return new Map(
    nodes.map(({ id }, node) => {
      const meanOf = (key: keyof NodeFigures): number => mean(drops, (drop) => drop.nodes[node][key]);
      return [
        id,
        {
          budgetUsed: meanOf('budgetUsed'),
          subcarrierShare: meanOf('subcarrierShare'),
        },
      ];
    }),
  );
}

/** By base station. Empty where there is one, since the strip then gives its figures. */
export function cellFiguresOf({ cell, drops }: Run): Map<string, CellFigures> {
  const stations = (drops[0]?.cells.length ?? 0) > 1 ? baseStationsOf(cell) : [];
  return new Map(
    stations.map(({ id }, index) => [
      id,
      {
        users: mean(drops, ({ cells }) => cells[index].users),
        throughputBps: mean(drops, ({ cells }) => cells[index].throughputBps),
        busyHour: busyHourOf(drops.map(({ cells }) => cells[index])),
      },
    ]),
  );
}

/** A subscriber who has been active in too few drops is left out. */
export function userFiguresOf({ cell, drops }: Run): Map<string, UserFigures> {
  const sums = cell.fixedUsers.map(() => ({ samples: 0, rateBps: 0, misses: 0 }));
  for (const { fixedIndices, ratesBps, unmet } of drops) {
    fixedIndices.forEach((index, user) => {
      if (index < 0) return;
      sums[index].samples++;
      sums[index].rateBps += ratesBps[user];
    });
    for (const user of unmet) if (fixedIndices[user] >= 0) sums[fixedIndices[user]].misses++;
  }
  const classes = new Map(cell.classes.map((each) => [each.id, each]));
  const figures = new Map<string, UserFigures>();
  cell.fixedUsers.forEach(({ id, classId }, index) => {
    const { samples, rateBps, misses } = sums[index];
    const userClass = classes.get(classId);
    if (!userClass || samples < (userClass.plan ? FEWEST_HOME_SAMPLES : 1)) return;
    const servedShare = isGuarantee(userClass.utility) ? 1 - misses / samples : null;
    figures.set(id, { meanRateBps: rateBps / samples, samples, servedShare });
  });
  return figures;
}
