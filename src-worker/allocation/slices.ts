import type { Snapshot } from '#shared/allocation/snapshot';

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Time sharing cuts each block into identical, adjacent slices. This finds how many: 1 without time sharing. */
export function countSlices({ subcarrierCount, direct, backhaul, access }: Snapshot): number {
  let slices = Math.max(1, subcarrierCount);
  for (const gains of [direct, backhaul, access]) {
    for (let at = 1; at < gains.length && slices > 1; at++) {
      if (gains[at] !== gains[at - 1] && at % slices !== 0) slices = greatestCommonDivisor(slices, at % slices);
    }
  }
  return slices;
}
