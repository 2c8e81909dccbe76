/** The running statistics of one allocator in one case. */
import {
  DISTRIBUTION_STEPS,
  PAIRED_METRICS,
  type Estimate,
  type Figures,
  type PairedMetric,
  type StudyRow,
} from '#shared/study/result';
import { RunningDifference, RunningMean } from '#shared/statistics/intervals';
import { shareEstimate } from '#shared/statistics/shares';
import { SpeedTally } from '../service/busy-hour-tally';
import type { AllocatorOutcome, GroupOutcome } from './drops';
import type { CaseFacts } from './facts';
import { RatePool } from './rate-pool';

const EDGE_SHARE = 0.05;
const DISTRIBUTION_SHARES = Array.from({ length: DISTRIBUTION_STEPS + 1 }, (_, step) => step / DISTRIBUTION_STEPS);

/** Keeps the project file short where further digits say nothing. */
const brief = (value: number): number => Number(value.toPrecision(7));

function briefEstimate(running: RunningMean): Estimate {
  const { mean, ci95 } = running.estimate();
  return { mean: brief(mean), ci95: ci95 && brief(ci95) };
}

class GroupTally {
  readonly rates = new RatePool();
  readonly users = new RunningMean();
  private readonly speeds = new SpeedTally();
  private readonly means = {
    utility: new RunningMean(),
    throughputBps: new RunningMean(),
    jain: new RunningMean(),
    guaranteesMet: new RunningMean(),
  };

  add(outcome: GroupOutcome): void {
    for (const [metric, mean] of Object.entries(this.means)) {
      const { value, weight } = outcome[metric as PairedMetric];
      mean.add(value, weight);
    }
    this.users.add(outcome.risingRatesBps.length);
    this.rates.addDrop(outcome.risingRatesBps);
    this.speeds.addDrop(outcome.risingSpeedsBps);
  }

  get hasGuarantees(): boolean {
    return this.means.guaranteesMet.count > 0;
  }

  figures(): Figures {
    const { utility, throughputBps, jain, guaranteesMet } = this.means;
    const busyHour = this.speeds.figures();
    return {
      utility: utility.estimate(),
      throughputBps: throughputBps.estimate(),
      jain: jain.estimate(),
      guaranteesMet: this.hasGuarantees
        ? shareEstimate(guaranteesMet)
        : { mean: 1, ci95: utility.count > 1 ? 0 : null },
      edgeRateBps: this.rates.quantilesBps([EDGE_SHARE])[0],
      edgeRateIntervalBps: this.rates.quantileIntervalBps(EDGE_SHARE),
      ...(busyHour && { busyHour }),
    };
  }
}

class DifferenceTally {
  private readonly differences = new Map(PAIRED_METRICS.map((metric) => [metric, [] as RunningDifference[]]));

  add(outcome: GroupOutcome, rivals: GroupOutcome[]): void {
    for (const [metric, running] of this.differences) {
      rivals.forEach((rival, index) =>
        (running[index] ??= new RunningDifference()).add(outcome[metric], rival[metric]),
      );
    }
  }

  halfWidths({ busyHour }: Figures): StudyRow['pairedCi95']['cases'] {
    const kept = [...this.differences].filter(([metric]) => busyHour || metric !== 'busyHourBps');
    return Object.fromEntries(
      kept.map(([metric, running]) => [
        metric,
        running.map((each) => each.difference().ci95).map((ci95) => ci95 && brief(ci95)),
      ]),
    );
  }
}

export class RowTally {
  private drops = 0;
  private readonly overall = new GroupTally();
  private readonly classes: GroupTally[] = [];
  private readonly cells: GroupTally[] = [];
  private readonly elapsedMs = new RunningMean();
  private readonly shareOfBest = new RunningMean();
  private readonly guarantees: Map<string, { served: number; active: number }>;
  private readonly nodes: Record<'subcarrierShare' | 'users' | 'powerW', RunningMean>[] = [];
  private readonly convergence: { iteration: number; utilitySum: number }[] = [];
  private readonly fromAllocators = new DifferenceTally();
  private readonly fromCases = new DifferenceTally();

  constructor({ fixedGuarantees }: CaseFacts) {
    this.guarantees = new Map(fixedGuarantees.map(({ id }) => [id, { served: 0, active: 0 }]));
  }

  /** The two lists hold what the earlier allocators of this case, and the earlier cases, made of the same drop. */
  add(outcome: AllocatorOutcome, earlierAllocators: GroupOutcome[], earlierCases: GroupOutcome[]): void {
    this.drops++;
    this.overall.add(outcome);
    this.elapsedMs.add(outcome.elapsedMs);
    if (outcome.shareOfBest !== null) this.shareOfBest.add(outcome.shareOfBest);
    outcome.classes.forEach((group, index) => (this.classes[index] ??= new GroupTally()).add(group));
    outcome.cells.forEach((group, index) => (this.cells[index] ??= new GroupTally()).add(group));
    for (const [id, counts] of this.guarantees) {
      counts.active += Number(outcome.served.has(id));
      counts.served += Number(outcome.served.get(id) === true);
    }
    outcome.nodes.forEach((node, index) => {
      this.nodes[index] ??= { subcarrierShare: new RunningMean(), users: new RunningMean(), powerW: new RunningMean() };
      for (const key of ['subcarrierShare', 'users', 'powerW'] as const) this.nodes[index][key].add(node[key]);
    });
    outcome.convergence?.forEach(({ iteration, utility }, index) => {
      (this.convergence[index] ??= { iteration, utilitySum: 0 }).utilitySum += utility;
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
    const figures = this.overall.figures();
    const guarantees = [...this.guarantees.values()];
    const cells = this.cells.map((group) => ({
      ...group.figures(),
      users: brief(group.users.mean),
      hasGuarantees: group.hasGuarantees,
    }));
    return {
      ...figures,
      elapsedMs: briefEstimate(this.elapsedMs),
      shareOfBest: shareOfBest.count > 0 ? { ...shareOfBest.estimate(), drops: shareOfBest.count } : null,
      classes: this.classes.map((group) => group.figures()),
      ...(cells.length > 0 && { cells }),
      servedDrops: guarantees.map(({ served }) => served),
      ...(guarantees.some(({ active }) => active < this.drops) && {
        activeDrops: guarantees.map(({ active }) => active),
      }),
      nodes: this.nodes.map((node) => ({
        subcarrierShare: briefEstimate(node.subcarrierShare),
        users: briefEstimate(node.users),
        powerW: briefEstimate(node.powerW),
      })),
      unservedShare: this.overall.rates.shareAtZero(),
      rateQuantilesBps: this.overall.rates.quantilesBps(DISTRIBUTION_SHARES).map(Math.round),
      ...(convergence.length > 0 && { convergence }),
      pairedCi95: { allocators: this.fromAllocators.halfWidths(figures), cases: this.fromCases.halfWidths(figures) },
    };
  }
}
