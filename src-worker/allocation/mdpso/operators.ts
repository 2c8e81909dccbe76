import type { Random } from '../../random';

/** One (user, route) pair for each subcarrier, as a number below the count of pairs. */
export type Position = Int32Array;
/** One pair, or KEEP, for each subcarrier. */
export type Velocity = Int32Array;

export const KEEP = -1;

/** A − B: A's pair where the two differ, KEEP elsewhere. */
export function subtract(a: Position, b: Position, result: Velocity): void {
  for (let n = 0; n < a.length; n++) result[n] = a[n] === b[n] ? KEEP : a[n];
}

/** X ← X + V: V's pair wherever it has one. */
export function add(position: Position, velocity: Velocity): void {
  for (let n = 0; n < position.length; n++) if (velocity[n] !== KEEP) position[n] = velocity[n];
}

/**
 * V₁ ← c₁V₁ + c₂V₂ + c₃V₃: splits the indices at random into sets of round(N·c₁/Σc), round(N·c₂/Σc) and the rest,
 * and copies each set from its velocity.
 */
export function combine(
  [c1, c2, c3]: readonly number[],
  first: Velocity,
  second: Velocity,
  third: Velocity,
  random: Random,
): void {
  const total = c1 + c2 + c3;
  if (total === 0) return void first.fill(KEEP);
  let left = first.length;
  let leftInFirst = Math.round((left * c1) / total);
  let leftInSecond = Math.min(left - leftInFirst, Math.round((left * c2) / total));
  for (let n = 0; n < first.length; n++) {
    // Where all three agree the set makes no difference, so those indices take whatever places remain.
    if (first[n] === second[n] && first[n] === third[n]) continue;
    const place = random() * left--;
    if (place < leftInFirst) leftInFirst--;
    else if (place < leftInFirst + leftInSecond) {
      leftInSecond--;
      first[n] = second[n];
    } else first[n] = third[n];
  }
}

/**
 * Redraws `count` = λN different entries uniformly. A fraction counts as the chance of one more.
 * @param indices Every index once, in any order. It is shuffled further.
 */
export function mutate(
  position: Position,
  count: number,
  pairCount: number,
  indices: Int32Array,
  random: Random,
): void {
  const whole = Math.min(position.length, Number.isInteger(count) ? count : Math.floor(count + random()));
  for (let i = 0; i < whole; i++) {
    const pick = i + Math.floor(random() * (position.length - i));
    const n = indices[pick];
    indices[pick] = indices[i];
    indices[i] = n;
    position[n] = Math.floor(random() * pairCount);
  }
}
