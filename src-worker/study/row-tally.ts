/** The running statistics of one allocator in one case. */
import {
  DISTRIBUTION_STEPS,
  PAIRED_METRICS,
  type Estimate,
  type Figures,
  type PairedMetric,
  type StudyRow,
} from '#shared/study/result';
import { RunningMean } from '#shared/statistics/intervals';
import type { AllocatorOutcome, GroupOutcome } from './drops';
import { RatePool } from './rate-pool';

const EDGE_SHARE = 0.05;
const DISTRIBUTION_SHARES = Array.from({ length: DISTRIBUTION_STEPS + 1 }, (_, step) => step / DISTRIBUTION_STEPS);

/** Keeps the project file short where further digits say nothing. */
const brief = (value: number): number => Number(value.toPrecision(7));

function byMetric<Value>(make: (metric: PairedMetric) => Value): Record<PairedMetric, Value> {
  return Object.fromEntries(PAIRED_METRICS.map((metric) => [metric, make(metric)])) as Record<PairedMetric, Value>;
}

function briefEstimate(running: RunningMean): Estimate {
  const { mean, ci95 } = running.estimate();
  return { mean: brief(mean), ci95: ci95 && brief(ci95) };
}

class GroupTally {
  readonly rates = new RatePool();
  private readonly means = byMetric(() => new RunningMean());

  add(outcome: GroupOutcome): void {
    for (const metric of PAIRED_METRICS) this.means[metric].add(outcome[metric]);
    this.rates.addDrop(outcome.risingRatesBps);
  }

  figures(): Figures {
    return {
      ...byMetric((metric) => this.means[metric].estimate()),
      edgeRateBps: this.rates.quantilesBps([EDGE_SHARE])[0],
      edgeRateIntervalBps: this.rates.quantileIntervalBps(EDGE_SHARE),
    };
  }
}

class DifferenceTally {
  private readonly means = byMetric((): RunningMean[] => []);

  add(outcome: GroupOutcome, rivals: GroupOutcome[]): void {
    for (const metric of PAIRED_METRICS) {
      rivals.forEach((rival, index) =>
        (this.means[metric][index] ??= new RunningMean()).add(outcome[metric] - rival[metric]),
      );
    }
  }

  halfWidths(): Record<PairedMetric, (number | null)[]> {
    return byMetric((metric) => this.means[metric].map((running) => briefEstimate(running).ci95));
  }
}

export class RowTally {
  private drops = 0;
  private readonly overall = new GroupTally();
  private readonly classes: GroupTally[] = [];
  private readonly elapsedMs = new RunningMean();
  private readonly shareOfBest = new RunningMean();
  private readonly servedDrops: number[] = [];
  private readonly nodes: Record<'subcarrierShare' | 'users' | 'powerW', RunningMean>[] = [];
  private readonly convergence: { iteration: number; utilitySum: number }[] = [];
  private readonly fromAllocators = new DifferenceTally();
  private readonly fromCases = new DifferenceTally();

  /** The two lists hold what the earlier allocators of this case, and the earlier cases, made of the same drop. */
  add(outcome: AllocatorOutcome, earlierAllocators: GroupOutcome[], earlierCases: GroupOutcome[]): void {
    this.drops++;
    this.overall.add(outcome);
    this.elapsedMs.add(outcome.elapsedMs);
    if (outcome.shareOfBest !== null) this.shareOfBest.add(outcome.shareOfBest);
    outcome.classes.forEach((group, index) => (this.classes[index] ??= new GroupTally()).add(group));
    outcome.served.forEach(
      (served, index) => (this.servedDrops[index] = (this.servedDrops[index] ?? 0) + Number(served)),
    );
    outcome.nodes.forEach((node, index) => {
      this.nodes[index] ??= { subcarrierShare: new RunningMean(), users: new RunningMean(), powerW: new RunningMean() };
      for (const key of ['subcarrierShare', 'users', 'powerW'] as const) this.nodes[index][key].add(node[key]);
    });
    const curve = outcome.convergence;
    curve?.iterations.forEach((iteration, index) => {
      (this.convergence[index] ??= { iteration, utilitySum: 0 }).utilitySum += curve.utilities[index];
    });
    this.fromAllocators.add(outcome, earlierAllocators);
    this.fromCases.add(outcome, earlierCases);
  }

  row(): StudyRow {
    const { shareOfBest } = this;
    const convergence = this.convergence.map(({ iteration, utilitySum }) => ({
      iteration,
      utility: brief(utilitySum / this.drops),
    }));
    return {
      ...this.overall.figures(),
      elapsedMs: briefEstimate(this.elapsedMs),
      shareOfBest: shareOfBest.count > 0 ? { ...shareOfBest.estimate(), drops: shareOfBest.count } : null,
      classes: this.classes.map((group) => group.figures()),
      servedDrops: [...this.servedDrops],
      nodes: this.nodes.map((node) => ({
        subcarrierShare: briefEstimate(node.subcarrierShare),
        users: briefEstimate(node.users),
        powerW: briefEstimate(node.powerW),
      })),
      unservedShare: this.overall.rates.shareAtZero(),
      rateQuantilesBps: this.overall.rates.quantilesBps(DISTRIBUTION_SHARES).map(Math.round),
      ...(convergence.length > 0 && { convergence }),
      pairedCi95: { allocators: this.fromAllocators.halfWidths(), cases: this.fromCases.halfWidths() },
    };
  }
}
