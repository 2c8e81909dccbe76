import { z } from 'zod';
import { LIMITS } from '../limits';
import { proposalRecordSchema } from '../placement/schema';
import {
  baseStationSchema,
  classCountSchema,
  fixedUserSchema,
  idSchema,
  nameSchema,
  relayEquipmentSchema,
  relaySchema,
  zoneSchema,
  type ClassCount,
  type Relay,
  type UserClass,
} from './items';
import { radioSchema } from './radio';

export const scenarioSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  /** The cell is a disc about the base station. */
  cellRadiusM: z.number().min(50).max(100_000),
  /** Spread users keep this far from the base station. */
  minUserDistanceM: z.number().min(0).max(100_000),
  radio: radioSchema,
  baseStation: baseStationSchema,
  /** What a new, imported or proposed relay starts with. */
  relayDefaults: relayEquipmentSchema,
  relays: z.array(relaySchema).max(LIMITS.relays),
  fixedUsers: z.array(fixedUserSchema).max(LIMITS.fixedUsers),
  /** Users drawn evenly over the cell in each drop. */
  spreadCounts: z.array(classCountSchema),
  zones: z.array(zoneSchema).max(LIMITS.areas),
  /** Present when the placement search made this scenario. */
  proposal: proposalRecordSchema.optional(),
});

export type Scenario = z.infer<typeof scenarioSchema>;

/** A scenario with the project's user classes: all that a drop depends on, apart from the seed. */
export interface Cell extends Omit<Scenario, 'proposal'> {
  classes: UserClass[];
}

export function cellOf(project: { classes: UserClass[] }, scenario: Scenario): Cell {
  const { proposal, ...layout } = scenario;
  return { ...layout, classes: project.classes };
}

/** In the order of a snapshot's nodes 1 to K. */
export function activeRelays(scenario: Pick<Scenario, 'relays'>): Relay[] {
  return scenario.relays.filter((relay) => relay.enabled);
}

export function totalCount(counts: readonly ClassCount[]): number {
  return counts.reduce((sum, { count }) => sum + count, 0);
}

export function usersPerDrop(scenario: Pick<Scenario, 'fixedUsers' | 'spreadCounts' | 'zones'>): number {
  const inZones = scenario.zones.reduce((sum, zone) => sum + totalCount(zone.counts), 0);
  return scenario.fixedUsers.length + totalCount(scenario.spreadCounts) + inZones;
}
