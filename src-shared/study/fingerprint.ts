import { activeRelays, baseStationsOf, totalCount, towersOf, type Cell } from '../project/scenario';
import { allocatorSpec } from './allocators';
import type { StudyCase } from './result';
import type { Variant } from './sweep';

/**
 * Everything else counts, so a field that is added to the project outdates results unless it is listed here.
 * A raster's hash stands for its data.
 */
export const NO_EFFECT = new Set([
  'name',
  'colour',
  'locked',
  'cost',
  'relayDefaults',
  'sources',
  'calibration',
  'data',
]);

function inputsOf(cell: Cell): Cell {
  const peopled = <Entry extends { count: number }>(counts: Entry[]): Entry[] =>
    counts.filter(({ count }) => count > 0);
  const spreadCounts = peopled(cell.spreadCounts);
  const zones = cell.zones
    .filter((zone) => totalCount(zone.counts) > 0)
    .map((zone) => ({ ...zone, counts: peopled(zone.counts) }));
  const users = [...spreadCounts, ...zones.flatMap((zone) => zone.counts), ...cell.fixedUsers];
  const used = new Set(users.map(({ classId }) => classId));
  const classes = cell.classes.filter(({ id }) => used.has(id));
  const relays = activeRelays(cell);
  const mounted = new Set([
    ...[...baseStationsOf(cell), ...relays].map(({ antenna }) => antenna?.id),
    ...relays.map(({ backhaulAntennaId }) => backhaulAntennaId),
    ...classes.map(({ antennaId }) => antennaId),
  ]);
  const antennas = cell.antennas?.filter(({ id }) => mounted.has(id));
  return { ...cell, spreadCounts, zones, classes, relays, antennas: antennas?.length ? antennas : undefined };
}

/** Keys are sorted, because a file that is read back has them in the schema's order. */
function canonical(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value).filter(([key]) => !NO_EFFECT.has(key));
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** 64-bit FNV-1a, in two halves. The prime is 2⁴⁰ + 0x1b3. */
function hash(text: string): string {
  let high = 0xcbf29ce4;
  let low = 0x84222325;
  for (let index = 0; index < text.length; index++) {
    low = (low ^ text.charCodeAt(index)) >>> 0;
    const product = low * 0x1b3;
    high = (Math.imul(high, 0x1b3) + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return [high, low].map((half) => half.toString(16).padStart(8, '0')).join('');
}

export function hashOf(inputs: unknown): string {
  return hash(JSON.stringify(inputs, canonical));
}

/** Changes with every input that affects the results, and with no other. */
export function fingerprintOf({ seed, drops, cases }: { seed: number; drops: number; cases: Variant[] }): string {
  const inputs = cases.map(({ cell, allocators }) => [inputsOf(cell), allocators.map(allocatorSpec)]);
  return hashOf([seed, drops, inputs]);
}

/** What a case has apart from its layout of relays. */
export function conditionsOf(cell: Cell): NonNullable<StudyCase['conditions']> {
  const { cellRadiusM, minUserDistanceM, spreadCounts, zones, fixedUsers, radio } = inputsOf(cell);
  const spread = spreadCounts.length > 0 && [
    ...towersOf(cell).flatMap(([{ xM, yM }]) => [xM, yM]),
    cellRadiusM,
    minUserDistanceM,
    spreadCounts,
  ];
  return { users: hashOf([spread, zones, fixedUsers]), radio: hashOf(radio), settings: radio };
}
