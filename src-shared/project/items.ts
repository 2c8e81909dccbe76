/** The things that a planner puts on the map. */
import { z } from 'zod';
import { coordinateSchema, shapeSchema } from '../geo/plane';
import { LIMITS } from '../limits';
import { utilitySchema } from '../allocation/utility';

export const idSchema = z.string().regex(/^[\w-]{1,64}$/, 'an id is 1 to 64 letters, digits, hyphens or underscores');
export const nameSchema = z.string().min(1).max(LIMITS.nameLength);

const heightM = z.number().min(0.5).max(1000);
const gainDbi = z.number().min(-30).max(60);
const noiseFigureDb = z.number().min(0).max(30);
const cost = z.number().min(0).max(1e12);

const item = { id: idSchema, name: nameSchema, locked: z.boolean() };
const placed = { ...item, xM: coordinateSchema, yM: coordinateSchema, heightM };

const transmitter = {
  ...placed,
  /** The budget over all subcarriers, at the amplifier. */
  powerDbm: z.number().min(-30).max(80),
  antennaGainDbi: gainDbi,
  cableLossDb: z.number().min(0).max(30),
};

export const baseStationSchema = z.strictObject(transmitter);

export const relaySchema = z.strictObject({
  ...transmitter,
  /** Of the antenna that faces the base station; `antennaGainDbi` faces the users. */
  backhaulGainDbi: gainDbi,
  noiseFigureDb,
  backhaulSight: z.enum(['auto', 'los', 'nlos']),
  enabled: z.boolean(),
  cost,
});

export const fixedUserSchema = z.strictObject({ ...placed, classId: idSchema });

export const candidateSchema = z.strictObject({ ...placed, cost });

export const classCountSchema = z.strictObject({ classId: idSchema, count: z.int().min(0).max(LIMITS.usersPerDrop) });

export const zoneSchema = z.strictObject({ ...item, shape: shapeSchema, counts: z.array(classCountSchema) });

export const noBuildAreaSchema = z.strictObject({ ...item, shape: shapeSchema });

export const userClassSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  colour: z.string().regex(/^#[0-9a-f]{6}$/i, 'a colour is written like #1f77b4'),
  utility: utilitySchema,
  /** Of the users drawn in each drop; a fixed user has a height of its own. */
  heightM,
  antennaGainDbi: gainDbi,
  noiseFigureDb,
  buildingLossDb: z.number().min(0).max(80),
});

export type BaseStation = z.infer<typeof baseStationSchema>;
export type Relay = z.infer<typeof relaySchema>;
export type FixedUser = z.infer<typeof fixedUserSchema>;
export type Candidate = z.infer<typeof candidateSchema>;
export type ClassCount = z.infer<typeof classCountSchema>;
export type Zone = z.infer<typeof zoneSchema>;
export type NoBuildArea = z.infer<typeof noBuildAreaSchema>;
export type UserClass = z.infer<typeof userClassSchema>;

/** What a relay is, apart from where it stands. */
export const relayEquipmentSchema = relaySchema.omit({
  id: true,
  name: true,
  locked: true,
  xM: true,
  yM: true,
  enabled: true,
});
export type RelayEquipment = z.infer<typeof relayEquipmentSchema>;
