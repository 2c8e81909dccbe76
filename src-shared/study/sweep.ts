/** The quantities that a sweep can vary, and what each does to a cell. */
import type { AllocatorChoice } from '../allocation/allocation';
import { InputError } from '../errors';
import { countOf } from '../presentation/format';
import { distanceM, isSameSite, pointAt, type Point } from '../geo/plane';
import { nearestTower } from '../project/base-stations';
import { newRelays, ringPoints, tidyPoint } from '../project/create';
import type { Candidate, ClassCount, FixedUser } from '../project/items';
import { activeRelays, hasSubscribers, towersOf, usersPerDrop, type Cell } from '../project/scenario';
import { rangeText, usesSwarm } from './allocators';
import { MOST_SWEEP_VALUES, SWEEP_RANGES, type SweepKind } from './result';

/** What one case of a study runs. */
export interface Variant {
  cell: Cell;
  allocators: AllocatorChoice[];
}

export interface SweepQuantity {
  label: string;
  /** As it reads inside a sentence. */
  noun: string;
  unit: string;
  help: string;
  format(value: number): string;
  suggest(cell: Cell): number[];
  /** Why this quantity would change nothing, if so. */
  obstacle?(base: Variant): string | null;
  /** @param sites The project's candidate sites. */
  apply(base: Variant, value: number, sites: Candidate[]): Variant;
}

const DEFAULT_RING_SHARE = 2 / 3;
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

const bearingDeg = (from: Point, to: Point): number => (Math.atan2(to.xM - from.xM, to.yM - from.yM) * 180) / Math.PI;
/** From 0 to 1, and evenly spread however many of them are taken. */
const spreadShare = (index: number): number => (index * GOLDEN_SHARE) % 1;
const hasOwnSites = (cell: Cell): boolean => cell.terrain !== undefined || towersOf(cell).length > 1;
const withUnit = (unit: string) => (value: number) => `${String(value).replace('-', '−')} ${unit}`;
const needsRelays = ({ cell }: Variant): string | null =>
  activeRelays(cell).length === 0 ? `"${cell.name}" has no relay that is switched on` : null;
const onCell =
  (change: (cell: Cell, value: number, sites: Candidate[]) => Partial<Cell>): SweepQuantity['apply'] =>
  (base, value, sites) => ({ ...base, cell: { ...base.cell, ...change(base.cell, value, sites) } });

/** The scenario's relays lend their ids and equipment, in order, so that each meets the same shadowing at any count. */
function ringOfRelays(cell: Cell, count: number): Partial<Cell> {
  const { baseStation } = cell;
  const present = activeRelays(cell);
  const totalM = present.reduce((sum, relay) => sum + distanceM(baseStation, relay), 0);
  const points =
    present.length > 0
      ? ringPoints(baseStation, count, totalM / present.length, bearingDeg(baseStation, present[0]))
      : ringPoints(baseStation, count, DEFAULT_RING_SHARE * cell.cellRadiusM);
  const kept = present.slice(0, count).map((relay, index) => ({ ...relay, ...tidyPoint(points[index]) }));
  const added = newRelays({ ...cell, relays: present }, points.slice(kept.length));
  // Added relays copy the last one's equipment, or else the count would not be the only thing that varies.
  const equipped = added.map((relay) => {
    const { id, name, xM, yM } = relay;
    return { ...(present.at(-1) ?? relay), id, name, xM, yM };
  });
  return { relays: [...kept, ...equipped] };
}

/** A ring would take relays off their hilltops. So they stay, and more go on free candidate sites, then about the towers. */
function relaysOnSites(cell: Cell, count: number, sites: Candidate[]): Partial<Cell> {
  const present = activeRelays(cell);
  const towers = towersOf(cell).map(([first]) => first);
  const free = sites.filter((site) => !present.some((relay) => isSameSite(relay, site)));
  const spare = Array.from({ length: count }, (_, index) =>
    pointAt(towers[index % towers.length], DEFAULT_RING_SHARE * cell.cellRadiusM, 360 * spreadShare(index)),
  );
  const places = [...free, ...spare].slice(0, Math.max(0, count - present.length));
  const added = newRelays({ ...cell, relays: present }, places).map((relay, index) => ({
    ...relay,
    heightM: free[index]?.heightM ?? relay.heightM,
  }));
  return { relays: [...present.slice(0, count), ...added] };
}

/** Take-up: an even sample of each class of homes, or more homes where today's stand. A larger total only adds. */
function withHomeCount(cell: Cell, total: number): Partial<Cell> {
  const homes = cell.classes
    .filter(({ plan }) => plan)
    .flatMap(({ id }) =>
      cell.fixedUsers
        .filter(({ classId }) => classId === id)
        .map((home, index) => ({ home, rank: spreadShare(index) })),
    )
    .sort((a, b) => a.rank - b.rank)
    .map(({ home }) => home);
  const others = usersPerDrop(cell) - homes.length;
  if (total <= others)
    throw new InputError(`"${cell.name}" has ${countOf(others, 'other user')}, so ${total} leaves no home`);
  const left = new Set(homes.slice(total - others));
  // A school is not copied before the homes are.
  const copies = Array.from({ length: Math.max(0, total - others - homes.length) }, (_, index): FixedUser => {
    const home = homes[homes.length - 1 - (index % homes.length)];
    return { ...home, id: `swept-home-${index + 1}`, name: `Beside ${home.name}` };
  });
  return { fixedUsers: [...cell.fixedUsers.filter((user) => !left.has(user)), ...copies] };
}

/** Hands out users one at a time by Sainte-Laguë's rule, so a larger total only ever adds to a smaller one. */
function withUserCount(cell: Cell, total: number): Partial<Cell> {
  const groups = [...cell.spreadCounts, ...cell.zones.flatMap((zone) => zone.counts)];
  const given = groups.map(() => 0);
  const claim = (index: number): number => groups[index].count / (2 * given[index] + 1);
  if (total < cell.fixedUsers.length) {
    throw new InputError(`"${cell.name}" has ${countOf(cell.fixedUsers.length, 'fixed user')}, more than ${total}`);
  }
  for (let placed = cell.fixedUsers.length; placed < total; placed++) {
    given[groups.reduce((best, _, index) => (claim(index) > claim(best) ? index : best), 0)]++;
  }
  let next = 0;
  const recount = (counts: ClassCount[]): ClassCount[] => counts.map((each) => ({ ...each, count: given[next++] }));
  return {
    spreadCounts: recount(cell.spreadCounts),
    zones: cell.zones.map((zone) => ({ ...zone, counts: recount(zone.counts) })),
  };
}

const power = { unit: 'dBm', format: withUnit('dBm') };
const powersAbout = (centreDbm: number): number[] =>
  [-9, -6, -3, 0, 3, 6].map((stepDb) => Math.round(centreDbm) + stepDb);

export const SWEEP_QUANTITIES: Record<SweepKind, SweepQuantity> = {
  relays: {
    label: 'Number of relays',
    noun: 'the number of relays',
    unit: '',
    help: 'Relays are spaced on a ring at their mean distance. On terrain or with several towers they stay put, and more take the candidate sites as listed.',
    format: (value) => countOf(value, 'relay'),
    suggest: (cell) =>
      hasOwnSites(cell)
        ? [cell.radio.allowDirect ? 0 : 1, 1, 2, 3, 4, 6]
        : [cell.radio.allowDirect ? 0 : 1, 2, 3, 4, 6, 8],
    apply: onCell((cell, count, sites) =>
      hasOwnSites(cell) ? relaysOnSites(cell, count, sites) : ringOfRelays(cell, count),
    ),
  },
  'relay-power': {
    ...power,
    label: 'Relay power',
    noun: 'relay power',
    help: 'Every relay gets this power budget.',
    suggest: (cell) => powersAbout((activeRelays(cell)[0] ?? cell.relayDefaults).powerDbm),
    obstacle: needsRelays,
    apply: onCell((cell, powerDbm) => ({ relays: cell.relays.map((relay) => ({ ...relay, powerDbm })) })),
  },
  'bs-power': {
    ...power,
    label: 'Base-station power',
    noun: 'base-station power',
    help: 'Every base station gets this power budget.',
    suggest: (cell) => powersAbout(cell.baseStation.powerDbm),
    apply: onCell((cell, powerDbm) => ({
      baseStation: { ...cell.baseStation, powerDbm },
      moreBaseStations: cell.moreBaseStations?.map((station) => ({ ...station, powerDbm })),
    })),
  },
  'ring-radius': {
    label: 'Ring radius',
    noun: 'the ring’s radius',
    unit: 'm',
    help: 'Every relay keeps its bearing and moves to this distance from its nearest tower, whatever the ground.',
    format: withUnit('m'),
    suggest: (cell) => [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9].map((share) => Math.round(share * cell.cellRadiusM)),
    obstacle: needsRelays,
    apply: onCell((cell, radiusM) => ({
      relays: cell.relays.map((relay) => {
        const tower = nearestTower(cell, relay);
        return { ...relay, ...tidyPoint(pointAt(tower, radiusM, bearingDeg(tower, relay))) };
      }),
    })),
  },
  users: {
    label: 'Number of users',
    noun: 'the number of users',
    unit: '',
    help: 'Fixed users stay, and the others keep their mix. With subscribers, fewer are an even sample of the homes, and more stand where those do.',
    format: (value) => countOf(value, 'user'),
    suggest: (cell) => {
      const fixed = hasSubscribers(cell) ? usersPerDrop(cell) - cell.fixedUsers.length : cell.fixedUsers.length;
      const totals = [0.5, 1, 1.5, 2, 3].map((factor) => fixed + Math.ceil(factor * (usersPerDrop(cell) - fixed)));
      return totals;
    },
    obstacle: ({ cell }) =>
      usersPerDrop(cell) === cell.fixedUsers.length && !hasSubscribers(cell)
        ? `"${cell.name}" has no users spread over the cell or a zone`
        : null,
    apply: onCell((cell, total) => (hasSubscribers(cell) ? withHomeCount : withUserCount)(cell, total)),
  },
  iterations: {
    label: 'MDPSO iterations',
    noun: 'MDPSO’s iterations',
    unit: '',
    help: 'Every MDPSO allocator runs this many iterations; the others stay level.',
    format: (value) => countOf(value, 'iteration'),
    suggest: () => [10, 30, 80, 300, 1000],
    obstacle: ({ allocators }) => (allocators.some(usesSwarm) ? null : 'none of the allocators is MDPSO'),
    apply: ({ cell, allocators }, iterations) => ({
      cell,
      allocators: allocators.map((each) =>
        usesSwarm(each) ? { ...each, swarm: { ...each.swarm, iterations } } : each,
      ),
    }),
  },
};

export function suggestedValues(vary: SweepKind, cell: Cell): number[] {
  const values = SWEEP_QUANTITIES[vary].suggest(cell).filter((value) => SWEEP_RANGES[vary].safeParse(value).success);
  return values.length > 0 ? [...new Set(values)] : [SWEEP_RANGES[vary].minValue ?? 0];
}

/** Commas part the values, unless spaces or semicolons alone do that. A comma between digits is then a decimal mark. */
function wordsOf(text: string, place?: string): string[] {
  const words = text.match(/[^\s;]+/g) ?? [];
  const inner = words.find((word) => /\d,\d/.test(word));
  if (words.length === 1 || !inner) return text.match(/[^\s,;]+/g) ?? [];
  if (words.some((word) => /^,|,$|,.*,|,\d{3}$/.test(word))) {
    throw new InputError(
      `"${inner.replace(/,$/, '')}" could be one number or two. Write no comma inside a number`,
      place,
    );
  }
  return words.map((word) => word.replace(',', '.'));
}

/** Keeps the first of any values that repeat. */
export function parseSweepValues(vary: SweepKind, text: string, place?: string): number[] {
  const range = SWEEP_RANGES[vary];
  const values = wordsOf(text, place).map((word) => {
    const value = /^[-+−]?[\d.]+(e\d+)?$/i.test(word) ? Number(word.replace('−', '-')) + 0 : NaN;
    if (range.safeParse(value).success) return value;

    throw new InputError(`each value must be ${rangeText(range)}, not "${word}"`, place);
  });
  if (values.length === 0) throw new InputError('a sweep needs at least one value', place);
  if (values.length > MOST_SWEEP_VALUES)
    throw new InputError(`a sweep takes at most ${MOST_SWEEP_VALUES} values`, place);
  return [...new Set(values)];
}
