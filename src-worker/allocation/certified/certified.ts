import type { Allocation, Certificate } from '../../../src-shared/allocation';
import type { Snapshot } from '../../../src-shared/snapshot';
import { utilityAt } from '../../../src-shared/utility';
import { proportionalFair } from '../baselines';
import { waterFill } from '../power/water-filling';
import { directRateBps } from '../rate';

export type Effort = 'full' | 'quick';

export function certify(snapshot: Snapshot, _effort: Effort): { allocation: Allocation; certificate: Certificate } {
  const { allocation } = waterFill(snapshot, proportionalFair(snapshot));
  const mostBps = snapshot.subcarrierCount * directRateBps(snapshot, 1e30);
  const upperBound = snapshot.users.reduce((sum, { utility }) => sum + utilityAt(utility, mostBps), 0);
  const utilityPerWatt = new Float64Array(snapshot.powerBudgetW.length);
  return { allocation, certificate: { upperBound, guaranteesInfeasible: false, utilityPerWatt } };
}
