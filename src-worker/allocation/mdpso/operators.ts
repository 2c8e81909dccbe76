import type { Random } from '../../random';

/** One (user, relay) pair for each subcarrier, packed by `pairOf`. */
export type Position = Int32Array;
/** One pair, or KEEP, for each subcarrier. */
export type Velocity = Int32Array;
/** Some of the subcarriers: the first `count` of `indices`, in rising order. */
export interface Subset {
  indices: Int32Array;
  count: number;
}

export const KEEP = -1;

export const pairOf = (user: number, relay: number): number => (user << 8) | relay;
export const userOf = (pair: number): number => pair >> 8;
export const relayOf = (pair: number): number => pair & 0xff;

/** `condition ? a : b` without a jump, since the processor cannot foresee a swarm's choices. */
const choose = (condition: boolean, a: number, b: number): number => b ^ ((a ^ b) & -Number(condition));

/** Where a particle is moving or away from either best. Elsewhere the first three operators would change nothing. */
export function findUnsettled(
  position: Position,
  velocity: Velocity,
  ownBest: Position,
  swarmBest: Position,
  result: Subset,
): void {
  const { indices } = result;
  let count = 0;
  for (let n = 0; n < position.length; n++) {
    const pair = position[n];
    indices[count] = n;
    count += Number(((pair ^ ownBest[n]) | (pair ^ swarmBest[n]) | (velocity[n] ^ KEEP)) !== 0);
  }
  result.count = count;
}

/** A − B: A's pair where the two differ, KEEP elsewhere. */
export function subtract(a: Position, b: Position, result: Velocity, { indices, count }: Subset): void {
  for (let i = 0; i < count; i++) {
    const n = indices[i];
    result[n] = choose(a[n] === b[n], KEEP, a[n]);
  }
}

/** X ← X + V: V's pair wherever it has one. */
export function add(position: Position, velocity: Velocity, { indices, count }: Subset): void {
  for (let i = 0; i < count; i++) {
    const n = indices[i];
    position[n] = choose(velocity[n] === KEEP, position[n], velocity[n]);
  }
}

/**
 * V₁ ← c₁V₁ + c₂V₂ + c₃V₃: splits the indices at random into sets of round(N·c₁/Σc), round(N·c₂/Σc) and the rest,
 * and copies each set from its velocity.
 */
export function combine(
  { c1, c2, c3 }: Record<'c1' | 'c2' | 'c3', number>,
  first: Velocity,
  second: Velocity,
  third: Velocity,
  { indices, count }: Subset,
  random: Random,
): void {
  const total = c1 + c2 + c3;
  if (total === 0) return void first.fill(KEEP);
  let left = first.length;
  let leftInFirst = Math.round((left * c1) / total) | 0;
  let leftInFirstTwo = Math.min(left, leftInFirst + Math.round((left * c2) / total)) | 0;
  for (let i = 0; i < count; i++) {
    const n = indices[i];
    // Where all three agree the set makes no difference, so those indices take whatever places remain.
    if (((first[n] ^ second[n]) | (first[n] ^ third[n])) === 0) continue;
    const place = (random() * left--) | 0;
    const inFirst = place < leftInFirst;
    const inFirstTwo = place < leftInFirstTwo;
    leftInFirst -= Number(inFirst);
    leftInFirstTwo -= Number(inFirstTwo);
    first[n] = choose(inFirst, first[n], choose(inFirstTwo, second[n], third[n]));
  }
}

/**
 * Redraws `count` = λN different entries uniformly from `pairs`. A fraction counts as the chance of one more.
 * @param indices Every index once, in any order. It is shuffled further.
 */
export function mutate(
  position: Position,
  count: number,
  pairs: Int32Array,
  indices: Int32Array,
  random: Random,
): void {
  const whole = Math.min(position.length, Number.isInteger(count) ? count : Math.floor(count + random()));
  for (let i = 0; i < whole; i++) {
    const pick = i + Math.floor(random() * (position.length - i));
    const n = indices[pick];
    indices[pick] = indices[i];
    indices[i] = n;
    position[n] = pairs[Math.floor(random() * pairs.length)];
  }
}
