import type { Relay } from '#shared/project/items';

export interface RelayKey {
  /** The map's label where a name has no room. */
  number: string;
  /** The name with its number, as the table of sites has it. */
  name: string;
}

/** Relays whose names already end in distinct numbers keep those. Any others are numbered in order. */
export function relayKeys(relays: readonly Relay[]): RelayKey[] {
  const own = relays.map(({ name }) => ({ name, number: /(?<!\d)\d{1,3}$/.exec(name)?.[0] ?? '' }));
  if (new Set(['', ...own.map(({ number }) => number)]).size > relays.length) return own;
  return relays.map(({ name }, index) => ({ number: String(index + 1), name: `${index + 1}. ${name}` }));
}
