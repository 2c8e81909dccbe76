import seedrandom from 'seedrandom';

/** Uniform on [0, 1). */
export type Random = () => number;

/** A stream that depends on its key alone, never on what was drawn before or on which worker asks. */
export function randomStream(...key: (string | number)[]): Random {
  return seedrandom.alea(key.join('\u001f'));
}

/** Box–Muller. */
export function standardNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}
