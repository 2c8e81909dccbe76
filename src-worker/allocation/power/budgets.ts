import { UNUSED, type Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import { isGuarantee } from '#shared/allocation/utility';
import { EQUAL_SHARE } from '../assignment';

/**
 * Scales down the powers of any node that overspends, sparing guaranteed users while it can, and releases the
 * subcarriers that are left without power. Changes `allocation` and returns it.
 */
export function fitBudgets(snapshot: Snapshot, allocation: Allocation): Allocation {
  const { user, relay, bsPowerW, relayPowerW } = allocation;
  const nodeCount = snapshot.powerBudgetW.length;
  const guaranteedW = new Float64Array(nodeCount);
  const otherW = new Float64Array(nodeCount);
  const isGuaranteed = (n: number): boolean => isGuarantee(snapshot.users[user[n]].utility);
  for (let n = 0; n < user.length; n++) {
    if (user[n] === UNUSED) continue;
    const usedW = isGuaranteed(n) ? guaranteedW : otherW;
    usedW[0] += bsPowerW[n];
    usedW[relay[n]] += relayPowerW[n];
  }
  const factor = (node: number, guaranteed: boolean): number => {
    const leftW = snapshot.powerBudgetW[node] * EQUAL_SHARE - (guaranteed ? 0 : guaranteedW[node]);
    const wantedW = guaranteed ? guaranteedW[node] : otherW[node];
    return wantedW <= leftW ? 1 : leftW > 0 ? leftW / wantedW : 0;
  };
  for (let n = 0; n < user.length; n++) {
    if (user[n] === UNUSED) continue;
    bsPowerW[n] *= factor(0, isGuaranteed(n));
    relayPowerW[n] *= factor(relay[n], isGuaranteed(n));
    if (bsPowerW[n] > 0) continue;
    user[n] = UNUSED;
    relay[n] = bsPowerW[n] = relayPowerW[n] = 0;
  }
  return allocation;
}
