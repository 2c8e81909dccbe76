import { z } from 'zod';
import { LIMITS } from '../limits';
import { nameSchema } from '../project/items';

/** Every measure that is given has to be reached. */
export const targetSchema = z.strictObject({
  /** The share of guaranteed users served, over drops. */
  guaranteesMet: z.number().min(0).max(1).optional(),
  edgeRateBps: z.number().min(0).max(1e12).optional(),
  utility: z.number().min(0).max(1e12).optional(),
});

export const relayCountSchema = z.int().min(1).max(LIMITS.relays);

export const siteRulesSchema = z.strictObject({
  sites: z.enum(['anywhere', 'candidates']),
  /** Between any two relays. */
  minSpacingM: z.number().min(0).max(LIMITS.coordinateM),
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

const outcomeSchema = figuresSchema.extend({
  relays: z.int().min(0),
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

/** What the placement search was asked for and what it found, kept with the scenario that it made. */
export const proposalRecordSchema = z.strictObject({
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
    .max(LIMITS.relays + 1)
    .optional(),
  /** Of the scenario as proposed, so that a later edit shows. */
  fingerprint: z.string().max(64),
});

export type Target = z.infer<typeof targetSchema>;
export type SiteRules = z.infer<typeof siteRulesSchema>;
export type PlacementRequest = z.infer<typeof requestSchema>;
export type Question = PlacementRequest['question'];
export type RequestFor<Asked extends Question> = Extract<PlacementRequest, { question: Asked }>;
export type Figure = z.infer<typeof figureSchema>;
export type Figures = z.infer<typeof figuresSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type Budget = z.infer<typeof budgetSchema>;
export type Shortfall = z.infer<typeof shortfallSchema>;
export type ProposalRecord = z.infer<typeof proposalRecordSchema>;
