import { version } from '../../package.json';
import { activeRelays } from '#shared/project/scenario';
import { conditionsOf, fingerprintOf } from '#shared/study/fingerprint';
import type { PlannedCase, StudyPlan } from '#shared/study/plan';
import type { StudyCase, StudyResult } from '#shared/study/result';
import { dbmToW } from '#shared/units';
import { isGuarantee } from '#shared/allocation/utility';
import { assertDropFits } from '../radio/drop';
import { classOf, drawUsers } from '../radio/users';
import { cellWarnings } from '../radio/warnings';
import { classesInUse, type DropOutcome } from './drops';
import { RowTally } from './row-tally';

type CaseFacts = Omit<StudyCase, 'rows' | 'overloadedDrops'>;

/** What holds in every drop of a case. */
function factsOf({ cell, value }: PlannedCase): CaseFacts {
  assertDropFits(cell);
  const users = drawUsers(cell, 0, 0);
  const guaranteed = users.flatMap(({ id, name, fixed, classId }) => {
    const { utility } = classOf(cell, classId);
    return isGuarantee(utility) ? [{ id, name, fixed, minBps: utility.minBps }] : [];
  });
  return {
    scenarioId: cell.id,
    name: cell.name,
    ...(value !== undefined && { value }),
    users: users.length,
    guaranteedUsers: guaranteed.length,
    classes: classesInUse(cell.classes, users).map(({ id, name, utility }) => ({
      id,
      name,
      users: users.filter(({ classId }) => classId === id).length,
      minBps: isGuarantee(utility) ? utility.minBps : null,
    })),
    fixedGuarantees: guaranteed.filter(({ fixed }) => fixed).map(({ fixed, ...user }) => user),
    nodes: [cell.baseStation, ...activeRelays(cell)].map(({ id, name, powerDbm }) => ({
      id,
      name,
      budgetW: dbmToW(powerDbm),
    })),
    warnings: [...(users.length === 0 ? ['There are no users.'] : []), ...cellWarnings(cell)],
    conditions: conditionsOf(cell),
  };
}

/** The running statistics of a study. Drops must be added in their order, so that sums round alike in every run. */
export class StudyTally {
  drops = 0;
  private readonly fingerprint: string;
  private readonly cases: { facts: CaseFacts; overloadedDrops: number | null; rows: RowTally[] }[];

  constructor(private readonly plan: StudyPlan) {
    this.fingerprint = fingerprintOf(plan);
    this.cases = plan.cases.map((planned) => ({
      facts: factsOf(planned),
      overloadedDrops: null,
      rows: plan.allocators.map(() => new RowTally()),
    }));
  }

  /** Takes what each case made of one drop. */
  add(outcomes: DropOutcome[]): void {
    this.drops++;
    outcomes.forEach(({ overloaded, allocators }, caseIndex) => {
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
    const { seed, drops, allocators, vary } = this.plan;
    return {
      version,
      fingerprint: this.fingerprint,
      seed,
      drops: this.drops,
      dropsAsked: drops,
      partial: this.drops < drops,
      allocators,
      ...(vary && { vary }),
      cases: this.cases.map(({ facts, overloadedDrops, rows }) => ({
        ...facts,
        overloadedDrops,
        rows: rows.map((row) => row.row()),
      })),
    };
  }
}
