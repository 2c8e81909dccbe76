import { version } from '../../package.json';
import { fingerprintOf } from '#shared/study/fingerprint';
import type { StudyPlan } from '#shared/study/plan';
import type { StudyResult } from '#shared/study/result';
import { assertDropFits } from '../radio/drop';
import type { DropOutcome } from './drops';
import type { CaseFacts } from './facts';
import { RowTally } from './row-tally';

/** The running statistics of a study. Drops must be added in their order, so that sums round alike in every run. */
export class StudyTally {
  private drops = 0;
  private readonly fingerprint: string;
  private readonly cases: { facts: CaseFacts; overloadedDrops: number | null; rows: RowTally[] }[] = [];

  constructor(private readonly plan: StudyPlan) {
    for (const { cell } of plan.cases) assertDropFits(cell);
    this.fingerprint = fingerprintOf(plan);
  }

  /** Takes what each case made of one drop. */
  add(outcomes: DropOutcome[]): void {
    this.drops++;
    outcomes.forEach(({ facts, overloaded, allocators }, caseIndex) => {
      if (facts) this.cases.push({ facts, overloadedDrops: null, rows: allocators.map(() => new RowTally(facts)) });
      const tally = this.cases[caseIndex];
      if (overloaded !== null) tally.overloadedDrops = (tally.overloadedDrops ?? 0) + Number(overloaded);
      allocators.forEach((outcome, index) => {
        const earlierCases = outcomes.slice(0, caseIndex).map((earlier) => earlier.allocators[index]);
        tally.rows[index].add(outcome, allocators.slice(0, index), earlierCases);
      });
    });
  }

  /** Null before the first drop. */
  result(): StudyResult | null {
    if (this.drops === 0) return null;
    const { seed, drops, allocators, vary, cases } = this.plan;
    return {
      version,
      fingerprint: this.fingerprint,
      seed,
      drops: this.drops,
      dropsAsked: drops,
      partial: this.drops < drops,
      allocators,
      ...(vary && { vary }),
      cases: this.cases.map(({ facts, overloadedDrops, rows }, index) => {
        const { value, proposed } = cases[index];
        return {
          ...facts,
          ...(value !== undefined && { value }),
          ...(proposed && { proposed }),
          overloadedDrops,
          rows: rows.map((row) => row.row()),
        };
      }),
    };
  }
}
