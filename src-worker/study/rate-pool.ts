import { studentT975, type Interval } from '#shared/statistics/intervals';

const BINS_PER_NEPER = 100;
const NO_RATE = -1;

interface Bin {
  count: number;
  leastBps: number;
  mostBps: number;
  /** What this bin's rates add to the sum over drops of (users at or below a rate)². */
  squares: number;
  /** And to the sum over drops of (users at or below a rate)·(users). */
  products: number;
}

/**
 * The user rates of any number of drops, in bounded memory. Bins are 1% wide and know their extremes, so a quantile is
 * exact where rates are sparse and within 1% where they are dense.
 */
export class RatePool {
  private readonly bins = new Map<number, Bin>();
  private drops = 0;
  private count = 0;
  private squaredCounts = 0;

  addDrop(risingRatesBps: readonly number[]): void {
    if (risingRatesBps.length === 0) return;
    this.drops++;
    this.squaredCounts += risingRatesBps.length ** 2;
    this.count += risingRatesBps.length;
    risingRatesBps.forEach((rateBps, below) => {
      const key = rateBps > 0 ? Math.floor(BINS_PER_NEPER * Math.log1p(rateBps)) : NO_RATE;
      let bin = this.bins.get(key);
      if (!bin) this.bins.set(key, (bin = { count: 0, leastBps: rateBps, mostBps: rateBps, squares: 0, products: 0 }));
      bin.count++;
      bin.leastBps = Math.min(bin.leastBps, rateBps);
      bin.mostBps = Math.max(bin.mostBps, rateBps);
      bin.squares += 2 * below + 1;
      bin.products += risingRatesBps.length;
    });
  }

  shareAtZero(): number {
    return (this.bins.get(NO_RATE)?.count ?? 0) / Math.max(1, this.count);
  }

  quantilesBps(shares: readonly number[]): number[] {
    const bins = this.risingBins();
    const atRank = (rank: number): number => {
      for (const { count, leastBps, mostBps } of bins) {
        if (rank < count) return leastBps + (count > 1 ? (rank / (count - 1)) * (mostBps - leastBps) : 0);
        rank -= count;
      }
      return 0;
    };
    return shares.map((share) => {
      const position = Math.min(1, Math.max(0, share)) * Math.max(0, this.count - 1);
      const lower = atRank(Math.floor(position));
      return lower + (position % 1) * (atRank(Math.ceil(position)) - lower);
    });
  }

  /**
   * Woodruff's 95% interval: that of the share of users below the quantile, read back through the distribution. Users
   * of one drop compete and so are not independent; the share's variance is therefore taken between drops.
   * @param fromZero Starts at 0 where the drops are too few to show that any rate seen is below the quantile.
   */
  quantileIntervalBps(share: number, { fromZero = false } = {}): Interval | null {
    const { drops, count } = this;
    if (drops < 2 || count === 0) return null;
    let below = 0;
    let squares = 0;
    let products = 0;
    for (const bin of this.risingBins()) {
      below += bin.count;
      squares += bin.squares;
      products += bin.products;
      if (below >= share * count) break;
    }
    // Σ(bᵢ − p·nᵢ)², as its value for drops of one size and what unequal ones add.
    const [p, meanCount] = [below / count, count / drops];
    const unequal = p ** 2 * (this.squaredCounts - count * meanCount) - 2 * p * (products - below * meanCount);
    const variance = Math.max(0, squares - below ** 2 / drops + unequal) / (drops - 1);
    const halfWidth = (studentT975(drops - 1) * Math.sqrt(variance * drops)) / count;
    const [low, high] = this.quantilesBps([share - halfWidth, share + halfWidth]);
    return [fromZero && (1 - share) ** drops > 0.025 ? 0 : low, high];
  }

  private risingBins(): Bin[] {
    return [...this.bins.values()].sort((a, b) => a.leastBps - b.leastBps);
  }
}
