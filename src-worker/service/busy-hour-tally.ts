/** The speeds that users see in the drops in which they are active. Studies, live figures and service all count here. */
import { FEWEST_HOME_SAMPLES, type BusyHour, type BusyHourFigures } from '#shared/service/busy-hour';
import { RunningMean, type Sample } from '#shared/statistics/intervals';
import { RatePool } from '../study/rate-pool';

const SLOW_SHARE = 0.1;

export interface ActiveUser {
  id: string;
  classId: string;
  fixed: boolean;
  hasPlan: boolean;
  cellIndex: number;
  rateBps: number;
}

export const risingRatesOf = (users: readonly { rateBps: number }[]): number[] =>
  users.map(({ rateBps }) => rateBps).sort((a, b) => a - b);

/** A drop counts once for each user who is active in it. */
export function speedSample(ratesBps: readonly number[]): Sample {
  const weight = ratesBps.length;
  return { value: ratesBps.reduce((sum, rateBps) => sum + rateBps, 0) / Math.max(1, weight), weight };
}

/** One group of users. Those of a drop compete, so the intervals are taken between drops and not between users. */
export class SpeedTally {
  private readonly mean = new RunningMean();
  private readonly rates = new RatePool();
  private samples = 0;

  addDrop(risingRatesBps: readonly number[]): void {
    const { value, weight } = speedSample(risingRatesBps);
    this.mean.add(value, weight);
    this.rates.addDrop(risingRatesBps);
    this.samples += weight;
  }

  /** Null while nobody has been active. */
  figures(): BusyHourFigures | null {
    if (this.samples === 0) return null;
    const [p10Bps, mostBps] = this.rates.quantilesBps([SLOW_SHARE, 1]);
    return {
      // Rounding must not take the mean past the plan's speed.
      meanBps: { ...this.mean.estimate(), mean: Math.min(this.mean.mean, mostBps) },
      p10Bps,
      p10IntervalBps: this.rates.quantileIntervalBps(SLOW_SHARE, { fromZero: true }),
      samples: this.samples,
    };
  }
}

export class BusyHourTally {
  drops = 0;
  private readonly subscribers = new SpeedTally();
  private readonly classes: Map<string, SpeedTally>;
  private readonly cells: Map<string, SpeedTally>;
  private readonly homes = new Map<string, RunningMean>();

  constructor(classIds: string[], baseStationIds: string[]) {
    this.classes = new Map(classIds.map((id) => [id, new SpeedTally()]));
    this.cells = new Map(baseStationIds.map((id) => [id, new SpeedTally()]));
  }

  addDrop(users: readonly ActiveUser[]): void {
    this.drops++;
    const subscribers = users.filter(({ hasPlan }) => hasPlan);
    this.subscribers.addDrop(risingRatesOf(subscribers));
    for (const [id, tally] of this.classes) tally.addDrop(risingRatesOf(users.filter(({ classId }) => classId === id)));
    [...this.cells.values()].forEach((tally, index) =>
      tally.addDrop(risingRatesOf(subscribers.filter(({ cellIndex }) => cellIndex === index))),
    );
    for (const { id, fixed, rateBps } of users) {
      if (fixed && !this.homes.has(id)) this.homes.set(id, new RunningMean());
      this.homes.get(id)?.add(rateBps);
    }
  }

  result(): BusyHour {
    const figuresOf = (tallies: Map<string, SpeedTally>): BusyHour['classes'] =>
      new Map([...tallies].map(([id, tally]) => [id, tally.figures()]));
    return {
      drops: this.drops,
      subscribers: this.subscribers.figures(),
      classes: figuresOf(this.classes),
      cells: figuresOf(this.cells),
      homes: new Map(
        [...this.homes].map(([id, rates]) => [
          id,
          { samples: rates.count, meanBps: rates.count >= FEWEST_HOME_SAMPLES ? rates.estimate() : null },
        ]),
      ),
    };
  }
}
