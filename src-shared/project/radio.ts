import { z } from 'zod';
import { LIMITS } from '../limits';

export const PATH_LOSS_LABELS = {
  p1812: 'ITU-R P.1812, over terrain',
  'free-space': 'Free space',
  'erceg-a': 'Erceg A, hills and trees',
  'erceg-b': 'Erceg B, intermediate',
  'erceg-c': 'Erceg C, flat',
  'erceg-d': 'Erceg D, above rooftops',
  'hata-urban': 'Hata, urban',
  'hata-large-city': 'Hata, large city',
  'hata-suburban': 'Hata, suburban',
  'hata-open': 'Hata, open country',
  cost231: 'COST 231',
  'cost231-metro': 'COST 231, metropolitan',
  '36814-macro': 'TR 36.814, macro to user',
  '36814-backhaul': 'TR 36.814, macro to relay',
  '36814-macro-rural': 'TR 36.814, rural macro to user',
  '36814-backhaul-rural': 'TR 36.814, rural macro to relay',
  '36814-relay': 'TR 36.814, relay to user',
  '38901-uma': 'TR 38.901, urban macro',
  '38901-umi': 'TR 38.901, urban micro',
  '38901-rma': 'TR 38.901, rural macro',
} as const;

export const FADING_LABELS = {
  none: 'None',
  'pedestrian-a': 'Pedestrian A',
  'pedestrian-b': 'Pedestrian B',
  'vehicular-a': 'Vehicular A',
  epa: 'EPA',
  eva: 'EVA',
  etu: 'ETU',
} as const;

export const LINK_LABELS = {
  direct: 'Base station to user',
  backhaul: 'Base station to relay',
  access: 'Relay to user',
} as const;

export const PROTOCOL_LABELS = { df: 'Decode and forward', af: 'Amplify and forward' } as const;

export type PathLossModelId = keyof typeof PATH_LOSS_LABELS;
export type FadingProfileId = keyof typeof FADING_LABELS;
export type LinkKind = keyof typeof LINK_LABELS;
export type Sight = 'los' | 'nlos';

export const PATH_LOSS_MODEL_IDS = Object.keys(PATH_LOSS_LABELS) as PathLossModelId[];
export const FADING_PROFILE_IDS = Object.keys(FADING_LABELS) as FadingProfileId[];
export const LINK_KINDS = Object.keys(LINK_LABELS) as LinkKind[];

/** Adds offsetDb + slopeDbPerDecade·log₁₀(d/1 km) to the model's loss. */
export const correctionSchema = z.strictObject({
  offsetDb: z.number().min(-200).max(200),
  slopeDbPerDecade: z.number().min(-200).max(200),
});

/** What a correction was fitted to. It changes no result. */
const calibrationRecordSchema = z.strictObject({
  /** The names of the file and of the transmitter. */
  source: z.string().max(LIMITS.nameLength),
  from: z.string().max(LIMITS.nameLength),
  model: z.enum(PATH_LOSS_MODEL_IDS),
  frequencyMhz: z.number().positive(),
  points: z.int().min(1),
  nearestM: z.number().min(0),
  farthestM: z.number().min(0),
  rmseBeforeDb: z.number().min(0),
  /** On points held out of the fit. */
  rmseAfterDb: z.number().min(0),
});

export const linkSettingsSchema = z.strictObject({
  model: z.enum(PATH_LOSS_MODEL_IDS),
  /** Null takes the model's own; 0 turns shadowing off. */
  shadowingSigmaDb: z.number().min(0).max(30).nullable(),
  fading: z.enum(FADING_PROFILE_IDS),
  /** Null is Rayleigh fading. */
  riceFactorDb: z.number().min(-20).max(60).nullable(),
  correction: correctionSchema.optional(),
  calibration: calibrationRecordSchema.optional(),
});

export const radioSchema = z.strictObject({
  frequencyMhz: z.number().min(30).max(100_000),
  subcarrierCount: z.int().min(1).max(LIMITS.subcarriers),
  /** Δf, the width of the unit of allocation; for LTE, a resource block. */
  subcarrierWidthHz: z.number().min(100).max(1e8),
  protocol: z.enum(['df', 'af']),
  allowDirect: z.boolean(),
  maxBitsPerHz: z.number().min(0.1).max(30).nullable(),
  /** The share of the rate that control and reference signals take. */
  overhead: z.number().min(0).max(0.9),
  implementationLossDb: z.number().min(0).max(30),
  interferenceMarginDb: z.number().min(0).max(60),
  /** Between the links that reach one user. */
  shadowingCorrelation: z.number().min(0).max(1),
  /** The shares of the time that each direction has, under TDD. */
  downlinkShare: z.number().min(0.01).max(1).optional(),
  uplinkShare: z.number().min(0.01).max(1).optional(),
  /** Spatial layers on the downlink. */
  layers: z.int().min(1).max(16).optional(),
  /** Users take turns on a block. */
  timeSharing: z.boolean().optional(),
  fadeMarginDb: z.number().min(0).max(60).optional(),
  /** The share of a cell's airtime that may be sold. */
  maxLoad: z.number().min(0.01).max(1000).optional(),
  /** The share of its power with which another cell interferes. */
  neighbourLoad: z.number().min(0).max(1).optional(),
  links: z.strictObject({ direct: linkSettingsSchema, backhaul: linkSettingsSchema, access: linkSettingsSchema }),
});

export type LinkSettings = z.infer<typeof linkSettingsSchema>;
export type Radio = z.infer<typeof radioSchema>;
