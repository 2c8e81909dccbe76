import { distanceM } from '#shared/geo/plane';
import type { Cell } from '#shared/project/scenario';
import { dbToLinear } from '#shared/units';
import { LinkBudget, type Link } from '../radio/link';

/** The typical path loss of a link as a ratio below one, wherever its receiver now stands. */
export type PathGain = (link: Link) => () => number;

/** A table has this many entries for each √m of distance. */
const STEPS_PER_ROOT_M = 16;
const ENTRIES = 4096;
/** Nearer than this the models bend too sharply for straight lines. */
const NEAREST_ENTRY = 128;

export function exactPathGain(cell: Cell): PathGain {
  return (link) => () => dbToLinear(-new LinkBudget(cell, link).typicalLossDb);
}

/**
 * For very many places of one receiver. Between given heights the loss depends on the distance alone, so it is read
 * from a table, to within 0.1 dB. Terrain or antenna patterns would rule this out.
 */
export function tabulatedPathGain(cell: Cell): PathGain {
  const tables = new Map<string, Float64Array>();
  return (link) => {
    const { kind, from, to } = link;
    const key = `${kind} ${from.heightM}`;
    const table = tables.get(key) ?? new Float64Array(ENTRIES);
    tables.set(key, table);
    const exact = exactPathGain(cell)(link);
    const fill = (entry: number): number => {
      const place = { ...to, xM: from.xM + (entry / STEPS_PER_ROOT_M) ** 2, yM: from.yM };
      return (table[entry] = exactPathGain(cell)({ ...link, to: place })());
    };
    return () => {
      const position = STEPS_PER_ROOT_M * Math.sqrt(distanceM(from, to));
      const entry = Math.floor(position);
      if (entry < NEAREST_ENTRY || entry + 1 >= ENTRIES) return exact();
      const nearer = table[entry] || fill(entry);
      return nearer + (position - entry) * ((table[entry + 1] || fill(entry + 1)) - nearer);
    };
  };
}
