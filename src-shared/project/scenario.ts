import { z } from 'zod';
import type { GeoPosition } from '../geo/earth';
import { isSameSite } from '../geo/plane';
import { LIMITS } from '../limits';
import { proposalRecordSchema } from '../placement/schema';
import type { Terrain } from '../terrain/schema';
import type { Pattern } from './antennas';
import {
  baseStationSchema,
  classCountSchema,
  fixedUserSchema,
  idSchema,
  nameSchema,
  relayEquipmentSchema,
  relaySchema,
  surveyedLossSchema,
  zoneSchema,
  type BaseStation,
  type ClassCount,
  type CoverArea,
  type Relay,
  type UserClass,
} from './items';
import { radioSchema } from './radio';

export const scenarioSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  /** The plan covers a disc about each tower. */
  cellRadiusM: z.number().min(50).max(100_000),
  /** Spread users keep this far from the base station. */
  minUserDistanceM: z.number().min(0).max(100_000),
  radio: radioSchema,
  baseStation: baseStationSchema,
  /** Other sectors and other towers. */
  moreBaseStations: z
    .array(baseStationSchema)
    .max(LIMITS.baseStations - 1)
    .optional(),
  /** What a new, imported or proposed relay starts with. */
  relayDefaults: relayEquipmentSchema,
  relays: z.array(relaySchema).max(LIMITS.relays),
  fixedUsers: z.array(fixedUserSchema).max(LIMITS.fixedUsers),
  /** Users drawn evenly over the cell in each drop. */
  spreadCounts: z.array(classCountSchema),
  zones: z.array(zoneSchema).max(LIMITS.areas),
  surveyedLosses: z.array(surveyedLossSchema).max(LIMITS.fixedUsers).optional(),
  /** Present when the placement search made this scenario. */
  proposal: proposalRecordSchema.optional(),
});

export type Scenario = z.infer<typeof scenarioSchema>;

/** What all scenarios share, and drops depend on. */
interface Setting {
  classes: UserClass[];
  antennas?: Pattern[];
  terrain?: Terrain;
  coverAreas?: CoverArea[];
  origin?: GeoPosition | null;
}

/** A scenario in its setting: all that a drop depends on, apart from the seed. It is never changed in place. */
export interface Cell extends Omit<Scenario, 'proposal'>, Setting {}

export function cellOf({ classes, antennas, terrain, coverAreas, origin }: Setting, scenario: Scenario): Cell {
  const { proposal, ...layout } = scenario;
  return { ...layout, classes, ...(antennas && { antennas }), ...(terrain && { terrain, coverAreas, origin }) };
}

/** The cell without its setting. */
export function scenarioOf({ classes, antennas, terrain, coverAreas, origin, ...scenario }: Cell): Scenario {
  return scenario;
}

export function withBaseStations(cell: Cell, [baseStation, ...moreBaseStations]: BaseStation[]): Cell {
  return { ...cell, baseStation, ...(cell.moreBaseStations && { moreBaseStations }) };
}

export function baseStationsOf(scenario: Pick<Scenario, 'baseStation' | 'moreBaseStations'>): BaseStation[] {
  return [scenario.baseStation, ...(scenario.moreBaseStations ?? [])];
}

/** The base stations, with the sectors that stand at one place together. */
export function towersOf(scenario: Pick<Scenario, 'baseStation' | 'moreBaseStations'>): BaseStation[][] {
  const towers: BaseStation[][] = [];
  for (const station of baseStationsOf(scenario)) {
    const tower = towers.find(([first]) => isSameSite(first, station));
    if (tower) tower.push(station);
    else towers.push([station]);
  }
  return towers;
}

/** In the order of a snapshot's nodes 1 to K. */
export function activeRelays(scenario: Pick<Scenario, 'relays'>): Relay[] {
  return scenario.relays.filter((relay) => relay.enabled);
}

/** The base stations, then the relays that are on. */
export function nodesOf(
  scenario: Pick<Scenario, 'baseStation' | 'moreBaseStations' | 'relays'>,
): (BaseStation | Relay)[] {
  return [...baseStationsOf(scenario), ...activeRelays(scenario)];
}

export function totalCount(counts: readonly ClassCount[]): number {
  return counts.reduce((sum, { count }) => sum + count, 0);
}

export function usersPerDrop(scenario: Pick<Scenario, 'fixedUsers' | 'spreadCounts' | 'zones'>): number {
  const inZones = scenario.zones.reduce((sum, zone) => sum + totalCount(zone.counts), 0);
  return scenario.fixedUsers.length + totalCount(scenario.spreadCounts) + inZones;
}

/** On average, if every user is connected. */
export function activeUsersPerDrop({ classes, fixedUsers, spreadCounts, zones }: Cell): number {
  const contentions = new Map(classes.map(({ id, plan }) => [id, plan?.contention]));
  const groups: { classId: string; count?: number }[] = [
    ...fixedUsers,
    ...spreadCounts,
    ...zones.flatMap((zone) => zone.counts),
  ];
  return groups.reduce((sum, { classId, count = 1 }) => sum + count / (contentions.get(classId) ?? 1), 0);
}

/** Whether any fixed user has a plan. Such a scenario is judged by the homes that it serves. */
export function hasSubscribers({ classes, fixedUsers }: Pick<Cell, 'classes' | 'fixedUsers'>): boolean {
  return classes.some(({ id, plan }) => plan && fixedUsers.some(({ classId }) => classId === id));
}
