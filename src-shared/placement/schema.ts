import { z } from 'zod';
import { LIMITS } from '../limits';
import { idSchema, nameSchema, relaySchema } from '../project/items';
import { FAILURE_REASONS } from '../service/result';

/** Every measure that is given has to be reached. */
export const targetSchema = z.strictObject({
  /** The share of homes served: of the fixed users that have a plan or a guarantee. */
  served: z.number().min(0).max(1).optional(),
  /** The share of guaranteed users served, over drops. */
  guaranteesMet: z.number().min(0).max(1).optional(),
  edgeRateBps: z.number().min(0).max(1e12).optional(),
  utility: z.number().min(0).max(1e12).optional(),
});

export const relayCountSchema = z.int().min(1).max(LIMITS.relays);

/** Its cost is added to the site's. */
export const mastSchema = relaySchema.pick({ heightM: true, cost: true });
export const MOST_MASTS = 8;
export const mastsSchema = z.array(mastSchema).min(1).max(MOST_MASTS);

export const siteRulesSchema = z.strictObject({
  sites: z.enum(['anywhere', 'candidates']),
  /** Between any two relays. */
  minSpacingM: z.number().min(0).max(LIMITS.coordinateM),
  /** To choose from, in place of a site's own height. */
  masts: mastsSchema.optional(),
  backhaulInSight: z.boolean().optional(),
  /** A home that needs a survey does not count as served. */
  sureOnly: z.boolean().optional(),
  /** Homes that have to be served. */
  requiredIds: z.array(idSchema).max(LIMITS.fixedUsers).optional(),
  /** The base stations' antennas may be turned and tilted. */
  reaim: z.boolean().optional(),
});

/** Relay counts include the locked relays that are switched on. */
export const requestSchema = z.discriminatedUnion('question', [
  siteRulesSchema.extend({ question: z.literal('where'), relays: relayCountSchema }),
  siteRulesSchema.extend({ question: z.literal('cheapest'), maxRelays: relayCountSchema, target: targetSchema }),
  z.strictObject({ question: z.literal('power'), lowerBaseStation: z.boolean(), target: targetSchema }),
]);

/** A figure with the half-width of its 95% interval. */
const figureSchema = z.strictObject({ mean: z.number(), ci95: z.number().min(0) });

const figuresSchema = z.strictObject({
  utility: figureSchema,
  /** Null where no user has a guarantee. */
  guaranteesMet: figureSchema.nullable(),
  edgeRateBps: figureSchema,
  throughputBps: figureSchema,
});

const homesSchema = z.strictObject({
  /** The fixed users that have a plan or a guarantee. */
  total: z.int().min(0),
  /** Those that count towards the target. */
  served: z.int().min(0),
  /** Of the served. */
  needSurvey: z.int().min(0),
});

const outcomeSchema = figuresSchema.extend({
  /** The share of the homes, where there are any. */
  served: z.number().min(0).max(1).optional(),
  homes: homesSchema.optional(),
  /** The mean rate of the users with a plan, while they are active. */
  busyHourBps: figureSchema.optional(),
  relays: z.int().min(0),
  /** Of the base stations and the relays. */
  cost: z.number().min(0),
  /** The sum of the power budgets, the base station's included. */
  powerW: z.number().min(0),
});

const shortfallSchema = z.strictObject({
  /** A fixed user, or the drawn users of one class in one zone. */
  name: z.string().max(3 * LIMITS.nameLength),
  users: z.int().min(1),
  neededBps: z.number().min(0),
  /** How often that rate is reached. */
  shareServed: z.number().min(0).max(1),
});

const budgetSchema = z.strictObject({
  name: nameSchema,
  startDbm: z.number(),
  proposedDbm: z.number(),
  /** The node's power price at the start: what one more watt would buy. */
  utilityPerWatt: z.number().min(0),
});

export const MOST_SHORTFALLS = 50;

const namesSchema = z.array(nameSchema).max(LIMITS.relays);

/** Homes that the proposal leaves out for one cause. */
const unservedSchema = z.strictObject({
  /** Whether any of the sites would reach them. */
  reachable: z.boolean(),
  reason: z.enum([...FAILURE_REASONS, 'needs-survey']),
  count: z.int().min(1),
  /** The first few. */
  names: namesSchema,
  /** How many of them a taller antenna at the home would bring within reach. */
  helpedByHeight: z.int().min(0),
});

const findingsSchema = z.strictObject({
  request: requestSchema,
  seed: z.int().min(0),
  /** The figures come from drops 0 to `drops` − 1 of the seed, which the search never sees. */
  drops: z.int().min(1).max(LIMITS.drops),
  /** The search was stopped, and this was its best so far. */
  stopped: z.boolean(),
  startName: nameSchema,
  start: outcomeSchema,
  proposed: outcomeSchema,
  /** Proposed less start, paired drop by drop. */
  change: figuresSchema,
  /** Guarantees first, then utility. */
  verdict: z.enum(['better', 'worse', 'unclear']),
  /** Null where the question has no target. */
  targetMet: z.boolean().nullable(),
  /** No plan that the search found meets the target, and this one comes closest. */
  closest: z.boolean().optional(),
  /** The worst served first. */
  shortfalls: z.array(shortfallSchema).max(MOST_SHORTFALLS),
  /** For the question of least power, each node's, the base station first. */
  budgets: z
    .array(budgetSchema)
    .max(LIMITS.relays + LIMITS.baseStations)
    .optional(),
  /** Of the scenario as proposed, so that a later edit shows. */
  fingerprint: z.string().max(64),
  /** Of the starting scenario and of the sites that could be used, so that a change under the proposal shows too. */
  basis: z.strictObject({ scenarioId: idSchema, fingerprint: z.string().max(64) }).optional(),
  /** No plan on the candidate sites that keeps the request's rules and serves the homes costs less. */
  lowerBoundCost: z.number().min(0).nullable().optional(),
  /** Relays that serve nobody. */
  idleRelays: namesSchema.optional(),
  /** Relays whose backhaul the terrain hides. */
  hiddenBackhauls: namesSchema.optional(),
  /** Some base station can be turned, so the answer depends on where it points. */
  aimable: z.boolean().optional(),
  /** Base stations that the search turned or tilted. */
  reaimed: namesSchema.optional(),
  /** Required homes that are not served; the first few. */
  requiredMissed: namesSchema.optional(),
  /** Present when the share of homes is out of reach. */
  unserved: z.array(unservedSchema).max(32).optional(),
});

export const MOST_CURVE_POINTS = 64;

/** The proposed scenario with other relays. */
const curvePointSchema = z.strictObject({
  relays: z.array(relaySchema).max(LIMITS.relays),
  cost: z.number().min(0),
  homes: homesSchema.optional(),
  /** This point is the proposal itself. */
  chosen: z.boolean(),
  /** Where the point was judged on drops. */
  record: findingsSchema.optional(),
});

/** What the placement search was asked for and what it found, kept with the scenario that it made. */
export const proposalRecordSchema = findingsSchema.extend({
  /** Cost against benefit, cheapest first. No point is both dearer and worse than another. */
  curve: z.array(curvePointSchema).max(MOST_CURVE_POINTS).optional(),
});

export type Target = z.infer<typeof targetSchema>;
export type SiteRules = z.infer<typeof siteRulesSchema>;
export type PlacementRequest = z.infer<typeof requestSchema>;
export type Question = PlacementRequest['question'];
export type RequestFor<Asked extends Question> = Extract<PlacementRequest, { question: Asked }>;
export type Figure = z.infer<typeof figureSchema>;
export type Figures = z.infer<typeof figuresSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type Mast = z.infer<typeof mastSchema>;
export type Homes = z.infer<typeof homesSchema>;
export type Unserved = z.infer<typeof unservedSchema>;
export type CurvePoint = z.infer<typeof curvePointSchema>;
export type Budget = z.infer<typeof budgetSchema>;
export type Shortfall = z.infer<typeof shortfallSchema>;
export type ProposalRecord = z.infer<typeof proposalRecordSchema>;
