/** Towers and their sectors. A tower is nothing but the base stations that stand at one place. */
import { InputError } from '../errors';
import { isSameSite, RADIANS_PER_DEGREE, type Point } from '../geo/plane';
import { LIMITS } from '../limits';
import { findPattern, type Pattern } from './antennas';
import { numbered, tidyPoint, uniqueName } from './create';
import { DEFAULTS } from './defaults';
import type { BaseStation } from './items';
import { nearestOf } from './reach';
import { baseStationsOf, towersOf, type Scenario } from './scenario';

type Stations = Pick<Scenario, 'baseStation' | 'moreBaseStations'>;

/** The base stations at a place. */
export function sectorsAt(scenario: Stations, place: Point): BaseStation[] {
  return baseStationsOf(scenario).filter((station) => isSameSite(station, place));
}

/** Its first sector stands for the tower. */
export function nearestTower(scenario: Stations, to: Point): BaseStation {
  return nearestOf(baseStationsOf(scenario), to);
}

const SEPARATOR = /[\s,_/-]/;

/** The whole words with which all the names begin, as "Beacon Hill" of "Beacon Hill A" and "Beacon Hill B". */
function sharedStem(sectors: readonly BaseStation[]): string {
  const [{ name: first }] = sectors;
  const endsWordAt = (length: number): boolean =>
    sectors.every(({ name }) => name.startsWith(first.slice(0, length)) && SEPARATOR.test(name[length] ?? ' '));
  let length = first.length;
  while (length > 0 && (!endsWordAt(length) || SEPARATOR.test(first[length - 1]))) length--;
  return first.slice(0, length);
}

export function towerName(sectors: readonly BaseStation[]): string {
  return sharedStem(sectors) || sectors[0].name;
}

/** What tells a sector from the others of its tower, as "A". */
export function sectorName(sector: BaseStation, sectors: readonly BaseStation[]): string {
  return sector.name.slice(sharedStem(sectors).length).replace(/^[\s,_/-]+/, '') || sector.name;
}

/** A sector's name once its tower has another. */
export function renamedSector(sector: BaseStation, sectors: readonly BaseStation[], tower: string): string {
  const own = sector.name.slice(sharedStem(sectors).length);
  return `${tower}${own === sector.name ? ' ' : ''}${own}`.slice(0, LIMITS.nameLength);
}

export function channelOf({ channel = DEFAULTS.channel }: BaseStation): number {
  return channel;
}

/** Each takes a whole band of spectrum. */
export function channelCount(scenario: Stations): number {
  return new Set(baseStationsOf(scenario).map(channelOf)).size;
}

/** In [0, 360). */
export function compassDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.floor(angleDeg / 360);
}

export function assertRoomFor(scenario: Stations, added: number): void {
  const count = baseStationsOf(scenario).length + added;
  if (count <= LIMITS.baseStations) return;
  throw new InputError(
    `That would make ${count} cells, and a scenario holds at most ${LIMITS.baseStations}. Each sector is one cell.`,
  );
}

// The functions below change the scenario that they are given, which is a draft in the interface.

/**
 * A relay whose chosen base station has gone chooses for itself again. A surveyed loss stays with its
 * tower, and so does a cost that one sector bore for all.
 */
export function setBaseStations(scenario: Scenario, stations: readonly BaseStation[]): void {
  const gone = baseStationsOf(scenario).filter(({ id }) => stations.every((kept) => kept.id !== id));
  const [first, ...more] = stations.map((station) => {
    const tower = stations.filter((each) => isSameSite(each, station));
    const bearer = gone.find((each) => isSameSite(each, station) && each.cost);
    return bearer && station === tower[0] && tower.every(({ cost }) => !cost)
      ? { ...station, cost: bearer.cost }
      : station;
  });
  scenario.baseStation = first;
  if (more.length > 0) scenario.moreBaseStations = more;
  else delete scenario.moreBaseStations;
  for (const station of gone) {
    for (const relay of scenario.relays) if (relay.baseStationId === station.id) delete relay.baseStationId;
    const heir = stations.find((each) => isSameSite(each, station));
    if (!scenario.surveyedLosses) continue;
    scenario.surveyedLosses = scenario.surveyedLosses.flatMap((loss) => {
      if (loss.fromId !== station.id) return [loss];
      return heir ? [{ ...loss, fromId: heir.id }] : [];
    });
  }
}

function stationIds(scenario: Scenario): () => string {
  const { relays, fixedUsers, zones } = scenario;
  return numbered('cell-', [...baseStationsOf(scenario), ...relays, ...fixedUsers, ...zones], 'id');
}

/** A tower with copies of these sectors. Returns their ids. */
export function addTower(
  scenario: Scenario,
  at: Point,
  sectors = towersOf(scenario)[0],
  wantedName?: string,
): string[] {
  assertRoomFor(scenario, sectors.length);
  const towers = towersOf(scenario).map((tower) => ({ name: towerName(tower) }));
  const name = uniqueName(wantedName ?? `Tower ${towers.length + 1}`, towers);
  const nextId = stationIds(scenario);
  const added = sectors.map((sector) => ({
    ...sector,
    ...tidyPoint(at),
    ...(sector.antenna && { antenna: { ...sector.antenna } }),
    id: nextId(),
    name: renamedSector(sector, sectors, name),
    locked: false,
  }));
  setBaseStations(scenario, [...baseStationsOf(scenario), ...added]);
  return added.map(({ id }) => id);
}

export type SectorCount = 2 | 3 | 4 | 6;

/** Beams wide enough to meet, and the fewest channels with which no two neighbours share one. */
export const SECTOR_LAYOUTS: Record<SectorCount, { patternId: string; channels: number }> = {
  2: { patternId: 'sector-120', channels: 2 },
  3: { patternId: 'sector-90', channels: 3 },
  4: { patternId: 'sector-90', channels: 2 },
  6: { patternId: 'sector-65', channels: 3 },
};

export interface Split {
  count: SectorCount;
  pattern: Pattern;
  firstAzimuthDeg: number;
  /** Taken in turn, from the tower's own. */
  channels: number;
}

export function defaultSplit(project: { antennas?: Pattern[] }, count: SectorCount, firstAzimuthDeg = 0): Split {
  const { patternId, channels } = SECTOR_LAYOUTS[count];
  return { count, pattern: findPattern(project, patternId) as Pattern, firstAzimuthDeg, channels };
}

/** Sectors that the tower has keep their ids and costs. The beams are tilted down to the edge of the cell. */
export function sectorsFor(scenario: Scenario, place: Point, split: Split, electricalTiltDeg = 0): BaseStation[] {
  const { count, pattern, firstAzimuthDeg, channels } = split;
  const present = sectorsAt(scenario, place);
  const { cost, ...model } = present[0];
  const stem = towerName(present).slice(0, LIMITS.nameLength - 2);
  const toEdgeDeg = Math.atan2(model.heightM, scenario.cellRadiusM) / RADIANS_PER_DEGREE;
  const tiltDeg = Math.max(0, Math.round(2 * (toEdgeDeg - electricalTiltDeg)) / 2);
  const nextId = stationIds(scenario);
  return Array.from({ length: count }, (_, index) => ({
    ...(present[index] ?? { ...model, id: nextId() }),
    name: `${stem} ${'ABCDEF'[index]}`,
    antennaGainDbi: pattern.gainDbi ?? model.antennaGainDbi,
    antenna: { id: pattern.id, azimuthDeg: compassDeg(firstAzimuthDeg + (360 * index) / count), tiltDeg },
    channel: channelOf(model) + (index % channels),
  }));
}

/** Puts these sectors in place of those of their tower. */
export function replaceSectors(scenario: Scenario, sectors: readonly BaseStation[]): void {
  const present = sectorsAt(scenario, sectors[0]);
  assertRoomFor(scenario, sectors.length - present.length);
  const stations = baseStationsOf(scenario).flatMap((station) => {
    if (station.id === present[0].id) return sectors;
    return isSameSite(station, sectors[0]) ? [] : [station];
  });
  setBaseStations(scenario, stations);
}
