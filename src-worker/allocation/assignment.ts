import { UNUSED, type Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';

/** Who gets each subcarrier and through which relay, before any power is set. */
export type Assignment = Pick<Allocation, 'user' | 'relay'>;

/** Keeps a sum of equal shares within its budget, in whatever order it is added up. */
export const EQUAL_SHARE = 1 - 1e-11;

export function emptyAssignment(subcarrierCount: number): Assignment {
  return { user: new Int32Array(subcarrierCount).fill(UNUSED), relay: new Int32Array(subcarrierCount) };
}

export function copyAssignment({ user, relay }: Assignment): Assignment {
  return { user: user.slice(), relay: relay.slice() };
}

export function withoutPower(assignment: Assignment): Allocation {
  const { length } = assignment.user;
  return { ...copyAssignment(assignment), bsPowerW: new Float64Array(length), relayPowerW: new Float64Array(length) };
}

/** Routes are numbered as nodes, from this one to the last relay. */
export function firstRoute(snapshot: Snapshot): number {
  return snapshot.allowDirect ? 0 : 1;
}

export function routeCount(snapshot: Snapshot): number {
  return snapshot.powerBudgetW.length - firstRoute(snapshot);
}

/** How many subcarriers take each route. */
export function routeLoads(snapshot: Snapshot, { user, relay }: Assignment): Int32Array {
  const loads = new Int32Array(snapshot.powerBudgetW.length);
  for (let n = 0; n < user.length; n++) if (user[n] !== UNUSED) loads[relay[n]]++;
  return loads;
}

/** P₀/N on each subcarrier, and each relay's budget split evenly over the subcarriers that it carries. */
export function withEqualPower(snapshot: Snapshot, assignment: Assignment): Allocation {
  const { powerBudgetW, subcarrierCount } = snapshot;
  const allocation = withoutPower(assignment);
  const loads = routeLoads(snapshot, assignment);
  for (let n = 0; n < subcarrierCount; n++) {
    if (assignment.user[n] === UNUSED) continue;
    const relay = assignment.relay[n];
    allocation.bsPowerW[n] = (EQUAL_SHARE * powerBudgetW[0]) / subcarrierCount;
    if (relay > 0) allocation.relayPowerW[n] = (EQUAL_SHARE * powerBudgetW[relay]) / loads[relay];
  }
  return allocation;
}
