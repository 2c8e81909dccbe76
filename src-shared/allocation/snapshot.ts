import type { Utility } from './utility';

export type Protocol = 'df' | 'af';

export interface SnapshotUser {
  id: string;
  utility: Utility;
}

/** One drop reduced to numbers: M users, K relays and N subcarriers. Allocators see nothing else. */
export interface Snapshot {
  protocol: Protocol;
  allowDirect: boolean;
  subcarrierCount: number;
  /** Width less protocol overhead. */
  subcarrierHz: number;
  /** Infinity when the modulation is not capped. */
  maxBitsPerHz: number;
  /** The base station, then each relay. */
  powerBudgetW: Float64Array;
  users: SnapshotUser[];
  /** Linear SNR per watt from the base station to user m, at [m·N + n]. */
  direct: Float64Array;
  /** From the base station to node k ≥ 1, at [(k − 1)·N + n]. */
  backhaul: Float64Array;
  /** From node k ≥ 1 to user m, at [((k − 1)·M + m)·N + n]. */
  access: Float64Array;
}

export function hasHighestRates({ users }: Snapshot): boolean {
  return users.some(({ utility }) => utility.maxBps !== undefined);
}
