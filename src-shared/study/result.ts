/** What a study keeps: statistics, whose size does not depend on the number of drops. */
import { z } from 'zod';
import { allocatorChoiceSchema, swarmSettingsSchema } from '../allocation/allocation';
import { LIMITS } from '../limits';
import { baseStationSchema, idSchema, relaySchema } from '../project/items';
import { radioSchema } from '../project/radio';

export const MOST_ALLOCATORS = 32;
export const MOST_SWEEPS = 64;
export const MOST_SWEEP_VALUES = 50;
/** A rate distribution is kept as this many equal steps of probability. */
export const DISTRIBUTION_STEPS = 50;

/** The values that each kind of sweep takes. */
export const SWEEP_RANGES = {
  relays: z.int().min(0).max(LIMITS.relays),
  'relay-power': relaySchema.shape.powerDbm,
  'bs-power': baseStationSchema.shape.powerDbm,
  'ring-radius': z.number().min(1).max(100_000),
  users: z.int().min(1).max(LIMITS.usersPerDrop),
  iterations: swarmSettingsSchema.shape.iterations,
};

export type SweepKind = keyof typeof SWEEP_RANGES;
export const SWEEP_KINDS = Object.keys(SWEEP_RANGES) as SweepKind[];

/** The figures that every drop has, and that can therefore be paired. */
const COMMON_METRICS = ['utility', 'throughputBps', 'jain', 'guaranteesMet'] as const;
export const PAIRED_METRICS = [...COMMON_METRICS, 'busyHourBps'] as const;
export type PairedMetric = (typeof PAIRED_METRICS)[number];

const count = z.int().min(0);
const halfWidth = z.number().min(0).nullable();
const named = { id: idSchema, name: z.string() };

const intervalSchema = z.tuple([z.number(), z.number()]);

/**
 * `ci95` is the half-width of the 95% interval, and null after a single drop. A proportion's `interval` is lopsided.
 */
const estimateSchema = z.strictObject({ mean: z.number(), ci95: halfWidth, interval: intervalSchema.optional() });

/** Users' rates, pooled over the drops in which each is active. */
const busyHourSchema = z.strictObject({
  meanBps: estimateSchema,
  p10Bps: z.number(),
  p10IntervalBps: intervalSchema.nullable(),
  /** One for each active user in each drop. */
  samples: count,
});

/** Of the fixed users with a plan or a guarantee. Nothing here is drawn at random, so it has no interval. */
const homesSchema = z.strictObject({
  total: count,
  served: count,
  /** Of those served. */
  needSurvey: count,
  /** In reach, but their cell is full. */
  turnedAway: count,
  /** Of the fullest cell. */
  downLoad: z.number(),
  upLoad: z.number(),
});

const figures = {
  utility: estimateSchema,
  throughputBps: estimateSchema,
  jain: estimateSchema,
  /** The share of guaranteed users who are served; 1 where there are none. */
  guaranteesMet: estimateSchema,
  /** The 5th percentile of user rates over all drops. */
  edgeRateBps: z.number(),
  /** Its 95% interval, which is not symmetric. */
  edgeRateIntervalBps: intervalSchema.nullable(),
  /** Of the users with a plan, if any was active. */
  busyHour: busyHourSchema.optional(),
};
const figuresSchema = z.strictObject(figures);

const halfWidthsSchema = z.partialRecord(z.enum(PAIRED_METRICS), z.array(halfWidth));

const rowSchema = z.strictObject({
  ...figures,
  /** Of one allocation. */
  elapsedMs: estimateSchema,
  /** Over the `drops` in which the bound applies to this allocator; null when it applies in none. */
  shareOfBest: estimateSchema.extend({ drops: count }).nullable(),
  /** In the order of the case's `classes`. */
  classes: z.array(figuresSchema),
  /** In the order of the case's `cells`. `users` is the mean number that are active. */
  cells: z.array(figuresSchema.extend({ users: z.number(), hasGuarantees: z.boolean() })).optional(),
  /** In how many drops each of the case's `fixedGuarantees` was served. */
  servedDrops: z.array(count),
  /** In how many each was active, unless all always were. */
  activeDrops: z.array(count).optional(),
  /** In the order of the case's `nodes`. The base station's load is what it carries directly. */
  nodes: z.array(z.strictObject({ subcarrierShare: estimateSchema, users: estimateSchema, powerW: estimateSchema })),
  /** The share of users, over all drops, who get no rate at all. */
  unservedShare: z.number(),
  /** From the lowest user rate of all drops to the highest. */
  rateQuantilesBps: z.array(z.number()).length(DISTRIBUTION_STEPS + 1),
  /** MDPSO's best position at equal power, as a mean over the drops. */
  convergence: z.array(z.strictObject({ iteration: count, utility: z.number() })).optional(),
  /** Of this row's difference from each earlier allocator in its case, and from its allocator in each earlier case. */
  pairedCi95: z.strictObject({ allocators: halfWidthsSchema, cases: halfWidthsSchema }),
});

/** One scenario, or one value of a sweep. */
const caseSchema = z.strictObject({
  scenarioId: idSchema,
  name: z.string(),
  value: z.number().optional(),
  users: count,
  guaranteedUsers: count,
  /** Present where there are subscribers. */
  homes: homesSchema.optional(),
  /** The base stations, where there are several. */
  cells: z.array(z.strictObject({ ...named, homes: homesSchema.optional() })).optional(),
  /** Those that have users here. `minBps` is null for a class with no guarantee. */
  classes: z.array(z.strictObject({ ...named, users: count, minBps: z.number().nullable() })),
  fixedGuarantees: z.array(z.strictObject({ ...named, minBps: z.number() })),
  /** The base stations, then each relay that is switched on. */
  nodes: z.array(z.strictObject({ ...named, budgetW: z.number() })).min(1),
  /** Drops in which it is proved that no allocation meets every guarantee; null if the bound was not computed. */
  overloadedDrops: count.nullable(),
  warnings: z.array(z.string()),
  /** Fingerprints of who is served where, and of the radio settings, which tell whether two cases are like for like. */
  conditions: z.strictObject({ users: z.string(), radio: z.string(), settings: radioSchema.optional() }).optional(),
  /** What the placement search said of this scenario against the one that it started from, and on how many drops. */
  proposed: z.strictObject({ startId: idSchema, verdict: z.string(), drops: count }).optional(),
  /** In the order of the study's `allocators`. */
  rows: z.array(rowSchema),
});

const resultFields = z.strictObject({
  /** Of the program that made the result. */
  version: z.string(),
  /** Of every input that affects the result. */
  fingerprint: z.string(),
  seed: count,
  /** Drops 0 to `drops` − 1 are done. */
  drops: z.int().min(1).max(LIMITS.drops),
  dropsAsked: z.int().min(1).max(LIMITS.drops),
  partial: z.boolean(),
  allocators: z.array(allocatorChoiceSchema).min(1).max(MOST_ALLOCATORS),
  cases: z.array(caseSchema).min(1).max(LIMITS.scenarios),
});

export type Estimate = z.infer<typeof estimateSchema>;
export type BusyHourFigures = z.infer<typeof busyHourSchema>;
export type Homes = z.infer<typeof homesSchema>;
export type Figures = z.infer<typeof figuresSchema>;
export type StudyRow = z.infer<typeof rowSchema>;
export type StudyCase = z.infer<typeof caseSchema>;
export type StudyResult = z.infer<typeof resultFields>;
export type SweepResult = StudyResult & { vary: SweepKind };

/** Lists that are read side by side must be equally long. */
function checkLengths(result: StudyResult, context: z.RefinementCtx): void {
  const expectLength = (list: unknown[], length: number, ...path: (string | number)[]): void => {
    if (list.length !== length) context.addIssue({ code: 'custom', path, message: `must have ${length} entries` });
  };
  result.cases.forEach((each, c) => {
    expectLength(each.rows, result.allocators.length, 'cases', c, 'rows');
    each.rows.forEach((row, a) => {
      const at = ['cases', c, 'rows', a];
      expectLength(row.classes, each.classes.length, ...at, 'classes');
      expectLength(row.servedDrops, each.fixedGuarantees.length, ...at, 'servedDrops');
      expectLength(row.nodes, each.nodes.length, ...at, 'nodes');
      expectLength(row.cells ?? [], each.cells?.length ?? 0, ...at, 'cells');
      expectLength(row.activeDrops ?? row.servedDrops, each.fixedGuarantees.length, ...at, 'activeDrops');
      for (const metric of row.busyHour ? PAIRED_METRICS : COMMON_METRICS) {
        expectLength(row.pairedCi95.allocators[metric] ?? [], a, ...at, 'pairedCi95', 'allocators', metric);
        expectLength(row.pairedCi95.cases[metric] ?? [], c, ...at, 'pairedCi95', 'cases', metric);
      }
    });
  });
}

export const studyResultSchema = resultFields.superRefine(checkLengths);

export const sweepResultSchema = resultFields
  .extend({
    vary: z.enum(SWEEP_KINDS),
    cases: z
      .array(caseSchema.required({ value: true }))
      .min(1)
      .max(MOST_SWEEP_VALUES),
  })
  .superRefine(checkLengths)
  .superRefine(({ vary, cases }, context) => {
    cases.forEach(({ value }, index) => {
      if (SWEEP_RANGES[vary].safeParse(value).success) return;
      context.addIssue({
        code: 'custom',
        path: ['cases', index, 'value'],
        message: `is no value for a sweep of ${vary}`,
      });
    });
  }) as z.ZodType<SweepResult>;

export const paperResultSchema = sweepResultSchema.refine(
  ({ vary, allocators }) => vary === 'relays' && (allocators.length === 5 || allocators.length === 6),
  'must be a sweep of relays with the paper’s curves',
);

export function isSweep(result: StudyResult): result is SweepResult {
  return 'vary' in result;
}

export function sweepValues(result: SweepResult): number[] {
  return result.cases.map(({ value }) => value as number);
}
