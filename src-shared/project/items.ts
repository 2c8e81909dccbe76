/** The things that a planner puts on the map. */
import { z } from 'zod';
import { coordinateSchema, shapeSchema } from '../geo/plane';
import { LIMITS } from '../limits';
import { coverKindSchema } from '../terrain/schema';
import { utilitySchema } from '../allocation/utility';

export const idSchema = z.string().regex(/^[\w-]{1,64}$/, 'an id is 1 to 64 letters, digits, hyphens or underscores');
export const nameSchema = z.string().min(1).max(LIMITS.nameLength);

const heightM = z.number().min(0.5).max(1000);
const gainDbi = z.number().min(-30).max(60);
const noiseFigureDb = z.number().min(0).max(30);
const powerDbm = z.number().min(-30).max(80);
const cost = z.number().min(0).max(1e12);

const item = { id: idSchema, name: nameSchema, locked: z.boolean() };
const placed = { ...item, xM: coordinateSchema, yM: coordinateSchema, heightM };

/** Azimuth runs clockwise from north, and tilt is positive downwards. */
export const mountedAntennaSchema = z.strictObject({
  id: idSchema,
  azimuthDeg: z.number().min(-360).max(360),
  tiltDeg: z.number().min(-90).max(90),
});

const transmitter = {
  ...placed,
  /** The budget over all subcarriers, at the amplifier. */
  powerDbm,
  antennaGainDbi: gainDbi,
  cableLossDb: z.number().min(0).max(30),
  /** Left out, the gain is the same in all directions. */
  antenna: mountedAntennaSchema.optional(),
};

export const baseStationSchema = z.strictObject({
  ...transmitter,
  noiseFigureDb: noiseFigureDb.optional(),
  cost: cost.optional(),
  /** Cells on one channel interfere. */
  channel: z.int().min(0).max(1e7).optional(),
});

export const relaySchema = z.strictObject({
  ...transmitter,
  /** Of the antenna that faces the base station; `antennaGainDbi` faces the users. */
  backhaulGainDbi: gainDbi,
  backhaulAntennaId: idSchema.optional(),
  /** Left out, it belongs to the base station that it receives best. */
  baseStationId: idSchema.optional(),
  noiseFigureDb,
  backhaulSight: z.enum(['auto', 'los', 'nlos']),
  enabled: z.boolean(),
  cost,
});

export const fixedUserSchema = z.strictObject({
  ...placed,
  classId: idSchema,
  /** In place of its class's. */
  antennaGainDbi: gainDbi.optional(),
});

export const candidateSchema = z.strictObject({ ...placed, cost });

export const classCountSchema = z.strictObject({ classId: idSchema, count: z.int().min(0).max(LIMITS.usersPerDrop) });

export const zoneSchema = z.strictObject({ ...item, shape: shapeSchema, counts: z.array(classCountSchema) });

export const noBuildAreaSchema = z.strictObject({ ...item, shape: shapeSchema });

export const coverAreaSchema = z.strictObject({ ...item, shape: shapeSchema, cover: coverKindSchema });

/** A measured loss, which takes the place of the model's on one link. */
export const surveyedLossSchema = z.strictObject({
  fromId: idSchema,
  toId: idSchema,
  lossDb: z.number().min(0).max(400),
});

/** What a subscriber buys. One in `contention` is active at a time in the busy hour. */
export const planSchema = z.strictObject({
  downBps: z.number().min(1).max(1e12),
  upBps: z.number().min(0).max(1e12),
  contention: z.number().min(1).max(10_000),
});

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
  plan: planSchema.optional(),
  /** On the uplink. */
  powerDbm: powerDbm.optional(),
  /** Of a pattern that points at the user's server. */
  antennaId: idSchema.optional(),
});

export type BaseStation = z.infer<typeof baseStationSchema>;
export type Relay = z.infer<typeof relaySchema>;
export type FixedUser = z.infer<typeof fixedUserSchema>;
export type Candidate = z.infer<typeof candidateSchema>;
export type ClassCount = z.infer<typeof classCountSchema>;
export type Zone = z.infer<typeof zoneSchema>;
export type NoBuildArea = z.infer<typeof noBuildAreaSchema>;
export type CoverArea = z.infer<typeof coverAreaSchema>;
export type MountedAntenna = z.infer<typeof mountedAntennaSchema>;
export type SurveyedLoss = z.infer<typeof surveyedLossSchema>;
export type Plan = z.infer<typeof planSchema>;
export type UserClass = z.infer<typeof userClassSchema>;

/** What a relay is, apart from where it stands. */
export const relayEquipmentSchema = relaySchema.omit({
  id: true,
  name: true,
  locked: true,
  xM: true,
  yM: true,
  enabled: true,
  baseStationId: true,
});
export type RelayEquipment = z.infer<typeof relayEquipmentSchema>;
